import { expectAssignable, expectError, expectType } from 'tsd';
import {
  context,
  eventStream,
  type EventStreamOptions,
  html,
  type Html,
  respond,
  type Scope,
  type ServerSentEvent,
} from 'thunkhtml';

declare const events: AsyncIterable<ServerSentEvent>;

const feed = eventStream(async function* (scope) {
  expectType<Scope>(scope);
  yield { data: html`<li>a</li>` };
  yield { data: Promise.resolve('a'), event: 'added', id: 1, retry: 500 };
});
expectType<Html>(feed);
expectType<Promise<Response>>(respond(context('en').provide('de', feed)));
expectType<Html>(eventStream(events, { heartbeat: 5000 }));
expectType<Html>(eventStream(async () => events));
expectAssignable<EventStreamOptions>({ heartbeat: undefined });

declare const fragments: AsyncIterable<Html>;
declare const objects: AsyncIterable<{ data: { count: number } }>;
expectError(eventStream(fragments));
expectError(eventStream(objects));
expectError(eventStream([{ data: 'a' }]));
expectError(eventStream(events, { heartbeat: '5s' }));

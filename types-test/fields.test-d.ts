import type { ServerResponse } from 'node:http';
import DataLoader from 'dataloader';
import { expectAssignable, expectError, expectType } from 'tsd';
import {
  type FieldRun,
  html,
  perRender,
  profile,
  type Profile,
  render,
  type Renderable,
  renderSync,
  respond,
  type Scope,
  stream,
  view,
} from 'thunkhtml';
import { send } from 'thunkhtml/node';

declare const res: ServerResponse;
declare const scope: Scope;
declare const run: FieldRun;

const row = (v: { name: Promise<string> }) => html`${v.name}`;
const page = view(row, { name: async () => 'Ada' });

// perRender
const loader = perRender(() => new DataLoader(async (ids: readonly number[]) => ids.map(String)));
const user = perRender(async ({ signal }) => String(signal.aborted));
expectType<(scope: Scope) => Promise<string>>(user);
expectType<Promise<string>>(loader(scope).load(1));
expectAssignable<Renderable>(user);
view(row, { name: (v, scope) => loader(scope).load(1) });
expectError(html`${loader}`);
expectError(user());
expectError(view(row, { name: user }));
expectError(perRender('a value'));

// onField
expectType<string>(run.view);
expectType<string>(run.field);
expectType<number>(run.start);
expectType<number>(run.duration);
expectType<readonly string[]>(run.reads);
expectType<boolean>(run.failed);
expectError((run.failed = false));

void render(page, { onField: (run) => expectType<FieldRun>(run) });
renderSync(page, { onField: (run) => expectType<FieldRun>(run) });
stream(page, { onField: (run) => expectType<FieldRun>(run) });
void respond(page, { onField: (run) => expectType<FieldRun>(run) });
void send(res, page, { onField: (run) => expectType<FieldRun>(run) });
void page.render({ onField: (run) => expectType<FieldRun>(run) });
page.renderSync({ onField: (run) => expectType<FieldRun>(run) });
void render(page, { onField: undefined });
expectError(render(page, { onField: true }));

// serverTiming is for responses only.
void respond(page, { serverTiming: true });
void send(res, page, { serverTiming: false });
expectError(respond(page, { serverTiming: 'yes' }));
expectError(render(page, { serverTiming: true }));
expectError(stream(page, { serverTiming: true }));

// profile
expectType<Promise<Profile>>(profile(page));
const result = await profile(html`${page}`, { nonce: 'a', signal: scope.signal });
expectType<string>(result.markup);
expectType<readonly FieldRun[]>(result.fields);
expectType<string>(result.toString());

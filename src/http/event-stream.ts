import { optionsOf } from '../engine/options.js';
import type { Place, RenderState } from '../engine/place.js';
import type { Scope } from '../engine/scope.js';
import { renderInside } from '../render/render.js';
import { waitFor } from '../value/content.js';
import { describeValue } from '../value/describe.js';
import { Fragment, type Html } from '../value/fragment.js';
import { isThenable, markHandled } from '../value/promise.js';
import { COMMENT, formatData, formatFields, type ServerSentEvent } from './event-format.js';
import { randomIdPrefix } from './id-prefix.js';

/**
 * Options for `eventStream`.
 *
 * @example
 * eventStream(updates, { heartbeat: 5000 });
 */
export interface EventStreamOptions {
  /** The milliseconds between the comments that keep the connection open. The default is 15,000, and 0 sends none. */
  heartbeat?: number | undefined;
}

type Events = AsyncIterable<ServerSentEvent>;

// Registered, because `send` may come from another installed copy. A symbol works as any other key.
const HAS_EVENTS = Symbol.for('thunkhtml.eventStream') as unknown as object;

// A timer treats a longer delay as 1 ms.
const LONGEST_DELAY = 2 ** 31 - 1;

/** Whether the render has reached an `eventStream`. */
export const hasEventStream = (render: RenderState): boolean => render.state.has(HAS_EVENTS);

export const misplacedEventStream = (): Error =>
  new Error(
    "eventStream() must be the whole response, so it cannot be inside a template, a layout, errorBoundary(), timeout() or defer(). Give it a route of its own, and use those in an event's data instead.",
  );

function checkEvents(events: unknown): asserts events is Events {
  if (Symbol.asyncIterator in Object(events)) return;
  markHandled(events);
  throw new TypeError(
    `eventStream() expects an async iterable of events, or a function that returns one, but received ${describeValue(events)}. Write eventStream(async function* () { yield { data: content }; }).`,
  );
}

/** One `eventStream` in one render. */
class EventWriter {
  readonly #events: Place;
  /** The event whose data is being rendered. The reader waits there, so a heartbeat goes there too. */
  #current: Place | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #hasEnded = false;

  constructor(
    parent: Place,
    readonly heartbeat: number,
  ) {
    this.#events = parent.child(() => this.#end());
    parent.show(this.#events);
    parent.render.whenEnded?.(() => this.#end());
  }

  start(source: Events): void {
    this.#events.run((place) => {
      const { driver } = place.render;
      if (!driver) throw new Error('eventStream() cannot be rendered synchronously. Use send().');
      const isStreamed = !!driver.reserve;
      // Even where a page would be sent in one piece, events must not wait for their end.
      if (isStreamed) place.goLive();
      driver.iterate(place, source, (event) => this.#write(event));
      if (!isStreamed) return;
      this.#writeComment(place);
      place.catchErrors((error) => this.#failSoon(error));
    });
  }

  #write(event: ServerSentEvent): void {
    const fields = formatFields(event);
    const scope = this.#events.scopeHere();
    const { nonce, onField, idPrefix } = optionsOf(this.#events.render);
    const options = { nonce, onField, idPrefix: randomIdPrefix(idPrefix), signal: scope.signal };
    (this.#current = this.#events.child()).run((place) =>
      waitFor(place, renderInside(scope, event.data, options), (markup) => {
        this.#current = undefined;
        place.write(fields + formatData(markup));
      }),
    );
  }

  /** The next heartbeat is scheduled when this one has been read, so a stalled client has no timer. */
  #writeComment(place: Place): void {
    place.write(COMMENT);
    place.whenRead(() => {
      if (this.heartbeat > 0 && !this.#hasEnded)
        this.#timer = setTimeout(() => this.#beat(), this.heartbeat);
    });
  }

  #beat(): void {
    const place = this.#current ?? this.#events;
    place.hold();
    place.render.turn(place, () => this.#writeComment(place));
  }

  /** Breaking the connection at once would lose the earlier events that are still on their way to it. */
  #failSoon(error: unknown): void {
    this.#end();
    this.#events.drop();
    setTimeout(() => this.#events.render.stop(error), 0);
  }

  #end(): void {
    this.#hasEnded = true;
    clearTimeout(this.#timer);
  }
}

/**
 * Makes a stream of server-sent events, to pass to `send` or `respond`. `source` is an async iterable
 * of events, or a function that takes the scope and returns one. When the client disconnects,
 * `scope.signal` aborts and the iterator is closed.
 *
 * Each event's `data` is rendered on its own, with the contexts that are provided around the stream.
 *
 * @example
 * const feed = eventStream(async function* ({ signal }) {
 *   for await (const [title] of on(board, 'added', { signal })) yield { data: html`<li>${title}</li>` };
 * });
 * app.get('/events', (req, res) => send(res, feed));
 */
export function eventStream(
  source:
    | AsyncIterable<ServerSentEvent>
    | ((
        scope: Scope,
      ) => AsyncIterable<ServerSentEvent> | PromiseLike<AsyncIterable<ServerSentEvent>>),
  { heartbeat = 15_000 }: EventStreamOptions = {},
): Html {
  if (typeof source !== 'function') checkEvents(source);
  if (typeof heartbeat !== 'number' || !(heartbeat >= 0 && heartbeat <= LONGEST_DELAY))
    throw new RangeError(
      `the heartbeat of eventStream() must be from 0 to ${LONGEST_DELAY} milliseconds, but it is ${describeValue(heartbeat)}. Write it as in { heartbeat: 5000 }, or use 0 to send none.`,
    );

  return new Fragment((place) => {
    const { render } = place;
    // Content that is held back until it is complete would never deliver an event.
    if (place.pace < render.root.pace) return render.stop(misplacedEventStream());
    render.state.set(HAS_EVENTS, true);
    const start = (events: unknown) => {
      checkEvents(events);
      new EventWriter(place, heartbeat).start(events);
    };
    const events = typeof source === 'function' ? source(place.scopeHere()) : source;
    if (isThenable(events)) waitFor(place, events, start);
    else start(events);
  });
}

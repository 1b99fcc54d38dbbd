import { HELD, ignore, type Part, type Place } from '../engine/place.js';
import { type Scope, SIGNAL } from '../engine/scope.js';
import { capture, put } from '../value/content.js';
import { Fragment, type Html } from '../value/fragment.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';

/** One `timeout` in one render. */
class Limit {
  /** Its content while that is incomplete, and the deferred sections of it. */
  readonly #open = new Set<Place>();
  readonly #controller = new AbortController();
  #signal: AbortSignal | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly ms: number,
    readonly outer: Scope,
  ) {}

  get signal(): AbortSignal {
    return (this.#signal ??= AbortSignal.any([this.outer.signal, this.#controller.signal]));
  }

  watch(place: Place): void {
    this.#open.add(place);
  }

  release(place: Place): void {
    this.#open.delete(place);
    if (this.#open.size === 0) clearTimeout(this.#timer);
  }

  start(): void {
    if (this.#open.size > 0) this.#timer = setTimeout(() => this.#expire(), this.ms);
  }

  #expire(): void {
    const error = new DOMException(`the content was not complete in ${this.ms} ms`, 'TimeoutError');
    // Content that is not busy waits only for a slot, and so for the rest of the page.
    const late = [...this.#open].filter((place) => place.busy > 0);
    for (const place of late) {
      place.hold();
      place.render.turn(place, () => {
        throw error;
      });
    }
    if (late.length > 0) this.#controller.abort(error);
  }
}

const limitsAt = ({ context }: Place) => context?.get(Limit) as Limit[] | undefined;

/** Runs a part under the time limits around its place. */
export function withinLimits(place: Place, part: Part): void {
  const limits = limitsAt(place);
  if (!limits) return part(place);
  const release = () => limits.forEach((limit) => limit.release(body));
  const body = place.branch(() => {
    body.offDrop();
    release();
    place.run(ignore);
  });
  place.hold();
  place.show(body);
  for (const limit of limits) limit.watch(body);
  body.onDrop(release);
  // A place has one cleanup at most, and the content may need its own.
  body.run(() => body.child().run(part));
}

// A timer takes anything longer for 1 ms.
const LONGEST = 2 ** 31 - 1;

/**
 * Fails with a `TimeoutError` if `content` is not complete `ms` milliseconds after the render reaches
 * it. The `signal` that functions inside it receive is then aborted.
 *
 * @example
 * errorBoundary(timeout(500, ({ signal }) => offers(signal)), () => html`<p>No offers today.</p>`)
 */
export function timeout(ms: number, content: Renderable): Html {
  if (typeof ms !== 'number' || !(ms >= 0 && ms <= LONGEST)) {
    markHandled([ms, content]);
    const given = typeof ms === 'number' ? ms : `a value of type ${typeof ms}`;
    throw new RangeError(
      `timeout takes milliseconds as its first argument, but was given ${given}. Pass a number from 0 to ${LONGEST}, as in timeout(500, content).`,
    );
  }
  const captured = capture(content);
  return new Fragment((place) => {
    const limit = new Limit(ms, place.scopeHere());
    place.provide(Limit, [...(limitsAt(place) ?? []), limit]);
    place.provide(SIGNAL, () => limit.signal);
    // An async iterable is read at once, so that a slow reader does not use up its time.
    place.slowTo(HELD);
    withinLimits(place, (body) => put(body, captured));
    limit.start();
  });
}

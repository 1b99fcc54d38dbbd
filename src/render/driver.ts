// How a render waits: for promises, for async iterables and for its caller's signal.
import {
  type Content,
  type Driver,
  ignore,
  LIVE,
  type Part,
  type Place,
  tooDeep,
} from '../engine/place.js';
import type { RenderOptions } from '../engine/options.js';
import { Render } from '../engine/render.js';
import { Waits } from './waits.js';

// Keyed by the iterator and holding no values, so it is no state of any render.
const usedUp = new WeakSet<object>();

// A template that includes itself twice, after a wait, fills the memory long before it is deep.
const CROWD_DEPTH = 16;
const MAX_CROWD = 100_000;

const printError = (error: unknown) => console.error(error);

export class AsyncDriver implements Driver {
  readonly render: Render;
  /** Counts the times that the render has grown or ended. */
  changes = 0;
  #listener: (() => void) | undefined;
  #signals: { signal: AbortSignal; stop: () => void }[] | undefined;
  #crowd = 0;
  readonly #waits = new Waits();
  /** For the parts of 0.1.0 and 0.2.0, which read it here. */
  readonly nonce: string | undefined;

  constructor(
    options: RenderOptions,
    readonly onError: (error: unknown) => void = printError,
  ) {
    this.render = new Render(options);
    this.nonce = options.nonce;
    this.render.driver = this;
  }

  start(content: Content): void {
    const { render } = this;
    if (!render.failure) render.turn(render.root, (root) => root.write(content));
  }

  stopOnAbort(signal: AbortSignal): void {
    const stop = () => this.render.stop(signal.reason);
    (this.#signals ??= []).push({ signal, stop });
    if (signal.aborted) stop();
    else signal.addEventListener('abort', stop);
  }

  protected get isAborted(): boolean {
    return !!this.#signals?.some(({ signal }) => signal.aborted);
  }

  /** Lets go of the caller's signals and of pending promises, which may outlive many renders. */
  finish(): void {
    this.#signals?.forEach(({ signal, stop }) => signal.removeEventListener('abort', stop));
    this.#waits.abandonAll();
    this.render.end();
  }

  /** Resolves once `ready` holds after a change, or the render has failed. One caller at a time. */
  until(ready: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const listener = () => {
        if (!this.render.failure && !ready()) return;
        this.#listener = undefined;
        resolve();
      };
      this.#listener = listener;
      listener();
    });
  }

  changed(): void {
    this.changes++;
    if (this.render.failure) this.finish();
    this.#listener?.();
  }

  report(error: unknown): void {
    try {
      this.onError(error);
    } catch (thrown) {
      console.error(thrown);
    }
  }

  wait<T>(place: Place, promise: PromiseLike<T>, then: (value: T) => void): void {
    const crowd = place.depth > CROWD_DEPTH ? 1 : 0;
    if ((this.#crowd += crowd) > MAX_CROWD) this.render.stop(tooDeep());
    place.hold();
    place.addBusy(1);
    this.#waits.add(place, promise, (failed, result) => {
      this.#crowd -= crowd;
      this.#resume(place, () => {
        if (failed) throw result;
        then(result as T);
      });
    });
  }

  #resume(place: Place, part: Part): void {
    if (place.dropped) return;
    place.addBusy(-1);
    this.render.turn(place, part);
  }

  /**
   * Continues in the place when the reader has taken all that it has. A promise's listener runs in
   * the async context in which it was added, so the detour keeps the render's instead of the reader's.
   */
  #onDemand(place: Place, part: Part): void {
    void new Promise<void>((resolve) =>
      place.whenDrained(() => {
        place.hold();
        place.addBusy(1);
        resolve();
      }),
    ).then(() => this.#resume(place, part));
  }

  iterate<T>(place: Place, source: AsyncIterable<T>, each: (item: T) => void): void {
    // A stream hands out a new iterator each time, but has its items only once.
    const isStream = 'getReader' in source || 'pipe' in source;
    const iterator = usedUp.has(source) ? undefined : source[Symbol.asyncIterator]();
    if (!iterator || usedUp.has(iterator))
      throw new Error(
        'this async iterator was used up by an earlier render. Interpolate a function that creates a new one, as in ${() => rows()}.',
      );
    usedUp.add(isStream ? source : iterator);

    // The same detour as in `#onDemand`. A failure to close would only hide why the render ended.
    new Promise<void>((resolve) => place.onDrop(resolve))
      .then(() => {
        if (isStream) (source as { destroy?(): void }).destroy?.();
        return iterator.return?.();
      })
      .catch(ignore);

    const live = place.pace === LIVE;
    if (live) place.startRegion();
    const pull = () =>
      this.wait(place, iterator.next(), (step) => {
        if (step.done) return place.offDrop();
        each(step.value);
        if (!place.dropped) more();
      });
    const more = () => (live ? this.#onDemand(place, pull) : pull());
    more();
  }
}

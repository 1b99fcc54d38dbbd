// How a render waits: for promises, for async iterables and for its caller's signal.
import { type Content, type Driver, ignore, LIVE, type Place, tooDeep } from '../engine/place.js';
import { Render } from '../engine/render.js';

// Keyed by the iterator and holding no values, so it is no state of any render.
const usedUp = new WeakSet<object>();

// A template that includes itself twice, after a wait, fills the memory long before it is deep.
const CROWD_DEPTH = 16;
const MAX_CROWD = 100_000;

export class AsyncDriver implements Driver {
  readonly render = new Render();
  /** Counts the times that the render has grown or ended. */
  changes = 0;
  #listener: (() => void) | undefined;
  #unlisten = ignore;
  #crowd = 0;

  constructor(readonly onError: (error: unknown) => void = (error) => console.error(error)) {
    this.render.driver = this;
  }

  start(content: Content, signal?: AbortSignal): void {
    const { render } = this;
    if (signal) {
      const abort = () => render.stop(signal.reason);
      if (signal.aborted) return abort();
      signal.addEventListener('abort', abort);
      this.#unlisten = () => signal.removeEventListener('abort', abort);
    }
    render.turn(render.root, (root) => root.write(content));
  }

  /** Lets go of the caller's signal, which may outlive many renders. */
  finish(): void {
    this.#unlisten();
  }

  /** Resolves once `ready` holds after a change, or the render has failed. One caller at a time. */
  until(ready: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      this.#listener = () => {
        if (!this.render.failure && !ready()) return;
        this.#listener = undefined;
        resolve();
      };
      this.#listener();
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
    const resume = (part: () => void) => {
      this.#crowd -= crowd;
      if (place.dropped) return;
      place.addBusy(-1);
      this.render.turn(place, part);
    };
    Promise.resolve(promise).then(
      (value) => resume(() => then(value)),
      (error: unknown) =>
        resume(() => {
          throw error;
        }),
    );
  }

  iterate<T>(place: Place, source: AsyncIterable<T>, each: (item: T) => void): void {
    // A stream hands out a new iterator each time, but has its items only once.
    const isStream = 'getReader' in source || 'pipe' in source;
    const iterator = usedUp.has(source) ? undefined : source[Symbol.asyncIterator]();
    if (!iterator || usedUp.has(iterator))
      throw new Error(
        'this async iterator was used up by an earlier render. Pass a function that makes a new one: ${() => rows()}',
      );
    usedUp.add(isStream ? source : iterator);

    place.onDrop(() => {
      // The render has failed or been cancelled, and a failure to close would only hide why.
      (async () => {
        if (isStream) (source as { destroy?(): void }).destroy?.();
        await iterator.return?.();
      })().catch(ignore);
    });

    const live = place.pace === LIVE;
    if (live) place.startRegion();
    const pull = () =>
      this.wait(place, iterator.next(), (step) => {
        if (step.done) return place.offDrop();
        each(step.value);
        if (!place.dropped) more();
      });
    const more = () => (live ? place.whenDrained(pull) : pull());
    more();
  }
}

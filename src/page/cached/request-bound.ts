// On Cloudflare Workers, the timers and I/O of a request are cancelled when it ends, so a promise
// that it started may never settle. Another request must therefore get only complete results.
import type { Place } from '../../engine/place.js';

// Workers does not say which request is running. But a chain of microtasks always belongs to one,
// and this many reach the calls of a page's components that have not waited for I/O.
const SAME_REQUEST_TICKS = 32;

/** Tracks whether one call's result may be given to the next caller. */
export class RequestBoundCall {
  /** The call itself, and then each fragment of its result that may hold a promise. */
  readonly #unfinished = new Set<object>([this]);
  #isSameRequest = true;

  /** `series` is shared by the overlapping calls for one key. The first that completes is kept. */
  constructor(
    readonly series: object,
    readonly onComplete: () => void,
  ) {
    void this.#leaveRequest();
  }

  get isComplete(): boolean {
    return this.#unfinished.size === 0;
  }

  get isShareable(): boolean {
    return this.isComplete || this.#isSameRequest;
  }

  /** Call it when the result has arrived, and its fragments have been given to `track`. */
  arrived(): void {
    this.#finish(this);
  }

  /** Returns a function to call wherever the fragment is rendered. */
  track(fragment: object): (place: Place) => void {
    this.#unfinished.add(fragment);
    return ({ render }) => {
      if (!this.#unfinished.has(fragment)) return;
      // Content that was dropped, as by `timeout`, may have left a promise pending.
      render.whenEnded?.(() => render.failure || render.drops || this.#finish(fragment));
    };
  }

  #finish(part: object): void {
    if (this.#unfinished.delete(part) && this.isComplete) this.onComplete();
  }

  async #leaveRequest(): Promise<void> {
    for (let tick = 0; tick < SAME_REQUEST_TICKS && !this.isComplete; tick++) await undefined;
    this.#isSameRequest = false;
  }
}

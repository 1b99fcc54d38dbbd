// The promises that one render waits for. A promise may outlive the render by far, and keeps its
// listeners until it settles. So a listener holds only a `Wait`, which is emptied when the render ends.
import type { Place } from '../engine/place.js';
import { outlived } from '../value/promise.js';

type Resume = (failed: boolean, result: unknown) => void;

/** All its fields are emptied once it has settled or been abandoned. */
class Wait {
  /** If it shares a listener with other waits: what that listener calls. */
  wake: (() => void) | undefined = undefined;

  constructor(
    public promise: PromiseLike<unknown> | undefined,
    public place: Place | undefined,
    public resume: Resume | undefined,
  ) {}

  listen(): void {
    Promise.resolve(this.promise).then(
      (value) => this.#settle(false, value),
      (error: unknown) => this.#settle(true, error),
    );
  }

  /** A promise of its own keeps the render's async context, which the shared listener lacks. */
  share(sharers: Set<() => void>): void {
    void new Promise<void>((wake) => sharers.add((this.wake = wake))).then(() => this.listen());
  }

  abandon(): void {
    const { promise, wake } = this;
    if (!promise) return;
    this.#empty();
    if (wake) outlived.get(promise)?.delete(wake);
    else noteOutlived(promise);
  }

  #settle(failed: boolean, result: unknown): void {
    const { resume } = this;
    this.#empty();
    resume?.(failed, result);
  }

  #empty(): void {
    this.promise = this.place = this.resume = this.wake = undefined;
  }
}

function noteOutlived(promise: PromiseLike<unknown>): void {
  if (outlived.has(promise)) return;
  const sharers = new Set<() => void>();
  const wakeAll = () => {
    outlived.delete(promise);
    for (const wake of sharers) wake();
  };
  outlived.set(promise, sharers);
  Promise.resolve(promise).then(wakeAll, wakeAll);
}

const FIRST_SWEEP = 1024;

export class Waits {
  // A list that is swept saves a page of async components about 8% over a Set that each wait leaves.
  #all: Wait[] = [];
  #sweepAt = FIRST_SWEEP;

  add(place: Place, promise: PromiseLike<unknown>, resume: Resume): void {
    const wait = new Wait(promise, place, resume);
    const sharers = outlived.get(promise);
    if (sharers) wait.share(sharers);
    else wait.listen();
    this.#all.push(wait);
    if (place.render.failure) wait.abandon();
    if (this.#all.length >= this.#sweepAt) this.#sweep();
  }

  abandonAll(): void {
    for (const wait of this.#all) wait.abandon();
    this.#all = [];
  }

  /** A stream that goes on for days must not collect waits that are over, or in dropped sections. */
  #sweep(): void {
    for (const wait of this.#all) if (wait.place?.dropped) wait.abandon();
    this.#all = this.#all.filter((wait) => wait.place);
    this.#sweepAt = 2 * this.#all.length + FIRST_SWEEP;
  }
}

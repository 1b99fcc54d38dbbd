// The promises that one render waits for. A promise may outlive the render by far, and keeps its
// listeners until it settles. So a listener holds only a `Wait`, which is emptied when the render ends.
import type { Place } from '../engine/place.js';
import { outlived } from '../value/promise.js';

type Resume = (failed: boolean, result: unknown) => void;

class Wait {
  /** Its turn among those who share one listener. */
  wake: (() => void) | undefined;

  constructor(
    readonly promise: PromiseLike<unknown>,
    public target: { place: Place; resume: Resume; among: Set<Wait> } | undefined,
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
    this.target?.among.delete(this);
    this.target = undefined;
    if (this.wake) outlived.get(this.promise)?.delete(this.wake);
    else noteOutlived(this.promise);
  }

  #settle(failed: boolean, result: unknown): void {
    this.target?.among.delete(this);
    this.target?.resume(failed, result);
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
  readonly #all = new Set<Wait>();
  #sweepAt = FIRST_SWEEP;

  add(place: Place, promise: PromiseLike<unknown>, resume: Resume): void {
    const wait = new Wait(promise, { place, resume, among: this.#all });
    const sharers = outlived.get(promise);
    if (sharers) wait.share(sharers);
    else wait.listen();
    this.#all.add(wait);
    if (place.render.failure) wait.abandon();
    if (this.#all.size >= this.#sweepAt) this.#sweep();
  }

  abandonAll(): void {
    for (const wait of this.#all) wait.abandon();
  }

  /** A stream that goes on for days must not collect the waits of the sections that it has dropped. */
  #sweep(): void {
    for (const wait of this.#all) if (wait.target!.place.dropped) wait.abandon();
    this.#sweepAt = 2 * this.#all.size + FIRST_SWEEP;
  }
}

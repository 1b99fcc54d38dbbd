/**
 * A wait of this many microtasks counts as a wait for something outside the page. Passing on a result
 * that is already there, as in `async (v) => (await v.user).name`, takes only a few.
 */
export const LONG_WAIT = 12;

/**
 * Counts rounds of microtasks. Milliseconds cannot show whether a promise was really waiting, because
 * a settled promise is noticed only after any synchronous rendering that is under way.
 *
 * The clock runs for `LONG_WAIT` rounds after each reading and then stops. So two readings with a timer
 * or any I/O between them are at least that far apart.
 */
export class MicrotaskClock {
  #now = 0;
  #stopAt = 0;

  read(): number {
    if (this.#now === this.#stopAt) this.#tick();
    this.#stopAt = this.#now + LONG_WAIT;
    return this.#now;
  }

  #tick(): void {
    queueMicrotask(() => {
      if (++this.#now < this.#stopAt) this.#tick();
    });
  }
}

// Virtual time. A page that waits for seconds renders at once, and the same way at every run.

interface Timer {
  at: number;
  fire: () => void;
}

export class Clock {
  now = 0;
  #timers: Timer[] = [];

  /** A delay of 0 is a promise that has already resolved. */
  sleep(ms: number): Promise<void> {
    return ms === 0 ? Promise.resolve() : new Promise((resolve) => this.after(ms, resolve));
  }

  after(ms: number, fire: () => void): Timer {
    const timer = { at: this.now + ms, fire };
    const later = this.#timers.findIndex(({ at }) => at > timer.at);
    this.#timers.splice(later < 0 ? this.#timers.length : later, 0, timer);
    return timer;
  }

  /**
   * Runs `task` with this clock behind the global `setTimeout`, until no timer is left. Each timer
   * fires when all microtasks have run. It gives `'never settled'` if the task is still pending then.
   */
  async run<T>(task: () => Promise<T>): Promise<T | 'never settled'> {
    const { setTimeout, clearTimeout } = globalThis;
    Object.assign(globalThis, {
      setTimeout: (fire, ms) => this.after(ms, fire),
      clearTimeout: (timer) => (this.#timers = this.#timers.filter((other) => other !== timer)),
    });
    try {
      const result = task();
      result.catch(() => {});
      for (;;) {
        await new Promise(setImmediate);
        const timer = this.#timers.shift();
        if (!timer) return await Promise.race([result, 'never settled' as const]);
        this.now = timer.at;
        timer.fire();
      }
    } finally {
      Object.assign(globalThis, { setTimeout, clearTimeout });
    }
  }
}

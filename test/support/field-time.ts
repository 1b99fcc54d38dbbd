// Virtual time for the tests of `onField` and `profile`, so that every duration is exact.
import { onTestFinished } from 'vitest';
import { Clock } from './clock.js';

/** A clock that `performance.now()` follows until the test ends. */
export function fieldClock() {
  const clock = new Clock();
  const { now } = performance;
  performance.now = () => clock.now;
  onTestFinished(() => void (performance.now = now));
  return Object.assign(clock, {
    /** A thunk whose promise gives `value` after `ms`. */
    takes:
      (ms: number, value: unknown = '') =>
      () =>
        clock.sleep(ms).then(() => value),
  });
}

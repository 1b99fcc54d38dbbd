import { onTestFinished } from 'vitest';
import { onBlocked } from 'thunkhtml';

/** The values that are made inert from now until the test ends. */
export function watchBlocked() {
  const events = [];
  onTestFinished(onBlocked((event) => events.push(event)));
  return events;
}

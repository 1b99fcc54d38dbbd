// Tells of each value that a rule has made inert.
import { unicodeEscape } from '../escape/script.js';
import { excerpt, type Spot, whereWritten } from './hole.js';

/**
 * A value that was made inert.
 *
 * @example
 * onBlocked((event: Blocked) => log.warn(event.message));
 */
export interface Blocked {
  /** All of the following, as it would have gone to `console.warn`. */
  readonly message: string;
  /** The value's text, whole. It may be a user's. */
  readonly value: string;
  /** The template's text around the hole, and a line of marks under it. */
  readonly template: string;
  /** The template's file and line, if the runtime tells them. */
  readonly location: string | undefined;
  /** What to write instead, if the value was meant. */
  readonly fix: string;
}

interface Listener {
  handler: (event: Blocked) => void;
}

// An application can hold two copies of the package, and one handler should hear both.
const LISTENERS = Symbol.for('thunkhtml.blocked');
const shared = globalThis as { [LISTENERS]?: Listener[] };

/**
 * Hands every value that is made inert to `handler`, instead of warning once for each hole. What the
 * handler throws fails the template. It returns a function that undoes this.
 *
 * @example
 * const undo = onBlocked(({ message }) => { throw new Error(message); });
 */
export function onBlocked(handler: (event: Blocked) => void): () => void {
  if (typeof handler !== 'function')
    throw new TypeError('onBlocked takes a function: onBlocked((event) => log(event.message))');
  const listener = { handler };
  (shared[LISTENERS] ??= []).push(listener);
  return () => {
    shared[LISTENERS] = shared[LISTENERS]!.filter((other) => other !== listener);
  };
}

const LONGEST_QUOTE = 60;
// JSON leaves these as they are, and a terminal or a log reader would act on them.
const CONTROLS = /[\x7f-\x9f\u2028-\u202e]/g;

const quote = (value: string) =>
  JSON.stringify(value.slice(0, LONGEST_QUOTE)).replace(CONTROLS, unicodeEscape) +
  (value.length > LONGEST_QUOTE ? '…' : '');

const warned = new WeakSet<Spot>();

export function reportBlocked(spot: Spot, value: string, fix: string): void {
  const listener = shared[LISTENERS]?.at(-1);
  if (!listener && warned.has(spot)) return;
  const template = excerpt(spot);
  const message = `thunkhtml blocked the value ${quote(value)}\n${template}\n${fix}${whereWritten(spot)}`;
  if (listener)
    return listener.handler({ message, value, template, location: spot.source.location, fix });
  warned.add(spot);
  console.warn(message);
}

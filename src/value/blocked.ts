// Reports each value that a rule has blocked, or that probably did not do what its author meant.
import { unicodeEscape } from '../escape/script.js';
import { excerpt, type Spot, whereWritten } from './hole.js';

/**
 * Describes a value that was blocked, or that probably did not do what the template's author meant.
 *
 * @example
 * onBlocked((event: Blocked) => log.warn(event.message));
 */
export interface Blocked {
  /** The whole warning, as `console.warn` would have printed it. Its first line says what happened. */
  readonly message: string;
  /** The full text of the value. It may come from a user, so treat it as untrusted. */
  readonly value: string;
  /** The template's text around the value, with a second line that points to it. */
  readonly template: string;
  /** The template's file and line, if the runtime provides them. */
  readonly location: string | undefined;
  /** How to change the template if the value was intended. */
  readonly fix: string;
}

interface Listener {
  handler: (event: Blocked) => void;
}

// An application can hold two copies of the package, and one handler should hear both.
const LISTENERS = Symbol.for('thunkhtml.blocked');
const shared = globalThis as { [LISTENERS]?: Listener[] };

/**
 * Calls `handler` every time a value is blocked or reported. Without a handler, thunkhtml calls
 * `console.warn` once for each place in a template. If the handler throws, the render fails with that
 * error. Returns a function that removes the handler.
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

/** A value as a log should show it: quoted, shortened and without control characters. */
export const quote = (value: string) =>
  JSON.stringify(value.slice(0, LONGEST_QUOTE)).replace(CONTROLS, unicodeEscape) +
  (value.length > LONGEST_QUOTE ? '…' : '');

const warned = new WeakSet<Spot>();

export interface Report {
  /** What happened: the message's first line, after "thunkhtml ". */
  summary: string;
  value: string;
  fix: string;
}

/** Calls the `onBlocked` handler, or else warns once for each hole. */
export function report(spot: Spot, { summary, value, fix }: Report): void {
  const listener = shared[LISTENERS]?.at(-1);
  if (!listener && warned.has(spot)) return;
  const template = excerpt(spot);
  const message = `thunkhtml ${summary}\n${template}\n${fix}${whereWritten(spot)}`;
  if (listener)
    return listener.handler({ message, value, template, location: spot.source.location, fix });
  warned.add(spot);
  console.warn(message);
}

/** For a value that was replaced with a harmless one. */
export const reportBlocked = (spot: Spot, value: string, fix: string): void =>
  report(spot, { summary: `blocked the value ${quote(value)}`, value, fix });

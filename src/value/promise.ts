// What counts as a promise, and how its rejection is kept from ending the process.
import { ignore } from '../engine/place.js';
import { isArray } from './kind.js';

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';

const MAX_LIST_DEPTH = 4;

/** A rejection is reported by the render that reaches it, so it must not count as unhandled. */
export function markHandled(value: unknown, depth = 0): void {
  if (value instanceof Promise) value.catch(ignore);
  else if (isArray(value) && depth < MAX_LIST_DEPTH)
    for (const item of value) markHandled(item, depth + 1);
}

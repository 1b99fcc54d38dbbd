// What counts as a promise, and how its rejection is kept from ending the process.
import { ignore } from '../engine/place.js';
import { isArray, typeName } from './kind.js';

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';

const NATIVE_CODE = /\{\s*\[native code]\s*}$/;

/**
 * A promise of the language's own, from any realm: it has begun, and `then` does nothing but listen.
 * Any other thenable may be a query that runs at each `then`.
 */
export function isPlainPromise(value: PromiseLike<unknown>): boolean {
  if (value.then === Promise.prototype.then) return true;
  if (typeName(value) !== 'Promise' || Object.hasOwn(value, 'then')) return false;
  const prototype = Object.getPrototypeOf(value) as object;
  return (
    Object.hasOwn(prototype, 'constructor') &&
    NATIVE_CODE.test(`${prototype.constructor}`) &&
    Object.hasOwn(prototype, 'then')
  );
}

/**
 * The promises that a render has ended without, each with those who wait for it now. A promise keeps
 * all its listeners until it settles, so these get no further one.
 */
export const outlived = new WeakMap<object, Set<() => void>>();

const MAX_LIST_DEPTH = 4;

/** A rejection is reported by the render that reaches it, so it must not count as unhandled. */
export function markHandled(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || !value) return;
  if (isArray(value)) {
    if (depth < MAX_LIST_DEPTH) for (const item of value) markHandled(item, depth + 1);
  } else if ('then' in value && !outlived.has(value)) {
    try {
      // The language's own `then` starts no lazy query, and works for every realm.
      Promise.prototype.then.call(value, undefined, ignore);
    } catch {
      // It is another kind of thenable, whose rejections the runtime does not track.
    }
  }
}

import { RenderScope } from '../engine/scope.js';
import { isPending, put } from '../value/content.js';
import { Fragment } from '../value/fragment.js';
import { isArray, typeName } from '../value/kind.js';

type Primitive = string | number | bigint | boolean | null | undefined;

/**
 * Options for `cached`.
 *
 * @example
 * const options: CacheOptions<[User]> = { key: (user) => user.role, max: 10, ttl: 60_000 };
 */
export interface CacheOptions<Args extends unknown[]> {
  /** Says which calls share a result. By default the arguments do, and they must be primitives. */
  key?: ((...args: Args) => Primitive | readonly Primitive[]) | undefined;
  /** How many results are kept. The least recently used goes first. By default 1,000. */
  max?: number | undefined;
  /** For how many milliseconds a result is kept, from when it arrives. By default for good. */
  ttl?: number | undefined;
}

/**
 * What `cached` returns.
 *
 * @example
 * const menu: Cached<[User], Html> = cached(renderMenu, { key: (user) => user.role });
 */
export interface Cached<Args extends unknown[], Result> {
  (...args: Args): Result;
  /** Forgets every result. */
  clear(): void;
}

interface Kept {
  result?: unknown;
  expires: number;
}

function keyText(key: unknown): string {
  if (typeof key === 'string') return JSON.stringify(key);
  if (isArray(key)) return `[${key.map(keyText).join()}]`;
  if (Object(key) !== key && typeof key !== 'symbol') return `${typeof key} ${String(key)}`;
  throw new TypeError(
    `cached cannot use this ${typeName(key)} as a key. Give it a key function that returns a string or a number, as in { key: (user) => user.role }.`,
  );
}

/** A fragment may hold a promise that has yet to fail. This calls `onFailure` when a render finds that. */
function watch(result: unknown, onFailure: () => void): unknown {
  if (!isPending(result)) return result;
  if (isArray(result)) return result.map((item) => watch(item, onFailure));
  if (!(result instanceof Fragment)) return result;
  return new Fragment((place) => {
    const inner = place.child();
    inner.catchErrors((error) => {
      onFailure();
      throw error;
    });
    inner.run(() => put(inner, result));
  });
}

/**
 * Remembers a function's result for each key. Calls that miss at the same time share one call, and a
 * failure is not kept. Slot additions, function holes and `use`s in the result run at each render.
 *
 * @example
 * const menu = cached((user: User) => menuFor(user.role), { key: (user) => user.role, ttl: 60_000 });
 */
export function cached<Args extends unknown[], Result>(
  fn: (...args: Args) => Result,
  { key, max = 1000, ttl = Infinity }: NoInfer<CacheOptions<Args>> = {},
): Cached<Args, Result> {
  if (!(max >= 1) || !(ttl >= 0))
    throw new RangeError(
      `cached needs a max of 1 or more and a ttl of 0 or more milliseconds, not ${max} and ${ttl}`,
    );
  const results = new Map<string, Kept>();

  function compute(id: string, args: Args): Kept {
    const kept: Kept = { expires: Infinity };
    const forget = () => void (results.get(id) === kept && results.delete(id));
    const arrive = (result: unknown) => {
      kept.expires = Date.now() + ttl;
      return watch(result, forget);
    };
    const result = fn(...args);
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function')
      kept.result = arrive(result);
    else (kept.result = Promise.resolve(result).then(arrive)).catch(forget);
    return kept;
  }

  const call = (...args: Args) => {
    // As a hole or a thunk, a function that takes nothing is still given the scope.
    if (!key && !fn.length && args.at(-1) instanceof RenderScope) args.length = 0;
    const id = keyText(key ? key(...args) : args);
    let kept = results.get(id);
    // A Map keeps the order of insertion, so its first key is the least recently used.
    results.delete(id);
    if (!kept || kept.expires <= Date.now()) kept = compute(id, args);
    results.set(id, kept);
    if (results.size > max) results.delete(results.keys().next().value!);
    return kept.result as Result;
  };
  return Object.assign(call, { clear: () => results.clear() });
}

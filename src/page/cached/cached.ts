import { withPathOf } from '../../engine/path.js';
import type { Part, Place } from '../../engine/place.js';
import { RenderScope, type Scope } from '../../engine/scope.js';
import { isOnWorkers } from '../../http/workers.js';
import { isPending, put } from '../../value/content.js';
import { describeValue } from '../../value/describe.js';
import { Fragment } from '../../value/fragment.js';
import { isArray } from '../../value/kind.js';
import { isThenable, markHandled } from '../../value/promise.js';
import type { Renderable } from '../../value/renderable.js';
import { errorBoundary } from '../error-boundary.js';
import { detachStrings } from './detach.js';
import { RequestBoundCall } from './request-bound.js';

type Primitive = string | number | bigint | boolean | null | undefined;

/**
 * Options for `cached`.
 *
 * @example
 * const options: CacheOptions<[User]> = { key: (user) => user.role, max: 10, ttl: 60_000 };
 */
export interface CacheOptions<Args extends unknown[]> {
  /** Returns the key under which a call's result is kept. The default is the arguments, which must then be primitives. */
  key?: ((...args: Args) => Primitive | readonly Primitive[]) | undefined;
  /** How many results are kept. The least recently used one is removed first. The default is 1,000. */
  max?: number | undefined;
  /**
   * How many milliseconds a result is kept after it arrives. By default it never expires. Concurrent
   * callers share one call for up to `ttl`, or for 30 seconds if `ttl` is 0.
   */
  ttl?: number | undefined;
}

/**
 * A function that `cached` has wrapped.
 *
 * @example
 * const menu: Cached<[User], Html> = cached(renderMenu, { key: (user) => user.role });
 */
export interface Cached<Args extends unknown[], Result> {
  (...args: Args): Result;
  /** Removes every result from the cache. */
  clear(): void;
}

interface Kept {
  result?: unknown;
  expires: number;
  /** While the result may yet fail: the arguments of the call that makes it, or their signals. */
  caller?: unknown[] | undefined;
  /** Whether that caller had left when the failure came. Later, the failure itself ends its render. */
  hadLeft?: boolean;
  /** Only on Cloudflare Workers. */
  call?: RequestBoundCall;
}

// A ttl of 0 is for sharing pending calls and keeping nothing, so those need a limit of their own.
const PENDING_WITHOUT_TTL = 30_000;

function keyText(key: unknown): string {
  if (typeof key === 'string') return JSON.stringify(key);
  if (isArray(key)) return `[${key.map(keyText).join()}]`;
  if (Object(key) !== key && typeof key !== 'symbol') return `${typeof key} ${String(key)}`;
  throw new TypeError(
    `cached() cannot use ${describeValue(key)} as a key. Give it a key function that returns a string or a number, as in { key: (user) => user.role }.`,
  );
}

/** A fragment may hold a promise that has yet to fail. This calls `onFailure` when a render finds that. */
const watch = (fragment: Fragment, onFailure: () => void, onRender?: (place: Place) => void) =>
  new Fragment((place) => {
    onRender?.(place);
    const inner = place.child();
    inner.catchErrors((error) => {
      onFailure();
      throw error;
    });
    inner.run(() => put(inner, fragment));
  });

/** A boundary around a result of `watch`. Only some callers get one, so it must not change any `uniqueId`. */
const retrying = ({ markup }: Fragment, retry: (error: unknown) => Renderable) =>
  new Fragment((place) =>
    put(place, errorBoundary(new Fragment(withPathOf(place, markup as Part)), retry)),
  );

/** The signals among a call's arguments, and those of a scope, a request or options among them. */
const signalsIn = (args: unknown[]) =>
  args
    .map((arg) => (arg instanceof AbortSignal ? arg : (arg as Partial<Scope> | undefined)?.signal))
    .filter((signal) => signal instanceof AbortSignal);

const hasLeft = (args: unknown[] = []) => signalsIn(args).some(({ aborted }) => aborted);

/** Gives each pending fragment of a result to `wrap`. */
function mapPending(result: unknown, wrap: (fragment: Fragment) => unknown): unknown {
  if (!isPending(result)) return result;
  if (isArray(result)) return result.map((item) => mapPending(item, wrap));
  return wrap(result as Fragment);
}

/**
 * Caches a function's result for each key. Concurrent callers share one call, and a failure is not
 * cached. Slot additions, interpolated functions and contexts in the result still run at each render.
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
      `cached() needs a max of 1 or more and a ttl of 0 or more milliseconds, but max is ${max} and ttl is ${ttl}.`,
    );
  const results = new Map<string, Kept>();

  /** While requests keep coming, the newest call is always pending, so an older one takes its entry. */
  function bindToRequest(id: string, kept: Kept, previous: Kept | undefined): RequestBoundCall {
    const series = previous?.call?.isComplete === false ? previous.call.series : {};
    return new RequestBoundCall(series, () => {
      const newest = results.get(id)?.call;
      if (newest?.series === series && !newest.isComplete) results.set(id, kept);
    });
  }

  function compute(id: string, args: Args, previous: Kept | undefined): Kept {
    // Without a key function the arguments are primitives, and carry no signal.
    const kept: Kept = { expires: Date.now() + (ttl || PENDING_WITHOUT_TTL), caller: key && args };
    if (isOnWorkers()) kept.call = bindToRequest(id, kept, previous);
    const forget = () => {
      kept.hadLeft ??= hasLeft(kept.caller);
      if (results.get(id) === kept) results.delete(id);
    };
    const arrive = (result: unknown) => {
      const signals = kept.caller && isPending(result) ? signalsIn(kept.caller) : [];
      kept.caller = signals.length > 0 ? signals : undefined;
      kept.expires = Date.now() + ttl;
      const watched = mapPending(detachStrings(result), (fragment) =>
        watch(fragment, forget, kept.call?.track(fragment)),
      );
      kept.call?.arrived();
      return watched;
    };
    const result = fn(...args);
    markHandled(result);
    if (!isThenable(result)) kept.result = arrive(result);
    else (kept.result = Promise.resolve(result).then(arrive)).catch(forget);
    return kept;
  }

  /** Another caller's result. If it fails because that caller has left, the call is made again. */
  function share(kept: Kept, args: Args, isRetry: boolean): unknown {
    const retry = (error: unknown) => {
      // The signal may lie too deep in the arguments to be seen. That guess is made only once.
      const seemsAborted = !isRetry && (error as Error | undefined)?.name === 'AbortError';
      if (hasLeft(args) || !(kept.hadLeft || seemsAborted)) throw error;
      return lookUp(args, true);
    };
    const guard = (result: unknown) =>
      kept.caller && result instanceof Fragment && isPending(result)
        ? retrying(result, retry as (error: unknown) => Renderable)
        : result;
    if (!isThenable(kept.result)) return guard(kept.result);
    const own = kept.result.then(guard, retry);
    markHandled(own);
    return own;
  }

  function lookUp(args: Args, isRetry: boolean): unknown {
    const id = keyText(key ? key(...args) : args);
    const known = results.get(id);
    // A Map keeps the order of insertion, so its first key is the least recently used.
    results.delete(id);
    const isUsable = known && known.expires > Date.now() && known.call?.isShareable !== false;
    const kept = isUsable ? known : compute(id, args, known);
    results.set(id, kept);
    if (results.size > max) results.delete(results.keys().next().value!);
    return kept === known && kept.caller ? share(kept, args, isRetry) : kept.result;
  }

  const call = (...args: Args) => {
    // As a hole or a thunk, a function that takes nothing is still given the scope.
    if (!key && !fn.length && args.at(-1) instanceof RenderScope) args.length = 0;
    return lookUp(args, false) as Result;
  };
  return Object.assign(call, { clear: () => results.clear() });
}

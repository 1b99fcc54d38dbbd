// A lazy query, such as one of Drizzle or Knex, runs each time that its `then` is called. This module
// makes it run once in a render.
import { RenderScope, type Scope } from '../engine/scope.js';
import { isPlainPromise, isThenable, markHandled } from './promise.js';

const PROMISE_METHODS: PropertyKey[] = ['then', 'catch', 'finally'];

/** Receives the query's result, and the time on `performance.now()` at which it was awaited. */
type AwaitListener = (result: Promise<unknown>, time: number) => void;

const awaitListeners = new WeakMap<object, AwaitListener[]>();

/** Calls `listener` the next time that a query from `onceIn` is awaited. It does not start the query. */
export function whenAwaited(query: PromiseLike<unknown>, listener: AwaitListener): void {
  if (!awaitListeners.get(query)?.push(listener)) awaitListeners.set(query, [listener]);
}

/** Wraps a query so that only the first call of `then` runs it. */
function runningOnce(query: PromiseLike<unknown>): PromiseLike<unknown> {
  let result: Promise<unknown> | undefined;
  function listen(method: PropertyKey, args: unknown[]): unknown {
    const listeners = awaitListeners.get(once)?.splice(0) ?? [];
    // The clock is read first, because a synchronous driver does all its work inside `then`.
    const time = listeners.length > 0 ? performance.now() : 0;
    markHandled((result ??= new Promise((resolve, reject) => query.then(resolve, reject))));
    for (const listener of listeners) listener(result, time);
    return Reflect.apply(Reflect.get(result, method) as () => unknown, result, args);
  }
  // Its other methods may use private members, which only the query itself has.
  const onQuery: ProxyHandler<() => unknown> = {
    apply: (method, self, args) => Reflect.apply(method, self === once ? query : self, args),
  };
  // A proxy may not give other members than a frozen target has.
  const target = Object.isFrozen(query) ? (Object.create(query) as typeof query) : query;
  const once: PromiseLike<unknown> = new Proxy(target, {
    get(_, key) {
      const member: unknown = Reflect.get(query, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      if (PROMISE_METHODS.includes(key)) return (...args: unknown[]) => listen(key, args);
      return new Proxy(member as () => unknown, onQuery);
    },
    set: (_, key, value) => Reflect.set(query, key, value),
  });
  return once;
}

const byRender = new WeakMap<Scope, WeakMap<object, PromiseLike<unknown>>>();

/** Wraps a lazy query so that it runs once in the render of this scope. Other values are returned as they are. */
export function onceIn<T>(scope: Scope, value: T): T {
  if (typeof value !== 'object' || !value || !('then' in value)) return value;
  if (!isThenable(value) || isPlainPromise(value)) return value;
  const render = RenderScope.rootOf(scope);
  let known = byRender.get(render);
  if (!known) byRender.set(render, (known = new WeakMap()));
  let once = known.get(value);
  if (!once) known.set(value, (once = runningOnce(value))).set(once, once);
  return once as T;
}

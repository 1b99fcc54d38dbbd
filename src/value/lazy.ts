// A lazy query runs at each `then`. Here it is made to run once in a render.
import { RenderScope, type Scope } from '../engine/scope.js';
import { isPlainPromise, isThenable, markHandled } from './promise.js';

const PROMISE_METHODS: PropertyKey[] = ['then', 'catch', 'finally'];

/** The same query, whose first `then` is its only one. */
function runningOnce(query: PromiseLike<unknown>): PromiseLike<unknown> {
  let result: Promise<unknown> | undefined;
  function listen(method: PropertyKey, args: unknown[]): unknown {
    markHandled((result ??= new Promise((resolve, reject) => query.then(resolve, reject))));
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

/** A value as the render of this scope may hand it out. Only a lazy query comes back changed. */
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

import { providedTo, RenderScope, type Scope, SIGNAL } from '../engine/scope.js';
import { describeValue } from '../value/describe.js';
import { onceIn } from '../value/lazy.js';
import { markHandled } from '../value/promise.js';

type Outcome<T> =
  { state: 'running' } | { state: 'returned'; value: T } | { state: 'threw'; error: unknown };

/** What each `perRender` function has made, by the scope of the whole render. */
const outcomesByRender = new WeakMap<Scope, WeakMap<object, Outcome<unknown>>>();

/** Whether the render of this scope has used any `perRender` value. */
export const usesPerRender = (scope: Scope): boolean =>
  outcomesByRender.has(RenderScope.rootOf(scope));

/** The same contexts, with the signal of the whole render in place of a `timeout`'s. */
function withoutTimeLimit(scope: Scope): Scope {
  const provided = providedTo(scope);
  if (!provided?.has(SIGNAL)) return scope;
  const contexts = new Map(provided);
  contexts.delete(SIGNAL);
  return RenderScope.below(RenderScope.rootOf(scope), contexts);
}

function run<T>(create: (scope: Scope) => T, scope: Scope): Outcome<T> {
  try {
    const value = onceIn(scope, create(withoutTimeLimit(scope)));
    markHandled(value);
    return { state: 'returned', value };
  } catch (error) {
    return { state: 'threw', error };
  }
}

/**
 * Returns a function that creates a value once in each render, at first use, and then returns that
 * same value. Use it to share a DataLoader or the current user between components. Call the function
 * with the scope in a thunk, or interpolate it.
 *
 * `create` can read the contexts at the place of first use. Its `signal` is that of the whole render.
 *
 * @example
 * const customers = perRender(() => new DataLoader(loadCustomers));
 * view(row, { customer: (v, scope) => customers(scope).load(order.customerId) });
 */
export function perRender<T>(create: (scope: Scope) => T): (scope: Scope) => T {
  if (typeof create !== 'function') {
    markHandled(create);
    throw new TypeError(
      `perRender() expects a function that creates the value, but received ${describeValue(create)}. Write perRender(() => value).`,
    );
  }
  return function valueIn(scope) {
    // A view's record may have a field named `signal`, but unlike a scope it inherits nothing.
    if (typeof scope !== 'object' || !scope || !('signal' in scope && 'toString' in scope))
      throw new TypeError(
        'a function from perRender() must be called with the scope. Write (v, scope) => shared(scope) in a thunk, or (scope) => shared(scope) in a template.',
      );
    const render = RenderScope.rootOf(scope);
    let outcomes = outcomesByRender.get(render);
    if (!outcomes) outcomesByRender.set(render, (outcomes = new WeakMap()));

    let outcome = outcomes.get(valueIn) as Outcome<T> | undefined;
    if (!outcome) {
      outcomes.set(valueIn, { state: 'running' });
      outcomes.set(valueIn, (outcome = run(create, scope)));
    }
    if (outcome.state === 'returned') return outcome.value;
    if (outcome.state === 'threw') throw outcome.error;
    throw new Error(
      'a perRender() value depends on itself: it was used while it was being created. Remove that use from the function that creates it.',
    );
  };
}

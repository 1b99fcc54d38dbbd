import type { Place } from '../engine/place.js';
import { type Provided, providedTo, type Scope } from '../engine/scope.js';
import { capture, put, ValuePart } from '../value/content.js';
import { describeValue } from '../value/describe.js';
import { Fragment, type Html } from '../value/fragment.js';
import { onceIn } from '../value/lazy.js';
import { markHandled } from '../value/promise.js';
import type { Renderable } from '../value/renderable.js';

/**
 * A value that components can read without it being passed through their arguments.
 *
 * @example
 * const locale: Context<string> = context('en');
 */
export interface Context<T> {
  /** Renders `content`. Everything inside it gets `value` from `use` and `read`. */
  provide(value: T, content: Renderable): Html;
  /** Calls `read` with the nearest provided value, or with the default, and renders the result. */
  use(read: (value: T) => Renderable): Html;
  /** Returns that value in a thunk or an interpolated function. A scope that a test has built gives the default. */
  read(scope: Scope): T;
}

type Lookup<T> = (provided: Provided | undefined, scope: Scope) => T;

class UsePart<T> extends ValuePart {
  constructor(
    readonly lookUp: Lookup<T>,
    readonly read: (value: T) => Renderable,
  ) {
    super();
  }

  protected valueAt({ context, render }: Place): Renderable {
    const { lookUp, read } = this;
    return read(lookUp(context, render.scope));
  }
}

/**
 * Creates a context, which passes a value such as a locale or a CSRF token down the page, also
 * across promises.
 *
 * @example
 * const locale = context('en');
 * locale.provide('de', html`<p lang="${locale.use((code) => code)}">Hallo</p>`);
 */
export function context<T>(defaultValue: T): Context<T> {
  markHandled(defaultValue);
  const valueIn: Lookup<T> = (provided, scope) => {
    const value = provided?.get(self) as T;
    return onceIn(scope, value !== undefined || provided?.has(self) ? value : defaultValue);
  };
  const self: Context<T> = {
    provide(value, content) {
      markHandled(value);
      const captured = capture(content);
      return new Fragment((place) => {
        place.provide(self, value);
        put(place, captured);
      });
    },
    use(read) {
      if (typeof read !== 'function')
        throw new TypeError(
          `a context's use() expects a function that receives the value, but was given ${describeValue(read)}. Write locale.use((value) => html\`…\`), or (v, scope) => locale.read(scope) in a thunk.`,
        );
      return new Fragment(new UsePart(valueIn, read));
    },
    read(scope) {
      if (typeof scope !== 'object' || !scope || !('signal' in scope))
        throw new TypeError(
          "a context's read() must be called with the scope. Write (scope) => locale.read(scope) in a template, or (v, scope) => locale.read(scope) in a thunk.",
        );
      return valueIn(providedTo(scope), scope);
    },
  };
  return self;
}

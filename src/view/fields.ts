import type { Scope } from '../engine/scope.js';
import type { Html } from '../value/fragment.js';

/**
 * A function that receives a view's fields and returns its markup.
 *
 * @example
 * const page: Template<{ title: string }> = (v) => html`<h1>${v.title}</h1>`;
 */
export type Template<T> = (v: Readonly<T>) => Html | Promise<Html>;

/**
 * A template that also receives the content that it surrounds. Pass it to a view's `wrap`.
 *
 * @example
 * const layout: Layout<Site> = (v, content) => html`<h1>${v.name}</h1>${content}`;
 */
export type Layout<T> = (v: Readonly<T>, content: Html) => Html | Promise<Html>;

/**
 * A function that returns a field's value. It runs when the field is first read, at most once in each render.
 *
 * @example
 * const heading: Thunk<Page, string> = (v) => v.title.toUpperCase();
 */
export type Thunk<T, V> = (v: Readonly<T>, scope: Scope) => V;

// Two types here put a condition's result in a member and take it out again. That changes nothing
// for a known type. In a generic function, where a condition stays open, the compiler can then go by
// the type parameter's constraint.

type NotLikeFunction<V> = (V extends (...args: never) => unknown
  ? { value: never }
  : (() => void) extends V
    ? { value: V & { apply?: never } }
    : { value: V })['value'];

/** Every function is treated as a thunk, so none may pass as a value, not even for `{ name: string }`. */
type Value<V> = unknown extends V
  ? NonNullable<unknown> | null | undefined
  : [V] extends [never]
    ? V // An open condition asks for both of its results, so a value must also be a `V`.
    : NotLikeFunction<V>;

/**
 * A value or a thunk for each field of `T`. For a field that is a function, write a thunk that returns it.
 *
 * @example
 * const site: Fields<Site> = { currency: 'EUR', money: (v) => (n) => format(n, v.currency) };
 */
export type Fields<T> = { -readonly [K in keyof T]: Value<T[K]> | Thunk<T, T[K]> };

type OfConstraint<T> = (T extends unknown ? { fields: Fields<T> } : never)['fields'];

/**
 * For a known `T` this is `Fields<T>`. In a generic function the compiler cannot add up
 * `{ ...shared, ...own }`, so there it checks the fields of the constraint of `T`.
 */
export type GivenFields<T> = Fields<T> | OfConstraint<T>;

export type OptionalKey<T> = { [K in keyof T]-?: object extends Pick<T, K> ? K : never }[keyof T];

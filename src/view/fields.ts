import type { Scope } from '../engine/scope.js';
import type { Html } from '../value/fragment.js';

/**
 * A plain function of one typed record.
 *
 * @example
 * const page: Template<{ title: string }> = (v) => html`<h1>${v.title}</h1>`;
 */
export type Template<T> = (v: Readonly<T>) => Html | Promise<Html>;

/**
 * A template that is also given the content it surrounds.
 *
 * @example
 * const layout: Layout<Site> = (v, content) => html`<h1>${v.name}</h1>${content}`;
 */
export type Layout<T> = (v: Readonly<T>, content: Html) => Html | Promise<Html>;

/**
 * Gives a field its value. It runs at the field's first read, once in a render.
 *
 * @example
 * const heading: Thunk<Page, string> = (v) => v.title.toUpperCase();
 */
export type Thunk<T, V> = (v: Readonly<T>, scope: Scope) => V;

/** Every function is taken for a thunk, so none may pass as a value: not even for `{ name: string }`. */
type Value<V> = unknown extends V
  ? NonNullable<unknown> | null | undefined
  : V extends (...args: never) => unknown
    ? never
    : (() => void) extends V
      ? V & { apply?: never }
      : V;

/**
 * A value or a thunk for each field of `T`. A helper is a thunk that returns it.
 *
 * @example
 * const site: Fields<Site> = { currency: 'EUR', money: (v) => (n) => format(n, v.currency) };
 */
export type Fields<T> = { -readonly [K in keyof T]: Value<T[K]> | Thunk<T, T[K]> };

export type OptionalKey<T> = { [K in keyof T]-?: object extends Pick<T, K> ? K : never }[keyof T];

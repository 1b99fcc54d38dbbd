// The types of attributes' values, which the generated element-attributes.ts refers to.
import type { Scope } from '../engine/scope.js';
import type { Html } from '../value/fragment.js';
import type { Renderable } from '../value/renderable.js';
import type { Js } from './languages.js';

/** These leave the attribute out, so `condition && value` works. */
type Absent = false | null | undefined;

/** `Html` is what `timeout`, `errorBoundary` and the like return for the value inside them. */
type Settled<Value> = Value | Absent | Html;

/** The value, a promise of it, or a function that returns either. */
type Late<Value> =
  | Settled<Value>
  | PromiseLike<Settled<Value>>
  | ((scope: Scope) => Settled<Value> | PromiseLike<Settled<Value>>);

/** A boolean attribute. Strings are not accepted, because `'false'` would turn it on. */
export type OnOrOff = Late<true>;

/** An event handler: `` js`…` ``, `raw(code)` or an array of them. A string could be a user's, so it is not code. */
export type Handler = Late<Js | readonly (Js | Html | Absent)[]>;

export type Numeric = Late<number | bigint | `${number}`>;

export type Dimension = Late<number | bigint | `${number}` | `${number}%` | 'auto'>;

export type OneOf<Keyword> = Late<Keyword>;

/** One keyword, an array of them, or several with spaces between them. */
export type ListOf<Keyword> = Late<Keyword | readonly (Keyword | Absent)[] | `${string} ${string}`>;

/** Any value. A plain `string` in the union would absorb the keywords, and editors would not offer them. */
export type Suggested<Keyword> = Keyword | (string & {}) | Exclude<Renderable, string>;

/** A value, an object of class names or of CSS properties, or an array that mixes them. */
export type ClassOrStyle =
  Renderable | Readonly<Record<string, Renderable>> | readonly ClassOrStyle[];

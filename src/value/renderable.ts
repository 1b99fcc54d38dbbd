import type { Scope } from '../engine/scope.js';

/** What `html`, `raw`, `attrs`, `json` and `view` return. */
interface Branded {
  readonly '~thunkhtml': string;
}

// Only members that other objects lack. Else the compiler explains a stray Date as an incomplete URL.
type Url = Pick<URL, 'href' | 'searchParams'>;
type SearchParams = Pick<URLSearchParams, 'getAll' | 'append'>;

type Settled =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | Url
  | SearchParams
  | Branded
  | Iterable<Renderable>
  | AsyncIterable<Renderable>
  | ((scope: Scope) => Renderable);

/** A `Promise<Renderable>`, recognized by `finally` because through `then`, `await` would recurse without end. */
interface Promised {
  finally(): PromiseLike<Renderable>;
}

/**
 * Any value that can be interpolated in a template. Format other objects, such as a `Date`, first.
 *
 * @example
 * const card = (body: Renderable) => html`<div class="card">${body}</div>`;
 */
export type Renderable = Settled | PromiseLike<Settled> | Promised;

/**
 * What a function hole or a thunk is given.
 *
 * @example
 * html`${({ signal }) => fetch(url, { signal }).then((r) => r.text())}`
 */
export interface Scope {
  /** Aborts when the render fails, is cancelled or loses its client. */
  readonly signal: AbortSignal;
}

/** An AbortController costs more than a small page, so it is made on first use. */
export class RenderScope implements Scope {
  declare readonly signal: AbortSignal;
  #controller?: AbortController;

  // One getter for all scopes: a closure for each would keep its page alive until a full collection.
  static readonly #signal = {
    enumerable: true,
    get(this: RenderScope) {
      return (this.#controller ??= new AbortController()).signal;
    },
  };

  constructor() {
    Object.defineProperty(this, 'signal', RenderScope.#signal);
  }

  static abort(scope: RenderScope, reason: unknown): void {
    (scope.#controller ??= new AbortController()).abort(reason);
  }
}

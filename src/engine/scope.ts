/**
 * What a function hole or a thunk is given. A context's `read` takes it too.
 *
 * @example
 * html`${({ signal }) => fetch(url, { signal }).then((r) => r.text())}`
 */
export interface Scope {
  /** Aborts when the render fails, is cancelled or loses its client, or a `timeout` around it is up. */
  readonly signal: AbortSignal;
}

/** The values that are passed down to a place. */
export type Provided = ReadonlyMap<unknown, unknown>;

// Registered, since a context of one installed copy may be given a scope of another.
const PROVIDED = Symbol.for('thunkhtml.provided');
/** Under this key a function is passed down, which gives the signal for all below. */
export const SIGNAL = Symbol.for('thunkhtml.signal');

const ROOT = Symbol.for('thunkhtml.rootScope');

/** An AbortController costs more than a small page, so it is made on first use. */
export class RenderScope implements Scope {
  declare readonly signal: AbortSignal;
  declare [PROVIDED]?: Provided;
  #controller?: AbortController;
  /** For a scope below a `provide`: that of the whole render. */
  #root?: Scope;

  // One getter for all scopes: a closure for each would keep its page alive until a full collection.
  static readonly #signal = {
    enumerable: true,
    get(this: RenderScope) {
      const limited = this[PROVIDED]?.get(SIGNAL) as (() => AbortSignal) | undefined;
      return limited?.() ?? (this.#root ?? (this.#controller ??= new AbortController())).signal;
    },
  };

  constructor() {
    Object.defineProperty(this, 'signal', RenderScope.#signal);
  }

  static abort(scope: RenderScope, reason: unknown): void {
    (scope.#controller ??= new AbortController()).abort(reason);
  }

  static below(root: Scope, provided: Provided): Scope {
    const scope = new RenderScope();
    scope.#root = root;
    scope[PROVIDED] = provided;
    return scope;
  }

  /** The scope of the whole render. It is the key for what a render does once. */
  static rootOf(scope: Scope): Scope {
    return (scope as RenderScope)[ROOT] ?? scope;
  }

  get [ROOT](): Scope | undefined {
    // An object that a test has derived from a scope has no private members.
    return #root in this ? this.#root : undefined;
  }
}

export const providedTo = (scope: Scope): Provided | undefined => (scope as RenderScope)[PROVIDED];

/**
 * Only the values of contexts, whose keys are objects. The engine's own keys, such as that of a time
 * limit, are symbols and classes, and mean nothing in another render.
 */
export const contextsIn = (provided: Provided): Provided =>
  new Map([...provided].filter(([key]) => typeof key === 'object'));

/**
 * The argument that an interpolated function or a thunk receives. Pass it to a context's `read`.
 *
 * @example
 * html`${({ signal }) => fetch(url, { signal }).then((r) => r.text())}`
 */
export interface Scope {
  /** Aborts when the render fails or is cancelled, the client disconnects, or a surrounding `timeout` expires. */
  readonly signal: AbortSignal;
}

/** The values that are passed down to a place. */
export type Provided = ReadonlyMap<unknown, unknown>;

// Registered, since a context of one installed copy may be given a scope of another.
const PROVIDED = Symbol.for('thunkhtml.provided');
/** Under this key a function is passed down, which gives the signal for all below. */
export const SIGNAL = Symbol.for('thunkhtml.signal');

const ROOT = Symbol.for('thunkhtml.rootScope');

/** Its properties are its own and enumerable, so that `{ ...scope }` works as the scope. */
export class RenderScope implements Scope {
  declare readonly signal: AbortSignal;
  declare readonly [PROVIDED]: Provided | undefined;
  declare readonly [ROOT]: Scope;
  /** It costs more than a small page, so it is made on first use. */
  #controller?: AbortController;

  // One getter for all scopes: a closure for each would keep its page alive until a full collection.
  static readonly #signal = {
    enumerable: true,
    get(this: RenderScope) {
      const limited = this[PROVIDED]?.get(SIGNAL) as (() => AbortSignal) | undefined;
      if (limited) return limited();
      return (this[ROOT] === this ? (this.#controller ??= new AbortController()) : this[ROOT])
        .signal;
    },
  };

  constructor(root?: Scope, provided?: Provided) {
    this[PROVIDED] = provided;
    this[ROOT] = root ?? this;
    Object.defineProperty(this, 'signal', RenderScope.#signal);
  }

  static abort(scope: RenderScope, reason: unknown): void {
    (scope.#controller ??= new AbortController()).abort(reason);
  }

  static below(root: Scope, provided: Provided): Scope {
    return new RenderScope(root, provided);
  }

  /** The scope of the whole render. It is the key for what a render does once. */
  static rootOf(scope: Scope): Scope {
    return (scope as RenderScope)[ROOT] ?? scope;
  }
}

const SCOPE = Symbol('scope');

/** The one scope for these values. It is kept on them, because a WeakMap costs each request more. */
export const scopeFor = (provided: Provided & { [SCOPE]?: Scope }, root: Scope): Scope =>
  (provided[SCOPE] ??= RenderScope.below(root, provided));

export const providedTo = (scope: Scope): Provided | undefined => (scope as RenderScope)[PROVIDED];

/**
 * Only the values of contexts, whose keys are objects. The engine's own keys, such as that of a time
 * limit, are symbols and classes, and mean nothing in another render.
 */
export const contextsIn = (provided: Provided): Provided =>
  new Map([...provided].filter(([key]) => typeof key === 'object'));

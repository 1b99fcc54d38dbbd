// The options of one render. Every way to render passes its caller's options to `new Render`, and a
// part reads them with `optionsOf(place.render)`.
import type { OnField } from './field-run.js';

/**
 * Options for `render`.
 *
 * @example
 * await render(page, { signal: AbortSignal.timeout(5000) });
 */
export interface RenderOptions {
  /** Aborting it ends the render with the signal's reason, and aborts `scope.signal`. */
  signal?: AbortSignal | undefined;
  /** The Content-Security-Policy nonce, for `nonce` and for the scripts that `defer` writes. */
  nonce?: string | undefined;
  /** Starts every id from `uniqueId`. Give each render its own if several end up in one document. */
  idPrefix?: string | undefined;
  /** Called once for each thunk or getter of a view that ran, when it has settled. Use it for logging and tracing. */
  onField?: OnField | undefined;
}

/** Options for `renderSync`, which cannot be aborted. */
export type SyncOptions = Omit<RenderOptions, 'signal'>;

export const NO_OPTIONS: RenderOptions = {};

interface HasOptions {
  readonly options?: RenderOptions;
  readonly driver?: { nonce?: string | undefined } | undefined;
}

/** A render of 0.1.0 or 0.2.0 has no `options`. Its only one, the nonce, is on its driver. */
export const optionsOf = (render: HasOptions): RenderOptions =>
  render.options ?? { nonce: render.driver?.nonce };

/** Valid at the start of an id selector without escaping. */
const ID_PREFIX = /^[a-z_][\w-]*$/i;

/** Throws on an invalid option, whether or not the page would use it. */
export function checkOptions({ idPrefix, onField }: RenderOptions): void {
  if (onField != null && typeof onField !== 'function')
    throw new TypeError(
      `onField must be a function, but it is of type ${typeof onField}. Write { onField: (run) => console.log(run) }.`,
    );
  if (idPrefix === undefined || (typeof idPrefix === 'string' && ID_PREFIX.test(idPrefix))) return;
  const given =
    typeof idPrefix === 'string'
      ? JSON.stringify(idPrefix)
      : `a value of type ${idPrefix === null ? 'null' : typeof idPrefix}`;
  throw new TypeError(
    `idPrefix cannot be ${given}, because ids must be valid in a CSS selector. Start it with a letter or "_", and use only ASCII letters, digits, "-" and "_", as in { idPrefix: 'row-42' }.`,
  );
}

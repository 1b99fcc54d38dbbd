import { excerpt, type Spot, whereWritten } from './hole.js';

/**
 * A mistake in a template. The message shows the cause, the place and the fix.
 *
 * @example
 * html`<a href="/cart`; // TemplateError: the template ends inside a tag
 */
export class TemplateError extends Error {
  override name = 'TemplateError';
  /** @internal Where the mistake is in the template's text, once that is known. */
  declare offset?: number;

  /** @internal */
  constructor(cause: string, fix: string, spot?: Spot) {
    super(`${cause}\n${fix}`);
    if (spot) locate(this, spot);
  }
}

/** Adds the place to a `TemplateError` that was thrown by code that could not know it. */
export function locate(error: unknown, spot: Spot): unknown {
  if (!(error instanceof TemplateError) || error.offset !== undefined) return error;
  error.offset = spot.offset;
  const plain = error.message;
  error.message = plain.replace('\n', () => `\n${excerpt(spot)}\n`) + whereWritten(spot);
  error.stack &&= error.stack.replace(plain, () => error.message);
  return error;
}

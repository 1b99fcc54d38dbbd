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

/** The `TypeError`s that are about a hole's value and do not yet say which, each with that value. */
const culprits = new WeakMap<object, unknown>();

/** The error for a value that no hole can hold. */
export function badValue(message: string, value: unknown): TypeError {
  const error = new TypeError(message);
  culprits.set(error, value);
  return error;
}

function reword(error: Error, message: string): void {
  const plain = error.message;
  error.message = message;
  error.stack &&= error.stack.replace(plain, () => message);
}

/** Adds the place to an error of ours that was thrown by code that could not know it. */
export function locate(error: unknown, spot: Spot): unknown {
  if (error instanceof TemplateError && error.offset === undefined) {
    error.offset = spot.offset;
    reword(error, error.message.replace('\n', () => `\n${excerpt(spot)}\n`) + whereWritten(spot));
  } else if (error instanceof TypeError && culprits.delete(error)) {
    reword(error, `${error.message}\n${excerpt(spot)}${whereWritten(spot)}`);
  }
  return error;
}

/** The same, at the one of several holes whose value is at fault, or else at the first. */
export function locateAmong(
  error: unknown,
  holes: readonly Spot[],
  values: readonly unknown[],
): unknown {
  const culprit = culprits.get(error as object);
  const hole = culprit ? values.findIndex((value) => [value].flat().includes(culprit)) : 0;
  return locate(error, holes[hole] ?? holes[0]!);
}

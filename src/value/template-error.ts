import { excerpt, type Spot, whereWritten } from './hole.js';

/**
 * A mistake in a template. The message gives the cause, points to the place in the template, says
 * how to fix it, and names the template's file.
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

/** The error for a value that cannot be interpolated anywhere. */
export function badValue(cause: string, fix: string, value: unknown): TypeError {
  const error = new TypeError(`${cause}\n${fix}`);
  culprits.set(error, value);
  return error;
}

/** Puts the excerpt between the cause and the fix, and the location after them. */
function addSpot(error: Error, spot: Spot): void {
  // V8 formats the stack when it is first read, with the message as it is then.
  const { stack, message: plain } = error;
  const message = plain.replace('\n', () => `\n${excerpt(spot)}\n`) + whereWritten(spot);
  error.message = message;
  if (stack) error.stack = stack.replace(plain, () => message);
}

/** Adds the place to an error of ours that was thrown by code that could not know it. */
export function locate(error: unknown, spot: Spot): unknown {
  if (error instanceof TemplateError && error.offset === undefined) {
    error.offset = spot.offset;
    addSpot(error, spot);
  } else if (error instanceof TypeError && culprits.delete(error)) {
    addSpot(error, spot);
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

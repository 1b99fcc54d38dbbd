import { defineOwn } from './define-own.js';
import { excerpt, type Spot, whereWritten } from './hole.js';

/**
 * A mistake in a template. The message gives the cause, points to the place in the template, says
 * how to fix it, and names the template's file.
 *
 * @example
 * html`<a href="/cart`; // TemplateError: the template ends inside a tag
 */
export class TemplateError extends Error {
  /** @internal Where the mistake is in the template's text, once that is known. */
  declare offset?: number;

  /** @internal */
  constructor(cause: string, fix: string, spot?: Spot) {
    super(`${cause}\n${fix}`);
    // An assignment would throw if the application has frozen `Error.prototype`.
    defineOwn(this, 'name', 'TemplateError');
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

function reword(error: Error, from: string, to: string): void {
  // V8 formats the stack when it is first read, with the message as it is then.
  const { stack, message } = error;
  error.message = message.replace(from, () => to);
  if (stack) error.stack = stack.replace(from, () => to);
}

/** Puts the excerpt between the cause and the fix, and the location after them. */
function addSpot(error: Error, spot: Spot): void {
  const { message } = error;
  reword(error, message, message.replace('\n', () => `\n${excerpt(spot)}\n`) + whereWritten(spot));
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

/** What an error needs to know about the site that its value is in. */
interface Surroundings {
  readonly holes: readonly Spot[];
  readonly position?: string;
  /** The attribute's name. */
  readonly name?: string;
}

export const FIX_FOR_OBJECT = 'Pass one of its properties, or use json(value) to write it as JSON.';

/** In these places, an object was probably meant for `attrs`. */
function fixForObjectIn({ position, name = '' }: Surroundings): string | undefined {
  if (position === 'in tag') return 'To write its properties as attributes, use ${attrs(object)}.';
  const attribute = name.toLowerCase();
  if (position === 'attribute' && (attribute === 'class' || attribute === 'style'))
    return `An object works as a ${attribute} only in attrs(). Write \${attrs({ ${attribute}: { … } })} in the tag.`;
}

/** The same as `locate`, at the one of a site's holes whose value is at fault, or else at the first. */
export function locateAmong(
  error: unknown,
  site: Surroundings,
  values: readonly unknown[],
): unknown {
  const { holes } = site;
  const culprit = culprits.get(error as object);
  const hole = culprit ? values.findIndex((value) => [value].flat().includes(culprit)) : -1;
  const fix = hole >= 0 && fixForObjectIn(site);
  if (fix) reword(error as Error, FIX_FOR_OBJECT, fix);
  return locate(error, holes[hole] ?? holes[0]!);
}

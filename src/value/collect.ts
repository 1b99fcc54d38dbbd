import type { Place } from '../engine/place.js';
import { Reader } from '../engine/reader.js';
import { capture, isPending, keepIn, put } from './content.js';
import { classOf, Fragment } from './fragment.js';

function valueOf(place: Place): unknown {
  if (!place.keeps) return new (classOf(place.value))(new Reader(place).read());
  const children = place.items as Place[];
  if (place.list) return children.map(valueOf);
  return children.length > 0 ? valueOf(children[0]!) : place.value;
}

/**
 * Resolves all that is pending in a captured value, out of sight, and continues in `place` with the
 * result.
 */
export function collect(place: Place, value: unknown, then: (value: unknown) => void): void {
  if (!isPending(value)) return then(value);
  const aside = place.child(() => then(valueOf(aside)));
  aside.keepValues();
  aside.run(() => keepIn(aside, value));
}

/** `convert` of a value: at once if nothing in it is pending, and else as a value that resolves later. */
export function whenResolved(value: unknown, convert: (resolved: unknown) => unknown): unknown {
  const captured = capture(value);
  if (!isPending(captured)) return convert(captured);
  return new Fragment((place) =>
    collect(place, captured, (resolved) => put(place, convert(resolved))),
  );
}

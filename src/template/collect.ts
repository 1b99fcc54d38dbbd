import { type Place, WHOLE } from '../engine/place.js';
import { Reader } from '../engine/reader.js';
import { Fragment } from './fragment.js';
import { put } from './values.js';

function valueOf(place: Place): unknown {
  if (!place.keeps) return new Fragment(new Reader(place).read());
  const values = (place.items as Place[]).map(valueOf);
  return place.list ? values : values.length ? values[0] : place.value;
}

/** Resolves all that is pending in a value, out of sight, and continues in `place` with the result. */
export function collect(place: Place, value: unknown, then: (value: unknown) => void): void {
  const aside = place.child(() => then(valueOf(aside)));
  aside.keeps = true;
  aside.pace = WHOLE;
  aside.run(() => put(aside, value));
}

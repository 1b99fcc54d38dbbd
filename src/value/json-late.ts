// Promises, `use`s and other late values in the data of a `json`.
import type { Place } from '../engine/place.js';
import { collect } from './collect.js';
import { capture, waitFor } from './content.js';
import { contentOf, Fragment } from './fragment.js';
import { CONTENT, isArray, isPrimitive } from './kind.js';
import { isThenable, markHandled } from './promise.js';

export const isLate = (value: object): boolean =>
  isThenable(value) || (CONTENT in value && typeof contentOf(value) !== 'string');

/** A plain copy of checked data, with each late value replaced. */
function copy(value: unknown, replace: (late: object) => unknown): unknown {
  if (isPrimitive(value)) return value;
  const object = value as { toJSON?: unknown };
  if (isLate(object)) return replace(object);
  const data: unknown = typeof object.toJSON === 'function' ? object.toJSON() : object;
  if (isPrimitive(data)) return data;
  if (isArray(data)) return data.map((item) => copy(item, replace));
  return Object.fromEntries(
    Object.entries(data as object).map(([key, member]) => [key, copy(member, replace)]),
  );
}

/** A promise's result is data, and is not read as a hole would read it. */
function asPart(late: object): unknown {
  if (!isThenable(late)) return capture(late);
  markHandled(late);
  return new Fragment((place) => waitFor(place, late, (result) => place.keep(result)));
}

/** Fixes the data as it is now. The fragment resolves its late values, and continues with the whole. */
export function resolving(value: unknown, then: (place: Place, data: unknown) => void): Fragment {
  const parts: unknown[] = [];
  const fixed = copy(value, (late) => {
    parts.push(asPart(late));
    return late;
  });
  return new Fragment((place) =>
    collect(place, parts, (results) => {
      let next = 0;
      then(
        place,
        copy(fixed, () => (results as unknown[])[next++]),
      );
    }),
  );
}

// In V8, a slice of a string points into the original, and a concatenation points to its pieces. A
// cached card with a 200-character excerpt would so keep the whole article in memory.
import { Sequence } from '../../engine/place.js';
import { flatten } from '../../escape/flatten.js';
import { Fragment, originOf } from '../../value/fragment.js';
import { Finished, isArray } from '../../value/kind.js';

// V8 copies anything shorter.
const SHORTEST_SLICE = 13;
// A longer string is more likely to be a whole text that many results share.
const LONGEST_COPY = 65_536;
// A result may refer to all of the application's data, which each miss must not walk.
const MAX_VALUES = 10_000;

function copyOf(text: string): string {
  if (text.length < SHORTEST_SLICE) return text;
  // Slicing a concatenation first joins its pieces into a new string.
  return text.length > LONGEST_COPY ? flatten(text) : ` ${text}`.slice(1);
}

const OWN_CLASSES = [Fragment, Finished, Sequence];

/** Our own values and plain data. Instances of the application's classes are left alone. */
function isData(value: object): boolean {
  if (isArray(value) || OWN_CLASSES.some((own) => value instanceof own)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Replaces the strings in a result by equal ones that keep nothing else alive. Objects stay the same objects. */
export function detachStrings(result: unknown): unknown {
  if (typeof result === 'string') return copyOf(result);
  // A Set's loop also visits what is added during it.
  const found = new Set<unknown>([result]);
  let left = MAX_VALUES;
  for (const holder of found) {
    if (typeof holder !== 'object' || !holder || !isData(holder)) continue;
    if (holder instanceof Fragment) found.add(originOf(holder)?.values);
    for (const key of isArray(holder) ? holder.keys() : Object.keys(holder)) {
      if (--left < 0) return result;
      // Through the descriptor, so that no getter runs.
      const { value, writable } = Object.getOwnPropertyDescriptor(holder, key) ?? {};
      if (typeof value !== 'string') found.add(value);
      else if (writable) Reflect.set(holder, key, copyOf(value));
    }
  }
  return result;
}

// How an error message names a value that it did not expect.
import { CONTENT, typeName } from './kind.js';

/** A `U` is left out, because it is "a URL" and "a Uint8Array". */
const STARTS_WITH_VOWEL = /^[aeio]/i;

const withArticle = (noun: string) => `${STARTS_WITH_VOWEL.test(noun) ? 'an' : 'a'} ${noun}`;

/** As in `undefined`, `7`, `a string`, `an array` or `a Map`. It never shows a string's text. */
export function describeValue(value: unknown): string {
  if (value == null || typeof value === 'number' || typeof value === 'boolean') return `${value}`;
  if (typeof value !== 'object') return withArticle(typeof value);
  if (CONTENT in value) return 'markup';
  const type = typeName(value);
  return withArticle(type === 'Object' || type === 'Array' ? type.toLowerCase() : type);
}

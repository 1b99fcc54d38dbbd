// Tells whether two additions are equal, so that they are written once.
import { attrsWriterOf } from '../../rules/positions/tag.js';
import type { Tag } from '../../scan/site.js';
import { contentOf, originOf } from '../../value/fragment.js';
import { isArray } from '../../value/kind.js';
import { textOf } from '../../value/text.js';

const ANY_TAG: Tag = { name: '', attributes: new Map() };

/** Markup is its own identity, which saves building and hashing another string for each addition. */
export function identify(value: unknown): string {
  const content = isArray(value) ? undefined : contentOf(value);
  return typeof content === 'string' ? content : `\0${describe(value)}`;
}

function describe(value: unknown): string {
  if (isArray(value)) return JSON.stringify(value.map(identify));
  const origin = originOf(value);
  if (origin) return origin.source.text + describe(origin.values);
  const attributes = attrsWriterOf(value)?.(ANY_TAG);
  return `${typeof value} ${attributes ?? textOf(value)}`;
}

// What an array means as the value of an attribute that holds a list, such as `class` or `viewBox`.
import { isArray, isJoined } from '../../value/kind.js';
import { textOf } from '../../value/text.js';
import type { AttributeKind } from '../attributes/table.js';

/** Items that are empty, `false` or 0 are left out, as in `[count && 'has-items']`. */
export function joinItems(items: unknown[], separator: string): string {
  let out = '';
  for (const item of items) {
    const text =
      isArray(item) && !isJoined(item) ? joinItems(item, separator) : item ? textOf(item) : '';
    if (text) out = out ? out + separator + text : text;
  }
  return out;
}

/** The array as the text of the attribute's list. Any other value is returned as it is. */
export function joinList(value: unknown, { separator }: AttributeKind): unknown {
  if (!isArray(value) || separator === undefined || isJoined(value)) return value;
  // In a list of coordinates, 0 counts.
  const items = separator === ' ' ? value : value.map((item) => (item === 0 ? '0' : item));
  return joinItems(items, separator);
}

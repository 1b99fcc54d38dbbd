// What an array means as the value of an attribute that holds a list, such as `class` or `viewBox`.
import { isArray, isJoined } from '../../value/kind.js';
import { textOf } from '../../value/text.js';
import type { AttributeKind } from '../attributes/table.js';

/** The items of `['0;', '1']` have their separator already. */
function haveSeparator(left: string, right: string, separator: string): boolean {
  const mark = separator.trim();
  return mark !== '' && (left.trimEnd().endsWith(mark) || right.startsWith(mark));
}

/** Items that are empty, `false` or 0 are left out, as in `[count && 'has-items']`. In a list of numbers, 0 counts. */
function joinItems(items: unknown[], separator: string, keepsZero: boolean): string {
  let out = '';
  let previous = '';
  for (const item of items) {
    let text = '';
    if (isArray(item) && !isJoined(item)) text = joinItems(item, separator, keepsZero);
    else if (item || (keepsZero && item === 0)) text = textOf(item);
    if (!text) continue;
    out = !out || haveSeparator(previous, text, separator) ? out + text : out + separator + text;
    previous = text;
  }
  return out;
}

/** An array as the text of the attribute's list. Any other value is returned as it is. */
export function joinList(value: unknown, { separator, numbers }: AttributeKind): unknown {
  if (!isArray(value) || separator === undefined || isJoined(value)) return value;
  return joinItems(value, separator, !!numbers);
}

// What a fragment means in an attribute that people read, such as `title` or `alt`.
import { escapeAttribute, escapeMarkupText, hasTag } from '../../escape/html.js';
import { fragmentsIn, hasFragment } from '../../value/fragment.js';
import { isArray } from '../../value/kind.js';
import { textOf } from '../../value/text.js';
import type { AttributeKind } from '../attributes/table.js';

// An escaped `<`, which as HTML would start a tag.
const LESS_THAN = /<|&(?:lt|#0*60|#x0*3c)/i;

/** The escaped text of a value whose fragments hold no tag, and `undefined` for any other. */
export function asLabel(value: unknown, label: AttributeKind['label']): string | undefined {
  const markup = fragmentsIn(value).map(textOf);
  const staysMarkup = (text: string) => (label === 'unsure' ? LESS_THAN.test(text) : hasTag(text));
  if (markup.length === 0 || markup.some(staysMarkup)) return;
  const write = (item: unknown): string => {
    if (isArray(item)) return item.map(write).join('');
    return (hasFragment(item) ? escapeMarkupText : escapeAttribute)(textOf(item));
  };
  return write(value);
}

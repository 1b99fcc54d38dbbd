// The end tags that HTML lets an author leave out, and the start tags that then end the element.
import { CELLS, ends, METADATA, TABLE_CHILDREN } from '../../render/output/nesting.js';
import { words } from '../../rules/attributes/table.js';
import type { ElementName } from '../html/index.js';

const OPTIONAL = new Set(
  words(`body caption colgroup dd dt head html li optgroup option p rb rp rt rtc tbody td tfoot th
    thead tr`),
);
const RUBY_TEXT = words('rb rp rt rtc');
const OBSOLETE_BLOCKS = words('center dir listing plaintext xmp');
const OBSOLETE_METADATA = words('basefont bgsound noframes');

export const hasOptionalEndTag = ({ name, namespace }: ElementName): boolean =>
  namespace === 'html' && OPTIONAL.has(name);

export const isTablePart = (name: string): boolean =>
  TABLE_CHILDREN.has(name) || CELLS.has(name) || name === 'tr';

/** Whether the start tag `name` ends the element `open`, whose end tag is optional. */
export function startTagEnds(name: string, open: string): boolean {
  if (open === 'head') return !METADATA.has(name) && !OBSOLETE_METADATA.includes(name);
  if (open === 'p' && OBSOLETE_BLOCKS.includes(name)) return true;
  if (open === 'rtc') return name === 'rb' || name === 'rtc';
  return RUBY_TEXT.includes(open) ? RUBY_TEXT.includes(name) : ends(name, open);
}

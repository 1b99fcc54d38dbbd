// The attributes that change how another attribute of the same tag, or the element's content, is read.
import { decodeReferences } from '../../escape/html.js';
import type { Tag } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { type AttributeKind, words } from './table.js';

/** With these, tooltip libraries read a title as HTML. */
export const HTML_TOOLTIP = words(
  'data-bs-html data-coreui-html data-html data-mdb-html data-tippy-allowhtml',
);

const REFRESH_OR_HOLE = /refresh|\0/i;

/** A hole between attributes may give an earlier `http-equiv`, which would win. */
function mayRefresh({ attributes }: Tag): boolean {
  const first = [...attributes].find(([name]) => name === 'http-equiv' || name === HOLE);
  return !!first && (first[0] === HOLE || REFRESH_OR_HOLE.test(decodeReferences(first[1])));
}

// The content of these is a list with commas.
const LIST_METAS = words('googlebot keywords robots viewport');

const isListMeta = (name: string | undefined) => LIST_METAS.includes(name?.toLowerCase() ?? '');

function titleIsLabel({ attributes }: Tag): AttributeKind['label'] {
  if (HTML_TOOLTIP.some((name) => (attributes.get(name) ?? 'false') !== 'false')) return false;
  return attributes.has(HOLE) ? 'unsure' : true;
}

/** The kind of an attribute, given the other attributes of its tag. */
export function withSiblings(kind: AttributeKind, tag: Tag, name: string): AttributeKind {
  if (name === 'title') return { ...kind, label: titleIsLabel(tag) };
  if (kind.holds !== 'refresh' || mayRefresh(tag)) return kind;
  const separator = isListMeta(tag.attributes.get('name')) ? ', ' : undefined;
  return { ...kind, holds: 'text', separator };
}

const OF_SCRIPT = ['type'];
const OF_META_CONTENT = ['http-equiv'];

/** The attributes that decide how the attribute `name` is escaped, or without a name the element's content. */
export function decidersOf(tag: Tag, name: string | undefined): readonly string[] {
  if (name === 'title') return HTML_TOOLTIP;
  if (tag.name === 'script' && name === undefined) return OF_SCRIPT;
  return tag.name === 'meta' && name === 'content' ? OF_META_CONTENT : [];
}

/** Every attribute of this element that some rule looks at. */
export function decidingNames(element: string): readonly string[] {
  if (element === 'script') return [...OF_SCRIPT, ...HTML_TOOLTIP];
  return element === 'meta' ? [...OF_META_CONTENT, 'name', ...HTML_TOOLTIP] : HTML_TOOLTIP;
}

type Attribute = readonly [name: string, value: string];

/** Of an element's attributes, those that make a difference to some rule. The first of a name counts. */
export function decidingAttributes(element: string, attributes: readonly Attribute[]): Attribute[] {
  const deciding: Attribute[] = [];
  for (const name of decidingNames(element)) {
    const first = attributes.find(([other]) => other === name);
    if (first && (name !== 'name' || isListMeta(first[1]))) deciding.push(first);
  }
  return deciding;
}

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

/** Without holes, as in `<option ${attrs({ value: null })} value="default">`. */
const hasOwnValue = ({ attributes }: Tag): boolean =>
  attributes.get('value')?.includes(HOLE) === false;

/** The kind of an attribute, given the other attributes of its tag. */
export function withSiblings(kind: AttributeKind, tag: Tag, name: string): AttributeKind {
  if (name === 'title') return { ...kind, label: titleIsLabel(tag) };
  if (kind.whenNull !== undefined && hasOwnValue(tag)) return { ...kind, whenNull: undefined };
  if (kind.holds !== 'refresh' || mayRefresh(tag)) return kind;
  const separator = isListMeta(tag.attributes.get('name')) ? ', ' : undefined;
  return { ...kind, holds: 'text', separator };
}

/** In the place of an attribute's name, it means the element's content. */
export const CONTENT = '>';

/** Which attributes decide how another is written. `withSiblings` and `languageOf` read no others. */
const DECIDERS = [
  { of: 'title', names: HTML_TOOLTIP },
  { element: 'meta', of: 'content', names: ['http-equiv', 'name'] },
  { element: 'script', of: CONTENT, names: ['type'] },
];

/** The names whose rule may depend on another attribute. */
export const DEPENDENTS = /* @__PURE__ */ DECIDERS.map((row) => row.of);

/** The attributes that decide how `dependent` is written, or by default how anything in the element is. */
export const decidersIn = (element: string, dependent?: string): string[] =>
  DECIDERS.filter(
    (row) => (row.element ?? element) === element && (dependent ?? row.of) === row.of,
  ).flatMap(({ names }) => names);

export type Attribute = readonly [name: string, value: string];

/** Says that an `<option>` has a value, so that a `null` elsewhere in its tag is left out. */
export const HAS_VALUE: Attribute = ['value', ''];

/** Reduces a tag's attributes to what makes a difference to a rule. The first of a name counts. */
export function keepDeciders(element: string, attributes: readonly Attribute[]): Attribute[] {
  const first = (name: string) => attributes.find(([other]) => other === name);
  const kept = decidersIn(element).flatMap((name) => {
    const attribute = first(name);
    return attribute && (name !== 'name' || isListMeta(attribute[1])) ? [attribute] : [];
  });
  return element === 'option' && first('value') ? [...kept, HAS_VALUE] : kept;
}

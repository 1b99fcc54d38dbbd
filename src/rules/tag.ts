// The rules for a tag's name, and for holes between its attributes. A string there cannot give an
// attribute a value, or name an element that changes how its content is read. It can switch on a
// boolean attribute, and name any ordinary element.
import { RAW_TEXT } from '../scan/elements.js';
import type { InTagSite, Tag, TagNameSite } from '../scan/site.js';
import { HOLE, type Spot } from '../value/hole.js';
import { ATTRS, isArray, isRaw } from '../value/kind.js';
import { TemplateError } from '../value/template-error.js';
import { textOf } from '../value/text.js';
import { BOOLEANS } from './attributes/html.js';
import { words } from './attributes/table.js';
import { refuseFragment, weave } from './encoder.js';
import { frameless, type Rule } from './rule.js';

/** How `attrs()` is asked for its attributes, with spaces between them. */
export type AttrsWriter = (tag: Tag, spot?: Spot) => string;

export const attrsWriterOf = (value: unknown): AttrsWriter | undefined =>
  (value as { [ATTRS]?: AttrsWriter } | null | undefined)?.[ATTRS];

const spaced = (left: string, right: string) => (left && right ? `${left} ${right}` : left + right);

function attributesFrom(value: unknown, tag: Tag, spot: Spot): string {
  const write = attrsWriterOf(value);
  if (write) return write(tag, spot);
  if (isArray(value))
    return value.map((item) => attributesFrom(item, tag, spot)).reduce(spaced, '');
  refuseFragment(value, 'a tag', spot);
  if (isRaw(value)) return textOf(value);
  const name = textOf(value).trim();
  if (!name || BOOLEANS.includes(name.toLowerCase())) return name;
  throw new TemplateError(
    "a string inside a tag must be a boolean attribute's name",
    'Write name="${value}", or ${attrs({ name: value })}.',
    spot,
  );
}

export function inTagRule({ text, holes, tag }: InTagSite): Rule {
  const space = text.replaceAll(HOLE, '');
  return frameless((values, at) => {
    let written = '';
    for (let hole = 0; hole < holes.length; hole++)
      written = spaced(written, attributesFrom(values[at + hole], tag, holes[hole]!));
    return (space || (written && ' ')) + written;
  });
}

/** They change how their content or their attributes are read, as the raw-text elements do. */
const SPECIAL_ELEMENTS = words(`
  animate base embed frame frameset link listing math meta noscript object pre set svg template`);
const PLAIN_NAME = /^[a-z][\w.:-]*$/i;

function checkName(name: string, spot: Spot): void {
  const lower = name.toLowerCase();
  if (PLAIN_NAME.test(name) && !RAW_TEXT.has(lower) && !SPECIAL_ELEMENTS.includes(lower)) return;
  throw new TemplateError(
    `a hole cannot give the tag name ${JSON.stringify(name.slice(0, 40))}`,
    'Pass the plain name of an ordinary element, or write the tag in the template. As text, < is written &lt;.',
    spot,
  );
}

/** `<div${attrs(…)}>` and `<option${on && ' selected'}>` end the name by themselves. */
const startsAttributes = (value: unknown) => !!attrsWriterOf(value) || textOf(value)[0] === ' ';

export function tagNameRule({ text, holes, tag }: TagNameSite): Rule {
  const chunks = text.split(HOLE);
  const last = holes.length - 1;
  // Rules are kept for each tag, so the same name should give the same one.
  let named = tag;
  return frameless((all, at) => {
    const values = all.slice(at, at + holes.length);
    values.forEach((value, hole) => refuseFragment(value, 'a tag', holes[hole]));
    const endsName = text.endsWith(HOLE) && startsAttributes(values[last]);
    const pieces = values.map((value, hole) => (endsName && hole === last ? '' : textOf(value)));
    const name = weave(chunks, pieces);
    checkName(name, holes[0]!);
    if (!endsName) return name;
    if (named.name !== name.toLowerCase()) named = { ...tag, name: name.toLowerCase() };
    const attributes = attributesFrom(values[last], named, holes[last]!);
    return `${name} ${attributes}`.trimEnd();
  });
}

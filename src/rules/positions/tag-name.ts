// The rule for a tag's name. A value can name any ordinary element, but none that changes how its
// content or its attributes are read, such as `script`.
import { RAW_TEXT } from '../../scan/elements.js';
import type { TagNameSite } from '../../scan/site.js';
import { quote } from '../../value/blocked.js';
import { hasFragment } from '../../value/fragment.js';
import { HOLE, type Spot } from '../../value/hole.js';
import { isArray } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { words } from '../attributes/table.js';
import { refuseFragment } from '../encoder.js';
import { type Compile, frameless, type Rule, type Values } from '../rule.js';
import { AttributesWriter, attrsWriterOf, endsUnquoted } from './tag.js';

const SPECIAL_ELEMENTS = new Set([
  ...RAW_TEXT,
  ...words(`
    animate base embed frame frameset link listing math meta noscript object pre set svg template`),
]);
const PLAIN_NAME = /^[a-z][\w.:-]*$/i;

function checkName(name: string, spot: Spot): void {
  if (PLAIN_NAME.test(name) && !SPECIAL_ELEMENTS.has(name.toLowerCase())) return;
  throw new TemplateError(
    `a value cannot give the tag name ${quote(name)}`,
    'Pass the name of an ordinary element, such as "h2", or write the name in the template. To show a < as text, write &lt;.',
    spot,
  );
}

/** The function in `<${Card} />` has been called by now, like any other in a hole. */
const componentAsTag = (spot: Spot) =>
  new TemplateError(
    'a component or a fragment cannot be used as the name of a tag',
    'Call the component instead, as in ${Card({ title }, children)}, without < and >.',
    spot,
  );

/** `<div${attrs(…)}>`, `<option${on && ' selected'}>` and fragments end the name by themselves. */
const startsAttributes = (value: unknown): boolean =>
  (isArray(value) && value.some(startsAttributes)) ||
  !!attrsWriterOf(value) ||
  hasFragment(value) ||
  textOf(value)[0] === ' ';

export interface TagName {
  name: string;
  /** How many of the site's holes are part of the name. The others give attributes. */
  holeCount: number;
}

export function nameReader({ text, holes }: TagNameSite): (values: Values, at: number) => TagName {
  const chunks = text.split(HOLE);
  const firstHoleAtEnd = chunks.findLastIndex((chunk) => chunk !== '');
  return (values, at) => {
    let name = chunks[0]!;
    let hole = 0;
    for (; hole < holes.length; hole++) {
      const value = values[at + hole];
      if (hole >= firstHoleAtEnd && startsAttributes(value)) break;
      refuseFragment(value, "a tag's name", holes[hole]);
      name += textOf(value) + chunks[hole + 1]!;
    }
    if (name === '' && hasFragment(values[at + hole])) throw componentAsTag(holes[hole]!);
    checkName(name, holes[0]!);
    return { name, holeCount: hole };
  };
}

export function tagNameRule(site: TagNameSite, compile: Compile): Rule {
  const readName = nameReader(site);
  const writers = site.holes.map((spot) => new AttributesWriter(site.tag, spot, compile));
  return frameless((values, at) => {
    const { name, holeCount } = readName(values, at);
    if (holeCount === writers.length) return name;
    let written = '';
    for (let hole = holeCount; hole < writers.length; hole++)
      written += writers[hole]!.write(values[at + hole]);
    return name + written.trimEnd() + (endsUnquoted(written) ? ' ' : '');
  });
}

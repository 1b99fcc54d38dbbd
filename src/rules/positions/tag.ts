// The rules for a tag's name, and for holes between its attributes. A string there cannot give an
// attribute a value, or name an element that changes how its content is read. It can add any bare
// attribute that takes no code, and name any ordinary element. A fragment there is whole attributes,
// and each of its holes gets the rule of its own.
import { RAW_TEXT } from '../../scan/elements.js';
import type { InTagSite, Tag, TagNameSite } from '../../scan/site.js';
import { hasFragment, originOf } from '../../value/fragment.js';
import { HOLE, type Source, type Spot } from '../../value/hole.js';
import { ATTRS, isArray, isRaw } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { kindOf } from '../attributes/index.js';
import { type Language, words } from '../attributes/table.js';
import { refuseFragment, weave } from '../encoder.js';
import { type Compile, frameless, type Rule, type Values } from '../rule.js';

/** How `attrs()` is asked for its attributes, with spaces between them. */
export type AttrsWriter = (tag: Tag, spot?: Spot) => string;

export const attrsWriterOf = (value: unknown): AttrsWriter | undefined =>
  (value as { [ATTRS]?: AttrsWriter } | null | undefined)?.[ATTRS];

const spaced = (left: string, right: string) => (left && right ? `${left} ${right}` : left + right);

const BARE_NAME = /^[a-z_][\w:.-]*$/i;
const SPACES = /[\t\n\f\r ]+/;
const TAKES_NO_CODE: Language[] = [
  'text',
  'url',
  'link url',
  'media url',
  'url list',
  'srcset',
  'refresh',
];
const MAX_KNOWN_STRINGS = 100;
// It would take whatever follows it for more of its value.
const ENDS_UNQUOTED = /=[^"']*$/;

/** Writes what stands between the attributes of one tag. */
class AttributesWriter {
  readonly #fragments = new WeakMap<Source, (values: Values) => string>();
  /** Strings that have passed. They may come from data, so their number is bounded. */
  readonly #known = new Set<string>();

  constructor(
    readonly tag: Tag,
    readonly compile: Compile,
  ) {}

  write(value: unknown, spot: Spot): string {
    if (typeof value === 'string') return this.#writeNames(value.trim(), spot);
    const write = attrsWriterOf(value);
    if (write) return write(this.tag, spot);
    if (isArray(value)) return value.map((item) => this.write(item, spot)).reduce(spaced, '');
    if (isRaw(value)) return textOf(value);
    return hasFragment(value)
      ? this.#writeFragment(value, spot)
      : this.#writeNames(textOf(value), spot);
  }

  #writeNames(text: string, spot: Spot): string {
    if (!text || this.#known.has(text)) return text;
    const isBare = (name: string) =>
      BARE_NAME.test(name) && TAKES_NO_CODE.includes(kindOf(this.tag, name.toLowerCase()).holds);
    if (!text.split(SPACES).every(isBare))
      throw new TemplateError(
        text.includes('=')
          ? 'a string inside a tag cannot carry a value'
          : 'a string inside a tag must be names of attributes that take no code',
        'Write it as a fragment, html`name="${value}"`, or use attrs({ name: value }).',
        spot,
      );
    if (this.#known.size < MAX_KNOWN_STRINGS) this.#known.add(text);
    return text;
  }

  #writeFragment(fragment: unknown, spot: Spot): string {
    const origin = originOf(fragment);
    if (!origin && !textOf(fragment).trim()) return '';
    if (!origin)
      throw new TemplateError(
        'a fragment inside a tag can hold only whole attributes',
        'Write html`name="${value}"`, and leave the rest of the tag to its own template.',
        spot,
      );
    let write = this.#fragments.get(origin.source);
    if (!write) this.#fragments.set(origin.source, (write = this.compile(origin.source, this.tag)));
    return write(origin.values).trim();
  }
}

export function inTagRule({ text, holes, tag, beforeSlash }: InTagSite, compile: Compile): Rule {
  const space = text.replaceAll(HOLE, '');
  const writer = new AttributesWriter(tag, compile);
  return frameless((values, at) => {
    let written = '';
    for (let hole = 0; hole < holes.length; hole++)
      written = spaced(written, writer.write(values[at + hole], holes[hole]!));
    if (beforeSlash && ENDS_UNQUOTED.test(written)) written += ' ';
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

/** `<div${attrs(…)}>`, `<option${on && ' selected'}>` and fragments end the name by themselves. */
const startsAttributes = (value: unknown): boolean =>
  (isArray(value) && value.some(startsAttributes)) ||
  !!attrsWriterOf(value) ||
  hasFragment(value) ||
  textOf(value)[0] === ' ';

export function tagNameRule({ text, holes, tag }: TagNameSite, compile: Compile): Rule {
  const chunks = text.split(HOLE);
  // Rules are kept for each tag, so the same name should give the same one.
  let writer = new AttributesWriter(tag, compile);
  return frameless((all, at) => {
    const values = all.slice(at, at + holes.length);
    // Of the holes at the name's end, the first that gives attributes, and all after it.
    let end = values.findIndex(
      (value, hole) => chunks.slice(hole + 1).every((chunk) => !chunk) && startsAttributes(value),
    );
    if (end < 0) end = values.length;
    const pieces = values.map((value, hole) => {
      if (hole >= end) return '';
      refuseFragment(value, "a tag's name", holes[hole]);
      return textOf(value);
    });
    const name = weave(chunks, pieces);
    checkName(name, holes[0]!);
    if (end === values.length) return name;
    if (writer.tag.name !== name.toLowerCase()) {
      const attributes = new Map([[HOLE, ''], ...tag.attributes]);
      writer = new AttributesWriter({ ...tag, name: name.toLowerCase(), attributes }, compile);
    }
    const written = values
      .slice(end)
      .map((value, index) => writer.write(value, holes[end + index]!))
      .reduce(spaced, '');
    return `${name} ${written}`.trimEnd() + (ENDS_UNQUOTED.test(written) ? ' ' : '');
  });
}

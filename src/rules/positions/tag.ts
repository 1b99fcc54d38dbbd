// The rule for holes between a tag's attributes. A string there cannot give an attribute a value: it
// can only add bare attributes that take no code, such as `disabled`. A fragment there is a list of
// whole attributes, and each of its holes gets the rule of its own attribute.
import type { InTagSite, Tag } from '../../scan/site.js';
import { AttributeList } from '../../value/attribute-list.js';
import { hasFragment, originOf } from '../../value/fragment.js';
import { HOLE, type Source, type Spot } from '../../value/hole.js';
import { ATTRS, isArray, isRaw } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { kindOf } from '../attributes/index.js';
import { TEXT_AND_URLS } from '../attributes/table.js';
import { BoundedCache } from '../bounded-cache.js';
import { type Compile, frameless, type Rule, type WriteTemplate } from '../rule.js';
import { AttributeListWriter } from './attribute-list.js';

/** How the `attrs()` of any installed copy is asked for its attributes, with spaces between them. */
export type AttrsWriter = (tag: Tag, spot?: Spot) => string;

export const attrsWriterOf = (value: unknown): AttrsWriter | undefined =>
  (value as { [ATTRS]?: AttrsWriter } | null | undefined)?.[ATTRS];

const BARE_NAME = /^[a-z_][\w:.-]*$/i;
const SPACES = /[\t\n\f\r ]+/;

/** The names in a string such as `'disabled hidden'`. */
export const namesIn = (text: string): string[] => text.trim().split(SPACES);

const withSpace = (text: string) => text && ` ${text}`;

/** Writes the value of one hole between attributes. */
export class AttributesWriter {
  readonly #fragments = new WeakMap<Source, WriteTemplate>();
  readonly #strings = new BoundedCache<string, string>(100);
  readonly #lists: AttributeListWriter;

  constructor(
    readonly tag: Tag,
    readonly spot: Spot,
    readonly compile: Compile,
  ) {
    this.#lists = new AttributeListWriter(tag, spot, compile);
  }

  /** The attributes with a space before them, or nothing. */
  write(value: unknown): string {
    if (value instanceof AttributeList) return this.#lists.write(value);
    if (typeof value === 'string') return this.#writeNames(value);
    const write = attrsWriterOf(value);
    if (write) return withSpace(write(this.tag, this.spot));
    if (isArray(value)) return value.map((item) => this.write(item)).join('');
    if (isRaw(value)) return withSpace(textOf(value));
    return hasFragment(value) ? this.#writeFragment(value) : this.#writeNames(textOf(value));
  }

  #writeNames(text: string): string {
    return this.#strings.get(text) ?? this.#strings.set(text, this.#checkNames(text.trim()));
  }

  #checkNames(text: string): string {
    const isBare = (name: string) =>
      BARE_NAME.test(name) && TEXT_AND_URLS.includes(kindOf(this.tag, name.toLowerCase()).holds);
    if (!text || namesIn(text).every(isBare)) return withSpace(text);
    throw new TemplateError(
      text.includes('=')
        ? 'a string inside a tag cannot give an attribute a value'
        : 'a string inside a tag can only name attributes that hold no code, such as "disabled"',
      'Write it as a fragment, html`name="${value}"`, or use attrs({ name: value }).',
      this.spot,
    );
  }

  #writeFragment(fragment: unknown): string {
    const origin = originOf(fragment);
    if (!origin && !textOf(fragment).trim()) return '';
    if (!origin)
      throw new TemplateError(
        'a fragment inside a tag can contain only whole attributes',
        'Write html`name="${value}"`, and keep the rest of the tag in the outer template.',
        this.spot,
      );
    let write = this.#fragments.get(origin.source);
    if (!write) this.#fragments.set(origin.source, (write = this.compile(origin.source, this.tag)));
    return withSpace(write(origin.values, origin.called).trim());
  }
}

/** Whether the last attribute has a value without quotes, which would take a `/` that follows it. */
export const endsUnquoted = (attributes: string): boolean =>
  attributes.lastIndexOf('=') > Math.max(attributes.lastIndexOf('"'), attributes.lastIndexOf("'"));

export function inTagRule({ text, holes, tag, beforeSlash }: InTagSite, compile: Compile): Rule {
  // The template's own space takes the place of the one that is written before the attributes.
  const space = text.replaceAll(HOLE, '');
  const indent = space.endsWith(' ') ? space.slice(0, -1) : undefined;
  const writers = holes.map((spot) => new AttributesWriter(tag, spot, compile));
  return frameless((values, at) => {
    let written = '';
    for (let hole = 0; hole < writers.length; hole++)
      written += writers[hole]!.write(values[at + hole]);
    if (beforeSlash && endsUnquoted(written)) written += ' ';
    if (!written || !space) return written || space;
    return indent === undefined ? space + written.slice(1) : indent + written;
  });
}

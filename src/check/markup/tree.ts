// What the parser makes of a template. Every offset is in the template's text, where a hole is one
// `\0`, and every `end` is exclusive.
import type { ElementName } from '../html/index.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Its span is inside the quotes. */
export interface AttributeValue extends Span {
  readonly text: string;
  readonly quote: '"' | "'" | '';
}

/** A hole between attributes, as for `attrs`, is an attribute whose name is only holes. */
export interface Attribute extends Span {
  /** As it is written. */
  readonly name: string;
  readonly nameEnd: number;
  /** Present as soon as there is an `=`. */
  readonly value: AttributeValue | undefined;
}

export interface Tag extends Span {
  readonly kind: 'start tag' | 'end tag';
  /** In lower case, except in XML. It may contain holes, and it is empty in `<` and `</`. */
  readonly name: string;
  readonly nameStart: number;
  readonly nameEnd: number;
  readonly attributes: readonly Attribute[];
  readonly selfClosing: boolean;
  /** It has its `>`. A tag without one ends before the next `<`, or at the end of the text. */
  readonly finished: boolean;
}

/** `raw text` is the content of a `<script>` and the like. A doctype or CDATA is a `comment`. */
export interface Content extends Span {
  readonly kind: 'text' | 'raw text' | 'comment';
}

interface InTree {
  /** The innermost element that is open before this token, once it has ended those that it ends. */
  readonly parent: Element | undefined;
}

export interface TagToken extends Tag, InTree {
  /** The element that it starts or ends. An end tag has none if nothing matches it. */
  readonly element: Element | undefined;
}

export type Token = TagToken | (Content & InTree);

/** How an element ends. With `outer end tag` and `end of text`, it has no end tag of its own. */
export type Ending =
  'end tag' | 'void' | 'self-closing' | 'next start tag' | 'outer end tag' | 'end of text';

/** Elements nest as the author wrote them, also where a browser would rearrange them. */
export interface Element extends ElementName {
  readonly parent: Element | undefined;
  readonly startTag: Tag;
  endTag: Tag | undefined;
  ending: Ending;
  /** The tag that ended it before its own end tag did, as `<div>` ends a `<p>`. */
  endedBy: Tag | undefined;
}

export interface Markup {
  readonly text: string;
  /**
   * A template of `attributes` goes inside another template's tag. It is parsed as one start tag
   * that spans the text, and that has an empty name unless the outer element is known.
   */
  readonly syntax: 'html' | 'xml' | 'attributes';
  /** In order. Together they cover the text. */
  readonly tokens: readonly Token[];
  /** In the order of their start tags. */
  readonly elements: readonly Element[];
}

export const isTag = (token: Token): token is TagToken =>
  token.kind === 'start tag' || token.kind === 'end tag';

const ONLY_HOLES = /^\0+$/;

/** Whether this is a hole between attributes, which may give any attributes or none. */
export const isSpread = ({ name, value }: Attribute): boolean => !value && ONLY_HOLES.test(name);

/** The first attribute of that name, which is the one that counts. `name` is in lower case. */
export const findAttribute = (tag: Tag, name: string): Attribute | undefined =>
  tag.attributes.find((attribute) => attribute.name.toLowerCase() === name);

/** The element and those around it, from the inside out. */
export function* ancestry(element: Element | undefined): Generator<Element> {
  for (; element; element = element.parent) yield element;
}

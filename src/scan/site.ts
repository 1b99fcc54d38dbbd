// What the scanner finds: stretches of a template that hold holes, each in one position.
import type { Spot } from '../value/hole.js';

/** Text in one language, with `HOLE` for each of its holes. */
export interface Stretch {
  readonly text: string;
  readonly holes: readonly Spot[];
}

/** What a tag says about how its attributes and its content are read. */
export interface Tag {
  /** In lower case. It holds `HOLE` if a value gives the name. */
  name: string;
  /** The first value of each attribute, as written. A hole between attributes is the name `HOLE`. */
  attributes: Map<string, string>;
  /** The names that the template writes more than once, if there are any. */
  repeated?: Set<string>;
  /** For a start tag of HTML: where it is in its template, from the `<` to after the `>`. */
  range?: { start: number; end: number };
  /** Inside `<svg>` or `<math>`. */
  foreign?: boolean;
  /** In an `xml` template. With `data`, the template gives it a namespace that no browser runs. */
  xml?: 'may run' | 'data';
}

export interface TextSite extends Stretch {
  position: 'text';
  /** Right after a start tag that swallows a newline. */
  dropsNewline: boolean;
  /** Right after the start of a character reference. */
  afterAmpersand: boolean;
  /** Inside `<template>`, `<noscript>` or `<math>`, where no script runs. */
  runsNoScript: boolean;
}

/** A comment, a doctype or the like, with its delimiters. */
export interface CommentSite extends Stretch {
  position: 'comment';
}

/** The content of an element that holds no markup, such as a script or a title. */
export interface ElementSite extends Stretch {
  position: 'element';
  tag: Tag;
  dropsNewline: boolean;
}

export interface TagNameSite extends Stretch {
  position: 'tag name';
  tag: Tag;
}

/** Holes between attributes, with the space before them. */
export interface InTagSite extends Stretch {
  position: 'in tag';
  tag: Tag;
  /** As in `<path ${x}/>`, where a value without quotes would take the slash. */
  beforeSlash: boolean;
}

/** An attribute's value. The site covers all of the attribute, with the space before it. */
export interface AttributeSite extends Stretch {
  position: 'attribute';
  tag: Tag;
  space: string;
  /** As written. */
  name: string;
  /** With any space around it. */
  equals: string;
  /** An unquoted value is given double quotes. */
  quote: string;
  /** No space follows the attribute, so its neighbours must be kept apart if it is left out. */
  tight: boolean;
}

/** A start tag that is written as a whole. For a script, the content is part of it. */
export interface WholeTagSite extends Stretch {
  position: 'whole tag';
  tag: Tag;
  /** The sites in it, with their ranges in `text`. */
  inner: readonly Found[];
}

/** An attribute with a hole in its name, as in `x-on:${event}="…"`. The site covers all of it. */
export interface AttributeNameSite extends Stretch {
  position: 'attribute name';
  tag: Tag;
  space: string;
  /** As written, with its holes. They are the first of the site's. */
  name: string;
  /** The attribute's value, if that has holes too. */
  value: AttributeSite | undefined;
}

/** Between the tags of XML, or the inside of a comment or a CDATA section there. */
export interface XmlTextSite extends Stretch {
  position: 'xml text' | 'xml comment' | 'xml cdata';
  /** One hole is all that its element contains, apart from white space. */
  isWholeContent?: boolean;
}

/** The content of a script or a style in XML, as the parser gives it to its language. */
export interface XmlCodeSite extends Stretch {
  position: 'xml code';
  tag: Tag;
}

/** An element's name, in its start tag or its end tag. */
export interface XmlNameSite extends Stretch {
  position: 'xml name';
  /** In an end tag: the indexes of the holes that must give the same name. */
  sameAs: readonly number[];
}

/** All the attributes of a tag that has a hole between them. */
export interface XmlAttributesSite extends Stretch {
  position: 'xml attributes';
  /** The sites in it, with their ranges in `text`. */
  inner: readonly Found[];
}

export type Site =
  | TextSite
  | CommentSite
  | ElementSite
  | TagNameSite
  | InTagSite
  | AttributeSite
  | AttributeNameSite
  | XmlTextSite
  | XmlCodeSite
  | XmlNameSite
  | XmlAttributesSite;

/** A site with the range of the template's text that its rule writes. */
export interface Found<S = Site> {
  site: S;
  start: number;
  end: number;
}

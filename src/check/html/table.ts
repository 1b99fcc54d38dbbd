// The form of the tables of attributes, and how they are read.
import { words } from '../../rules/attributes/table.js';

export type Namespace = 'html' | 'svg' | 'mathml';

/** Attribute names by the kind of their value. Every list is written with spaces between words. */
export interface AttributeTable {
  text?: string;
  boolean?: string;
  url?: string;
  integer?: string;
  number?: string;
  /** The value is one of the keywords. */
  oneOf?: Record<string, string>;
  /** The value is any number of the keywords, with spaces between them. */
  listOf?: Record<string, string>;
  /** Any value is valid, and the keywords are the common ones. */
  suggested?: Record<string, string>;
  /** Those of the names above that should no longer be used. */
  obsolete?: string;
}

export type ValueKind = Exclude<keyof AttributeTable, 'obsolete'>;

export interface AttributeInfo {
  /** As its standard spells it, such as `viewBox`. */
  readonly name: string;
  readonly kind: ValueKind;
  /** Empty unless the kind is `oneOf`, `listOf` or `suggested`. */
  readonly keywords: readonly string[];
  readonly obsolete: boolean;
  /** Where it is defined: for this element, for all elements, or by a client library. */
  readonly group: 'element' | 'global' | 'aria' | 'event' | 'library';
  /** The client library's name, such as "htmx". */
  readonly library?: string;
}

const PLAIN_KINDS = ['text', 'boolean', 'url', 'integer', 'number'] as const;
const KEYWORD_KINDS = ['oneOf', 'listOf', 'suggested'] as const;

const listed = (text: string | undefined) => (text ? words(text) : []);

export function readTable(table: AttributeTable, group: AttributeInfo['group']): AttributeInfo[] {
  const obsolete = listed(table.obsolete);
  const info = (name: string, kind: ValueKind, keywords?: string): AttributeInfo => ({
    name,
    kind,
    keywords: listed(keywords),
    obsolete: obsolete.includes(name),
    group: name.startsWith('aria-') ? 'aria' : group,
  });
  return [
    ...PLAIN_KINDS.flatMap((kind) => listed(table[kind]).map((name) => info(name, kind))),
    ...KEYWORD_KINDS.flatMap((kind) =>
      Object.entries(table[kind] ?? {}).map(([name, keywords]) => info(name, kind, keywords)),
    ),
  ];
}

/** HTML ignores the case of names, so they are looked up in lower case. */
export const byLowerCaseName = <T extends { name: string }>(items: readonly T[]): Map<string, T> =>
  new Map(items.map((item) => [item.name.toLowerCase(), item]));

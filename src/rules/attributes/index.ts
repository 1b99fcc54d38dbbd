// What an attribute is, by all the tables together.
import { decodeReferences } from '../../escape/html.js';
import type { Tag } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { ALPINE } from './alpine.js';
import { HTML } from './html.js';
import { HTMX } from './htmx.js';
import type { AttributeKind, Row } from './table.js';
import { VUE } from './vue.js';

const TABLES = [HTMX, ALPINE, VUE, HTML];

const ORDINARY: AttributeKind = {
  holds: 'text',
  boolean: false,
  whenTrue: 'true',
  whenFalse: undefined,
  separator: undefined,
};

const isFor = ({ names, prefixes, elements }: Row, element: string, name: string) =>
  (names?.includes(name) || prefixes?.some((prefix) => name.startsWith(prefix))) &&
  (!elements || elements.includes(element));

const REFRESH_OR_HOLE = /refresh|\0/i;

/** A hole between attributes may give the `http-equiv`. */
function mayRefresh({ attributes }: Tag): boolean {
  const equiv = attributes.get('http-equiv');
  return equiv === undefined ? attributes.has(HOLE) : REFRESH_OR_HOLE.test(decodeReferences(equiv));
}

/** `name` is in lower case. */
export function kindOf(tag: Tag, name: string): AttributeKind {
  const rows = TABLES.flatMap((table) => {
    const stem = table.stem?.(name) ?? name;
    return table.rows.filter((row) => isFor(row, tag.name, stem));
  });
  const kind = { ...ORDINARY };
  for (const row of rows.reverse()) Object.assign(kind, row.is);
  if (kind.holds === 'refresh' && !mayRefresh(tag)) kind.holds = 'text';
  return kind;
}

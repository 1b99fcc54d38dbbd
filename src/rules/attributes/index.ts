// What an attribute is, by all the tables together.
import { decodeReferences } from '../../escape/html.js';
import type { Tag } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { ALPINE } from './alpine.js';
import { DATASTAR } from './datastar.js';
import { HTML } from './html.js';
import { HTMX } from './htmx.js';
import { HYPERSCRIPT } from './hyperscript.js';
import { type AttributeKind, type Language, type Row, words } from './table.js';
import { UNPOLY } from './unpoly.js';
import { VUE } from './vue.js';

const TABLES = [HTMX, ALPINE, VUE, DATASTAR, HYPERSCRIPT, UNPOLY, HTML];

const ORDINARY: AttributeKind = {
  holds: 'text',
  boolean: false,
  whenTrue: 'true',
  whenFalse: undefined,
  separator: undefined,
  label: false,
  hcon: false,
};

const isFor = ({ names, prefixes, elements }: Row, element: string, name: string) =>
  (names?.includes(name) || prefixes?.some((prefix) => name.startsWith(prefix))) &&
  (!elements || elements.includes(element));

const REFRESH_OR_HOLE = /refresh|\0/i;

/** A hole between attributes may give an earlier `http-equiv`, which would win. */
function mayRefresh({ attributes }: Tag): boolean {
  const first = [...attributes].find(([name]) => name === 'http-equiv' || name === HOLE);
  return !!first && (first[0] === HOLE || REFRESH_OR_HOLE.test(decodeReferences(first[1])));
}

// With these, tooltip libraries read a title as HTML.
const HTML_TOOLTIP = words(
  'data-bs-html data-coreui-html data-html data-mdb-html data-tippy-allowhtml',
);

function titleIsLabel({ attributes }: Tag): AttributeKind['label'] {
  if (HTML_TOOLTIP.some((name) => (attributes.get(name) ?? 'false') !== 'false')) return false;
  return attributes.has(HOLE) ? 'unsure' : true;
}

const URLS: Language[] = ['url', 'link url', 'media url'];

/** XML has no attribute that is on by being there, and its booleans are the words true and false. */
function inXml(kind: AttributeKind, { xml }: Tag, name: string): AttributeKind {
  // A prefix can be any name.
  if (name.endsWith(':href') && kind.holds === 'text') kind.holds = 'url';
  // Whatever the namespace, a feed's reader may follow a link.
  const holds = xml === 'may run' || URLS.includes(kind.holds) ? kind.holds : 'text';
  const { separator, whenFalse } = kind;
  const isWord = holds === 'text' && separator === undefined;
  return { ...ORDINARY, holds, separator, whenFalse: isWord ? 'false' : whenFalse };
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
  if (name === 'title') kind.label = titleIsLabel(tag);
  return tag.xml ? inXml(kind, tag, name) : kind;
}

// What an attribute is, by all the tables together.
import type { Tag } from '../../scan/site.js';
import { BoundedCache } from '../bounded-cache.js';
import { withSiblings } from './siblings.js';
import type { AttributeKind, Language, Row } from './table.js';
import { TABLES } from './tables.js';

const ORDINARY: AttributeKind = {
  holds: 'text',
  holdsByText: undefined,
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

function searchTables(element: string, name: string): AttributeKind {
  const rows = TABLES.flatMap((table) => {
    const stem = table.stem?.(name) ?? name;
    return table.rows.filter((row) => isFor(row, element, stem));
  });
  const kind = { ...ORDINARY };
  for (const row of rows.reverse()) Object.assign(kind, row.is);
  return kind;
}

// Templates use the same few attributes again and again, so this shortens a first render.
const searched = new BoundedCache<string, AttributeKind>(1000);

const URLS: Language[] = ['url', 'link url', 'media url'];

/** XML has no attribute that is on by being there, and its booleans are the words true and false. */
function inXml(kind: AttributeKind, { xml }: Tag, name: string): AttributeKind {
  // A prefix can be any name.
  const language = name.endsWith(':href') && kind.holds === 'text' ? 'url' : kind.holds;
  // Whatever the namespace, a feed's reader may follow a link.
  const holds = xml === 'may run' || URLS.includes(language) ? language : 'text';
  const { separator, numbers = false, whenFalse } = kind;
  const isWord = holds === 'text' && separator === undefined;
  const inBrowser = xml === 'may run' && { holdsByText: kind.holdsByText, handler: !!kind.handler };
  return {
    ...ORDINARY,
    ...inBrowser,
    holds,
    separator,
    numbers,
    whenFalse: isWord ? 'false' : whenFalse,
  };
}

/** `name` is in lower case. The result may be shared, and must not be changed. */
export function kindOf(tag: Tag, name: string): Readonly<AttributeKind> {
  const key = `${tag.name} ${name}`;
  const inTables = searched.get(key) ?? searched.set(key, searchTables(tag.name, name));
  const kind = withSiblings(inTables, tag, name);
  return tag.xml ? inXml(kind, tag, name) : kind;
}

// Whether the start of an attribute's name decides how its value is read. `x-on:` does, because every
// name that starts with it holds a script. `on` does not: `onclick` holds a script, and `online` text.
import type { Tag } from '../../scan/site.js';
import { kindOf } from './index.js';
import { HTML_TOOLTIP } from './siblings.js';
import type { AttributeKind, Table } from './table.js';
import { TABLES } from './tables.js';

/** The part of a kind that decides how a value is escaped. */
export type Reading = Pick<AttributeKind, 'holds' | 'holdsByText' | 'hcon'>;

// They change how another attribute of the tag, or the element's content, is read.
const AFFECT_OTHERS = [...HTML_TOOLTIP, 'http-equiv', 'type', 'xmlns'];

// An ending that no table knows, and the one that makes a link in any namespace.
const UNKNOWN_ENDING = 'unknown';
const NAMESPACED_LINK = ':href';

/** Every suffix of `text`, since a prefix may end in the middle of it. */
const suffixesOf = (text: string) => Array.from(text, (_, index) => text.slice(index));

/** The endings that complete `prefix` to something that this table looks for. */
function endingsFor({ stem, spellings = [], rows }: Table, prefix: string): string[] {
  const known = rows.flatMap(({ names = [], prefixes = [] }) => [...names, ...prefixes]);
  const completions = [prefix, stem?.(prefix) ?? prefix].flatMap((start) =>
    known.filter((name) => name.startsWith(start)).map((name) => name.slice(start.length)),
  );
  return [...completions, ...spellings.flatMap(suffixesOf)];
}

/**
 * How the value is read in every attribute of `tag` whose name starts with `prefix`, or `undefined`
 * if that depends on the rest of the name. `prefix` is in lower case.
 *
 * It looks up one name for each ending that some table could tell from the others.
 */
export function readingOfPrefix(tag: Tag, prefix: string): Reading | undefined {
  if (AFFECT_OTHERS.some((name) => name.startsWith(prefix))) return;
  const { holds, holdsByText, hcon } = kindOf(tag, prefix + UNKNOWN_ENDING);
  const endings = new Set([
    '',
    ...suffixesOf(NAMESPACED_LINK),
    ...TABLES.flatMap((table) => endingsFor(table, prefix)),
  ]);
  for (const ending of endings) {
    const kind = kindOf(tag, prefix + ending);
    if (kind.holds !== holds || kind.holdsByText !== holdsByText || kind.hcon !== hcon) return;
  }
  return { holds, holdsByText, hcon };
}

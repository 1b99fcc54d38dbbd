// Which of a slot's entries are written, and in what order.
import { inDocumentOrder } from '../../engine/path.js';
import type { Entry } from './entry.js';

export interface Winner {
  /** The entry that gives the position. */
  first: Entry;
  /** The entry that gives the content. It differs from `first` if both have one key. */
  last: Entry;
}

export const byPosition = (a: Entry, b: Entry): number => inDocumentOrder(a.position, b.position);

/**
 * Sorts resolved entries, and returns what is written of them. Of the entries with one key, the last
 * is written at the position of the first, so that a library stays ahead of the script that needs it.
 */
export function winners(entries: Entry[]): Winner[] {
  if (entries.length < 2) return entries.map((entry) => ({ first: entry, last: entry }));
  const all: Winner[] = [];
  const byKey = new Map<unknown, Winner>();
  for (const entry of entries.sort(byPosition)) {
    const earlier = byKey.get(entry.key);
    if (earlier) earlier.last = entry;
    else {
      const winner = { first: entry, last: entry };
      all.push(winner);
      if (entry.key != null) byKey.set(entry.key, winner);
    }
  }
  const seen = new Set<string>();
  return all.filter(({ last }) => !seen.has(last.identity) && seen.add(last.identity));
}

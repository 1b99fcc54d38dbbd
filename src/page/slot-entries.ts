// Which of a slot's entries are written, and in what order.
import type { Place } from '../engine/place.js';
import { ATTRS, brand, contentOf } from '../template/fragment.js';
import type { AttrsWriter } from '../template/tag.js';
import { isArray, textOf } from '../template/values.js';

/** One `add` or `set`. */
export interface Entry {
  place: Place;
  key: unknown;
  /** Whether it holds its place open, in case it has to be written there. */
  holding: boolean;
  /** Once its content has resolved. Equal content has an equal `identity`. */
  content?: { value: unknown; identity: string };
}

export function identify(value: unknown): string {
  if (isArray(value)) return JSON.stringify(value.map(identify));
  const attributes = brand<AttrsWriter>(value, ATTRS)?.({ name: '', attributes: new Map() });
  return `${contentOf(value) === undefined ? typeof value : 'markup'} ${attributes ?? textOf(value)}`;
}

export function inDocumentOrder(
  { place: a }: { place: Place },
  { place: b }: { place: Place },
): number {
  const depths = a.depth - b.depth;
  while (a.depth > b.depth) a = a.parent!;
  while (b.depth > a.depth) b = b.parent!;
  while (a.parent !== b.parent) [a, b] = [a.parent!, b.parent!];
  return a.order - b.order || depths;
}

/**
 * The resolved entries that are written, each with the entry whose turn it takes. The last of a key
 * takes the turn of the first, so that a library stays ahead of the script that needs it.
 */
export function winners(
  entries: Entry[],
): { turn: Entry; content: NonNullable<Entry['content']> }[] {
  const byKey = new Map<unknown, { turn: Entry; content: NonNullable<Entry['content']> }>();
  for (const entry of entries.sort(inDocumentOrder)) {
    const key = entry.key ?? entry;
    byKey.set(key, { turn: byKey.get(key)?.turn ?? entry, content: entry.content! });
  }
  const seen = new Set<string>();
  return [...byKey.values()].filter(
    ({ content }) => !seen.has(content.identity) && seen.add(content.identity),
  );
}

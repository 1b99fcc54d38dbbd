// Which of a slot's entries are written, and in what order.
import type { Place } from '../../engine/place.js';
import { attrsWriterOf } from '../../rules/positions/tag.js';
import type { Tag } from '../../scan/site.js';
import { contentOf, originOf } from '../../value/fragment.js';
import { isArray } from '../../value/kind.js';
import { textOf } from '../../value/text.js';

/** The key that all `set`s of a slot share. */
export const SET = Symbol();

/** One `add` or `set`. */
export interface Entry {
  place: Place;
  key: unknown;
  /** Whether it holds its place open, in case it has to be written there. */
  holding: boolean;
  /** It has been written, or has lost to another. */
  settled: boolean;
  /** Once its content has resolved. Equal content has an equal `identity`. */
  content: { value: unknown; identity: string } | undefined;
}

const ANY_TAG: Tag = { name: '', attributes: new Map() };

/** Markup is its own identity, which saves building and hashing another string for each addition. */
export function identify(value: unknown): string {
  const content = isArray(value) ? undefined : contentOf(value);
  return typeof content === 'string' ? content : `\0${describe(value)}`;
}

function describe(value: unknown): string {
  if (isArray(value)) return JSON.stringify(value.map(identify));
  const origin = originOf(value);
  if (origin) return origin.source.text + describe(origin.values);
  const attributes = attrsWriterOf(value)?.(ANY_TAG);
  return `${typeof value} ${attributes ?? textOf(value)}`;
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

interface Winner {
  /** The entry whose turn the content takes. */
  turn: Entry;
  content: NonNullable<Entry['content']>;
}

/**
 * The resolved entries that are written. The last of a key takes the turn of the first, so that a
 * library stays ahead of the script that needs it.
 */
export function winners(entries: Entry[]): Winner[] {
  const all: Winner[] = [];
  const byKey = new Map<unknown, Winner>();
  for (const entry of entries.sort(inDocumentOrder)) {
    const earlier = entry.key == null ? undefined : byKey.get(entry.key);
    if (earlier) earlier.content = entry.content!;
    else {
      const winner = { turn: entry, content: entry.content! };
      all.push(winner);
      if (entry.key != null) byKey.set(entry.key, winner);
    }
  }
  const seen = new Set<string>();
  return all.filter(({ content }) => !seen.has(content.identity) && seen.add(content.identity));
}

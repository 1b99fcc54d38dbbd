// What a value means outside quotes in Datastar, Unpoly and hyperscript. A string there is NOT
// protected: it is written as code, since programs pass code there. `js` and `json` are safe.
import type { JsonWriter } from '../../value/json.js';
import { brand, isArray, isJoined, JSON_VALUE } from '../../value/kind.js';
import { type Snippet, snippetOf } from '../../value/snippet.js';
import { textOf } from '../../value/text.js';

/** How one library's code is written at one hole. */
export interface Notation {
  /** For the strings of a `json`. */
  escape(text: string): string;
  snippet(snippet: Snippet): string;
  /** Writes a value as data, a string too. */
  literal(value: unknown): string;
}

export function scriptOf(value: unknown): Snippet | undefined {
  const snippet = snippetOf(value);
  return snippet?.language === 'js' ? snippet : undefined;
}

/** An array that `join` did not make. */
export const isList = (value: unknown): value is unknown[] => isArray(value) && !isJoined(value);

export function asCode(value: unknown, notation: Notation): string {
  if (isArray(value)) return value.map((item) => asCode(item, notation)).join('');
  const snippet = scriptOf(value);
  if (snippet) return notation.snippet(snippet);
  return brand<JsonWriter>(value, JSON_VALUE)?.('json', notation.escape) ?? textOf(value);
}

/** Like `Notation.literal`, but it also takes snippets, at any depth. */
export function asData(value: unknown, notation: Notation): string {
  if (isList(value)) return `[${value.map((item) => asData(item, notation)).join()}]`;
  const isCode = isArray(value) ? value.some(scriptOf) : scriptOf(value);
  return isCode ? asCode(value, notation) : notation.literal(value);
}

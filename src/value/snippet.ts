// What a `css`, `js` or `uri` template is to the rules.
import type { SnippetLanguage, Spot } from './hole.js';
import { brand, SNIPPET, SEGMENT } from './kind.js';

export interface Snippet {
  readonly language: SnippetLanguage;
  /** The author's text, with `HOLE` for each hole. */
  readonly text: string;
  readonly holes: readonly Spot[];
  /** They have resolved. */
  readonly values: readonly unknown[];
  /** The piece by itself, with its holes encoded. */
  toString(): string;
}

export const snippetOf = (value: unknown): Snippet | undefined =>
  typeof value === 'object' && value && SNIPPET in value
    ? (value as unknown as Snippet)
    : undefined;

/** The text that was given to `segment`. */
export const segmentOf = (value: unknown): string | undefined => brand(value, SEGMENT);

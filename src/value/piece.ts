// What a `css`, `js` or `uri` template is to the rules.
import type { PieceLanguage, Spot } from './hole.js';
import { brand, PIECE, SEGMENT } from './kind.js';

export interface Piece {
  readonly language: PieceLanguage;
  /** The author's text, with `HOLE` for each hole. */
  readonly text: string;
  readonly holes: readonly Spot[];
  /** They have resolved. */
  readonly values: readonly unknown[];
  /** The piece by itself, with its holes encoded. */
  toString(): string;
}

export const pieceOf = (value: unknown): Piece | undefined =>
  typeof value === 'object' && value && PIECE in value ? (value as unknown as Piece) : undefined;

/** The text that was given to `segment`. */
export const segmentOf = (value: unknown): string | undefined => brand(value, SEGMENT);

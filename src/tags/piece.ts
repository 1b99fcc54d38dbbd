// What `css`, `js` and `uri` make: the author's text and its values, kept apart until their place is known.
import { readNow } from '../engine/reader.js';
import type { Values } from '../rules/rule.js';
import type { Stretch } from '../scan/site.js';
import { collect } from '../value/collect.js';
import { capture, isPending, put } from '../value/content.js';
import { Fragment } from '../value/fragment.js';
import type { PieceLanguage, Spot } from '../value/hole.js';
import { Finished, PIECE } from '../value/kind.js';
import type { Piece } from '../value/piece.js';
import { markHandled } from '../value/promise.js';
import { locateAmong } from '../value/template-error.js';
import { textOf } from '../value/text.js';

/** All that one call site's text decides. */
export interface PiecePlan extends Stretch {
  readonly language: PieceLanguage;
  /** Writes the piece where it stands by itself. */
  write(values: Values): string;
}

class ResolvedPiece extends Finished implements Piece {
  readonly language: PieceLanguage;
  readonly text: string;
  readonly values: Values;
  readonly #plan: PiecePlan;

  constructor(plan: PiecePlan, values: Values) {
    super();
    this.language = plan.language;
    this.text = plan.text;
    this.values = values;
    this.#plan = plan;
  }

  get [PIECE](): true {
    return true;
  }

  get holes(): readonly Spot[] {
    return this.#plan.holes;
  }

  override toString(): string {
    try {
      return this.#plan.write(this.values);
    } catch (error) {
      throw locateAmong(error, this.holes, this.values);
    }
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Stands for the piece until its values have resolved. */
class PendingPiece extends Fragment {
  override toString(): string {
    return readNow((place) => collect(place, this, (piece) => place.write(textOf(piece))));
  }
}

export function makePiece(plan: PiecePlan, given: Values): unknown {
  markHandled(given);
  const values = capture(given) as Values;
  if (!isPending(values)) return new ResolvedPiece(plan, values);
  return new PendingPiece((place) =>
    collect(place, values, (resolved) => put(place, new ResolvedPiece(plan, resolved as Values))),
  );
}

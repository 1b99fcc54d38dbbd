// A value that is harmless by itself can still form something with the template's text next to it, as
// in `u${'rl(/a)'}`. This file checks the places where the two meet.
import { BLOCKED_CSS, cssEscape } from '../../escape/css.js';
import type { CssPosition } from '../../scan/css.js';
import type { Stretch } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { isRaw } from '../../value/kind.js';
import { block, type Encoder, followsPrefix } from '../encoder.js';
import { LOADING_FUNCTIONS } from './css-values.js';

const FIX =
  'Together with the text around it, this value would form a URL or a comment. Put a space between them.';

/** A function that loads or runs something, either end of a comment, and the end of the element. */
const HAZARDS = [...LOADING_FUNCTIONS.map((name) => `${name}(`), '/*', '*/', '</style'];
const LONGEST_HAZARD = 12;
const MAY_BEGIN_HAZARD = /^$|[a-z/*<-]$/i;
const MAY_END_HAZARD = /^(?:[a-z-]*\(|[*/])/i;

// `toLowerCase` on all of the text could change its length.
const CAPITALS = /[A-Z]/g;
const toLowerCase = (char: string) => char.toLowerCase();

/** Whether a hazard in `before + after` has a part in each. */
function formsHazard(before: string, after: string): boolean {
  const joined = (before + after.slice(0, LONGEST_HAZARD)).replace(CAPITALS, toLowerCase);
  return HAZARDS.some((hazard) => {
    const index = joined.indexOf(hazard, before.length - hazard.length + 1);
    return index >= 0 && index < before.length;
  });
}

const BEGUN_MARKUP = /(?:&#?|<\/?)\w*$/;
const CONTINUES_MARKUP = /^[\w#;/!?]/;
const MARKUP = /^(?:<[a-z/!?]|&(?:[a-z]|#\d|#x[\da-f]))/i;

/** In SVG a stylesheet is parsed as markup first, where `&${'quot;'}` would become a quote. */
function apartFromMarkup(before: string, encoded: string, after: string, position: CssPosition) {
  const [begun] = BEGUN_MARKUP.exec(before) ?? [];
  if (!begun || !CONTINUES_MARKUP.test(encoded)) return encoded;
  if (position === 'string' || position === 'url') return cssEscape(encoded) + encoded.slice(1);
  return MARKUP.test(begun + encoded + after) ? ` ${encoded}` : encoded;
}

const BEGUN_ESCAPE = /\\[\da-f]{1,6}$/i;

/** Keeps each encoded value from forming something new with the text around it. */
export function withSafeJoins(
  { text, holes }: Stretch,
  encode: Encoder,
  { positions, inElement }: { positions: readonly CssPosition[]; inElement: boolean },
): Encoder {
  const chunks = text.split(HOLE);
  const followsMarkup = followsPrefix(chunks, BEGUN_MARKUP);
  const joins = chunks.slice(0, -1).map((chunk, hole) => ({
    chunk: chunk.slice(-LONGEST_HAZARD),
    after: chunks[hole + 1]!.slice(0, LONGEST_HAZARD),
    mayFormHazard: MAY_BEGIN_HAZARD.test(chunk) || MAY_END_HAZARD.test(chunks[hole + 1]!),
    mayFormMarkup: inElement && followsMarkup[hole]!,
    // A space ends an escape such as \201C, which would otherwise take the value's first digits.
    gap: BEGUN_ESCAPE.test(chunk.replaceAll('\\\\', '_')) ? ' ' : '',
  }));
  if (!joins.some((join) => join.mayFormHazard || join.mayFormMarkup || join.gap)) return encode;

  function keepApart(before: string, encoded: string, hole: number): string {
    const { after, mayFormHazard, mayFormMarkup, gap } = joins[hole]!;
    if (mayFormMarkup) encoded = apartFromMarkup(before, encoded, after, positions[hole]!);
    const isHazard =
      mayFormHazard &&
      (formsHazard(before, encoded + after) ||
        formsHazard((before + encoded).slice(-LONGEST_HAZARD), after));
    return gap + (isHazard ? block(encoded, holes[hole]!, FIX, ` ${BLOCKED_CSS} `) : encoded);
  }

  return (values, at) => {
    let before = '';
    return encode(values, at).map((encoded, hole) => {
      before = (before + joins[hole]!.chunk).slice(-LONGEST_HAZARD);
      if (!isRaw(values[at + hole])) encoded = keepApart(before, encoded, hole);
      before += encoded;
      return encoded;
    });
  };
}

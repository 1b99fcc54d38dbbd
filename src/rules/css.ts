// The rule for CSS. A value cannot end its declaration, open a block or load a URL. Inside a string,
// a comment or a `url()` it is characters. It can still be any value of its property, however ugly.
import {
  countHazards,
  DECLARATIONS,
  escapeCssString,
  escapeCssUrl,
  INERT,
  isCssValue,
  isDeclaration,
} from '../escape/css.js';
import { refuseEscapedHoles } from '../scan/backslash.js';
import { type CssToken, scanCss } from '../scan/css.js';
import type { Stretch } from '../scan/site.js';
import { HOLE } from '../value/hole.js';
import { isRaw } from '../value/kind.js';
import { byToken, eachText, type Encoder, refuseFragment } from './encoder.js';
import { urlEncoder } from './url.js';

export const filterValue = (text: string): string => (isCssValue(text) ? text : INERT);

const filterDeclarations = (text: string): string =>
  text.replace(DECLARATIONS, (declaration) => (isDeclaration(declaration) ? declaration : INERT));

function cssUrlEncoder(url: Stretch): Encoder {
  const encode = urlEncoder(url, 'media');
  return (values, at) =>
    encode(values, at).map((piece, hole) =>
      isRaw(values[at + hole]) ? piece : escapeCssUrl(piece),
    );
}

const ENCODERS: Record<CssToken['in'], (token: Stretch) => Encoder> = {
  value: (token) => eachText(token, filterValue),
  string: (token) => eachText(token, escapeCssString),
  url: cssUrlEncoder,
};

function withoutFragments({ holes }: Stretch, encode: Encoder): Encoder {
  return (values, at) => {
    for (let hole = 0; hole < holes.length; hole++)
      refuseFragment(values[at + hole], 'CSS', holes[hole]);
    return encode(values, at);
  };
}

const LONGEST_HAZARD = 12;
const MAY_BEGIN_HAZARD = /^$|[a-z/*<-]$/i;
const MAY_END_HAZARD = /^(?:[a-z-]*\(|[*/])/i;
const BEGUN_ESCAPE = /\\[\da-f]{1,6}$/i;

/** A harmless value may still complete something with its neighbours: `u${'rl(…)'}`. */
const completesHazard = (before: string, piece: string, after: string) =>
  countHazards(before + piece + after) >
  countHazards(before) + countHazards(piece) + countHazards(after);

/** Keeps each piece from joining the text around it into something new. */
function keptApart({ text }: Stretch, encode: Encoder): Encoder {
  const chunks = text.split(HOLE);
  const seams = chunks.slice(0, -1).map((chunk, hole) => ({
    chunk,
    after: chunks[hole + 1]!.slice(0, LONGEST_HAZARD),
    mayJoin: MAY_BEGIN_HAZARD.test(chunk) || MAY_END_HAZARD.test(chunks[hole + 1]!),
    // A space ends an escape such as \201C, which would otherwise take the value's first digits.
    gap: BEGUN_ESCAPE.test(chunk.replaceAll('\\\\', '_')) ? ' ' : '',
  }));
  if (!seams.some(({ mayJoin, gap }) => mayJoin || gap)) return encode;
  return (values, at) => {
    let before = '';
    return encode(values, at).map((piece, hole) => {
      const { chunk, after, mayJoin, gap } = seams[hole]!;
      before = (before + chunk).slice(-LONGEST_HAZARD);
      if (!isRaw(values[at + hole]))
        piece = gap + (mayJoin && completesHazard(before, piece, after) ? ` ${INERT} ` : piece);
      before += piece;
      return piece;
    });
  };
}

export function cssEncoder(stretch: Stretch): Encoder {
  refuseEscapedHoles(stretch);
  const encode = byToken(stretch, scanCss(stretch.text), (token) => ENCODERS[token.in](token));
  return withoutFragments(stretch, keptApart(stretch, encode));
}

const ONE_HOLE = /^\s*\0[\s;]*$/;

/** A `style` attribute that is one hole takes whole declarations, each of which stands or falls alone. */
export const styleAttributeEncoder = (stretch: Stretch): Encoder =>
  ONE_HOLE.test(stretch.text)
    ? withoutFragments(stretch, eachText(stretch, filterDeclarations))
    : cssEncoder(stretch);

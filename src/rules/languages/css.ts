// The rule for CSS. A value cannot end its declaration or open a block, and it loads a URL only in a
// property that takes nothing but images. Inside a string, a comment or a `url()` it is characters.
// It can still be any value, selector or, where whole ones go, declaration, however ugly.
import {
  asCssValue,
  asDeclaration,
  asImages,
  asPrelude,
  countHazards,
  DECLARATIONS,
  escapeCssString,
  escapeCssUrl,
  INERT,
} from '../../escape/css.js';
import { isUnsafe } from '../../escape/url.js';
import { refuseEscapedHoles } from '../../scan/backslash.js';
import { type CssPosition, type CssToken, scanCss } from '../../scan/css.js';
import type { Stretch } from '../../scan/site.js';
import { HOLE, type Spot } from '../../value/hole.js';
import { isArray, isJoined, isRaw } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import {
  byToken,
  cut,
  eachHole,
  eachText,
  type Encoder,
  block,
  refuseFragment,
} from '../encoder.js';
import { withSnippets } from '../splice.js';
import { urlEncoder } from './url.js';

const FIXES = {
  value:
    'A value cannot end its declaration or load a URL. Write url(${…}) in the template, or build the CSS with css`…`.',
  declaration:
    'A declaration from a string cannot open a block or load a URL. Write it as css`name: url(${…})`.',
  prelude:
    'A selector or a condition cannot hold a block or a declaration. Build the CSS with css`…`.',
  image: 'Pass url(…) with a URL that cannot run script, or write url(${…}) in the template.',
  joined:
    'With the text around it, this value would form a URL or a comment. Put a space between them.',
};

/** They take nothing but images, so a value there is meant to load one. */
const IMAGE_PROPERTIES = [
  '-webkit-mask-image',
  'background-image',
  'border-image-source',
  'list-style-image',
  'mask-border-source',
  'mask-image',
];

const isSafeImage = (url: string) => !isUnsafe(url, 'media');

function valueEncoder(token: CssToken & Stretch): Encoder {
  if (!IMAGE_PROPERTIES.includes(token.property ?? ''))
    return eachText(
      token,
      (text, spot) => asCssValue(text) ?? block(text, spot, FIXES.value, INERT),
    );
  return eachText(
    token,
    (text, spot) => asImages(text, isSafeImage) ?? block(text, spot, FIXES.image, INERT),
  );
}

const NEEDS_SEMICOLON = /:[^]*[^\s;{}]\s*$/;

/** Declarations in a row, with a semicolon after each that lacks one. */
const inARow = (texts: string[]): string =>
  texts.reduce((row, text) => row + (NEEDS_SEMICOLON.test(row) ? '; ' : '') + text, '');

/** Each declaration stands or falls alone. */
function declarations(value: unknown, spot: Spot): string {
  if (isRaw(value)) return textOf(value);
  if (isArray(value) && !isJoined(value))
    return inARow(value.map((item) => declarations(item, spot)).filter(Boolean));
  return textOf(value).replace(
    DECLARATIONS,
    (text) => asDeclaration(text) ?? block(text.trim(), spot, FIXES.declaration, INERT),
  );
}

function cssUrlEncoder(url: Stretch): Encoder {
  const encode = urlEncoder(url, 'media');
  return (values, at) =>
    encode(values, at).map((piece, hole) =>
      isRaw(values[at + hole]) ? piece : escapeCssUrl(piece),
    );
}

const ENCODERS: Record<CssPosition, (token: CssToken & Stretch) => Encoder> = {
  declarations: ({ holes }) => eachHole(holes.map((spot) => (value) => declarations(value, spot))),
  prelude: (token) =>
    eachText(token, (text, spot) => asPrelude(text) ?? block(text, spot, FIXES.prelude, INERT)),
  value: valueEncoder,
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
function keptApart({ text, holes }: Stretch, encode: Encoder): Encoder {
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
        piece =
          gap +
          (mayJoin && completesHazard(before, piece, after)
            ? block(piece, holes[hole]!, FIXES.joined, ` ${INERT} `)
            : piece);
      before += piece;
      return piece;
    });
  };
}

export interface CssOptions {
  /** A `style` attribute starts inside a block. */
  startsIn: 'sheet' | 'block';
  /** Throws if the text, with pieces spliced in, cannot stand in its element. */
  check?: (spliced: Stretch) => void;
}

const ENDS_DECLARATION = /^\s*[;}]/;
const ENDS_IN_SEMICOLON = /;\s*$/;
const SELECTOR_GOES_ON = /^\s*[,{]/;

export function cssEncoder(stretch: Stretch, options: CssOptions): Encoder {
  refuseEscapedHoles(stretch);
  const tokens = cut(stretch, scanCss(stretch.text, options.startsIn));
  const positions = tokens.flatMap((token) => token.holes.map(() => token.in));
  const chunks = stretch.text.split(HOLE);
  // Declarations that the template goes on from without a semicolon: `${a} ${b}`.
  const runsOn = positions.map((position, hole) => {
    const next = chunks[hole + 1]!;
    const isLast = hole === positions.length - 1 && !next.trim();
    return position === 'declarations' && !isLast && !ENDS_DECLARATION.test(next);
  });
  const ending = (hole: number, text: string) =>
    runsOn[hole] && NEEDS_SEMICOLON.test(text) ? ';' : '';

  const encodeTokens = byToken(stretch, tokens, (token) => ENCODERS[token.in](token));
  const encodeAndEnd: Encoder = (values, at) =>
    encodeTokens(values, at).map((piece, hole) =>
      isRaw(values[at + hole]) ? piece : piece + ending(hole, piece),
    );
  const encode = runsOn.includes(true) ? encodeAndEnd : encodeTokens;
  return withSnippets(stretch, withoutFragments(stretch, keptApart(stretch, encode)), {
    language: 'css',
    takes(hole, { text }) {
      const isSelector = positions[hole] === 'prelude' && SELECTOR_GOES_ON.test(chunks[hole + 1]!);
      if (isSelector && ENDS_IN_SEMICOLON.test(text))
        throw new TemplateError(
          'this css template is a declaration, where a selector must stand',
          "Pass the selector as a string, as in ${'a:hover'}. Prettier takes css`a:hover` for a declaration.",
          stretch.holes[hole],
        );
      return positions[hole] !== 'string' && positions[hole] !== 'url';
    },
    skipsNothing: (hole) => positions[hole] === 'declarations',
    list: (hole, texts) => {
      if (positions[hole] !== 'declarations') return texts.join('');
      return inARow(texts.map((text) => (text === HOLE ? `${HOLE};` : text)));
    },
    ending,
    encoder(spliced) {
      options.check?.(spliced);
      return cssEncoder(spliced, options);
    },
  });
}

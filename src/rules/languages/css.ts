// The rule for CSS. A value cannot end its declaration or open a block, and it loads a URL only where
// nothing else can go, such as in `background-image`. Inside a string, a comment or a `url()` it is
// only characters. It can still be any value, selector or, where whole ones go, declaration.
import { BLOCKED_CSS, escapeCssString, escapeCssUrl } from '../../escape/css.js';
import { BLOCKED, isEncoded } from '../../escape/url.js';
import { refuseEscapedHoles } from '../../scan/backslash.js';
import { type CssPart, type CssPosition, scanCss } from '../../scan/css.js';
import type { Stretch } from '../../scan/site.js';
import { scanUrl, withoutSkipped } from '../../scan/url.js';
import { HOLE, type Spot } from '../../value/hole.js';
import { isArray, isJoined, isPrimitive, isRaw } from '../../value/kind.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import {
  block,
  byToken,
  cut,
  eachHole,
  eachText,
  type Encoder,
  refuseFragment,
} from '../encoder.js';
import type { Values } from '../rule.js';
import { withSnippets } from '../splice.js';
import { withSafeJoins } from './css-joins.js';
import { separateItems } from './css-lists.js';
import {
  asCssValue,
  asDeclarations,
  asPrelude,
  asValueWithUrls,
  takesOnlyImages,
} from './css-values.js';
import { urlEncoder } from './url.js';

const FIXES = {
  value:
    'A CSS value cannot end its declaration or load a URL. Write url(${…}) in the template, or build the CSS with css`…`.',
  declaration:
    'A declaration in a string cannot open a block, and can load a URL only in a property for images, such as background-image. Write it as css`name: url(${…})`.',
  prelude:
    'A selector or a condition cannot contain a block or a declaration. Build the CSS with css`…`.',
  url: 'Pass a well-formed url(…) whose URL cannot run script, or write url(${…}) in the template.',
};

const checked = (part: Stretch, check: (text: string) => string | undefined, fix: string) =>
  eachText(part, (text, spot) => check(text) ?? block(text, spot, fix, BLOCKED_CSS));

function valueEncoder(part: CssPart & Stretch): Encoder {
  if (part.context?.expectsUrl || takesOnlyImages(part.context?.property))
    return checked(part, asValueWithUrls, FIXES.url);
  return eachHole(
    part.holes.map((spot) => (value) => {
      // A number needs no check.
      if (typeof value === 'number' || isRaw(value)) return textOf(value);
      const text = textOf(value);
      return asCssValue(text) ?? block(text, spot, FIXES.value, BLOCKED_CSS);
    }),
  );
}

/** Whether the text is more than white space, and does not end with a `;` or a brace. */
function isUnfinished(text: string): boolean {
  const last = text.trimEnd().at(-1);
  return last !== undefined && !';{}'.includes(last);
}

/** `top: 0` does. `top:` and `margin-` do not, since what follows may complete them. */
function needsSemicolon(text: string): boolean {
  const trimmed = text.trimEnd();
  return isUnfinished(trimmed) && !trimmed.endsWith('-') && trimmed.slice(0, -1).includes(':');
}

/** Puts declarations in a row, with a semicolon after each that lacks one. */
function joinDeclarations(texts: string[]): string {
  let row = '';
  let previous = '';
  for (const text of texts) {
    const ends = needsSemicolon(previous);
    row += ends ? `; ${text}` : text;
    // An item may be the value for a name before it, as in ['top:', 0].
    if (ends || text.trim()) previous = !ends && previous.includes(':') ? `:${text}` : text;
  }
  return row;
}

function writeDeclarations(value: unknown, spot: Spot): string {
  if (isRaw(value)) return textOf(value);
  if (isArray(value) && !isJoined(value))
    return joinDeclarations(value.map((item) => writeDeclarations(item, spot)).filter(Boolean));
  return asDeclarations(textOf(value), (text) => block(text, spot, FIXES.declaration, BLOCKED_CSS));
}

// As in `family=Open+Sans:wght@400;700`.
const WORDS_WITH_PLUS = /^[\w-]+\+[\w+:@;,.|-]+$/;

/** 0.2.0 did not percent-encode in a bare string, so programs pass values that are encoded already. */
function bareStringEncoder(url: Stretch): Encoder {
  const encode = urlEncoder(url, 'media');
  const positions = scanUrl(withoutSkipped(url.text));
  const isReady = (value: unknown, hole: number): value is string =>
    typeof value === 'string' &&
    (positions[hole] === 'query'
      ? isEncoded(value) || WORDS_WITH_PLUS.test(value)
      : positions[hole] === 'path' && isEncoded(value) && value[0] !== '/');
  return (values, at) =>
    encode(values, at).map((urlPart, hole, all) => {
      const value = values[at + hole];
      return all[0] !== BLOCKED && isReady(value, hole) ? value : urlPart;
    });
}

function cssUrlEncoder(url: CssPart & Stretch): Encoder {
  const encode = url.isBareString ? bareStringEncoder(url) : urlEncoder(url, 'media');
  return (values, at) =>
    encode(values, at).map((urlPart, hole) =>
      isRaw(values[at + hole]) ? urlPart : escapeCssUrl(urlPart),
    );
}

const ENCODERS: Record<CssPosition, (part: CssPart & Stretch) => Encoder> = {
  declarations: ({ holes }) =>
    eachHole(holes.map((spot) => (value) => writeDeclarations(value, spot))),
  prelude: (part) => checked(part, asPrelude, FIXES.prelude),
  value: valueEncoder,
  string: (part) => eachText(part, escapeCssString),
  url: cssUrlEncoder,
};

export interface CssOptions {
  /** A `style` attribute starts inside a block. */
  startsIn: 'sheet' | 'block';
  /** Throws if the text, with snippets spliced in, would break its element. */
  check?: (spliced: Stretch) => void;
}

/** Refuses a fragment and gives an array its separators, before the values are encoded. */
function withObjects(parts: (CssPart & Stretch)[], chunks: string[], encode: Encoder): Encoder {
  const holes = parts.flatMap(({ holes, in: position, context }) =>
    holes.map((spot) => ({ spot, position, context })),
  );
  function prepare(value: unknown, hole: number): unknown {
    refuseFragment(value, 'CSS', holes[hole]!.spot);
    if (!isArray(value) || isJoined(value)) return value;
    return separateItems(value, {
      ...holes[hole]!,
      before: chunks[hole]!,
      after: chunks[hole + 1]!,
    });
  }
  function encodeAny(values: Values, at: number): string[] {
    for (let hole = 0; hole < holes.length; hole++)
      if (!isPrimitive(values[at + hole]))
        return encode(values.slice(at, at + holes.length).map(prepare), 0);
    return encode(values, at);
  }
  return Object.assign(encodeAny, { ofPrimitives: encode.ofPrimitives });
}

const ENDS_DECLARATION = /^\s*[;}]/;
const SEPARATE_DECLARATION = /^\s+[\w-]/;
const SELECTOR_CONTINUES = /^\s*[,{]/;

/** For declarations that the template continues without a `;`: tells whether a text needs one. */
function semicolonTest(next: string, isLast: boolean): ((text: string) => boolean) | undefined {
  if ((isLast && !next.trim()) || ENDS_DECLARATION.test(next)) return;
  // In `${x} top: 0`, no value may swallow the template's declaration, not even a blocked one.
  return SEPARATE_DECLARATION.test(next) ? isUnfinished : needsSemicolon;
}

export function cssEncoder(stretch: Stretch, options: CssOptions): Encoder {
  refuseEscapedHoles(stretch);
  const parts = cut(stretch, scanCss(stretch.text, options.startsIn));
  const positions = parts.flatMap((part) => part.holes.map(() => part.in));
  const chunks = stretch.text.split(HOLE);
  const semicolonTests = positions.map((position, hole) =>
    position === 'declarations'
      ? semicolonTest(chunks[hole + 1]!, hole === positions.length - 1)
      : undefined,
  );
  const ending = (hole: number, text: string) => (semicolonTests[hole]?.(text) ? ';' : '');

  const encodeParts = byToken(stretch, parts, (part) => ENCODERS[part.in](part));
  const encodeAndEnd: Encoder = (values, at) =>
    encodeParts(values, at).map((encoded, hole) =>
      isRaw(values[at + hole]) ? encoded : encoded + ending(hole, encoded),
    );
  const encode = withSafeJoins(stretch, semicolonTests.some(Boolean) ? encodeAndEnd : encodeParts, {
    positions,
    inElement: options.startsIn === 'sheet',
  });
  const encodeSnippets = withSnippets(stretch, encode, () => ({
    language: 'css',
    takes(hole, { text }) {
      const isSelector =
        positions[hole] === 'prelude' && SELECTOR_CONTINUES.test(chunks[hole + 1]!);
      if (isSelector && text.trimEnd().endsWith(';'))
        throw new TemplateError(
          'this css template is a declaration, but a selector is needed here',
          "Pass the selector as a string, as in ${'a:hover'}. Prettier formats css`a:hover` as a declaration.",
          stretch.holes[hole],
        );
      return positions[hole] !== 'string' && positions[hole] !== 'url';
    },
    skipsNothing: (hole) => positions[hole] === 'declarations',
    list: (hole, texts) => {
      if (positions[hole] !== 'declarations') return texts.join('');
      return joinDeclarations(texts.map((text) => (text === HOLE ? `${HOLE};` : text)));
    },
    ending,
    encoder(spliced) {
      options.check?.(spliced);
      return cssEncoder(spliced, options);
    },
  }));
  return withObjects(parts, chunks, encodeSnippets);
}

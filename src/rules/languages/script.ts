// The rule for JavaScript and JSON. In code a value is one literal. Inside a string, a regex or a
// comment it is characters, and ends none of them. It cannot stop the script from passing a string
// on to `eval` or `innerHTML`. A hole that is joined to a name has its rule in `script-names.ts`.
import { decodeReferences, findSyntaxReference } from '../../escape/html.js';
import { numberText } from '../../escape/number.js';
import { escapeRegex, escapeString, escapeIfMisread, unicodeEscape } from '../../escape/script.js';
import { refuseEscapedHoles } from '../../scan/backslash.js';
import { KEYWORDS_BEFORE_OPERAND, scanScript, type ScriptPosition } from '../../scan/script.js';
import type { Stretch } from '../../scan/site.js';
import { hasFragment } from '../../value/fragment.js';
import { HOLE, type Spot } from '../../value/hole.js';
import type { JsonWriter } from '../../value/json.js';
import { brand, isArray, isJoined, isRaw, JSON_VALUE } from '../../value/kind.js';
import { textOf, wordOf } from '../../value/text.js';
import {
  ambiguous,
  eachHole,
  type Encoder,
  type HoleEncoder,
  isTrusted,
  isWhole,
  followsPrefix,
} from '../encoder.js';
import { withConditions } from './script-conditions.js';
import { isKey, joinInExpression } from './script-lists.js';
import { withNames } from './script-names.js';
import { withUrls } from './script-urls.js';
import { type Splicing, withSnippets } from '../splice.js';

export type Escape = (text: string) => string;

export interface ScriptOptions {
  syntax: 'script' | 'json';
  /** Names the script or the attribute, if the stretch is all of it. */
  what?: string | undefined;
  /** In SVG the parser decodes references that the scanner does not know, so it may misread. */
  foreign?: boolean;
  /** Alpine's CSP build does not know `\x`, so it is spared that after a slash that surely divides. */
  sparesHex?: boolean;
  /** The script is placed after code that the scanner may have misread. */
  mayBeMisread?: boolean;
  /** Escapes the characters of a string, for a library that needs more than `escapeString`. */
  escape?: Escape | undefined;
  /** Throws if the text, with snippets spliced in, would break its element. */
  check?: (spliced: Stretch) => void;
}

interface LiteralOptions {
  syntax: ScriptOptions['syntax'];
  /** By default, the shortest escaping that is safe in a script. */
  escape?: Escape | undefined;
}

/** The escaping for the strings of a literal. With `mayBeMisread`, the scanner may have misread the script. */
export const literalEscape = (
  mayBeMisread: boolean,
  escape: Escape | undefined,
): Escape | undefined =>
  mayBeMisread ? (text) => escapeIfMisread(text, escape ?? escapeString) : escape;

const LONGEST_NUMBER = '-0.0000012345678901234567'.length;

// `a -${n}` must not become a decrement.
const apartFromMinus = (code: string) => (code[0] === '-' ? ` ${code}` : code);

export function literal(value: unknown, options: LiteralOptions): string {
  const { syntax, escape } = options;
  if (typeof value === 'string') return `"${(escape ?? escapeString)(value)}"`;
  if (typeof value === 'number' && value >= 0 && value < Infinity) return numberText(value);
  if (typeof value === 'bigint')
    return apartFromMinus(syntax === 'json' ? `${value}` : `${value}n`);
  if (value == null || typeof value === 'number' || typeof value === 'boolean')
    return apartFromMinus(syntax === 'json' ? JSON.stringify(value ?? null) : `${value}`);
  if (isRaw(value)) return textOf(value);
  if (isArray(value) && !isJoined(value))
    return `[${value.map((item) => literal(item, options)).join()}]`;
  const write = brand<JsonWriter>(value, JSON_VALUE);
  if (!write) return literal(textOf(value), options);
  const code = write(syntax, escape);
  // Reading a character of a long text would make the engine copy all of it.
  return code.length > LONGEST_NUMBER ? code : apartFromMinus(code);
}

function asWhole(spot: Spot, what: string, options: LiteralOptions): HoleEncoder {
  return (value) => {
    if (typeof value === 'string' || hasFragment(value))
      throw ambiguous(value, what, 'save(${id})', spot);
    return (isTrusted(value) && textOf(value)) || literal(value, options);
  };
}

// Left empty, a hole would make `//` of a regex, or join the `*` and `/` around it in a comment.
const CHARACTERS = {
  string: { escape: escapeString, empty: '' },
  regex: { escape: escapeRegex, empty: '(?:)' },
  comment: { escape: escapeString, empty: ' ' },
};

// A script's fragment may be placed inside `<svg>`, where the parser decodes `&quot;`.
export const BEGUN_MARKUP = /<[!/]?[a-z-]*$|&#?\w*$/i;
export const CONTINUES_MARKUP = /^[\w!#;-]/;
const NOT_A_DIGIT = /\D/;

interface CharacterOptions {
  mayBeMisread: boolean;
  afterMarkup?: boolean | undefined;
  escape?: Escape | undefined;
}

export function asCharacters(
  position: Exclude<ScriptPosition['in'], 'code'>,
  { mayBeMisread, afterMarkup, escape: own }: CharacterOptions,
): HoleEncoder {
  const { empty } = CHARACTERS[position];
  const escape = (position !== 'regex' && own) || CHARACTERS[position].escape;
  return (value) => {
    const text = wordOf(value);
    if (isRaw(value)) return text;
    if (!text) return empty;
    // Digits cannot run, and `\d{${n}}` needs them as they are.
    if (mayBeMisread && NOT_A_DIGIT.test(text)) return escapeIfMisread(text, escape);
    return afterMarkup ? escape(text).replace(CONTINUES_MARKUP, unicodeEscape) : escape(text);
  };
}

function asCode({ before }: ScriptPosition, chunk: string, options: LiteralOptions): HoleEncoder {
  // A literal must not join a keyword, as in `return${x}`. It does join a number, as in `1e${n}`.
  if (!KEYWORDS_BEFORE_OPERAND.has(before) || !chunk.endsWith(before))
    return (value) => literal(value, options);
  return (value) =>
    (isRaw(value) || typeof value === 'string' ? '' : ' ') + literal(value, options);
}

// In `a&b${name};` the value could complete a reference.
const REFERENCE_WITH_NAME = /&#?\w+\0/;

/** Whether the script would read differently inside `<svg>`, where a fragment may yet be placed. */
const changesInSvg = (text: string, positions: ScriptPosition[]): boolean =>
  text.includes('&') &&
  (decodeReferences(text) !== text ||
    !!findSyntaxReference(text) ||
    (positions.some((position) => position.in === 'code') && REFERENCE_WITH_NAME.test(text)));

function valuesEncoder(
  stretch: Stretch,
  positions: ScriptPosition[],
  options: ScriptOptions,
): Encoder {
  const { syntax, sparesHex, escape } = options;
  refuseEscapedHoles(stretch);
  const chunks = stretch.text.split(HOLE);
  const afterMarkup = followsPrefix(chunks, BEGUN_MARKUP);
  const allMayBeMisread =
    !!options.foreign ||
    !!options.mayBeMisread ||
    (!sparesHex && changesInSvg(stretch.text, positions));
  const encoders = positions.map((position, hole) => {
    const mayBeMisread =
      syntax === 'script' &&
      (allMayBeMisread ||
        (sparesHex ? position.slashAmbiguity === 'ambiguous' : position.slashAmbiguity !== 'none'));
    if (position.in === 'code')
      return asCode(position, chunks[hole]!, {
        syntax,
        escape: literalEscape(mayBeMisread, escape),
      });
    const encode = asCharacters(position.in, {
      mayBeMisread,
      afterMarkup: afterMarkup[hole],
      escape,
    });
    return position.in === 'string' ? withUrls(stretch, hole, encode) : encode;
  });
  const encode = syntax === 'json' ? eachHole(encoders) : withNames(stretch, positions, encoders);
  return withConditions(stretch, positions, encode, syntax);
}

const ENDS_STATEMENT = /[;,{}]\s*$/;

// What `join` may put between snippets as code: `join(conditions, ' && ')`.
const SEPARATOR = /^\s*(?:(?:[,;+]|&&|\|\||\?\?)\s*)?$/;

/**
 * How `js` snippets go into code. A list of them is the members of an object, or statements where
 * one can start, or else an array.
 */
export function jsSplicing(
  stretch: Stretch,
  options: ScriptOptions,
  positions = scanScript(stretch.text),
): Splicing {
  const whole = isWhole(stretch.text);
  const isStatement = (hole: number) =>
    options.syntax === 'script' && (whole || positions[hole]!.expects === 'statement');
  const isArrayLiteral = (hole: number) =>
    !isStatement(hole) &&
    !positions[hole]!.followsValue &&
    !isKey(positions[hole]!, options.syntax);
  const asStatement = (text: string) => (ENDS_STATEMENT.test(text) ? text : `${text};`);
  return {
    language: 'js',
    takes: (hole) => positions[hole]!.in === 'code',
    skipsNothing: (hole, inList) => (inList ? !isArrayLiteral(hole) : whole),
    list: (hole, texts) =>
      joinInExpression(positions[hole]!, texts, options.syntax) ??
      (isStatement(hole) ? texts.map(asStatement).join('\n') : `[${texts.join()}]`),
    separator: (_, text) => (SEPARATOR.test(text) ? text : undefined),
    encoder(spliced) {
      options.check?.(spliced);
      return scriptEncoder(spliced, { ...options, what: undefined });
    },
  };
}

export function scriptEncoder(stretch: Stretch, options: ScriptOptions): Encoder {
  const { text, holes } = stretch;
  const { syntax, what } = options;
  const positions = scanScript(text);
  const encode =
    what && isWhole(text)
      ? eachHole(holes.map((spot) => asWhole(spot, what, { syntax })))
      : valuesEncoder(stretch, positions, options);
  return withSnippets(stretch, encode, () => jsSplicing(stretch, options, positions));
}

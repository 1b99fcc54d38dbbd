// The rule for JavaScript and JSON. In code a value is one literal. Inside a string, a regex or a
// comment it is characters, and ends none of them. It cannot stop the script from passing a string
// on to `eval` or `innerHTML`.
import { escapeRegex, escapeString, escapeUnsure, unicodeEscape } from '../escape/script.js';
import { refuseEscapedHoles } from '../scan/backslash.js';
import { scanScript, type ScriptPosition } from '../scan/script.js';
import type { Stretch } from '../scan/site.js';
import { hasFragment } from '../value/fragment.js';
import { HOLE, type Spot } from '../value/hole.js';
import type { JsonWriter } from '../value/json.js';
import { brand, isArray, isRaw, JSON_VALUE } from '../value/kind.js';
import { textOf, wordOf } from '../value/text.js';
import {
  ambiguous,
  eachHole,
  type Encoder,
  type HoleEncoder,
  isTrusted,
  isWhole,
  joints,
} from './encoder.js';

export interface ScriptOptions {
  syntax: 'script' | 'json';
  /** Names the script or the attribute, if the stretch is all of it. */
  what?: string;
  /** In SVG the parser decodes references that the scanner does not know, so it may misread. */
  foreign?: boolean;
}

interface LiteralOptions {
  syntax: ScriptOptions['syntax'];
  unsure?: boolean;
}

const escapeUnsureString = (text: string) => escapeUnsure(text, escapeString);

// `a -${n}` must not become a decrement.
const apartFromMinus = (code: string) => (code[0] === '-' ? ` ${code}` : code);

function literal(value: unknown, options: LiteralOptions): string {
  const { syntax, unsure } = options;
  if (typeof value === 'string') return `"${(unsure ? escapeUnsureString : escapeString)(value)}"`;
  if (typeof value === 'bigint')
    return apartFromMinus(syntax === 'json' ? `${value}` : `${value}n`);
  if (value == null || typeof value === 'number' || typeof value === 'boolean')
    return apartFromMinus(syntax === 'json' ? JSON.stringify(value ?? null) : `${value}`);
  if (isRaw(value)) return textOf(value);
  if (isArray(value)) return `[${value.map((item) => literal(item, options)).join()}]`;
  const write = brand<JsonWriter>(value, JSON_VALUE);
  if (write) return apartFromMinus(write(syntax, unsure ? escapeUnsureString : undefined));
  return literal(textOf(value), options);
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

const BEGUN_TAG = /<[!/]?[a-z-]*$/i;
const CONTINUES_TAG = /^[\w!-]/;
const NOT_A_DIGIT = /\D/;

function asCharacters(
  position: Exclude<ScriptPosition['in'], 'code'>,
  { unsure, afterTag }: { unsure: boolean; afterTag: boolean },
): HoleEncoder {
  const { escape, empty } = CHARACTERS[position];
  return (value) => {
    const text = wordOf(value);
    if (isRaw(value)) return text;
    if (!text) return empty;
    // Digits cannot run, and `\d{${n}}` needs them as they are.
    if (unsure && NOT_A_DIGIT.test(text)) return escapeUnsure(text, escape);
    return afterTag ? escape(text).replace(CONTINUES_TAG, unicodeEscape) : escape(text);
  };
}

export function scriptEncoder(stretch: Stretch, { syntax, what, foreign }: ScriptOptions): Encoder {
  const { text, holes } = stretch;
  if (what && isWhole(text)) return eachHole(holes.map((spot) => asWhole(spot, what, { syntax })));
  refuseEscapedHoles(stretch);
  const afterTag = joints(text.split(HOLE), BEGUN_TAG);
  return eachHole(
    scanScript(text).map((position, hole) => {
      const unsure = syntax === 'script' && (position.unsure || !!foreign);
      if (position.in !== 'code')
        return asCharacters(position.in, { unsure, afterTag: afterTag[hole]! });
      const options = { syntax, unsure };
      return (value) => literal(value, options);
    }),
  );
}

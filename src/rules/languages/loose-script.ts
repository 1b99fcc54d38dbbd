// The rule for the code of Datastar, Unpoly and hyperscript. Inside the template's quotes a value is
// that string's characters, and cannot end it. Outside them a string is NOT protected: it is written
// as code, since programs pass code there. `js` and `json` are safe in both places.
import {
  escapeHyperscript,
  escapeHyperscriptTemplate,
  escapeHyperscriptTwice,
} from '../../escape/hyperscript.js';
import { escapeString } from '../../escape/script.js';
import { refuseEscapedHoles } from '../../scan/backslash.js';
import { scanHyperscript } from '../../scan/hyperscript.js';
import { scanScript } from '../../scan/script.js';
import type { Stretch } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import type { JsonWriter } from '../../value/json.js';
import { brand, isArray, isJoined, isRaw, JSON_VALUE } from '../../value/kind.js';
import { type Snippet, snippetOf } from '../../value/snippet.js';
import { textOf, wordOf } from '../../value/text.js';
import { eachHole, type Encoder, type HoleEncoder, weave } from '../encoder.js';
import { asCharacters } from './script.js';

/** What differs from one library to the next. */
interface Dialect {
  /** For each hole, the encoder of its string, or `undefined` in code. */
  stringEncoders(text: string): (HoleEncoder | undefined)[];
  /** For the strings of a `json`. */
  escape(text: string): string;
  writePiece(piece: Snippet): string;
}

// After these a boolean is an operand. Anywhere else it is the nothing of `${on && code}`.
const BEFORE_OPERAND = /(?:[=(:,[?]|&&|\|\||\b(?:to|is))\s*$/;

function asCode(value: unknown, dialect: Dialect): string {
  if (isArray(value)) return value.map((item) => asCode(item, dialect)).join('');
  const piece = snippetOf(value);
  if (piece?.language === 'js') return dialect.writePiece(piece);
  return brand<JsonWriter>(value, JSON_VALUE)?.('json', dialect.escape) ?? textOf(value);
}

function looseEncoder(stretch: Stretch, dialect: Dialect): Encoder {
  const chunks = stretch.text.split(HOLE);
  const encoders = dialect.stringEncoders(stretch.text);
  if (encoders.some(Boolean)) refuseEscapedHoles(stretch);
  return eachHole(
    encoders.map((inString, hole): HoleEncoder => {
      const isOperand = BEFORE_OPERAND.test(chunks[hole]!);
      return (
        inString ??
        ((value) => (isOperand && typeof value === 'boolean' ? `${value}` : asCode(value, dialect)))
      );
    }),
  );
}

// `escapeString` leaves no `$name` and no `@name(`, which Datastar would rewrite even inside quotes.
const javaScript = (syntax: 'script' | 'json'): Dialect => ({
  stringEncoders: (text) =>
    scanScript(text).map((position) =>
      position.in === 'code'
        ? undefined
        : asCharacters(position.in, {
            unsure: syntax === 'script' && position.veryUnsure,
            afterMarkup: false,
          }),
    ),
  escape: escapeString,
  writePiece: String,
});

export const looseScriptEncoder = (stretch: Stretch): Encoder =>
  looseEncoder(stretch, javaScript('script'));

/** Unpoly's JSON, in which quotes may be single and keys bare. */
export const looseJsonEncoder = (stretch: Stretch): Encoder =>
  looseEncoder(stretch, javaScript('json'));

const HYPERSCRIPT_ESCAPES = {
  string: escapeHyperscript,
  template: escapeHyperscriptTemplate,
  'string in template': escapeHyperscriptTwice,
};

function hyperscriptLiteral(value: unknown): string {
  if (value == null) return 'null';
  if (isArray(value) && !isJoined(value)) return `[${value.map(hyperscriptLiteral).join(', ')}]`;
  const isCode = isRaw(value) || snippetOf(value)?.language === 'js' || brand(value, JSON_VALUE);
  if (isCode) return asCode(value, HYPERSCRIPT);
  const isWord = typeof value === 'number' || typeof value === 'boolean';
  return isWord ? `${value}` : `"${escapeHyperscript(textOf(value))}"`;
}

const HYPERSCRIPT: Dialect = {
  stringEncoders: (text) =>
    scanHyperscript(text).map((position) =>
      position === 'code'
        ? undefined
        : (value) => (isRaw(value) ? textOf(value) : HYPERSCRIPT_ESCAPES[position](wordOf(value))),
    ),
  escape: escapeHyperscript,
  // It would misread JavaScript's `\u`, so the piece is written again in its own syntax.
  writePiece: ({ text, values }) =>
    weave(
      text.split(HOLE),
      HYPERSCRIPT.stringEncoders(text).map((inString, hole) =>
        (inString ?? hyperscriptLiteral)(values[hole]),
      ),
    ),
};

export const hyperscriptEncoder = (stretch: Stretch): Encoder => looseEncoder(stretch, HYPERSCRIPT);

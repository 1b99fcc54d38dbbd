// The rules for hyperscript. Inside the template's quotes a value is that string's characters, and
// cannot end it. Outside them a value is a literal in a script element. In the `_` attribute a string
// there is NOT protected: see `loose-code.ts`.
import {
  escapeHyperscript,
  escapeHyperscriptInElement,
  escapeHyperscriptTemplate,
  escapeHyperscriptTwice,
} from '../../escape/hyperscript.js';
import { hexEscape } from '../../escape/script.js';
import { refuseEscapedHoles } from '../../scan/backslash.js';
import { type HyperscriptPosition, scanHyperscript } from '../../scan/hyperscript.js';
import type { Stretch } from '../../scan/site.js';
import { hasFragment } from '../../value/fragment.js';
import { HOLE } from '../../value/hole.js';
import { brand, isRaw, JSON_VALUE } from '../../value/kind.js';
import { textOf, wordOf } from '../../value/text.js';
import {
  ambiguous,
  eachHole,
  type Encoder,
  followsPrefix,
  type HoleEncoder,
  isTrusted,
  isWhole,
  weave,
} from '../encoder.js';
import { withSnippets } from '../splice.js';
import { asCode, asData, type Notation } from './loose-code.js';
import { asOperand, type Operand } from './loose-operands.js';
import { withNames } from './script-names.js';
import { withUrls } from './script-urls.js';
import { BEGUN_MARKUP, CONTINUES_MARKUP, type Escape } from './script.js';

/** `escape` is for an ordinary string. */
function inString(position: Exclude<HyperscriptPosition, 'code'>, escape: Escape): HoleEncoder {
  const escapeHere = {
    string: escape,
    template: escapeHyperscriptTemplate,
    'string in template': escapeHyperscriptTwice,
  }[position];
  return (value) => (isRaw(value) ? textOf(value) : escapeHere(wordOf(value)));
}

function notationWith(escape: Escape): Notation {
  const notation: Notation = {
    escape,
    literal(value) {
      if (value == null) return 'null';
      if (isRaw(value) || brand(value, JSON_VALUE)) return asCode(value, notation);
      const isWord = ['number', 'bigint', 'boolean'].includes(typeof value);
      return isWord ? `${value}` : `"${escape(textOf(value))}"`;
    },
    // Hyperscript would misread JavaScript's `\u`, so a snippet is written again in its own syntax.
    snippet: ({ text, values }) =>
      weave(
        text.split(HOLE),
        scanHyperscript(text).map((position, hole) =>
          position === 'code'
            ? asData(values[hole], notation)
            : inString(position, escape)(values[hole]),
        ),
      ),
  };
  return notation;
}

// After these a value is expected. Anywhere else `false` is the failed condition of `${on && code}`.
const BEFORE_OPERAND = /(?:[=(:,[?]|&&|\|\||\b(?:to|is))\s*$/;
const ENDS_OBJECT = /^\s*}/;

/** For each hole, whether a value is expected there. After the last comma of an object, none is. */
function operandsIn({ text }: Stretch): boolean[] {
  const chunks = text.split(HOLE);
  return chunks.map(
    (chunk, hole) =>
      BEFORE_OPERAND.test(chunk) &&
      !(chunk.trimEnd().endsWith(',') && ENDS_OBJECT.test(chunks[hole + 1] ?? '')),
  );
}

// Before any other word the hole may be an optional one, as in `is ${negated ? 'not' : null} empty`.
const ENDS_OPERAND = /^[ \t]*(?:$|[\n\r,:)\]}]|(?:and|else|end|or|otherwise|then)\b)/;

function operandAt({ text, holes }: Stretch, hole: number): Operand {
  const chunks = text.split(HOLE);
  const following = chunks.slice(hole + 1).join(HOLE);
  const around = chunks[hole]!.trimEnd().slice(-1) + following.trimStart().slice(0, 1);
  return {
    spot: holes[hole]!,
    isWholeValue: true,
    isOptional: around === '()' || around === '[]' || !ENDS_OPERAND.test(following),
    fillsBrackets: around === '[]',
  };
}

/** The `_` attribute. */
export function hyperscriptEncoder(stretch: Stretch): Encoder {
  const positions = scanHyperscript(stretch.text);
  if (positions.some((position) => position !== 'code')) refuseEscapedHoles(stretch);
  const notation = notationWith(escapeHyperscript);
  const isOperand = operandsIn(stretch);
  return eachHole(
    positions.map((position, hole): HoleEncoder => {
      if (position !== 'code')
        return withUrls(stretch, hole, inString(position, escapeHyperscript));
      if (!isOperand[hole]) return (value) => asCode(value, notation);
      const operand = operandAt(stretch, hole);
      return (value) => asOperand(value, notation, operand);
    }),
  );
}

function elementValuesEncoder(stretch: Stretch): Encoder {
  const positions = scanHyperscript(stretch.text);
  refuseEscapedHoles(stretch);
  const notation = notationWith(escapeHyperscriptInElement);
  const afterMarkup = followsPrefix(stretch.text.split(HOLE), BEGUN_MARKUP);
  const encoders = positions.map((position, hole): HoleEncoder => {
    if (position === 'code') return (value) => asData(value, notation);
    const encode = inString(position, escapeHyperscriptInElement);
    const encodeApart: HoleEncoder = (value) =>
      isRaw(value) ? encode(value) : encode(value).replace(CONTINUES_MARKUP, hexEscape);
    return withUrls(stretch, hole, afterMarkup[hole] ? encodeApart : encode);
  });
  const inCode = positions.map(
    (position) => ({ in: position === 'code' ? position : 'string' }) as const,
  );
  return withNames(stretch, inCode, encoders);
}

/** As in any script, a string cannot be all of it. */
const wholeEncoder = ({ holes }: Stretch): Encoder =>
  eachHole(
    holes.map((spot) => (value) => {
      if (typeof value === 'string' || hasFragment(value))
        throw ambiguous(value, 'a script', 'call save(${id})', spot);
      return isTrusted(value)
        ? textOf(value)
        : asData(value, notationWith(escapeHyperscriptInElement));
    }),
  );

type Check = (spliced: Stretch) => void;

function withScripts(stretch: Stretch, encode: Encoder, check: Check): Encoder {
  const positions = scanHyperscript(stretch.text);
  const isOperand = operandsIn(stretch);
  return withSnippets(stretch, encode, () => ({
    language: 'js',
    takes: (hole) => positions[hole] === 'code',
    skipsNothing: (hole, inList) => (inList ? !isOperand[hole] : isWhole(stretch.text)),
    list: (hole, texts) => (isOperand[hole] ? `[${texts.join()}]` : texts.join('\n')),
    encoder(spliced) {
      check(spliced);
      return withScripts(spliced, elementValuesEncoder(spliced), check);
    },
  }));
}

/** `<script type="text/hyperscript">`. `check` throws if snippets would break the element. */
export const hyperscriptElementEncoder = (stretch: Stretch, check: Check): Encoder =>
  withScripts(
    stretch,
    (isWhole(stretch.text) ? wholeEncoder : elementValuesEncoder)(stretch),
    check,
  );

// The rule for the code of Datastar and Unpoly. Inside the template's quotes a value is that string's
// characters, and cannot end it. Outside them a string is NOT protected: see `loose-code.ts`.
import { escapeForDatastar, unicodeEscape } from '../../escape/script.js';
import { refuseEscapedHoles } from '../../scan/backslash.js';
import { scanScript, type ScriptPosition } from '../../scan/script.js';
import type { Stretch } from '../../scan/site.js';
import { HOLE, type Spot } from '../../value/hole.js';
import type { Snippet } from '../../value/snippet.js';
import { eachHole, type Encoder, type HoleEncoder, weave } from '../encoder.js';
import { asCode, isList, type Notation, scriptOf } from './loose-code.js';
import { asOperand, type Operand } from './loose-operands.js';
import { withConditions } from './script-conditions.js';
import { isKey, joinInExpression } from './script-lists.js';
import { withUrls } from './script-urls.js';
import { asCharacters, type Escape, literal, literalEscape, scriptEncoder } from './script.js';

export interface LooseOptions {
  syntax: 'script' | 'relaxed json';
  /** The whole attribute is a value, as in `data-signals:ids="${ids}"`. */
  isValue?: boolean | undefined;
}

/** Datastar takes any two slashes for a regex, so a value must not give the second. */
const escapeAfterSlash: Escape = (text) => escapeForDatastar(text).replaceAll('/', unicodeEscape);

function notationFor(
  escapeText: Escape,
  mayBeMisread: boolean,
  { syntax }: LooseOptions,
): Notation {
  const escape = literalEscape(mayBeMisread, escapeText)!;
  const strict = syntax === 'script' ? syntax : 'json';
  // A snippet's holes are the same array for every call of its template.
  const encoders = new WeakMap<Snippet['holes'], Encoder>();
  return {
    escape,
    literal: (value) => literal(value, { syntax: strict, escape }),
    snippet({ text, holes, values }) {
      const options = {
        syntax: 'script',
        sparesHex: true,
        mayBeMisread,
        escape: escapeText,
      } as const;
      if (!encoders.has(holes)) encoders.set(holes, scriptEncoder({ text, holes }, options));
      return weave(text.split(HOLE), encoders.get(holes)!(values, 0));
    },
  };
}

// `${ready} && $open` and `${ids}.includes($id)`.
const STARTS_OPERATOR = /^[&|?=!<>.]/;
// In `${prefix}!$open` and `${prefix} @get('/')` the value comes after the hole.
const STARTS_OPERAND = /^\s*(?:!(?!=)|@)/;

/** `following` is the template's text after the hole. */
function takesValue(position: ScriptPosition, following: string, options: LooseOptions): boolean {
  const { expects, before, after } = position;
  if (isKey(position, options.syntax) || before === '.' || STARTS_OPERAND.test(following))
    return false;
  if (!before && !after) return !!options.isValue;
  return expects === 'operand' || (expects === 'statement' && STARTS_OPERATOR.test(after));
}

const BEFORE_ITEM = ['(', '[', ','];
const BEFORE_WHOLE_VALUE = [...BEFORE_ITEM, '', ':', '=', '?', '...'];

const operandAt = ({ before, after }: ScriptPosition, spot: Spot): Operand => ({
  spot,
  isWholeValue: BEFORE_WHOLE_VALUE.includes(before),
  isOptional: BEFORE_ITEM.includes(before) && (after === ')' || after === ']'),
  fillsBrackets: before === '[' && after === ']',
});

const ENDS_VALUE = /[\w$)\]'"`]$/;
const STARTS_STATEMENT = /^[\w$@]/;

/** Puts a semicolon between `save()` and `close()`, but none between `$a` and ` + 1`. */
const asStatements = (texts: string[]): string =>
  texts
    .map((text, index) =>
      ENDS_VALUE.test(texts[index - 1] ?? '') && STARTS_STATEMENT.test(text) ? `; ${text}` : text,
    )
    .join('');

function inCode(position: ScriptPosition, notation: Notation, options: LooseOptions): HoleEncoder {
  return (value) => {
    if (!isList(value) || !value.some(scriptOf)) return asCode(value, notation);
    const texts = value.map((item) => asCode(item, notation)).filter(Boolean);
    return joinInExpression(position, texts, options.syntax) ?? asStatements(texts);
  };
}

export function looseEncoder(stretch: Stretch, options: LooseOptions): Encoder {
  const positions = scanScript(stretch.text);
  if (positions.some((position) => position.in !== 'code')) refuseEscapedHoles(stretch);
  const isScript = options.syntax === 'script';
  const chunks = stretch.text.split(HOLE);
  const encoders = positions.map((position, hole): HoleEncoder => {
    const mayBeMisread = isScript && position.slashAmbiguity === 'ambiguous';
    const escape =
      isScript && position.slashAmbiguity !== 'none' ? escapeAfterSlash : escapeForDatastar;
    if (position.in !== 'code')
      return withUrls(stretch, hole, asCharacters(position.in, { mayBeMisread, escape }));
    const notation = notationFor(escape, mayBeMisread, options);
    if (!takesValue(position, chunks[hole + 1]!, options))
      return inCode(position, notation, options);
    const operand = operandAt(position, stretch.holes[hole]!);
    return (value) => asOperand(value, notation, operand);
  });
  return withConditions(stretch, positions, eachHole(encoders), options.syntax);
}

// The rule for a hole that is joined to a name in code: `form.${name}`, `chart_${id}`. The value is
// name characters or is blocked, so it stays one name and makes no keyword. It does choose that name: in
// `window.${x}()` it chooses what is called.
import { KEYWORDS_BEFORE_OPERAND, RESERVED_WORDS, type ScriptPosition } from '../../scan/script.js';
import type { Stretch } from '../../scan/site.js';
import { HOLE, type Spot } from '../../value/hole.js';
import { isRaw } from '../../value/kind.js';
import { textOf } from '../../value/text.js';
import { eachHole, type Encoder, type HoleEncoder, block, weave } from '../encoder.js';

const BLOCKED = 'blocked';
const FIXES = {
  characters:
    'A name can contain only letters, digits, _ and $. To use any string as a key, write object[${key}].',
  notAName:
    'With this value the name would be empty, a keyword or a number. To use any string as a key, write object[${key}].',
  path: 'Only a path such as form.email is allowed here. To use any string as a key, write form[${key}].',
};

const WORDS_WITH_HOLES = /[\w$#\x80-\uffff\0]+/g;
// `a.` and `a?.`, but not `...`.
const MEMBER_DOT = /(?<!\.)\.$/;
const NAME_CHARACTERS = /^[\w$]*$/;
const STARTS_AS_NUMBER = /^\d/;

/** A pattern for all of Unicode takes long to make, and few names need it. */
let unicodeName: RegExp | undefined;
const isNameText = (text: string) =>
  NAME_CHARACTERS.test(text) ||
  (unicodeName ??= new RegExp('^[$\\p{ID_Continue}]*$', 'u')).test(text);

/** A run of name characters and holes. */
interface Word {
  /** The index of its first hole. */
  first: number;
  chunks: string[];
  isMember: boolean;
  /** `1.${n}`, `0x${n}`, or a hole first, as in `${n}e3`: a number there is that number. */
  mayBeNumber: boolean;
}

const NUMBER_BEFORE_DOT = /(?<![\w$\0])[\d\0]+\.$|\0\d*\.$/;
// Where a value is expected, as in `x = .5` and `case .5`, a dot starts a number too.
const OPERATOR_BEFORE_DOT = /(?:^|[-+*/%=<>&|^~!:,;([{]|\?\s)\s*\.$/;
const WORD_BEFORE_DOT = /(?<![\w$.])(\w+)\s*\.$/;
const LOOK_BACK = 24;

const endsInDecimalPoint = (code: string) =>
  NUMBER_BEFORE_DOT.test(code) ||
  OPERATOR_BEFORE_DOT.test(code) ||
  KEYWORDS_BEFORE_OPERAND.has(WORD_BEFORE_DOT.exec(code)?.[1] ?? '');

function wordsIn({ text }: Stretch, positions: readonly Pick<ScriptPosition, 'in'>[]): Word[] {
  const words: Word[] = [];
  let holes = 0;
  for (const { 0: word, index } of text.matchAll(WORDS_WITH_HOLES)) {
    const chunks = word.split(HOLE);
    const first = holes;
    holes += chunks.length - 1;
    if (chunks.length === 1 || positions[first]!.in !== 'code') continue;
    const before = text.slice(Math.max(0, index - LOOK_BACK), index);
    const isMember = MEMBER_DOT.test(before);
    // Beside a keyword, as in `return${x}`, a value is a literal.
    const isJoined = chunks.some((chunk) => chunk.trim() && !RESERVED_WORDS.has(chunk));
    if (!isMember && !isJoined) continue;
    const mayBeNumber = isMember
      ? endsInDecimalPoint(before)
      : !chunks[0] || STARTS_AS_NUMBER.test(word);
    words.push({ first, chunks, isMember, mayBeNumber });
  }
  return words;
}

function namePart(spot: Spot, { mayBeNumber }: Word, asLiteral: HoleEncoder): HoleEncoder {
  return (value) => {
    const isNumber = typeof value === 'number' || typeof value === 'bigint';
    if (isRaw(value) || (isNumber && mayBeNumber)) return asLiteral(value);
    const text = textOf(value);
    return isNameText(text) ? text : block(text, spot, FIXES.characters, BLOCKED);
  };
}

/** Puts the rule for names in place of the others, for the holes that are joined to one. */
export function withNames(
  stretch: Stretch,
  positions: readonly Pick<ScriptPosition, 'in'>[],
  others: HoleEncoder[],
): Encoder {
  const { holes } = stretch;
  const words = wordsIn(stretch, positions);
  const encoders = [...others];
  for (const word of words)
    for (let hole = word.first; hole < word.first + word.chunks.length - 1; hole++)
      encoders[hole] = namePart(holes[hole]!, word, others[hole]!);
  const encode = eachHole(encoders);
  if (words.length === 0) return encode;

  return (values, at) => {
    const encoded = encode(values, at);
    for (const { first, chunks, isMember, mayBeNumber } of words) {
      const name = weave(chunks, encoded.slice(first, first + chunks.length - 1));
      const isBad = isMember
        ? !name || (!mayBeNumber && STARTS_AS_NUMBER.test(name))
        : RESERVED_WORDS.has(name);
      if (!isBad) continue;
      const offset = chunks.slice(1).findIndex((_, index) => !isRaw(values[at + first + index]));
      const hole = first + offset;
      if (offset >= 0) encoded[hole] = block(encoded[hole]!, holes[hole]!, FIXES.notAName, BLOCKED);
    }
    return encoded;
  };
}

const PATH = /^[a-z_$][\w$]*(?:\.[a-z_$][\w$]*|\[\d+])*$/i;
const REACHES_PROTOTYPE = /\b(?:__proto__|constructor|prototype)\b/;

/** All of an `x-model` or a `v-model`: `form.address.city`. The value chooses what the field writes to. */
export const asPath = (text: string, spot: Spot): string =>
  PATH.test(text) && !REACHES_PROTOTYPE.test(text) ? text : block(text, spot, FIXES.path, BLOCKED);

// Where the code of Datastar, Unpoly or hyperscript expects a value, as in `{ ids: ${ids} }`. Programs
// pass both data and pieces of code there. The position and the types of a list's items decide which
// it is. The text of a string never does, or a user could choose to have it run.
import { report } from '../../value/blocked.js';
import { hasFragment } from '../../value/fragment.js';
import type { Spot } from '../../value/hole.js';
import { isArray, isRaw } from '../../value/kind.js';
import { textOf } from '../../value/text.js';
import { asCode, asData, isList, type Notation, scriptOf } from './loose-code.js';

export interface Operand {
  spot: Spot;
  /** It is all of a member, an argument or an assigned value, so a list of strings is data. */
  isWholeValue: boolean;
  /** The code is complete without it, as in `save(1, ${options})`, so `null` writes nothing. */
  isOptional: boolean;
  /** In `[${items}]` the template has written the array's brackets. */
  fillsBrackets: boolean;
}

const itemsOf = (value: unknown): unknown[] => (isList(value) ? value.flatMap(itemsOf) : [value]);

const isCode = (item: unknown): boolean =>
  isArray(item) ? item.some(isCode) : !!scriptOf(item) || isRaw(item) || hasFragment(item);

/** Among the items, an array is the result of `join`. */
const isText = (item: unknown): boolean => typeof item === 'string' || isArray(item);

const ENDS_VALUE = /[\w$)\]}'"`]$/;
const STARTS_VALUE = /^[\w$@{'"]/;

function concatenate(items: unknown[], notation: Notation, spot: Spot): string {
  const texts = items.map((item) => asCode(item, notation)).filter(Boolean);
  const code = texts.join('');
  const runsTogether = (text: string, index: number) =>
    ENDS_VALUE.test(texts[index - 1] ?? '') && STARTS_VALUE.test(text);
  if (items.some(scriptOf) && !items.some(isText) && texts.some(runsTogether))
    report(spot, {
      summary: 'wrote a list of js templates with nothing between them',
      value: code,
      fix: "For an array, write [${join(items, ', ')}].",
    });
  return code;
}

// A signal, a call, a quoted string, or an operator or a comma at either end.
const LOOKS_LIKE_CODE = /\$[a-z_]|\w\(|^'[^']*'$|^\s+[-+*&|?=]|[-,(]\s?$|\s[+&|=]{1,3}\s?$/i;

function reportCode(items: unknown[], spot: Spot): void {
  const code = items.filter(isText).map(textOf);
  if (code.some((text) => LOOKS_LIKE_CODE.test(text)))
    report(spot, {
      summary: 'wrote a list of strings as an array, although they look like code',
      value: code.join(''),
      fix: "If they are code, pass list.join(''). If they are data, pass json(list).",
    });
}

export function asOperand(value: unknown, notation: Notation, operand: Operand): string {
  if (value == null) return operand.isOptional ? '' : notation.literal(value);
  if (typeof value === 'boolean') return notation.literal(value);
  if (!isList(value)) return asCode(value, notation);
  const items = itemsOf(value);
  if (items.some(isCode)) return concatenate(items, notation, operand.spot);
  if (operand.fillsBrackets)
    return value.every((item) => typeof item === 'number') ? value.join() : asCode(value, notation);
  if (!operand.isWholeValue && items.some(isText)) return asCode(value, notation);
  reportCode(items, operand.spot);
  return asData(value, notation);
}

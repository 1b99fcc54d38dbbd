// How a list of `js` snippets is joined inside an object, or after a value.
import { type Neighbors, startsProperty } from '../../scan/script.js';
import { HOLE } from '../../value/hole.js';

/** `relaxed json` is Unpoly's, with single quotes, bare keys and trailing commas. */
export type Syntax = 'script' | 'json' | 'relaxed json';

const BEFORE_KEY = ['{', ','];

/** Whether a member of an object starts at this hole. In JSON all braces are objects. */
export const isKey = ({ bracket, before }: Neighbors, syntax: Syntax): boolean =>
  BEFORE_KEY.includes(before) &&
  (bracket === 'object' || (syntax !== 'script' && (bracket === 'braces' || bracket === 'block')));

/** Where the template does not say whether its braces are an object, the snippets can. */
const looksLikeMembers = ({ bracket, before }: Neighbors, texts: string[]): boolean =>
  (bracket === 'braces' || bracket === 'object') &&
  (before === HOLE || BEFORE_KEY.includes(before)) &&
  texts.some((text) => startsProperty(text));

const ENDS_WITH_COMMA = /,\s*$/;
const STARTS_WITH_COMMA = /^\s*,/;

function withCommas(texts: string[]): string {
  const needsComma = (index: number) =>
    index > 0 && !ENDS_WITH_COMMA.test(texts[index - 1]!) && !STARTS_WITH_COMMA.test(texts[index]!);
  return texts.map((text, index) => (needsComma(index) ? `, ${text}` : text)).join('');
}

// `,"price":5` and `.then(done)`.
const CONTINUES_VALUE = /^\s*(?:,|\??\.[a-z_$])/i;

/** The joined texts, or `undefined` if they are neither members nor continue the value before them. */
export function joinInExpression(
  position: Neighbors,
  texts: string[],
  syntax: Syntax,
): string | undefined {
  if (position.followsValue && CONTINUES_VALUE.test(texts[0] ?? '')) return texts.join('');
  if (isKey(position, syntax) || looksLikeMembers(position, texts)) return withCommas(texts);
}

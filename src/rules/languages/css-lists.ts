// What an array means in a CSS value or a selector. Pieces of one value, such as `[10, 'px']`, stay
// together, and the values get the separator of their place. The result is checked like any other value.
import type { CssContext, CssPosition } from '../../scan/css.js';
import { closerOf, tokenizeCss } from '../../scan/css-tokens.js';
import { quote, report } from '../../value/blocked.js';
import type { Spot } from '../../value/hole.js';
import { isArray, isJoined } from '../../value/kind.js';
import { snippetOf } from '../../value/snippet.js';
import { textOf } from '../../value/text.js';
import { isMeasure, separatorAt } from './css-separators.js';

const HEX_COLOR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

/** For each item, whether it starts inside a string, a hex colour or brackets that another began. */
function startsInside(texts: string[]): boolean[] {
  const inside: boolean[] = [];
  let [itemStart, tokenStart, depth] = [0, 0, 0];
  for (const token of tokenizeCss(texts.join(''))) {
    const { type, text } = token;
    const isUnbroken = type === 'string' || type === 'url' || HEX_COLOR.test(text);
    while (itemStart < tokenStart + text.length) {
      inside.push(depth > 0 || (isUnbroken && itemStart > tokenStart));
      itemStart += texts[inside.length - 1]!.length;
    }
    tokenStart += text.length;
    if (closerOf(token)) depth++;
    else if (depth > 0 && (text === ')' || text === ']' || text === '}')) depth--;
  }
  return inside;
}

const OPEN_END = /[\s,;:{}(#.+*/>~-]/;
const OPEN_START = /^(?:[\s,;{})/!>~]|[.+]$|\+\s)/;
const UNIT =
  /^(?:%|[cm]m|q|in|p[ctx]|r?(?:cap|ch|em|ex|ic|lh)|(?:[dls]?v|cq)(?:[bhiw]|min|max)|deg|g?rad|turn|m?s|k?hz|dp(?:i|cm|px)|fr|[nx])(?![\w(-])/i;
const ENDS_IN_DIGIT = /[\d\0]$/;
const ENDS_IN_NAME = /[a-z\d]$/i;
// `-block` continues a name. `-apple-system` and `-webkit-box` are whole names.
const REST_OF_NAME = /^-(?!(?:apple|webkit|moz|ms|o)-)[a-z]/i;
// In a selector there are no numbers or variables, so these continue a name too.
const REST_OF_SELECTOR = /^(?:--|__|-?\d+$)/;

/** Whether two items have their separator already, or are one token, as `[10, 'px']` are. */
function belongTogether(left: string, right: string, position: CssPosition): boolean {
  const last = left.at(-1)!;
  const isUniversal = position === 'prelude' && left === '*';
  if ((OPEN_END.test(last) && !isUniversal) || OPEN_START.test(right)) return true;
  if (ENDS_IN_DIGIT.test(last) && UNIT.test(right)) return true;
  if (!ENDS_IN_NAME.test(last)) return false;
  if (REST_OF_NAME.test(right)) return true;
  return position === 'prelude' ? REST_OF_SELECTOR.test(right) : right[0] === '(';
}

const SIGNS = ['+', '-'];
const ENDS_OPERAND = /[\w%)\0]/;

/** An item's text. A `css` snippet has a NUL for each of its holes. */
const textOfItem = (item: unknown): string =>
  isArray(item) ? item.map(textOfItem).join('') : (snippetOf(item)?.text ?? textOf(item));

export interface ListHole {
  spot: Spot;
  position: CssPosition;
  context: CssContext | undefined;
  /** The template's text right before and after the hole. */
  before: string;
  after: string;
}

/** Puts the pieces of each value into an array of their own. */
function groupPieces(items: unknown[], { position, context }: ListHole): unknown[][] {
  const texts = items.map(textOfItem);
  const inside = startsInside(texts);
  // In `calc(100% - 2em)` a sign between two operands needs a space after it too.
  const followsOperator = (at: number) =>
    context?.inFunction === 'calc' &&
    SIGNS.includes(texts[at - 1]!) &&
    ENDS_OPERAND.test(texts[at - 2]?.trimEnd().at(-1) ?? '');
  const continues = (at: number) =>
    inside[at] || (!followsOperator(at) && belongTogether(texts[at - 1]!, texts[at]!, position));
  const groups: unknown[][] = [];
  items.forEach((item, at) => {
    if (at > 0 && continues(at)) groups.at(-1)!.push(item);
    else groups.push([item]);
  });
  return groups;
}

const isList = (value: unknown): value is unknown[] => isArray(value) && !isJoined(value);
const flatten = (value: unknown): unknown[] => (isList(value) ? value.flatMap(flatten) : [value]);

const HAS_TUPLES = /(?:gradient|polygon|shadow|transition|animation)$/;

/** An inner array with a measure, as in `[['red', '10%'], ['blue', '90%']]`, is one item with spaces. */
function itemsOf(array: unknown[], hole: ListHole): unknown[] {
  const hasTuples = HAS_TUPLES.test(hole.context?.inFunction ?? hole.context?.property ?? '');
  return array.flatMap((item) => {
    const parts = flatten(item).filter(textOfItem);
    if (!hasTuples || !isList(item) || !parts.map(textOfItem).some(isMeasure)) return parts;
    return [groupPieces(parts, hole).flatMap((group, at) => (at > 0 ? [' ', ...group] : group))];
  });
}

const ENDS_IN_WORD = /[\w%#.-]$/;
const STARTS_WITH_WORD = /^[\w%]/;

/** Returns the array with separators between its items, if a list can go in this hole. */
export function separateItems(array: unknown[], hole: ListHole): unknown[] {
  const { spot, position, context, before, after } = hole;
  // In `#${['ff', '00', '00']}` the items are parts of one word.
  if (!context || ENDS_IN_WORD.test(before.slice(-1)) || STARTS_WITH_WORD.test(after)) return array;
  const items = itemsOf(array, hole);
  const groups = groupPieces(items, hole);
  if (groups.length < 2) return items;
  const separator = separatorAt(position, context, groups.map(textOfItem));
  if (separator) return groups.flatMap((group, at) => (at > 0 ? [separator(at), ...group] : group));
  const value = textOf(items);
  report(spot, {
    summary: `wrote the items of an array without a separator, as ${quote(value)}`,
    value,
    fix: "CSS does not say what separates them here. Write join(items, ', ') or join(items, ' '), or join(items, '') if they belong together.",
  });
  return items;
}

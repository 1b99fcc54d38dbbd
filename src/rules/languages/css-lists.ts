// What an array means in a CSS value or a selector. It gets the separator that CSS defines for that
// place: `Arial, serif` for fonts, and `0 auto` for a margin. The result is checked like any other value.
import type { CssContext, CssPosition } from '../../scan/css.js';
import { quote, report } from '../../value/blocked.js';
import type { Spot } from '../../value/hole.js';
import { isArray, isJoined } from '../../value/kind.js';
import { snippetOf } from '../../value/snippet.js';
import { textOf } from '../../value/text.js';
import { words } from '../attributes/table.js';

const [COMMA, SPACE] = [', ', ' '];

/** `undefined` if CSS does not say. */
type Separator = string | undefined;

const COMMA_PROPERTIES = words(`
  anchor-name anchor-scope cursor font-family font-feature-settings font-variation-settings
  override-colors position-try-fallbacks src timeline-scope unicode-range voice-family will-change`);

/** Their longhands have commas too, as `transition-delay` does. */
const COMMA_FAMILIES = words('animation background mask scroll-timeline transition view-timeline');
const SPACE_EXCEPTIONS = ['background-color', 'mask-border', 'mask-type'];

/** Lists with commas whose items have several parts. `[0, 0, '4px', 'red']` is one shadow. */
const LAYERED_PROPERTIES = words(`
  animation background background-position background-size box-shadow font mask mask-position
  mask-size text-shadow transition`);

/** Any other function has commas between its arguments. */
const SPACE_FUNCTIONS = words(`
  calc circle color drop-shadow ellipse hwb inset lab lch oklab oklch ray xywh`);

/** They take spaces, or else commas throughout. */
const COLOR_FUNCTIONS = words('hsl hsla rgb rgba');

const COMMA_AT_RULES = words('import layer media page');

const VENDOR_PREFIX = /^-(?:webkit|moz|ms|o)-/;
const ONE_MEASURE = /^[+-]?\.?\d\S*$/;

function inProperty(name: string, items: string[]): Separator {
  const property = name.replace(VENDOR_PREFIX, '');
  if (property.startsWith('--')) return;
  if (LAYERED_PROPERTIES.includes(property))
    return items.some((item) => ONE_MEASURE.test(item)) ? SPACE : COMMA;
  const hasCommas =
    COMMA_PROPERTIES.includes(property) ||
    (COMMA_FAMILIES.some((family) => `${property}-`.startsWith(`${family}-`)) &&
      !SPACE_EXCEPTIONS.some((exception) => property.startsWith(exception)));
  return hasCommas ? COMMA : SPACE;
}

function inFunction(name: string, { before, after }: CssContext, items: string[]): Separator {
  const isByComma = before?.text === ',' || after?.text === ',';
  if (COLOR_FUNCTIONS.includes(name))
    return isByComma || (items.length === 4 && !items.includes('/')) ? COMMA : SPACE;
  // In `repeat(2, 1fr 2fr)` only the count has a comma.
  const hasSpaces = !name || SPACE_FUNCTIONS.includes(name) || (name === 'repeat' && isByComma);
  return hasSpaces ? SPACE : COMMA;
}

/** Only whole selectors or queries make a list. In `${items} a`, the `a` would go with the last. */
function inPrelude({ atRule, before, after }: CssContext): Separator {
  const startsItem =
    !before || before.text === ',' || before.type === 'function' || before.type === 'at-keyword';
  const endsItem = !after || after.text === ',' || after.text === ')';
  const isList = startsItem && endsItem && (!atRule || COMMA_AT_RULES.includes(atRule));
  return isList ? COMMA : undefined;
}

function separatorAt(position: CssPosition, context: CssContext, items: string[]): Separator {
  const { property, atRule, inFunction: name } = context;
  if (position === 'prelude') return inPrelude(context);
  if (name !== undefined && name !== 'var') return inFunction(name, context, items);
  if (property) return inProperty(property, items);
  return atRule && COMMA_AT_RULES.includes(atRule) ? COMMA : undefined;
}

const OPEN_END = /[\s,;{}(#.+*/-]/;
const OPEN_START = /[\s,;{})/]/;
const UNIT =
  /^(?:%|[cm]m|in|p[ctx]|r?(?:ch|em|ex|lh)|[dls]?v(?:[hw]|min|max)|cq[bhiw]|deg|rad|turn|m?s|fr)$/i;
const SIGNS = ['+', '-'];
const ENDS_IN_DIGIT = /\d$/;

/** Whether two items have their separator already, or are one token, as `[10, 'px']` are. */
const belongTogether = (left: string, right: string) =>
  OPEN_END.test(left.at(-1)!) ||
  OPEN_START.test(right[0]!) ||
  (ENDS_IN_DIGIT.test(left) && UNIT.test(right));

const ENDS_IN_WORD = /[\w%#.-]$/;
const STARTS_WITH_WORD = /^[\w%]/;

const flatten = (value: unknown): unknown[] =>
  isArray(value) && !isJoined(value) ? value.flatMap(flatten) : [value];

const textOfItem = (item: unknown) => snippetOf(item)?.text ?? textOf(item);

export interface ListHole {
  spot: Spot;
  position: CssPosition;
  context: CssContext | undefined;
  /** The template's text right before and after the hole. */
  before: string;
  after: string;
}

/** Returns the array with separators between its items, if a list can go in this hole. */
export function separateItems(array: unknown[], hole: ListHole): unknown[] {
  const { spot, position, context, before, after } = hole;
  // In `#${['ff', '00', '00']}` the items are parts of one word.
  if (!context || ENDS_IN_WORD.test(before.slice(-1)) || STARTS_WITH_WORD.test(after)) return array;
  const items = flatten(array).filter(textOfItem);
  const texts = items.map(textOfItem);
  // In `calc(100% - 2em)` a sign between two items needs a space after it too.
  const followsSign = (at: number) =>
    context.inFunction === 'calc' && at > 1 && SIGNS.includes(texts[at - 1]!);
  const gaps = texts.map(
    (text, at) => at > 0 && (followsSign(at) || !belongTogether(texts[at - 1]!, text)),
  );
  const separator = separatorAt(position, context, texts);
  if (separator) return items.flatMap((item, at) => (gaps[at] ? [separator, item] : [item]));
  const runsTogether = (text: string, at: number) =>
    gaps[at] && ENDS_IN_WORD.test(texts[at - 1]!) && STARTS_WITH_WORD.test(text);
  if (texts.some(runsTogether)) {
    const value = textOf(items);
    report(spot, {
      summary: `wrote the items of an array without a separator, as ${quote(value)}`,
      value,
      fix: "CSS does not say what separates them here. Write join(items, ', ') or join(items, ' ').",
    });
  }
  return items;
}

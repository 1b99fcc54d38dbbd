// Which separator CSS defines between the items of an array: `Arial, serif` for fonts, and `0 auto`
// for a margin. There is none where the items could also be the pieces of one value or selector.
import type { CssContext, CssPosition } from '../../scan/css.js';
import { words } from '../attributes/table.js';

const [COMMA, SPACE] = [', ', ' '];

/** Gives what goes before the item with this index. `undefined` if CSS does not say. */
type Separator = ((index: number) => string) | undefined;

const commas = () => COMMA;
const spaces = () => SPACE;

const COMMA_PROPERTIES = words(`
  anchor-name anchor-scope cursor font-family font-feature-settings font-variation-settings
  override-colors position-try-fallbacks src timeline-scope unicode-range voice-family will-change`);

/** Their longhands have commas too, as `transition-delay` does. */
const COMMA_FAMILIES = words('animation background mask scroll-timeline transition view-timeline');
const SPACE_EXCEPTIONS = ['mask-border', 'mask-type'];

/** They take one value, so `['dark', 'red']` is no list there. */
const SINGLE_PROPERTIES = words(`
  background-color bottom color flex-basis flex-grow flex-shrink font-size font-weight height left
  letter-spacing line-height max-height max-width min-height min-width opacity order right top
  view-transition-name width z-index`);
const ONE_SIDE = /^(?:margin|padding)-(?:top|right|bottom|left)$/;

/** Any other function has commas between its arguments. */
const SPACE_FUNCTIONS = words(`
  calc circle color drop-shadow ellipse hwb inset lab lch oklab oklch ray xywh`);

/** They take spaces, or else commas throughout. */
const COLOR_FUNCTIONS = words('hsl hsla rgb rgba');

const COMMA_AT_RULES = words('import layer media');

const VENDOR_PREFIX = /^-(?:webkit|moz|ms|o)-/;
const ONE_MEASURE = /^[+-]?\.?\d[\w.%]*$/;

export const isMeasure = (text: string): boolean => ONE_MEASURE.test(text);

// A NUL is a hole of a `css` snippet.
const TWO_LENGTHS = /(?:^|\s)-?[\d.\0][\w.\0]*\s+-?[\d.\0]|var\(--[\w-]+\)\s/;
const TIMED = /\s(?:[\d.\0]|var\(|calc\()|^[\d.\0]+m?s\s/;
const IMAGE = /(?:url|gradient|image-set)\(/i;
const TWO_PARTS = /\S\s+\S|^(?:cover|contain)$/;
const ONE_VARIABLE = /^var\([^()]*\)$/;

/**
 * Lists with commas whose layers have several parts, and what only a whole layer has. So
 * `['0 0 4px', 'red']` is one shadow, and `['0 0 4px', '0 0 8px']` is two.
 */
const WHOLE_LAYERS = new Map([
  ['animation', TIMED],
  ['background', IMAGE],
  ['background-position', TWO_PARTS],
  ['background-size', TWO_PARTS],
  ['box-shadow', TWO_LENGTHS],
  ['mask', IMAGE],
  ['mask-position', TWO_PARTS],
  ['mask-size', TWO_PARTS],
  ['text-shadow', TWO_LENGTHS],
  ['transition', TIMED],
]);

function betweenLayers(wholeLayer: RegExp, items: string[]): Separator {
  const isLayer = items.map((item) => wholeLayer.test(item));
  const first = isLayer.indexOf(true);
  // A variable could be a layer or a part of one.
  const mayBeLayer = (item: string, index: number) => isLayer[index] || ONE_VARIABLE.test(item);
  if (isLayer.includes(false) && items.every(mayBeLayer)) return;
  return (index) => (isLayer[index] && index > first ? COMMA : SPACE);
}

const HAS_FONT_SIZE = /^(?:[a-z-]+\s+)*[\d.\0]/i;
const ENDS_IN_FAMILY = /\s["'a-z]/i;

/** Spaces up to the first family, and commas after it. */
function inFont({ after }: CssContext, items: string[]): Separator {
  const size = items.findLastIndex((item) => HAS_FONT_SIZE.test(item));
  if (size < 0) return after?.type === 'number' ? spaces : commas;
  const hasFamily = ENDS_IN_FAMILY.test(items[size]!.replace(HAS_FONT_SIZE, ''));
  return (index) => (index > (hasFamily ? size : size + 1) ? COMMA : SPACE);
}

const TAKES_NAME = /-name$|^(?:animation|font-family|grid-area)$/;
const NUMBERED_NAME = /^(?!span )[a-z-][\w-]* \d+$/i;

function inProperty(name: string, context: CssContext, items: string[]): Separator {
  const property = name.replace(VENDOR_PREFIX, '');
  if (property.startsWith('--') || SINGLE_PROPERTIES.includes(property)) return;
  if (ONE_SIDE.test(property)) return;
  // `['slide', 2]` could be the name `slide2`.
  if (TAKES_NAME.test(property) && NUMBERED_NAME.test(items.join(' '))) return;
  if (property === 'font') return inFont(context, items);
  const wholeLayer = WHOLE_LAYERS.get(property);
  if (wholeLayer) return betweenLayers(wholeLayer, items);
  const hasCommas =
    COMMA_PROPERTIES.includes(property) ||
    (COMMA_FAMILIES.some((family) => `${property}-`.startsWith(`${family}-`)) &&
      !SPACE_EXCEPTIONS.some((exception) => property.startsWith(exception)));
  return hasCommas ? commas : spaces;
}

function inFunction(name: string, { before, after }: CssContext, items: string[]): Separator {
  const isByComma = before?.text === ',' || after?.text === ',';
  if (COLOR_FUNCTIONS.includes(name))
    return isByComma || (items.length === 4 && !items.includes('/')) ? commas : spaces;
  // In `repeat(2, 1fr 2fr)` only the count has a comma.
  if (!name || SPACE_FUNCTIONS.includes(name) || (name === 'repeat' && isByComma)) return spaces;
  // In `to ${['top', 'left']}` the items continue an argument.
  if (before?.type === 'name') return spaces;
  // In a gradient, a measure is the position of the colour before it.
  if (name.endsWith('gradient')) return (index) => (isMeasure(items[index]!) ? SPACE : COMMA);
  return commas;
}

const ENDS_SELECTOR = /(?:^|\s)[a-z][a-z\d]*$|[\])%]$/i;
const STARTS_WITH_TYPE = /^(?:[a-z]|[\d.]+%)/i;

/** `['.a', '.b']` is also the selector `.a.b`, but `['h1', 'h2']` can only be a list. */
const canOnlyBeList = (items: string[]) =>
  items.some((item, at) => STARTS_WITH_TYPE.test(item) && ENDS_SELECTOR.test(items[at - 1] ?? ''));

const CONTINUES_QUERY = /^(?:and|or)\b/i;
const betweenQueries = (items: string[]) => (index: number) =>
  CONTINUES_QUERY.test(items[index]!) || items[index - 1]!.toLowerCase() === 'and' ? SPACE : COMMA;

/** Only whole selectors or queries make a list. In `${items} a`, the `a` would go with the last. */
function inPrelude({ atRule, before, after }: CssContext, items: string[]): Separator {
  const startsItem =
    !before || before.text === ',' || before.type === 'function' || before.type === 'at-keyword';
  const endsItem = !after || after.text === ',' || after.text === ')';
  if (!startsItem || !endsItem) return;
  if (atRule === 'media') return betweenQueries(items);
  return (!atRule || atRule === 'page') && canOnlyBeList(items) ? commas : undefined;
}

export function separatorAt(
  position: CssPosition,
  context: CssContext,
  items: string[],
): Separator {
  const { property, atRule, inFunction: name, before } = context;
  if (position === 'prelude') return inPrelude(context, items);
  // The first argument of `var()` is one name.
  if (name === 'var' && before?.type === 'function') return;
  if (name !== undefined && name !== 'var') return inFunction(name, context, items);
  if (property) return inProperty(property, context, items);
  return atRule && COMMA_AT_RULES.includes(atRule) ? commas : undefined;
}

// The parser of templates' markup, and the rules that need nothing but their text.
export { hasOptionalEndTag } from './end-tags.js';
export type { HoleSite } from './holes.js';
export { namespaceInside } from './namespaces.js';
export { holesOf, markupOf } from './of-template.js';
export { parseMarkup } from './parse.js';
export { checkMarkup, MARKUP_RULES } from './rules/index.js';
export {
  ancestry,
  type Attribute,
  type Element,
  findAttribute,
  isSpread,
  isTag,
  type Markup,
  type Tag,
  type TagToken,
  type Token,
} from './tree.js';

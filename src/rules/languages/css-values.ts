// Decides whether a value's text may be used as CSS. The text is tokenized once, and each token is
// checked and written in the same step, so what is written is what was checked. Text that passes
// cannot end its declaration, open a block or a comment, or leave a string or a bracket open.
import { escapeCssUrl, escapeMarkupInCssString } from '../../escape/css.js';
import { isUnsafe } from '../../escape/url.js';
import { type CssDeclaration, splitDeclarations } from '../../scan/css-declarations.js';
import {
  closerOf,
  type CssToken,
  decodeCssEscapes,
  nameOf,
  tokenizeCss,
} from '../../scan/css-tokens.js';

/** What a place accepts beyond names, numbers, strings, operators and matching brackets. */
interface Allowed {
  /** Colons outside brackets. */
  colons?: true;
  /** What only selectors and conditions use: `[a=b]`, `(width < 40em)`, `& > a`, `.md\:flex`. */
  selectors?: true;
  /** URLs that cannot run script. Every string is then checked as a URL, too. */
  urls?: true;
}

/** Functions that load or run something. The end of the name counts, as in `-webkit-image-set`. */
export const LOADING_FUNCTIONS = ['url', 'src', 'image', 'image-set', 'expression'];

/** These properties take nothing but images, so a value there is meant to load one. */
const IMAGE_PROPERTIES = [
  '-webkit-mask-image',
  'background-image',
  'border-image-source',
  'list-style-image',
  'mask-border-source',
  'mask-image',
];

export const takesOnlyImages = (property = ''): boolean => IMAGE_PROPERTIES.includes(property);

// `url(#gradient)` names an element of the page, and loads nothing.
const ELEMENT_OF_PAGE = /^#[\w-]+$/;

function writeUrl({ content }: CssToken, allowed: Allowed): string | undefined {
  const url = decodeCssEscapes(content);
  const mayLoad = allowed.urls ? !isUnsafe(url, 'media') : ELEMENT_OF_PAGE.test(url);
  return mayLoad ? escapeCssUrl(url) : undefined;
}

function writeString(token: CssToken, allowed: Allowed): string | undefined {
  if (token.text.includes('\0')) return;
  if (allowed.urls && isUnsafe(decodeCssEscapes(token.content), 'media')) return;
  return escapeMarkupInCssString(token.text);
}

function mayCall(name: string, allowed: Allowed): boolean {
  // The string in a `url(` is checked when its turn comes.
  if (name === 'url' || (allowed.urls && name.endsWith('image-set'))) return true;
  return !LOADING_FUNCTIONS.some((loader) => name.endsWith(loader));
}

const SELECTOR_ESCAPES = /\\[:./[\]%!#]/g;

const hasOtherEscape = (text: string, allowed: Allowed) =>
  (allowed.selectors ? text.replace(SELECTOR_ESCAPES, '') : text).includes('\\');

const NEVER_ALLOWED = ['\0', ';', '{', '}', '@', '\\', '<!--'];

/** What may follow these in a selector or a condition. Anything else could form HTML markup. */
const MAY_FOLLOW: Readonly<Record<string, RegExp>> = { '<': /^[ =\d]/, '&': /^[ :.[>+~]/ };

function mayUseDelimiter(char: string, inBrackets: boolean, allowed: Allowed): boolean {
  if (char === ':') return inBrackets || !!allowed.colons;
  if (char === '=' || char === '<' || char === '&') return !!allowed.selectors;
  return !NEVER_ALLOWED.includes(char);
}

function writeToken(token: CssToken, inBrackets: boolean, allowed: Allowed): string | undefined {
  const { text } = token;
  switch (token.type) {
    case 'space':
      return text;
    case 'name':
    case 'hash':
    case 'number':
      return hasOtherEscape(text, allowed) ? undefined : text;
    case 'function':
      return !hasOtherEscape(text, allowed) && mayCall(nameOf(token), allowed) ? text : undefined;
    case 'delimiter':
      return mayUseDelimiter(text, inBrackets, allowed) ? text : undefined;
    case 'string':
      return writeString(token, allowed);
    case 'url': {
      const url = writeUrl(token, allowed);
      return url === undefined ? undefined : `url(${url})`;
    }
    case 'at-keyword':
    case 'bad string':
    case 'bad url':
    case 'comment':
      return;
  }
}

/** A token after the `url(` of a quoted URL. */
function writeInQuotedUrl(token: CssToken, allowed: Allowed): string | undefined {
  if (token.type === 'space' || token.text === ')') return token.text;
  const url = token.type === 'string' ? writeUrl(token, allowed) : undefined;
  const quote = token.text[0]!;
  return url === undefined ? undefined : quote + url + quote;
}

function mayFollow(previous: CssToken | undefined, text: string): boolean {
  if (previous?.type !== 'delimiter') return true;
  if (previous.text === '*') return text !== '/';
  return MAY_FOLLOW[previous.text]?.test(text) ?? true;
}

function writeTokens(tokens: Iterable<CssToken>, allowed: Allowed): string | undefined {
  const closers: string[] = [];
  let inQuotedUrl = false;
  let previous: CssToken | undefined;
  let out = '';
  for (const token of tokens) {
    const written = inQuotedUrl
      ? writeInQuotedUrl(token, allowed)
      : writeToken(token, closers.length > 0, allowed);
    if (written === undefined || token.unclosed || !mayFollow(previous, written)) return;
    out += written;
    previous = token;

    const closer = closerOf(token);
    if (closer) closers.push(closer);
    else if ((written === ')' || written === ']') && closers.pop() !== written) return;
    if (token.type === 'function') inQuotedUrl = nameOf(token) === 'url';
    else if (written === ')') inQuotedUrl = false;
  }
  return closers.length === 0 && mayFollow(previous, '') ? out : undefined;
}

// A speed trick: words, lengths and colours such as `hsl(200 50% 40%)` always pass unchanged, so
// they need no tokens.
const PLAIN_VALUE = /^(?:[\w #%.,-]*|(?:rgba?|hsla?|oklch|var|calc)\([\w #%.,-]*\))$/;

// Each of the following returns the text to write, or `undefined` if the value must be blocked.

/** A property's value. */
export const asCssValue = (text: string): string | undefined =>
  PLAIN_VALUE.test(text) ? text : writeTokens(tokenizeCss(text), {});

/** A value where URLs are expected: in a property that takes only images, or after `@import`. */
export const asValueWithUrls = (text: string): string | undefined =>
  writeTokens(tokenizeCss(text), { urls: true });

/** A selector, or the condition of an at-rule. */
export const asPrelude = (text: string): string | undefined =>
  writeTokens(tokenizeCss(text), { colons: true, selectors: true });

const asDeclaration = ({ property, tokens }: CssDeclaration): string | undefined =>
  writeTokens(tokens, takesOnlyImages(property) ? { colons: true, urls: true } : { colons: true });

// The same speed trick for declarations such as `top: 0; color: #fff`.
const PLAIN_DECLARATIONS = /^[\w #%.,:;-]*$/;

/** Each declaration passes by itself, or is replaced with the result of `block`. */
export function asDeclarations(text: string, block: (declaration: string) => string): string {
  if (PLAIN_DECLARATIONS.test(text)) return text;
  return splitDeclarations(text)
    .declarations.map((each) => asDeclaration(each) ?? block(each.text.trim()))
    .join(';');
}

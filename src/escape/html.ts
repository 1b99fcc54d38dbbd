// Character references. The output adds no tag, and reads back whole wherever the parser decodes
// references. It is not safe as a URL, as code or as CSS: those have their own files.

import { flatten } from './flatten.js';
import { nextIndex } from './next-index.js';

const QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const CARRIAGE_RETURN = 0x0d;

function referenceFor(code: number): string {
  if (code === AMPERSAND) return '&amp;';
  if (code === QUOTE) return '&quot;';
  if (code === APOSTROPHE) return '&#39;';
  if (code === LESS_THAN) return '&lt;';
  if (code === GREATER_THAN) return '&gt;';
  return `&#${code};`;
}

const reference = (char: string): string => referenceFor(char.charCodeAt(0));

const BLOCK = 16_384;

/** Keeps the time for a huge value in proportion to its length. */
function inBlocks(text: string, escape: (block: string) => string): string {
  let out = '';
  for (let at = 0; at < text.length; at += BLOCK)
    out += flatten(escape(text.slice(at, at + BLOCK)));
  return out;
}

// Up to this length a loop is done before a native search has begun.
const SHORT = 11;

function isPlainText(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === AMPERSAND || code === LESS_THAN || code === GREATER_THAN) return false;
  }
  return true;
}

/** For text between tags: `&`, `<` and `>`. */
export function escapeText(text: string): string {
  if (text.length <= SHORT && isPlainText(text)) return text;
  if (text.length > BLOCK) return inBlocks(text, escapeText);
  // Three native searches, each resumed from its last hit, are faster than one pattern.
  let ampersand = nextIndex(text, '&', 0);
  let lessThan = nextIndex(text, '<', 0);
  let greaterThan = nextIndex(text, '>', 0);
  let out = '';
  let from = 0;
  for (;;) {
    const at = Math.min(ampersand, lessThan, greaterThan);
    if (at === text.length) return from ? out + text.slice(from) : text;
    out += text.slice(from, at) + referenceFor(text.charCodeAt(at));
    from = at + 1;
    if (at === ampersand) ampersand = nextIndex(text, '&', from);
    else if (at === lessThan) lessThan = nextIndex(text, '<', from);
    else greaterThan = nextIndex(text, '>', from);
  }
}

// A carriage return is among them because the parser would drop it.
const SPECIAL_IN_ATTRIBUTE = /[&"'<>\r]/;

const isSpecialInAttribute = (code: number): boolean =>
  code <= GREATER_THAN &&
  (code === AMPERSAND ||
    code === QUOTE ||
    code === APOSTROPHE ||
    code === LESS_THAN ||
    code === GREATER_THAN ||
    code === CARRIAGE_RETURN);

/** For a quoted attribute value: `&`, `<`, `>` and both quotes. */
export function escapeAttribute(text: string): string {
  if (text.length > BLOCK) return inBlocks(text, escapeAttribute);
  if (text.length > SHORT && !SPECIAL_IN_ATTRIBUTE.test(text)) return text;
  let out = '';
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (!isSpecialInAttribute(code)) continue;
    out += text.slice(from, at) + referenceFor(code);
    from = at + 1;
  }
  return from ? out + text.slice(from) : text;
}

const QUOTES = /["']/g;

/** Keeps trusted text inside its attribute, and leaves its references alone. */
export const escapeQuotes = (text: string): string =>
  // A `replace` with a function is slow even if it finds nothing.
  text.includes('"') || text.includes("'") ? text.replace(QUOTES, reference) : text;

const QUOTES_AND_BRACKETS = /["'<>\r]/g;

/** Markup that is only text, for an attribute: it reads the same there. */
export const escapeMarkupText = (markup: string): string =>
  markup.replace(QUOTES_AND_BRACKETS, reference);

const TAG_START = /<[a-z/!?]/i;

export const hasTag = (markup: string): boolean => TAG_START.test(markup);

const CONTINUES_MARKUP = /^[\w#;/!=-]/;

/** Keeps text from completing a `&am` or a `</tit` that comes right before it. */
export const escapeFirst = (text: string): string => text.replace(CONTINUES_MARKUP, reference);

const NAMED: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  comma: ',',
  equals: '=',
  excl: '!',
  percnt: '%',
  plus: '+',
  semi: ';',
};

// `&#39;`, `&#x27`, `&amp;`, and `&amp` where an attribute would decode it. The other names need their `;`.
const REFERENCE =
  /&(?:#(x[\da-f]+|\d+);?|(amp|lt|gt|quot|(?:apos|comma|equals|excl|percnt|plus|semi)(?=;))(?:;|(?![a-z\d=])))/gi;
const LAST_CODE_POINT = 0x10ffff;

/**
 * Decodes numeric references and the names above, as an attribute value would. Other names
 * stay, and so do the numbers that the parser maps to something else.
 */
export const decodeReferences = (text: string): string =>
  text.replace(REFERENCE, (reference, digits: string | undefined, name: string) => {
    if (!digits) return NAMED[name.toLowerCase()]!;
    const code = Number(`0${digits}`);
    const isMapped = code === 0 || (code >= 0x80 && code <= 0x9f) || code > LAST_CODE_POINT;
    return isMapped ? reference : String.fromCodePoint(code);
  });

// The other names for characters that are syntax in a URL, a script or CSS.
const SYNTAX_NAMES = new Set(
  `Tab NewLine num dollar lpar rpar lsqb rsqb lbrack rbrack lcub rcub lbrace rbrace ast midast sol
  bsol colon quest commat period grave DiacriticalGrave`.split(/\s+/),
);
const NAMED_REFERENCES = /&(\w+);/g;

/** The first reference, such as `&colon;`, that is syntax and that `decodeReferences` leaves as it is. */
export const findSyntaxReference = (text: string): string | undefined =>
  [...text.matchAll(NAMED_REFERENCES)].find(([, name]) => SYNTAX_NAMES.has(name!))?.[0];

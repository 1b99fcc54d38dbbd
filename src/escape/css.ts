// CSS values and strings, after CSS Syntax 3. A value that passes cannot end its declaration, open a
// block or load a URL. It can still be any value of its property, however ugly.

/** Stands in for a refused value. No property gives the word a meaning. */
export const INERT = 'blocked';

// A function that loads or runs something, either end of a comment, and the end of the element.
const HAZARD = /(?=(?:url|src|image|image-set|expression)\(|\/\*|\*\/|<\/style)/gi;

/** Counts what a value may neither hold nor help to form. */
export const countHazards = (text: string): number => text.match(HAZARD)?.length ?? 0;

const cssEscape = (char: string) => `\\${char.charCodeAt(0).toString(16)} `;

const SPECIAL_IN_STRING = /[\0-\x1f\x7f"'\\<>&=*()]/g;
const SPECIAL_IN_URL = /[\0- \x7f"'\\<>&*()[{]/g;

export const escapeCssString = (text: string): string => text.replace(SPECIAL_IN_STRING, cssEscape);

export const escapeCssUrl = (text: string): string => text.replace(SPECIAL_IN_URL, cssEscape);

const NOT_PLAIN_VALUE = /[^\w #%.,-]/;
const STRINGS = /"[^"\n\r\f]*"|'[^'\n\r\f]*'/g;
const NEVER = /[\0<&\\]/;
const ONLY_IN_STRINGS = /["';{}@=]/;

/** The text outside all brackets, or `undefined` if they do not pair up. */
function outsideBrackets(text: string): string | undefined {
  const closers: string[] = [];
  let outside = '';
  for (const char of text) {
    if (char === '(') closers.push(')');
    else if (char === '[') closers.push(']');
    else if (char === ')' || char === ']') {
      if (closers.pop() !== char) return;
    } else if (closers.length === 0) outside += char;
  }
  return closers.length === 0 ? outside : undefined;
}

/** What stands outside the text's strings and brackets, or `undefined` if it could escape its place. */
function topLevel(text: string): string | undefined {
  const bare = text.replace(STRINGS, ' ');
  if (NEVER.test(text) || ONLY_IN_STRINGS.test(bare) || countHazards(bare) > 0) return;
  return outsideBrackets(bare);
}

/** Whether the text may stand as a property's value. A colon passes only in brackets or quotes. */
export const isCssValue = (text: string): boolean =>
  !NOT_PLAIN_VALUE.test(text) || topLevel(text)?.includes(':') === false;

export const isDeclaration = (text: string): boolean => topLevel(text) !== undefined;

/** Each stretch up to a semicolon that stands outside strings. */
export const DECLARATIONS = /(?:"[^"]*"|'[^']*'|[^;"']+|["'])+/g;

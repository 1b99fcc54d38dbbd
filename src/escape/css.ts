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
// A string with no escapes but hexadecimal ones, which cannot hide its end.
const STRINGS = /"(?:[^"\\\0\n\r\f]|\\[\da-f])*"|'(?:[^'\\\0\n\r\f]|\\[\da-f])*'/gi;
// `url(#gradient)` names an element of the page, and loads nothing.
const OWN_ELEMENT = /url\((["']?)#[\w-]+\1\)/gi;
const STRINGS_AND_OWN_ELEMENTS = new RegExp(`${OWN_ELEMENT.source}|${STRINGS.source}`, 'gi');
const ONLY_IN_STRINGS = /[\0<&\\"';{}@=]/;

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
function topLevel(text: string, alsoAllowed?: RegExp): string | undefined {
  let bare = text.replace(STRINGS_AND_OWN_ELEMENTS, ' ');
  if (alsoAllowed) bare = bare.replace(alsoAllowed, ' ');
  if (ONLY_IN_STRINGS.test(bare) || countHazards(bare) > 0) return;
  return outsideBrackets(bare);
}

// What could start a tag or, in SVG, a reference. No reference has a name of one letter.
const MARKUP_IN_STRING = /<|&(?=#|\w\w)/g;

const withSafeStrings = (text: string) =>
  text.replace(STRINGS, (string) => string.replace(MARKUP_IN_STRING, cssEscape));

// Each of the following gives the text as it may be written, or `undefined` if it may not.

/** A property's value. A colon passes only in brackets or quotes. */
export function asCssValue(text: string): string | undefined {
  if (!NOT_PLAIN_VALUE.test(text)) return text;
  return topLevel(text)?.includes(':') === false ? withSafeStrings(text) : undefined;
}

export const asDeclaration = (text: string): string | undefined =>
  topLevel(text) === undefined ? undefined : withSafeStrings(text);

// `[a=b]`, `(width < 40em)`, `& > a` and `.md\:flex`
const PRELUDE_SIGNS = /=|<(?=[ =\d])|&(?=[ :.[>+~])|\\[:./[\]%!#]/g;

/** A selector, or the condition of an at-rule. */
export const asPrelude = (text: string): string | undefined =>
  topLevel(text, PRELUDE_SIGNS) === undefined ? undefined : withSafeStrings(text);

// A `url()` with no escapes in it. A string is matched so that a `url(` inside it is not.
const URLS_AND_STRINGS = new RegExp(
  String.raw`(?<![\w#@\x80-\uffff-])url\( *(?:"([^"\\]*)"|'([^'\\]*)'|([^\s"'()\\]+)) *\)|${STRINGS.source}`,
  'gi',
);

const QUOTE = /["']/;

/** A value that may load images, if `mayLoad` passes each of their URLs. */
export function asImages(text: string, mayLoad: (url: string) => boolean): string | undefined {
  // A quote outside every string and URL could pair up with another once a URL is rewritten.
  const between = text.replace(URLS_AND_STRINGS, ' ');
  if (QUOTE.test(between) || asCssValue(between) === undefined) return;
  let mayLoadAll = true;
  const written = text.replace(
    URLS_AND_STRINGS,
    (token, inDouble?: string, inSingle?: string, bare?: string) => {
      const url = inDouble ?? inSingle ?? bare;
      if (url === undefined) return withSafeStrings(token);
      mayLoadAll &&= mayLoad(url);
      const quote = inDouble !== undefined ? '"' : inSingle !== undefined ? "'" : '';
      return `url(${quote}${escapeCssUrl(url)}${quote})`;
    },
  );
  return mayLoadAll ? written : undefined;
}

/** Each stretch up to a semicolon that stands outside strings. */
export const DECLARATIONS = /(?:"[^"]*"|'[^']*'|[^;"']+|["'])+/g;

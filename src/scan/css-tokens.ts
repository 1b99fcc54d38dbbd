// Splits CSS into tokens, as section 4 of CSS Syntax 3 does, in one pass. Templates and values are
// both read with it. A NUL is a delimiter here, because it marks a hole in a template.

export type CssTokenType =
  | 'space'
  | 'comment'
  | 'string' // "a"
  | 'bad string' // A string that a line break cuts off.
  | 'url' // url(a). With quotes it is a function, a string and a `)`.
  | 'bad url' // url(a b)
  | 'function' // rgb(
  | 'name' // red
  | 'at-keyword' // @media
  | 'hash' // #fff
  | 'number' // 1.5, 50%, 2em
  | 'delimiter'; // Any other character, or `<!--`.

export interface CssToken {
  readonly type: CssTokenType;
  /** As written. The texts of all tokens add up to the input. */
  readonly text: string;
  /** The text without its quotes, its `url()`, its `(` or its `@`. Escapes are not decoded. */
  readonly content: string;
  /** The input ended before the closing quote, the `)` of a URL or the end of a comment. */
  readonly unclosed: boolean;
}

// A hex escape includes one white space after it, even a line break that would end a string.
const ESCAPE = /\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|[^\n\r\f]|$)/iy;
const ESCAPED_LINE_BREAK = /\\(?:\r\n|[\n\r\f])/y;
const ESCAPES = /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|\r\n|[\n\r\f]|([^]))/gi;
const LAST_CODE_POINT = 0x10ffff;

/** The characters that a token's content means: `A` for `\41`. */
export function decodeCssEscapes(content: string): string {
  if (!content.includes('\\')) return content;
  return content.replace(ESCAPES, (_, hex: string | undefined, char = '') => {
    if (!hex) return char as string;
    const code = parseInt(hex, 16);
    return code === 0 || code > LAST_CODE_POINT
      ? '\ufffd'
      : String.fromCodePoint(code).toWellFormed();
  });
}

/** A name as CSS compares it: `url` for `U\52L(`. */
export const nameOf = (token: CssToken): string => decodeCssEscapes(token.content).toLowerCase();

const SPACE = /[ \t\n\r\f]+/y;
const NUMBER = /[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/iy;
const NAME_START = /--|-?(?:[a-zA-Z_\x80-\uffff]|\\(?![\n\r\f]))/y;

// Each of these matches a run of characters up to the next escape.
const IN_NAME = /[\w\x80-\uffff-]+/y;
const IN_DOUBLE_QUOTES = /[^"\\\n\r\f]+/y;
const IN_SINGLE_QUOTES = /[^'\\\n\r\f]+/y;
const IN_URL = /[^\x01- "'()\\\x7f]+/y;
const IN_BAD_URL = /[^)\\]+/y;

/** Where a match of a sticky pattern ends, or `at` if there is none. */
function skip(pattern: RegExp, css: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(css) ? pattern.lastIndex : at;
}

function skipWithEscapes(run: RegExp, css: string, at: number): number {
  const mayHoldLineBreak = run !== IN_NAME && run !== IN_URL;
  for (;;) {
    at = skip(run, css, at);
    if (css[at] !== '\\') return at;
    const end = skip(ESCAPE, css, at);
    if (end === at && !mayHoldLineBreak) return at;
    at = end > at ? end : skip(ESCAPED_LINE_BREAK, css, at);
  }
}

const token = (type: CssTokenType, text: string, content = text, unclosed = false): CssToken => ({
  type,
  text,
  content,
  unclosed,
});

function commentAt(css: string, start: number): CssToken {
  const close = css.indexOf('*/', start + '/*'.length);
  const text = close < 0 ? css.slice(start) : css.slice(start, close + '*/'.length);
  return token('comment', text, text, close < 0);
}

function stringAt(css: string, start: number): CssToken {
  const quote = css[start];
  const end = skipWithEscapes(quote === '"' ? IN_DOUBLE_QUOTES : IN_SINGLE_QUOTES, css, start + 1);
  const content = css.slice(start + 1, end);
  if (css[end] === quote) return token('string', css.slice(start, end + 1), content);
  const unclosed = end === css.length;
  return token(unclosed ? 'string' : 'bad string', css.slice(start, end), content, unclosed);
}

/** An unquoted URL, whose first character is at `from`. */
function urlAt(css: string, start: number, from: number): CssToken {
  const end = skipWithEscapes(IN_URL, css, from);
  const afterSpace = skip(SPACE, css, end);
  const close = skipWithEscapes(IN_BAD_URL, css, afterSpace);
  const [text, unclosed] = [css.slice(start, close + 1), close === css.length];
  return close === afterSpace
    ? token('url', text, css.slice(from, end), unclosed)
    : token('bad url', text, css.slice(from, close), unclosed);
}

/** A name, a function or an unquoted URL. */
function nameAt(css: string, start: number): CssToken {
  const end = skipWithEscapes(IN_NAME, css, start);
  const name = css.slice(start, end);
  if (css[end] !== '(') return token('name', name);
  const call = token('function', `${name}(`, name);
  if (nameOf(call) !== 'url') return call;
  const from = skip(SPACE, css, end + 1);
  return css[from] === '"' || css[from] === "'" ? call : urlAt(css, start, from);
}

const startsName = (css: string, at: number) => skip(NAME_START, css, at) > at;

function endOfUnit(css: string, at: number): number {
  if (css[at] === '%') return at + 1;
  return startsName(css, at) ? skipWithEscapes(IN_NAME, css, at) : at;
}

const PUNCTUATION = '(),:;[]{}';

function tokenAt(css: string, start: number): CssToken {
  const char = css[start]!;
  if (PUNCTUATION.includes(char)) return token('delimiter', char);
  if (char === '"' || char === "'") return stringAt(css, start);
  if (char === '/' && css[start + 1] === '*') return commentAt(css, start);
  if (char === '<' && css.startsWith('<!--', start)) return token('delimiter', '<!--');
  if (char === '#' || (char === '@' && startsName(css, start + 1))) {
    const name = css.slice(start + 1, skipWithEscapes(IN_NAME, css, start + 1));
    if (name) return token(char === '#' ? 'hash' : 'at-keyword', char + name, name);
  }
  let end = skip(SPACE, css, start);
  if (end > start) return token('space', css.slice(start, end));
  end = skip(NUMBER, css, start);
  if (end > start) return token('number', css.slice(start, endOfUnit(css, end)));
  return startsName(css, start) ? nameAt(css, start) : token('delimiter', char);
}

export function* tokenizeCss(css: string): Generator<CssToken, void> {
  for (let at = 0; at < css.length;) {
    const next = tokenAt(css, at);
    at += next.text.length;
    yield next;
  }
}

/** The bracket that closes what this token opens, if it opens anything. */
export function closerOf({ type, text }: CssToken): string | undefined {
  if (type === 'function' || text === '(') return ')';
  if (text === '[') return ']';
  if (text === '{') return '}';
}

/** Neither white space nor a comment. */
export const isSignificant = ({ type }: CssToken): boolean =>
  type !== 'space' && type !== 'comment';

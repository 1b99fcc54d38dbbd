// Characters for a JavaScript or JSON string, a template literal, a regex or a comment. The output
// ends none of them and holds no `<`, `>` or `&`, so it reads the same in an SVG script and in an
// attribute. It cannot stop a script from passing the string on to `eval` or `innerHTML`.

const hex = (char: string, width: number) => char.charCodeAt(0).toString(16).padStart(width, '0');

// The escapes of ASCII, kept as they are made. It saves most of the time of `json` on English text.
const known = /* @__PURE__ */ new Array<string | undefined>(128);

export function unicodeEscape(char: string): string {
  const code = char.charCodeAt(0);
  return code < known.length ? (known[code] ??= `\\u${hex(char, 4)}`) : `\\u${hex(char, 4)}`;
}

export const hexEscape = (char: string): string => `\\x${hex(char, 2)}`;

// With the `u` flag the surrogate range matches lone halves only. A last `-` could help to form `-->`.
const SPECIAL_IN_STRING = /[\0-\x1f"'`\\<>&$*=()[\]{\u2028\u2029\ud800-\udfff]|^\/|-$/gu;
const NOT_PLAIN_WORDS = /[^\w ]/;

export const escapeString = (text: string): string =>
  NOT_PLAIN_WORDS.test(text) ? text.replace(SPECIAL_IN_STRING, unicodeEscape) : text;

/**
 * Datastar searches its code with patterns that do not always know what is inside quotes. It splits
 * statements at `;`, and removes a marker that starts with the emoji U+1F595. `escapeString` already
 * leaves no `$name` and no `@name(`.
 */
export const escapeForDatastar = (text: string): string =>
  escapeString(text).replaceAll(';', unicodeEscape).replaceAll('\u{1f595}', '\\ud83d\\udd95');

const SPECIAL_IN_REGEX = /\W/g;

export const escapeRegex = (text: string): string => text.replace(SPECIAL_IN_REGEX, unicodeEscape);

const ASCII = /[\0-\x7f]/;

/**
 * For text that follows a slash, which may have been misread. `\x` is an escape in a string, a
 * template literal and a regex, and a syntax error in code, so this text cannot run wherever it is.
 */
export function escapeIfMisread(text: string, escape: (text: string) => string): string {
  const escapeRest = (part: string) => escape(part).replaceAll('/', '\\/');
  const at = text.search(ASCII);
  if (at < 0) return escapeRest(text);
  return escapeRest(text.slice(0, at)) + hexEscape(text[at]!) + escapeRest(text.slice(at + 1));
}

// Characters for a JavaScript or JSON string, a template literal, a regex or a comment. The output
// ends none of them and holds no `<`, `>` or `&`, so it reads the same in an SVG script and in an
// attribute. It cannot stop a script from passing the string on to `eval` or `innerHTML`.

const hex = (char: string, width: number) => char.charCodeAt(0).toString(16).padStart(width, '0');

export const unicodeEscape = (char: string): string => `\\u${hex(char, 4)}`;

// With the `u` flag the surrogate range matches lone halves only. A last `-` could help to form `-->`.
const IN_STRING = /[\0-\x1f"'`\\<>&$*=()[\]{\u2028\u2029\ud800-\udfff]|^\/|-$/gu;

export const escapeString = (text: string): string => text.replace(IN_STRING, unicodeEscape);

export const escapeRegex = (text: string): string => text.replace(/\W/g, unicodeEscape);

/**
 * For text that follows a slash, which may have been misread. `\x` is an escape in a string, a
 * template literal and a regex, and a syntax error in code, so this text cannot run wherever it is.
 */
export function escapeUnsure(text: string, escape: (text: string) => string): string {
  const at = text.search(/[\0-\x7f]/);
  const rest = (part: string) => escape(part).replaceAll('/', '\\/');
  return at < 0
    ? rest(text)
    : `${rest(text.slice(0, at))}\\x${hex(text[at]!, 2)}${rest(text.slice(at + 1))}`;
}

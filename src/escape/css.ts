// Escapes for CSS strings and URLs, after CSS Syntax 3. The output cannot end its string, its `url()`
// or a comment, and holds nothing that an HTML parser would read as a tag or a character reference.

/** Replaces a blocked value. No property gives the word a meaning. */
export const BLOCKED_CSS = 'blocked';

/** The escape for one character, such as `\3c ` for `<`. */
export const cssEscape = (char: string): string => `\\${char.charCodeAt(0).toString(16)} `;

const SPECIAL_IN_STRING = /[\0-\x1f\x7f"'\\<>&=*()]/g;
const SPECIAL_IN_URL = /[\0- \x7f"'\\<>&*()[{]/g;

export const escapeCssString = (text: string): string => text.replace(SPECIAL_IN_STRING, cssEscape);

export const escapeCssUrl = (text: string): string => text.replace(SPECIAL_IN_URL, cssEscape);

// What could start a tag or, in SVG, start a reference or end a CDATA section. No reference has a
// name of one letter. Any other escape is matched so that its second character is skipped.
const MARKUP_OR_ESCAPE = /\\?(<|&(?=#|\w\w)|(?<=\])>)|\\[^]/g;

/** For a string that is CSS already, quotes and all. It keeps its meaning. */
export const escapeMarkupInCssString = (string: string): string =>
  string.replace(MARKUP_OR_ESCAPE, (escape, markup?: string) =>
    markup ? cssEscape(markup) : escape,
  );

// Characters for a string of hyperscript, which knows `\x` and not `\u`. The output cannot end its
// string. It cannot stop the script from putting the string into the page as markup.
import { hexEscape } from './script.js';

// A `]` would end an attribute reference, even inside quotes.
const SPECIAL_IN_STRING = /[\0-\x1f"'`\\$\]]/g;
const ASCII_SIGNS = /[\0-\x1f!-/:-@[-`{-~]/g;
const PLAIN_WORDS = /^(?:\w+(?: \w+)*)?$/;

export const escapeHyperscript = (text: string): string =>
  text.replace(SPECIAL_IN_STRING, hexEscape);

// These could end or hide the end of a script element, or start a reference inside `<svg>`.
const MARKUP = /[<>&]|^\/|-$/g;

export const escapeHyperscriptInElement = (text: string): string =>
  escapeHyperscript(text).replace(MARKUP, hexEscape);

/** For a string inside a template string, whose text is unescaped and then read a second time. */
export const escapeHyperscriptTwice = (text: string): string =>
  text.replace(ASCII_SIGNS, (sign) => `\\${hexEscape(sign)}`);

/** A template string has no escape for much of what it would misread, so the text goes in a string of its own. */
export const escapeHyperscriptTemplate = (text: string): string =>
  PLAIN_WORDS.test(text) ? text : `\${"${escapeHyperscriptTwice(text)}"}`;

// Finds where each hole stands in CSS, after CSS Syntax 3. It knows no escaping.
import { HOLE } from '../value/hole.js';

/** A token that holds holes. For a URL, `text` is the URL alone. */
export interface CssToken {
  in: 'value' | 'string' | 'url';
  text: string;
}

// A hex escape takes one white space with it, even a newline that would otherwise end a string.
const ESCAPE = String.raw`\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|\r\n|[^])`;
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
// `url(`, but not the end of a longer name.
const URL_START = String.raw`(?<![\w#@\x80-\uffff-])url\(\s*`;
const STRING_TEXT = String.raw`(?:[^"'\\\n\r\f]+|${ESCAPE}|(?!\k<quote>)["'])*`;
const STRING = String.raw`(?<inUrl>${URL_START})?(?<quote>["'])(?<string>${STRING_TEXT})\k<quote>?`;
const BARE_URL = String.raw`${URL_START}(?<bareUrl>(?:[^\\)]+|${ESCAPE})*)`;
const ESCAPED_NAME = String.raw`${ESCAPE}[\w-]*`;

const TOKENS = new RegExp([COMMENT, STRING, BARE_URL, ESCAPED_NAME, HOLE].join('|'), 'gi');

export function scanCss(text: string): CssToken[] {
  const tokens: CssToken[] = [];
  for (const { 0: token, groups = {} } of text.matchAll(TOKENS)) {
    if (!token.includes(HOLE)) continue;
    const url = groups.inUrl ? groups.string : groups.bareUrl;
    if (url) tokens.push({ in: 'url', text: url });
    // What is safe in a string is safe in a comment too.
    else tokens.push({ in: token === HOLE ? 'value' : 'string', text: token });
  }
  return tokens;
}

// Finds where each hole stands in CSS, after CSS Syntax 3. It knows no escaping.
import { countHoles, HOLE } from '../value/hole.js';

export type CssPosition =
  | 'declarations' // a { top: 0; ${x} }
  | 'prelude' // ${x} { … }, @media ${x} { … }
  | 'value' // a { top: ${x} }, and wherever else a hole stands alone
  | 'string'
  | 'url';

/** A token that holds holes. For a URL, `text` is the URL alone. */
export interface CssToken {
  in: CssPosition;
  text: string;
  /** In lower case, for a value. */
  property?: string | undefined;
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

const STATEMENTS = /(?<statement>[^{};]*)(?<end>[{};]|$)/g;
// Holes alone, or before a declaration: `${x} top: 0`.
const LEADING_DECLARATIONS = /^[\s\0]*(?:$|\s(?=[\w-]+\s*:))/;
const PROPERTY = /^\s*([\w-]+)\s*:/;

type Bare = Omit<CssToken, 'text'>;

/** The positions of the holes that stand alone. `outline` has no strings, comments or URLs. */
function scanOutline(outline: string, depth: number): Bare[] {
  const positions: Bare[] = [];
  for (const { groups } of outline.matchAll(STATEMENTS)) {
    const { statement, end } = groups as { statement: string; end: string };
    const leading = (depth > 0 && end !== '{' && LEADING_DECLARATIONS.exec(statement)?.[0]) || '';
    const rest = statement.slice(leading.length);
    const property = PROPERTY.exec(rest)?.[1]!.toLowerCase();
    for (let count = countHoles(leading); count > 0; count--)
      positions.push({ in: 'declarations' });
    for (let count = countHoles(rest); count > 0; count--)
      positions.push(end === '{' ? { in: 'prelude' } : { in: 'value', property });
    if (end === '{') depth++;
    else if (end === '}' && depth > 0) depth--;
  }
  return positions;
}

const outlineOf = (token: string) => (token === HOLE ? HOLE : token.startsWith('/*') ? ' ' : '"');

/** A `style` attribute starts inside a block. */
export function scanCss(text: string, startsIn: 'sheet' | 'block'): CssToken[] {
  const bare = scanOutline(text.replace(TOKENS, outlineOf), startsIn === 'block' ? 1 : 0);
  const tokens: CssToken[] = [];
  let taken = 0;
  for (const { 0: token, groups = {} } of text.matchAll(TOKENS)) {
    if (!token.includes(HOLE)) continue;
    const url = groups.inUrl ? groups.string : groups.bareUrl;
    if (url) tokens.push({ in: 'url', text: url });
    else if (token === HOLE) tokens.push({ ...bare[taken++]!, text: token });
    // What is safe in a string is safe in a comment too.
    else tokens.push({ in: 'string', text: token });
  }
  return tokens;
}

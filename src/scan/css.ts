// Finds the position of each hole in CSS. It does no escaping.
import { HOLE } from '../value/hole.js';
import {
  closerOf,
  type CssToken,
  decodeCssEscapes,
  isSignificant,
  nameOf,
  tokenizeCss,
} from './css-tokens.js';

export type CssPosition =
  | 'declarations' // a { top: 0; ${x} }
  | 'prelude' // ${x} { … }, @media ${x} { … }
  | 'value' // a { top: ${x} }, and any other hole outside a string or a URL
  | 'string'
  | 'url'; // url(${x}), @import "${x}"

/** What is around a hole that is a token by itself. Names are in lower case. */
export interface CssContext {
  property: string | undefined;
  /** Without its `@`. */
  atRule: string | undefined;
  /** The innermost function around the hole. It is empty inside plain brackets. */
  inFunction: string | undefined;
  /** The nearest tokens of the same statement, apart from white space and comments. */
  before: CssToken | undefined;
  after: CssToken | undefined;
  /** A string here would be loaded as a URL. */
  expectsUrl: boolean;
}

/** A hole, or a string, a comment or a URL that holds holes. For a URL, `text` is the decoded URL. */
export interface CssPart {
  in: CssPosition;
  text: string;
  context?: CssContext;
  /** A URL that is a string without `url()`, as in `@import "a.css"`. */
  isBareString?: boolean;
}

/** The tokens up to a `;`, a `{` or a `}`. */
interface Statement {
  tokens: CssToken[];
  inBlock: boolean;
  opensBlock: boolean;
}

function statementsOf(css: string, depth: number): Statement[] {
  const statements: Statement[] = [];
  let tokens: CssToken[] = [];
  for (const token of tokenizeCss(css)) {
    const { text } = token;
    if (text !== ';' && text !== '{' && text !== '}') {
      tokens.push(token);
      continue;
    }
    statements.push({ tokens, inBlock: depth > 0, opensBlock: text === '{' });
    tokens = [];
    if (text === '{') depth++;
    else if (text === '}' && depth > 0) depth--;
  }
  return [...statements, { tokens, inBlock: depth > 0, opensBlock: false }];
}

const isHole = ({ text }: CssToken) => text === HOLE;
const isPartOfName = (token: CssToken) =>
  isHole(token) || token.type === 'name' || token.text === '-';

// A whole name starts with a letter, `--` or a vendor prefix. `-top` is the end of `${side}-top`.
const START_OF_PROPERTY = /^(?:[^-]|--|-(?:webkit|moz|ms|o)-)/i;

/** How many tokens at the start are holes for whole declarations, as in `${x}` or `${x} top: 0`. */
function countLeadingDeclarations({ tokens, inBlock, opensBlock }: Statement): number {
  if (!inBlock || opensBlock) return 0;
  const start = tokens.findIndex((token) => isSignificant(token) && !isHole(token));
  if (start < 0) return tokens.length;
  const { type, text } = tokens[start]!;
  const followsHole = start > 0 && isHole(tokens[start - 1]!);
  if (type !== 'name' || (followsHole && !START_OF_PROPERTY.test(text))) return 0;
  const afterName = tokens.slice(start).find((each) => isSignificant(each) && !isPartOfName(each));
  return afterName?.text === ':' ? start : 0;
}

/** A string directly inside one of these is a URL. */
const URL_FUNCTIONS = ['url', 'src', 'image', 'image-set', '-webkit-image-set'];

function partsOf(statement: Statement): CssPart[] {
  const leading = countLeadingDeclarations(statement);
  const tokens = statement.tokens
    .slice(leading)
    .filter((token) => isSignificant(token) || token.text.includes(HOLE));
  const [first, second] = tokens;
  const isDeclaration = !statement.opensBlock && first?.type === 'name' && second?.text === ':';
  const property = isDeclaration ? nameOf(first) : undefined;

  // What is safe in a string is safe in a comment too.
  const parts = statement.tokens
    .slice(0, leading)
    .filter(({ text }) => text.includes(HOLE))
    .map(({ text }): CssPart => ({ in: text === HOLE ? 'declarations' : 'string', text }));
  const functions: string[] = [];
  let atRule: string | undefined;
  let followsImport = false;
  tokens.forEach((token, index) => {
    const { type, text, content } = token;
    const inFunction = functions.at(-1);
    const expectsUrl = followsImport || URL_FUNCTIONS.includes(inFunction ?? '');
    if (isHole(token)) {
      const [before, after] = [tokens[index - 1], tokens[index + 1]];
      const context = { property, atRule, inFunction, before, after, expectsUrl };
      parts.push({ in: statement.opensBlock ? 'prelude' : 'value', text, context });
      return;
    }
    if (text.includes(HOLE)) {
      const isUrl = type === 'url' || type === 'bad url' || (type !== 'comment' && expectsUrl);
      const isBareString = type === 'string' && inFunction !== 'url';
      parts.push(
        isUrl
          ? { in: 'url', text: decodeCssEscapes(content), isBareString }
          : { in: 'string', text },
      );
    }
    if (type === 'at-keyword') atRule = nameOf(token);
    if (type !== 'comment') followsImport = type === 'at-keyword' && atRule === 'import';
    if (closerOf(token)) functions.push(type === 'function' ? nameOf(token) : '');
    else if (text === ')' || text === ']') functions.pop();
  });
  return parts;
}

/** A `style` attribute starts inside a block. */
export const scanCss = (css: string, startsIn: 'sheet' | 'block'): CssPart[] =>
  statementsOf(css, startsIn === 'block' ? 1 : 0)
    .filter(({ tokens }) => tokens.some(({ text }) => text.includes(HOLE)))
    .flatMap(partsOf);

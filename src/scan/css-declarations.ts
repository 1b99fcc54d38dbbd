// Splits a list of declarations, such as a `style` attribute, at the semicolons where a browser would.
import {
  closerOf,
  type CssToken,
  decodeCssEscapes,
  isSignificant,
  tokenizeCss,
} from './css-tokens.js';

export interface CssDeclaration {
  /** All that is between two semicolons, white space and comments included. It may be empty. */
  readonly text: string;
  /** In lower case, unless it is a custom property. `undefined` if there is no `name:`. */
  readonly property: string | undefined;
  readonly tokens: readonly CssToken[];
}

export interface CssDeclarationList {
  /** Their texts, joined with `;`, are the input. */
  readonly declarations: readonly CssDeclaration[];
  /** Set if the last declaration would swallow whatever is written after it, even a `;`. */
  readonly endsInside: 'a string' | 'a comment' | 'a url()' | 'brackets' | 'an escape' | undefined;
  /** The brackets that would close those still open at the end, the innermost first. */
  readonly missingBrackets: string;
}

function declarationOf(tokens: CssToken[]): CssDeclaration {
  const text = tokens.map((token) => token.text).join('');
  const [first, second] = tokens.filter(isSignificant);
  if (first?.type !== 'name' || second?.text !== ':') return { text, property: undefined, tokens };
  const name = decodeCssEscapes(first.text);
  return { text, property: name.startsWith('--') ? name : name.toLowerCase(), tokens };
}

/** Whether the last character is a backslash that is not itself escaped. */
export function endsInBackslash(text: string): boolean {
  let count = 0;
  while (text[text.length - 1 - count] === '\\') count++;
  return count % 2 === 1;
}

function whatIsOpen(last: CssToken | undefined, depth: number): CssDeclarationList['endsInside'] {
  if (last?.unclosed)
    return last.type === 'string' ? 'a string' : last.type === 'comment' ? 'a comment' : 'a url()';
  if (depth > 0) return 'brackets';
  if (last && endsInBackslash(last.text)) return 'an escape';
}

/** `css` is what the CSS parser gets, so an attribute's character references must be decoded. */
export function splitDeclarations(css: string): CssDeclarationList {
  const declarations: CssDeclaration[] = [];
  const closers: string[] = [];
  let tokens: CssToken[] = [];
  for (const token of tokenizeCss(css)) {
    if (token.text === ';' && closers.length === 0) {
      declarations.push(declarationOf(tokens));
      tokens = [];
      continue;
    }
    tokens.push(token);
    const closer = closerOf(token);
    if (closer) closers.push(closer);
    else if (token.text === closers.at(-1)) closers.pop();
  }
  declarations.push(declarationOf(tokens));
  const endsInside = whatIsOpen(tokens.at(-1), closers.length);
  return { declarations, endsInside, missingBrackets: closers.reverse().join('') };
}

// Joins several `style` attributes into one. Each is first read on its own, so one that ends in the
// middle of a string, a comment or a bracket cannot swallow the declarations of another.
import { decodeReferences, escapeAttribute } from '../../escape/html.js';
import { type CssDeclaration, splitDeclarations } from '../../scan/css-declarations.js';
import { closerOf, type CssToken } from '../../scan/css-tokens.js';

// `decodeReferences` does not know names such as `&nbsp;`. They pass through the merge between two
// NULs, which cannot be mistaken for text because the HTML parser never lets one reach CSS.
const REFERENCE = /&(#?\w+);/g;
const KEPT_REFERENCE = /\0(#?\w+)\0/g;

const decode = (style: string): string =>
  decodeReferences(
    style
      .replaceAll('\0', '\ufffd')
      .replace(REFERENCE, (whole, name) =>
        decodeReferences(whole) === whole ? `\0${name}\0` : whole,
      ),
  );

const encode = (css: string): string => escapeAttribute(css).replace(KEPT_REFERENCE, '&$1;');

/** What a browser takes to be there when a style ends before this token does. */
function restOf({ type, text, unclosed }: CssToken): string {
  // A backslash at the end would escape the next character.
  const afterBackslash = text.endsWith('\\') ? '\n' : '';
  if (!unclosed) return afterBackslash;
  return afterBackslash + (type === 'string' ? text[0]! : type === 'comment' ? '*/' : ')');
}

function finish({ text, tokens }: CssDeclaration): string {
  const closers: string[] = [];
  for (const token of tokens) {
    const closer = closerOf(token);
    if (closer) closers.push(closer);
    else if (token.text === closers.at(-1)) closers.pop();
  }
  return text + restOf(tokens.at(-1)!) + closers.reverse().join('');
}

interface Declaration {
  property: string;
  text: string;
}

const LEADING_SPACE = /^[\t\n\f\r ]+/;

/** Text without a `name:` is left out, as a browser ignores it. */
function declarationsOf(style: string): Declaration[] {
  const { declarations, endsInside } = splitDeclarations(decode(style));
  const unfinished = endsInside && declarations.at(-1);
  return declarations.flatMap((declaration) => {
    const { property } = declaration;
    const text = declaration === unfinished ? finish(declaration) : declaration.text;
    return property === undefined ? [] : { property, text: text.replace(LEADING_SPACE, '') };
  });
}

const valueOf = ({ text }: Declaration) => text.slice(text.indexOf(':') + 1).trim();

type OnLoss = (styleIndex: number, loss: { name: string; kept: string; ignored: string }) => void;

/**
 * The first style that has a property wins. In CSS the last declaration does, so the styles are written
 * in reverse: an earlier `margin-top` then also wins over a later `margin`.
 */
export function mergeStyles(styles: readonly string[], onLoss: OnLoss): string {
  const winners = new Map<string, Declaration>();
  const kept = styles.map((style, index) => {
    const own = declarationsOf(style).filter((declaration) => {
      const name = declaration.property;
      const winner = winners.get(name);
      if (winner) onLoss(index, { name, kept: valueOf(winner), ignored: valueOf(declaration) });
      return !winner;
    });
    // Only now, because one style may repeat a property as a fallback for older browsers.
    for (const declaration of own) winners.set(declaration.property, declaration);
    return own.map(({ text }) => text);
  });
  return encode(kept.reverse().flat().join('; '));
}

// Joins several `style` attributes into one. Each is first read on its own, so one that ends in the
// middle of a string, a comment or a bracket cannot swallow the declarations of another.
import { decodeReferences, escapeAttribute, findSyntaxReference } from '../../escape/html.js';
import {
  type CssDeclaration,
  endsInBackslash,
  splitDeclarations,
} from '../../scan/css-declarations.js';
import { type CssToken, isSignificant } from '../../scan/css-tokens.js';
import { TemplateError } from '../../value/template-error.js';
import { shorthandsOf } from '../languages/css-shorthands.js';

// `decodeReferences` does not know names such as `&nbsp;`. They pass through the merge between two
// NULs, which cannot be mistaken for text because the HTML parser never lets one reach CSS.
const REFERENCE = /&(#?\w+;?)/g;
const KEPT_REFERENCE = /\0(#?\w+-?)\0/g;
/** Takes the place of a kept reference's `;`, which would end a declaration. */
const END = '-';

function decode(style: string): string {
  const unclear = findSyntaxReference(style);
  if (unclear)
    throw new TemplateError(
      `${unclear} makes it unclear how to merge this style`,
      'Write the character itself instead of its character reference.',
    );
  const keep = (whole: string, name: string) =>
    decodeReferences(whole) === whole ? `\0${name.replace(';', END)}\0` : whole;
  return decodeReferences(style.replaceAll('\0', '\ufffd').replace(REFERENCE, keep));
}

const encode = (css: string): string =>
  escapeAttribute(css).replace(KEPT_REFERENCE, (_, name: string) => `&${name.replace(END, ';')}`);

/** What a browser takes to be there when a style ends before this token does. */
function restOf({ type, text, unclosed }: CssToken): string {
  // A backslash at the end would escape the next character.
  const afterBackslash = endsInBackslash(text) ? '\n' : '';
  if (!unclosed) return afterBackslash;
  return afterBackslash + (type === 'string' ? text[0]! : type === 'comment' ? '*/' : ')');
}

interface Declaration {
  property: string;
  value: string;
  text: string;
}

const LEADING_SPACE = /^[\t\n\f\r ]+/;

/** As in `color: ${null}`. Only a custom property may be empty. */
const isEmpty = ({ property, tokens }: CssDeclaration) =>
  !property!.startsWith('--') && tokens.filter(isSignificant).length === 2;

/** What has no name or no value is left out, as a browser ignores it. */
function declarationsOf(style: string): Declaration[] {
  const { declarations, endsInside, missingBrackets } = splitDeclarations(decode(style));
  const unfinished = endsInside && declarations.at(-1);
  return declarations.flatMap((declaration) => {
    const { property, tokens } = declaration;
    if (property === undefined || isEmpty(declaration)) return [];
    const ending = declaration === unfinished ? restOf(tokens.at(-1)!) + missingBrackets : '';
    const text = declaration.text + ending;
    const value = text.slice(text.indexOf(':') + 1).trim();
    return { property, value, text: text.replace(LEADING_SPACE, '') };
  });
}

/** A value that is not written, because an earlier one is. */
export interface Loss {
  /** The attribute, or the property in a `style`. */
  name: string;
  kept: string;
  ignored: string;
}

/**
 * The first style that sets a property wins. In CSS the last declaration does, so the styles are written
 * in reverse: an earlier `margin-top` then also wins over a later `margin`.
 */
export function mergeStyles(
  styles: readonly string[],
  onLoss: (styleIndex: number, loss: Loss) => void,
): string {
  const winners = new Map<string, Declaration>();
  const kept = styles.map((style, index) => {
    const own = declarationsOf(style).filter(({ property, value }) => {
      const name = [property, ...shorthandsOf(property)].find((each) => winners.has(each));
      if (name) onLoss(index, { name: property, kept: winners.get(name)!.value, ignored: value });
      return !name;
    });
    // Only now, because one style may repeat a property as a fallback for older browsers.
    for (const declaration of own) winners.set(declaration.property, declaration);
    return own.map(({ text }) => text);
  });
  return encode(kept.reverse().flat().join('; '));
}

// CSS values and strings, after CSS Syntax 3. A value that passes cannot end its declaration, open a
// block or load a URL. It can still be any value of its property, however ugly.

/** Stands in for a refused value. No property gives the word a meaning. */
export const INERT = 'blocked';

const HAZARD = /(?=(?:url|src|image|image-set|expression)\(|\/\*|\*\/|<\/style)/gi;

/** Counts what a value may neither hold nor help to form. */
export const hazards = (text: string): number => text.match(HAZARD)?.length ?? 0;

const cssEscape = (char: string) => `\\${char.charCodeAt(0).toString(16)} `;

export const escapeCssString = (text: string): string =>
  text.replace(/[\0-\x1f\x7f"'\\<>&=*()]/g, cssEscape);

export const escapeCssUrl = (text: string): string =>
  text.replace(/[\0- \x7f"'\\<>&*()[{]/g, cssEscape);

/** `colon` admits a whole declaration. Without it a colon passes only in brackets or quotes. */
export function filterCss(text: string, colon?: boolean): string {
  const bare = text.replace(/"[^"\n\r\f]*"|'[^'\n\r\f]*'/g, ' ');
  if (/[\0<&\\]/.test(text) || /["';{}@=]/.test(bare) || hazards(bare)) return INERT;
  const closers = [];
  for (const char of bare) {
    if (char === '(') closers.push(')');
    else if (char === '[') closers.push(']');
    else if (
      char === ')' || char === ']' ? closers.pop() !== char : char === ':' && !colon && !closers[0]
    )
      return INERT;
  }
  return closers[0] ? INERT : text;
}

/** A whole `style` attribute: each declaration stands or falls alone. */
export const filterDeclarations = (text: string): string =>
  text.replace(/(?:"[^"]*"|'[^']*'|[^;"']+|["'])+/g, (declaration) => filterCss(declaration, true));

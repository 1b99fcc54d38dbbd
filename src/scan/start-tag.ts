// Splits a finished start tag into its attributes, as the tokenizer of the HTML standard does.

export interface WrittenAttribute {
  /** Where its name begins in the tag. */
  readonly offset: number;
  /** What is between it and the attribute before it: white space and slashes. */
  readonly space: string;
  /** As written, from the name to the end of the value. */
  readonly text: string;
  /** In lower case. */
  readonly name: string;
  /** Without its quotes. References are not decoded. A bare attribute's value is empty. */
  readonly value: string;
}

export interface StartTag {
  /** The `<` and the name. */
  readonly opening: string;
  readonly attributes: readonly WrittenAttribute[];
  /** The `>`, with any white space and slashes before it. */
  readonly closing: string;
}

const OPENING = /^<[^\t\n\f\r />]+/;
// The scanner of templates uses these three too, so that both split a tag in the same places.
export const SPACE = /[\t\n\f\r /]*/y;
export const ATTRIBUTE_NAME = /[^\t\n\f\r />][^\t\n\f\r />=]*/y;
export const EQUALS = /[\t\n\f\r ]*=[\t\n\f\r ]*/y;
const VALUE = /"[^"]*"|'[^']*'|(?!["'])[^\t\n\f\r >]*/y;
const CAPITALS = /[A-Z]+/g;

/** The parser changes only ASCII letters, where `toLowerCase` would also turn the Kelvin sign into a k. */
const asciiLowerCase = (name: string) => name.replace(CAPITALS, (run) => run.toLowerCase());

/** Gives `undefined` unless `text` is exactly one start tag. Only `raw` can make it anything else. */
export function readStartTag(text: string): StartTag | undefined {
  const opening = OPENING.exec(text)![0];
  const attributes: WrittenAttribute[] = [];
  let at = opening.length;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.test(text) ? text.slice(at, (at = pattern.lastIndex)) : undefined;
  };
  for (;;) {
    const space = take(SPACE)!;
    const offset = at;
    const name = take(ATTRIBUTE_NAME);
    if (!name)
      return text.slice(at) === '>' ? { opening, attributes, closing: `${space}>` } : undefined;
    const value = take(EQUALS) ? take(VALUE) : '';
    if (value === undefined) return;
    attributes.push({
      offset,
      space,
      text: text.slice(offset, at),
      name: asciiLowerCase(name),
      value: value[0] === '"' || value[0] === "'" ? value.slice(1, -1) : value,
    });
  }
}

import { countHoles, HOLE, TemplateError } from './error.js';
import { contentOf, isRaw } from './fragment.js';
import { isArray, textOf } from './values.js';

/** Turns the resolved values of some holes into text of one language, a piece for each hole. */
export type Encoder = (values: unknown[]) => string[];

/** Writes one site from the resolved values of its holes. */
export type Rule = (values: unknown[]) => string;

/** Applies `encode` to each value but `raw` ones, which stand as they are. */
export const each =
  (encode: (text: string, hole: number) => string): Encoder =>
  (values) =>
    values.map((value, hole) => (isRaw(value) ? textOf(value) : encode(textOf(value), hole)));

/** Cuts a source into tokens, and encodes the holes of each in its own way. Every hole needs a token. */
export function byToken(
  source: string,
  tokens: RegExp,
  pick: (token: RegExpMatchArray) => Encoder,
): Encoder {
  const parts = [...source.matchAll(tokens)]
    .filter(([text]) => text.includes(HOLE))
    .map((token) => [pick(token), countHoles(token[0])] as const);
  return (values) => {
    const pieces: string[] = [];
    for (const [encode, count] of parts)
      pieces.push(...encode(values.slice(pieces.length, pieces.length + count)));
    return pieces;
  };
}

/** The template's own text with a piece in each gap. */
export const weave = (chunks: string[], pieces: string[]): string =>
  pieces.reduce((out, piece, hole) => out + piece + chunks[hole + 1]!, chunks[0]!);

/** For each hole, whether it could continue a reference or a tag that the template has begun. */
export function joints(chunks: string[], begun: RegExp): boolean[] {
  let tail = '';
  return chunks.map((chunk) => begun.test((tail = (tail + chunk).slice(-40))));
}

export const hasFragment = (value: unknown): boolean =>
  isArray(value) ? value.some(hasFragment) : contentOf(value) !== undefined && !isRaw(value);

/** Markup means nothing in a URL, in CSS or inside a tag. */
export function refuseFragments(values: unknown[], where: string): void {
  const hole = values.findIndex(hasFragment);
  if (hole >= 0)
    throw new TemplateError(
      `an html fragment cannot stand in ${where}`,
      'Pass a plain value, or raw(text) for text that you trust.',
      hole,
    );
}

/** Whether a script, a stylesheet or an attribute is holes alone, but for what Prettier adds. */
export const isWhole = (source: string): boolean => /^[\s;\0]*$/.test(source);

/** Whether a value is trusted code or nothing, as in `${on && raw(code)}`, or a list of such. */
export const isTrusted = (value: unknown): boolean =>
  isArray(value) ? value.every(isTrusted) : isRaw(value) || value == null || value === false;

/** Text as the whole of a script or a stylesheet could be meant as code or as data. */
export const ambiguous = (
  value: unknown,
  what: string,
  hole: number,
  example = 'save(${id})',
): TemplateError =>
  new TemplateError(
    `a ${hasFragment(value) ? 'fragment' : 'string'} cannot be the whole of ${what}`,
    `Write the code around the hole, as in ${example}, or pass json(data), or raw(code) for code that you trust.`,
    hole,
  );

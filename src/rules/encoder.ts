// What the rules of all languages are made of.
import type { Stretch } from '../scan/site.js';
import { reportBlocked } from '../value/blocked.js';
import { hasFragment } from '../value/fragment.js';
import { countHoles, type Spot } from '../value/hole.js';
import { isArray, isRaw } from '../value/kind.js';
import { TemplateError } from '../value/template-error.js';
import { textOf } from '../value/text.js';
import type { Values } from './rule.js';

/** Gives the encoded value for each hole of a stretch. The first value is `values[at]`. */
export interface Encoder {
  (values: Values, at: number): string[];
  /**
   * A fast path, if each hole can be encoded alone as long as every value is a string or a number. It
   * has a function for each hole, and saves the lists of values and of their encodings.
   */
  readonly ofPrimitives?: readonly ((value: string | number) => string)[] | undefined;
  /** A fast path: there is one hole, and an integer or a string that passes `isPlainWord` needs no encoding. */
  readonly keepsPlainWords?: boolean | undefined;
}

/** The same for one hole, where its neighbours do not matter. */
export type HoleEncoder = (value: unknown) => string;

export function oneHole(encode: HoleEncoder): Encoder {
  return Object.assign((values: Values, at: number) => [encode(values[at])], {
    ofPrimitives: [encode],
  });
}

export function eachHole(encoders: readonly HoleEncoder[]): Encoder {
  if (encoders.length === 1) return oneHole(encoders[0]!);
  const encodeAll: Encoder = (values, at) => {
    const encoded = new Array<string>(encoders.length);
    for (let hole = 0; hole < encoders.length; hole++)
      encoded[hole] = encoders[hole]!(values[at + hole]);
    return encoded;
  };
  return Object.assign(encodeAll, { ofPrimitives: encoders });
}

/** Encodes each value's text. A `raw` value is not changed. */
export const eachText = ({ holes }: Stretch, encode: (text: string, spot: Spot) => string) =>
  eachHole(
    holes.map((spot) => (value) => (isRaw(value) ? textOf(value) : encode(textOf(value), spot))),
  );

export const asText = (stretch: Stretch): Encoder => eachText(stretch, (text) => text);

/** Gives each token of a stretch its holes. Together the tokens must hold them all, in order. */
export function cut<Token extends { text: string }>(
  { holes }: Stretch,
  tokens: readonly Token[],
): (Token & Stretch)[] {
  let taken = 0;
  return tokens
    .map((token) => ({ ...token, holes: holes.slice(taken, (taken += countHoles(token.text))) }))
    .filter((token) => token.holes.length > 0);
}

/** One encoder for a stretch whose tokens each have their own. */
export function byToken<Token extends { text: string }>(
  stretch: Stretch,
  tokens: readonly Token[],
  pick: (token: Token & Stretch) => Encoder,
): Encoder {
  const encoders = cut(stretch, tokens).map(pick);
  if (encoders.length === 1) return encoders[0]!;
  const encodeAll: Encoder = (values, at) => {
    const encoded: string[] = [];
    for (const encode of encoders)
      for (const text of encode(values, at + encoded.length)) encoded.push(text);
    return encoded;
  };
  if (!encoders.every((encode) => encode.ofPrimitives)) return encodeAll;
  return Object.assign(encodeAll, {
    ofPrimitives: encoders.flatMap((encode) => encode.ofPrimitives!),
  });
}

/** The template's own text with an encoded value in each hole. */
export function weave(chunks: readonly string[], encoded: readonly string[]): string {
  let out = chunks[0]!;
  for (let hole = 0; hole < encoded.length; hole++) out += encoded[hole]! + chunks[hole + 1]!;
  return out;
}

const LONGEST_BEGINNING = 40;

/**
 * For each hole, whether its value could complete something that the template has begun before it.
 * In `&am${x}` the value `p;` would complete a character reference.
 */
export function followsPrefix(chunks: readonly string[], begun: RegExp): boolean[] {
  let tail = '';
  return chunks.map((chunk) => begun.test((tail = (tail + chunk).slice(-LONGEST_BEGINNING))));
}

const TAG_FOR = {
  'a URL': ', or write it as uri`…`',
  CSS: ', or write it as css`…`',
  "a tag's name": '',
};

/** Markup means nothing in a URL or in CSS. */
export function refuseFragment(value: unknown, where: keyof typeof TAG_FOR, spot?: Spot): void {
  if (typeof value === 'object' && hasFragment(value))
    throw new TemplateError(
      `an html fragment cannot be used in ${where}`,
      `Pass a plain value${TAG_FOR[where]}.`,
      spot,
    );
}

const ONLY_HOLES = /^[\s;\0]*$/;

/** Whether a script, a stylesheet or an attribute is holes alone, but for what Prettier adds. */
export const isWhole = (text: string): boolean => ONLY_HOLES.test(text);

/** Whether a value is trusted code or nothing, as in `${on && raw(code)}`, or a list of such. */
export const isTrusted = (value: unknown): boolean =>
  isArray(value) ? value.every(isTrusted) : isRaw(value) || value == null || value === false;

const FIX_IN_ATTRS =
  'In attrs() or a prop, write code as js`save(${id})`, and data as json(data) without JSON.stringify. For a string of code that you trust, pass raw(code).';

/** Text as the whole of a script or a stylesheet could be meant as code or as data. */
export const ambiguous = (value: unknown, what: string, example: string, spot: Spot) =>
  new TemplateError(
    `a ${hasFragment(value) ? 'fragment' : 'string'} cannot be the whole of ${what}`,
    spot.inAttrs
      ? FIX_IN_ATTRS
      : `Write the code around the hole, as in ${example}, or pass json(data), or raw(code) for code that you trust. To build code elsewhere, use ${what === 'a stylesheet' ? 'css' : 'js'}\`…\`.`,
    spot,
  );

/** Reports a value that is not allowed, and returns what is written instead. */
export function block(text: string, spot: Spot, fix: string, replacement: string): string {
  reportBlocked(spot, text, fix);
  return replacement;
}

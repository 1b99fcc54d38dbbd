// Encodes values where the parser reads no tags: in a comment, or in an element such as a title.
import { escapeFirst, escapeQuotes, escapeText, hasTag } from '../../escape/html.js';
import type { Stretch } from '../../scan/site.js';
import { contentOf, fragmentsIn } from '../../value/fragment.js';
import { HOLE } from '../../value/hole.js';
import { isArray, isRaw } from '../../value/kind.js';
import { textOf } from '../../value/text.js';
import { eachHole, type Encoder, followsPrefix } from '../encoder.js';

export interface Delimiters {
  /** What a fragment must not hold as it is. */
  closer: RegExp;
  /** What a value must not continue. */
  begun: RegExp;
  /** A fragment with tags shows its markup, references and all. */
  showsMarkup?: boolean;
}

/** Text is escaped. A fragment is written as it is, except for what would close its surroundings. */
export function textEncoder(
  { text, holes }: Stretch,
  { closer, begun, showsMarkup }: Delimiters,
): Encoder {
  const writeItem = (value: unknown, asMarkup: boolean): string => {
    if (isArray(value)) return value.map((item) => writeItem(item, asMarkup)).join('');
    if (contentOf(value) === undefined) return escapeQuotes(escapeText(textOf(value)));
    if (isRaw(value)) return textOf(value);
    const markup = asMarkup ? textOf(value).replaceAll('&', '&amp;') : textOf(value);
    return markup.replace(closer, escapeText);
  };
  const write = (value: unknown) =>
    writeItem(value, !!showsMarkup && fragmentsIn(value).map(textOf).some(hasTag));
  const writeApart = (value: unknown) => (isRaw(value) ? write(value) : escapeFirst(write(value)));
  const joined = followsPrefix(text.split(HOLE), begun);
  return eachHole(holes.map((_, hole) => (joined[hole] ? writeApart : write)));
}

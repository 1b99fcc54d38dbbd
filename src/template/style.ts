// The rule for CSS: a filtered value, or escaped characters inside a string, a comment or a `url()`.
import { hazards, escapeCssString, escapeCssUrl, filterCss, INERT } from '../escape/css.js';
import { byToken, each, type Encoder } from './encoder.js';
import { countHoles, HOLE } from './error.js';
import { isRaw } from './fragment.js';
import { afterBackslash } from './script-lexer.js';
import { urlEncoder } from './url.js';

// A comment, a string, a bare url(), an escape with the rest of its name, or a hole.
const TOKENS =
  /\/\*[^]*?(?:\*\/|$)|((?<![\w#@\x80-\uffff-])url\(\s*)?(["'])((?:[^"'\\\n\r\f]+|\\[^]|(?!\2)["'])*)\2?|((?<![\w#@\x80-\uffff-])url\(\s*)((?:[^\\)]+|\\[^])*)|\\(?:[\da-f]{1,6}\s?|[^])[\w-]*|\0/gi;

export function styleEncoder(source: string): Encoder {
  const escaped = source.replace(/\\[^\0]/g, '').split('\\\0');
  if (escaped.length > 1) throw afterBackslash(countHoles(escaped[0]!));
  const chunks = source.split(HOLE);
  const encode = byToken(source, TOKENS, ([token, quotedUrl, , string, bareUrl, url = string]) => {
    if (token === HOLE) return each((text) => filterCss(text));
    if (!quotedUrl && !bareUrl) return each(escapeCssString);
    const encodeUrl = urlEncoder(url!, true);
    return (values) =>
      encodeUrl(values).map((piece, hole) => (isRaw(values[hole]) ? piece : escapeCssUrl(piece)));
  });
  return (values) => {
    let before = '';
    // A harmless value may still complete something with its neighbours: `u${'rl(…)'}`.
    return encode(values).map((piece, hole) => {
      before = (before + chunks[hole]!).slice(-12);
      const after = chunks[hole + 1]!.slice(0, 12);
      if (
        !isRaw(values[hole]) &&
        hazards(before + piece + after) > hazards(before) + hazards(piece) + hazards(after)
      )
        piece = ` ${INERT} `;
      before += piece;
      return piece;
    });
  };
}

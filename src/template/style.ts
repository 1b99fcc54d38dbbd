// The rule for CSS: a filtered value, or escaped characters inside a string, a comment or a `url()`.
import { hazards, escapeCssString, escapeCssUrl, filterCss, INERT } from '../escape/css.js';
import { byToken, each, type Encoder } from './encoder.js';
import { countHoles, HOLE } from './error.js';
import { isRaw } from './fragment.js';
import { afterBackslash } from './script-lexer.js';
import { urlEncoder } from './url.js';

// A hex escape takes one white space with it, even a newline that would otherwise end a string.
const ESCAPE = /\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|\r\n|[^])/.source;
const URL_START = /((?<![\w#@\x80-\uffff-])url\(\s*)/.source;
const TOKENS = new RegExp(
  [
    /\/\*[^]*?(?:\*\/|$)/.source,
    `${URL_START}?(["'])((?:[^"'\\\\\n\r\f]+|${ESCAPE}|(?!\\2)["'])*)\\2?`,
    `${URL_START}((?:[^\\\\)]+|${ESCAPE})*)`,
    `${ESCAPE}[\\w-]*`,
    HOLE,
  ].join('|'),
  'gi',
);

export function styleEncoder(source: string): Encoder {
  const escaped = source.replace(/\\[^\0]/g, '').split('\\\0');
  if (escaped.length > 1) throw afterBackslash(countHoles(escaped[0]!));
  const chunks = source.split(HOLE);
  // A space ends an escape such as \201C, which would otherwise take the value's first digits.
  const gaps = chunks.map((chunk) =>
    /\\[\da-f]{1,6}$/i.test(chunk.replaceAll('\\\\', '_')) ? ' ' : '',
  );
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
      if (!isRaw(values[hole])) piece = gaps[hole]! + piece;
      before += piece;
      return piece;
    });
  };
}

// A fragment is scanned as HTML, but it may be placed inside an `<svg>`. There the parser decodes the
// references in a stylesheet first, so the template's own `&quot;` can end a string around a hole.
import { BLOCKED_CSS, cssEscape } from '../../escape/css.js';
import { decodeReferences } from '../../escape/html.js';
import { type CssPosition, scanCss } from '../../scan/css.js';
import type { Stretch } from '../../scan/site.js';
import { countHoles, HOLE } from '../../value/hole.js';
import { isRaw } from '../../value/kind.js';
import { block, type Encoder } from '../encoder.js';

const FIX =
  'A character reference in this stylesheet makes it unclear whether the value is in a string. Write the character itself.';

const SYNTAX_OUTSIDE_STRING = /[;:{}[\]/@!,]/g;
const QUOTE = /["']/;

const positionsIn = (css: string): CssPosition[] =>
  scanCss(css, 'sheet').flatMap((part) => Array<CssPosition>(countHoles(part.text)).fill(part.in));

/** If the two readings differ, makes each value harmless both inside and outside a string. */
export function safeInSvg({ text, holes }: Stretch, encode: Encoder): Encoder {
  const decoded = text.split(HOLE).map(decodeReferences).join(HOLE);
  if (decoded === text) return encode;
  const positions = positionsIn(text);
  if (positionsIn(decoded).every((position, hole) => position === positions[hole])) return encode;
  return (values, at) =>
    encode(values, at).map((encoded, hole) => {
      if (isRaw(values[at + hole])) return encoded;
      if (positions[hole] === 'string' || positions[hole] === 'url')
        return encoded.replace(SYNTAX_OUTSIDE_STRING, cssEscape);
      return QUOTE.test(encoded) ? block(encoded, holes[hole]!, FIX, BLOCKED_CSS) : encoded;
    });
}

// A `uri` snippet that continues a URL inside a script's string, as in `fetch('/search?${query}')`.
// Its values are encoded for their part of that URL, as they would be in an `href`.
import { isUnsafe } from '../../escape/url.js';
import type { Stretch } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { isArray } from '../../value/kind.js';
import { snippetOf } from '../../value/snippet.js';
import type { Encoder, HoleEncoder } from '../encoder.js';
import { urlEncoder } from './url.js';

const holdsUri = (value: unknown): boolean =>
  isArray(value) ? value.some(holdsUri) : snippetOf(value)?.language === 'uri';

const URL_CHARACTER = /[\w\0!#%&*+,./:;=?@[\]~-]/;
// A slash that is not one of the two before a host, or the start of a query.
const PAST_HOST = /(?<!\/)\/(?!\/)|\?/;

/** The start of the URL that `code` ends in, if that has reached its path or its query. */
function urlAtEnd(code: string): string | undefined {
  let start = code.length;
  while (start > 0 && URL_CHARACTER.test(code[start - 1]!)) start--;
  // An earlier value is some part of the URL, and `'&a='` continues a query.
  const written = code.slice(start).replaceAll(HOLE, 'x');
  const url = written.startsWith('&') ? `?${written}` : written;
  return PAST_HOST.test(url) && !isUnsafe(url, 'none') ? url : undefined;
}

function encoderAt({ text, holes }: Stretch, hole: number): Encoder | 'no URL' {
  const url = urlAtEnd(text.split(HOLE, hole + 1).join(HOLE));
  return url ? urlEncoder({ text: url + HOLE, holes: [holes[hole]!] }, 'none') : 'no URL';
}

/** Adds `uri` snippets to the encoder of a hole that is inside a string. */
export function withUrls(stretch: Stretch, hole: number, encode: HoleEncoder): HoleEncoder {
  let inUrl: Encoder | 'no URL' | undefined;
  return (value) => {
    if (typeof value !== 'object' || !holdsUri(value)) return encode(value);
    inUrl ??= encoderAt(stretch, hole);
    return encode(inUrl === 'no URL' ? value : inUrl([value], 0)[0]);
  };
}

// The rules for attributes that hold URLs among other things. No URL in them can run script. A value
// that is a whole candidate or a whole list can add further URLs.
import { BLOCKED, type DataUrls, encodeQuery, isUnsafe } from '../../escape/url.js';
import type { Stretch } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import {
  asText,
  byToken,
  eachText,
  type Encoder,
  block,
  refuseFragment,
  weave,
} from '../encoder.js';
import { blockUnsafe, urlEncoder } from './url.js';

// Only a tab may stand between the delay of a refresh and its URL.
const LEADING_DELAY = /^\s*[\d.]+/;
const SEPARATOR = /[ \f,;='"]/;

const holdsUnsafeUrl = (list: string, data: DataUrls) =>
  list
    .replace(LEADING_DELAY, '')
    .split(SEPARATOR)
    .some((url) => isUnsafe(url, data));

/** Blocks all of what `encode` gives, if the assembled value is unsafe. */
function judged(stretch: Stretch, encode: Encoder, unsafe: (list: string) => boolean): Encoder {
  const chunks = stretch.text.split(HOLE);
  return (values, at) => {
    stretch.holes.forEach((spot, hole) => refuseFragment(values[at + hole], 'a URL', spot));
    const pieces = encode(values, at);
    return unsafe(weave(chunks, pieces)) ? blockUnsafe(pieces, stretch, values, at) : pieces;
  };
}

export const urlListEncoder = (stretch: Stretch): Encoder =>
  judged(stretch, asText(stretch), (list) => holdsUnsafeUrl(list, 'none'));

const MEASURE = /^[\w.]*$/;

/** A size or a delay beside a URL. */
const measureEncoder = (stretch: Stretch) =>
  eachText(stretch, (text, spot) =>
    MEASURE.test(text)
      ? text
      : block(text, spot, 'Only a number, with or without a unit, can stand here.', BLOCKED),
  );

// A URL, and its descriptors unless a comma ends it.
const CANDIDATES = /(?<url>[^\s,]\S*)(?<descriptors>(?<!,)[^,]*)?/g;
const ONE_HOLE = /^\0,*\s*$/;
const ENDS_CANDIDATE_URL = /\s|,$/g;

function candidateUrlEncoder(url: Stretch): Encoder {
  const encode = urlEncoder(url, 'media');
  return (values, at) =>
    encode(values, at).map((piece) => piece.replace(ENDS_CANDIDATE_URL, encodeQuery));
}

/** `srcset`: URLs with their descriptors. A hole that is a candidate by itself may be a whole list. */
export function srcsetEncoder(stretch: Stretch): Encoder {
  const tokens = [...stretch.text.matchAll(CANDIDATES)].flatMap(({ 0: candidate, groups }) =>
    ONE_HOLE.test(candidate)
      ? [{ text: candidate, encoder: asText }]
      : [
          { text: groups!.url!, encoder: candidateUrlEncoder },
          { text: groups!.descriptors ?? '', encoder: measureEncoder },
        ],
  );
  const encode = byToken(stretch, tokens, (token) => token.encoder(token));
  return judged(stretch, encode, (list) => holdsUnsafeUrl(list, 'media'));
}

// `5; url=`
const REFRESH_DELAY = /^\s*[\d.\0]+\s*[;,\s]\s*(?:url\s*=\s*)?['"]?/i;

/** The `content` of a meta element that is, or may turn out to be, a refresh. */
export function refreshEncoder(stretch: Stretch): Encoder {
  const [delay] = REFRESH_DELAY.exec(stretch.text) ?? [];
  const tokens = delay
    ? [
        { text: delay, encoder: measureEncoder },
        {
          text: stretch.text.slice(delay.length),
          encoder: (url: Stretch) => urlEncoder(url, 'none'),
        },
      ]
    : [{ text: stretch.text, encoder: asText }];
  const encode = byToken(stretch, tokens, (token) => token.encoder(token));
  return judged(
    stretch,
    encode,
    (list) => LEADING_DELAY.test(list) && holdsUnsafeUrl(list, 'none'),
  );
}

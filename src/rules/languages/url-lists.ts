// The rules for attributes that hold URLs among other things. No URL in them can run script. A value
// that is a whole candidate or a whole list can add further URLs.
import { BLOCKED, type DataUrls, encodeQuery, isEncoded, isUnsafe } from '../../escape/url.js';
import type { Stretch } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { isArray, isJoined, isRaw } from '../../value/kind.js';
import { snippetOf } from '../../value/snippet.js';
import { textOf } from '../../value/text.js';
import {
  asText,
  byToken,
  cut,
  eachHole,
  eachText,
  type Encoder,
  block,
  oneHole,
  refuseFragment,
  weave,
} from '../encoder.js';
import { withSnippets } from '../splice.js';
import { blockUnsafe, reviewSpliced, urlEncoder } from './url.js';

// Only a tab may come between the delay of a refresh and its URL.
const LEADING_DELAY = /^\s*[\d.]+/;
const SEPARATOR = /[ \f,;='"]/;

const holdsUnsafeUrl = (list: string, data: DataUrls) =>
  list
    .replace(LEADING_DELAY, '')
    .split(SEPARATOR)
    .some((url) => isUnsafe(url, data));

/** Blocks all of what `encode` gives, if the assembled value is unsafe. */
function withUrlCheck(
  stretch: Stretch,
  encode: Encoder,
  unsafe: (list: string) => boolean,
): Encoder {
  const chunks = stretch.text.split(HOLE);
  return (values, at) => {
    stretch.holes.forEach((spot, hole) => refuseFragment(values[at + hole], 'a URL', spot));
    const urlParts = encode(values, at);
    return unsafe(weave(chunks, urlParts)) ? blockUnsafe(urlParts, stretch, values, at) : urlParts;
  };
}

const SPACES = /\s/g;

/** As uri`&page=${page}` does, which has encoded its own values. */
const startsParameter = (value: unknown) => snippetOf(value)?.text[0] === '&';

/** `url` is the template's text from the start of this URL up to the hole. */
function encodeInListedUrl(text: string, url: string): string {
  const isParameterValue =
    url.includes('?') && url.lastIndexOf('=') > Math.max(url.lastIndexOf('&'), url.indexOf('?'));
  if (isParameterValue) return isEncoded(text) ? text : encodeQuery(text);
  return url.endsWith('/') ? text.replace(SPACES, encodeQuery) : text;
}

/** `ping`: URLs with spaces between them. A parameter's value is encoded, unless it is already. */
export function urlListEncoder(stretch: Stretch): Encoder {
  const encoders = stretch.text.split(SPACES).flatMap((url) =>
    [...url.matchAll(/\0/g)].map(
      ({ index }) =>
        (value: unknown) =>
          isRaw(value) || startsParameter(value)
            ? textOf(value)
            : encodeInListedUrl(textOf(value), url.slice(0, index)),
    ),
  );
  return withUrlCheck(stretch, eachHole(encoders), (list) => holdsUnsafeUrl(list, 'none'));
}

const MEASURE = /^[\w.]*$/;

/** A size or a delay beside a URL. */
const measureEncoder = (stretch: Stretch) =>
  eachText(stretch, (text, spot) =>
    MEASURE.test(text)
      ? text
      : block(text, spot, 'Only a number, with or without a unit, is allowed here.', BLOCKED),
  );

// A URL, and its descriptors unless a comma ends it.
const CANDIDATES = /(?<url>[^\s,]\S*)(?<descriptors>(?<!,)[^,]*)?/g;
const ONE_HOLE = /^\0,*\s*$/;
const ENDS_CANDIDATE_URL = /\s|,$/g;

const encodeSpaces = (url: string) => url.replace(ENDS_CANDIDATE_URL, encodeQuery);

function candidateUrlEncoder(url: Stretch): Encoder {
  const encode = urlEncoder(url, 'media');
  return (values, at) => encode(values, at).map(encodeSpaces);
}

const FINAL_DESCRIPTOR = / [\d.]+[wx]$/;

/** The same, but a descriptor at the end stays one, as in `a.png 2x`. */
function encodeSpacesBeforeDescriptor(text: string): string {
  const [descriptor = ''] = FINAL_DESCRIPTOR.exec(text) ?? [];
  return encodeSpaces(text.slice(0, text.length - descriptor.length)) + descriptor;
}

/** For a candidate that a value ends, as in `${src}${isSharp && ' 2x'}`. */
function openCandidateEncoder(url: Stretch): Encoder {
  const encode = urlEncoder(url, 'media');
  const last = url.holes.length - 1;
  return (values, at) =>
    encode(values, at).map((text, hole) =>
      hole === last ? encodeSpacesBeforeDescriptor(text) : encodeSpaces(text),
    );
}

const ENDS_IN_HOLE = /\0,?$/;
const encoderFor = (candidate: string, descriptors = '') =>
  !descriptors.trim() && ENDS_IN_HOLE.test(candidate.trimEnd())
    ? openCandidateEncoder
    : candidateUrlEncoder;

/** A value that is one or more whole candidates. A `uri` snippet that was not spliced is one URL. */
function candidatesOf(value: unknown): string {
  if (isArray(value) && !isJoined(value)) return value.map(candidatesOf).join(', ');
  return snippetOf(value) ? encodeSpacesBeforeDescriptor(textOf(value)) : textOf(value);
}

const wholeCandidateEncoder = (): Encoder => oneHole(candidatesOf);

/** Leaves out the empty items of a list, as in `[small, isWide && large]`. */
const withoutEmptyItems = (value: unknown): unknown =>
  isArray(value) && !isJoined(value) ? value.flatMap(withoutEmptyItems).filter(Boolean) : value;

/** `srcset`: URLs with their descriptors. A hole that is a candidate by itself may be a whole list. */
export function srcsetEncoder(stretch: Stretch): Encoder {
  const tokens = [...stretch.text.matchAll(CANDIDATES)].flatMap(({ 0: candidate, groups }) =>
    ONE_HOLE.test(candidate)
      ? [{ text: candidate, encoder: wholeCandidateEncoder }]
      : [
          { text: groups!.url!, encoder: encoderFor(candidate, groups!.descriptors) },
          { text: groups!.descriptors ?? '', encoder: measureEncoder },
        ],
  );
  const isWhole = cut(stretch, tokens).flatMap(({ holes, encoder }) =>
    holes.map(() => encoder === wholeCandidateEncoder),
  );
  const encodeTokens = byToken(stretch, tokens, (token) => token.encoder(token));
  const encodeValues = withUrlCheck(stretch, encodeTokens, (list) => holdsUnsafeUrl(list, 'media'));
  const chunks = stretch.text.split(HOLE);
  const encode = withSnippets(stretch, encodeValues, () => ({
    language: 'uri',
    takes: (hole, { text }) => isWhole[hole]! && text !== HOLE,
    list: (_, texts) => texts.join(', '),
    separator: (_, text) => (text === ' ' ? text : text.trim() === ',' ? ', ' : undefined),
    encoder: srcsetEncoder,
    review: reviewSpliced(stretch, (encoded) => holdsUnsafeUrl(weave(chunks, encoded), 'media')),
  }));
  return (values, at) => encode(values.slice(at, at + isWhole.length).map(withoutEmptyItems), 0);
}

// `5; url=`
const REFRESH_DELAY = /^\s*[\d.\0]+\s*[;,\s]\s*(?:url\s*=\s*)?['"]?/i;

/** If the URL starts with a quote, the browser cuts it off at the next one. */
const refreshUrlEncoder =
  (before: string) =>
  (url: Stretch): Encoder => {
    const encode = urlEncoder(url, 'none');
    if (before !== '"' && before !== "'") return encode;
    const encodedQuote = before === '"' ? '%22' : '%27';
    return (values, at) => encode(values, at).map((text) => text.replaceAll(before, encodedQuote));
  };

/** The `content` of a meta element that is, or may turn out to be, a refresh. */
export function refreshEncoder(stretch: Stretch): Encoder {
  const [delay] = REFRESH_DELAY.exec(stretch.text) ?? [];
  const tokens = delay
    ? [
        { text: delay, encoder: measureEncoder },
        { text: stretch.text.slice(delay.length), encoder: refreshUrlEncoder(delay.at(-1)!) },
      ]
    : [{ text: stretch.text, encoder: asText }];
  const encode = byToken(stretch, tokens, (token) => token.encoder(token));
  return withUrlCheck(
    stretch,
    encode,
    (list) => LEADING_DELAY.test(list) && holdsUnsafeUrl(list, 'none'),
  );
}

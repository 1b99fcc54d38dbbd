// The rule for a URL. A value cannot give it a scheme that runs script, move it off a host that the
// template names, or add a parameter from inside another. A URL that is a value from its start can
// lead anywhere, a value that is a whole parameter can be several, and one in a path can climb with `..`.
import { BLOCKED, type DataUrls, isUnsafe, schemeOf, startsSafely } from '../../escape/url.js';
import type { Stretch } from '../../scan/site.js';
import { withoutSkipped } from '../../scan/url.js';
import { reportBlocked } from '../../value/blocked.js';
import { countHoles, HOLE } from '../../value/hole.js';
import { isRaw } from '../../value/kind.js';
import { segmentOf } from '../../value/snippet.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { type Encoder, oneHole, weave } from '../encoder.js';
import type { Values } from '../rule.js';
import { type Splicing, withSnippets } from '../splice.js';
import { holesIn, joinParameters, encodeUrlPart, type UrlHole } from './url-parts.js';

const FIXES = {
  scheme: 'This URL could run script. If you trust it, pass raw(url).',
  host: 'This value would move the link to another host. Pass the whole URL as one value, or start the value with a slash.',
  segment:
    'A path segment cannot be "." or "..", because the link would lead to another folder. Reject such a name when it is entered.',
};

const allBlocked = (holes: unknown[]) => holes.map((_, hole) => (hole === 0 ? BLOCKED : ''));

/** Blocks a URL that could run script, unless all its values are `raw`. */
export function blockUnsafe(
  urlParts: string[],
  { holes }: Stretch,
  values: Values,
  at: number,
): string[] {
  const others = holes.flatMap((_, hole) => (isRaw(values[at + hole]) ? [] : hole));
  if (others.length === 0) return urlParts;
  const blamed = others.find((hole) => urlParts[hole]) ?? others[0]!;
  reportBlocked(holes[blamed]!, urlParts[blamed]!, FIXES.scheme);
  return allBlocked(urlParts);
}

function blockPart(holes: UrlHole[], value: unknown, { spot }: UrlHole): string[] {
  const segment = segmentOf(value);
  reportBlocked(spot, segment ?? textOf(value), segment === undefined ? FIXES.host : FIXES.segment);
  return allBlocked(holes);
}

const DATA_URL = /^data:/i;
const END_OF_DATA_TYPE = /[;,]/;
const SETTLES_SCHEME = /[/?#:]/;
const HAS_SCHEME = /^[^/?#]*:/;

function valuesEncoder(stretch: Stretch, data: DataUrls): Encoder {
  const template = withoutSkipped(stretch.text);
  const chunks = template.split(HOLE);
  const start = chunks[0]!;
  const isData = DATA_URL.test(template);
  if (!isData && !startsSafely(start) && isUnsafe(start, 'none'))
    throw new TemplateError(
      'a value cannot be interpolated into a javascript: URL',
      'Use an event attribute, as in onclick="save(${id})".',
      stretch.holes[0],
    );
  const holes = holesIn(template, stretch.holes);
  // A frame or an object runs `data:text/html`, so there a type that a value gives is checked.
  const holesInType =
    isData && data === 'none' ? countHoles(template.split(END_OF_DATA_TYPE, 1)[0]!) : 0;
  const schemeIsOpen = !SETTLES_SCHEME.test(start) || holesInType > 0;
  const isRelative = schemeIsOpen && start !== '' && !HAS_SCHEME.test(template);

  const hasSafeStart = (first: string) => !schemeIsOpen || (!start && startsSafely(first));

  function check(urlParts: string[], values: Values, at: number): string[] {
    const url = weave(chunks, urlParts);
    const unsafe = isData
      ? isUnsafe(url, 'link') && !values.slice(at, at + holesInType).every(isRaw)
      : isUnsafe(url, data) || (isRelative && schemeOf(url) !== undefined);
    return unsafe ? blockUnsafe(urlParts, stretch, values, at) : urlParts;
  }

  if (holes.length === 1) {
    const hole = holes[0]!;
    const encode = oneHole((value) => {
      const urlPart = encodeUrlPart(value, hole, start, false);
      if (urlPart === undefined) return blockPart(holes, value, hole)[0]!;
      return hasSafeStart(urlPart) ? urlPart : check([urlPart], [value], 0)[0]!;
    });
    const isInPathOrQuery = hole.position === 'path' || hole.position === 'query';
    return Object.assign(encode, { keepsPlainWords: isInPathOrQuery && !schemeIsOpen });
  }

  return (values, at) => {
    const urlParts = new Array<string>(holes.length);
    let url = start;
    let inQuery = false;
    for (let index = 0; index < holes.length; index++) {
      const hole = holes[index]!;
      const urlPart = encodeUrlPart(values[at + index], hole, url, inQuery);
      if (urlPart === undefined) return blockPart(holes, values[at + index], hole);
      if (hole.mayStartQuery && !isData) inQuery ||= urlPart.includes('?') || urlPart.includes('#');
      urlParts[index] = urlPart;
      if (index + 1 < holes.length) url += urlPart + hole.after;
    }
    return hasSafeStart(urlParts[0]!) ? urlParts : check(urlParts, values, at);
  };
}

/** Once snippets are spliced in, blocks everything if a part was blocked or the whole is unsafe. */
export const reviewSpliced =
  (
    stretch: Stretch,
    isUnsafeWhole: (encoded: string[]) => boolean,
  ): NonNullable<Splicing['review']> =>
  (encoded, inner) => {
    if (inner.includes(BLOCKED)) return allBlocked(encoded);
    return isUnsafeWhole(encoded) ? blockUnsafe(encoded, stretch, [], 0) : encoded;
  };

const DELIMITERS = /[?&#=]/g;

/** For each hole, whether it is in a parameter's value, as in `?q=${x}` or `?q=a-${x}`. */
function inParameterValues(chunks: readonly string[]): boolean[] {
  let part: 'path' | 'name' | 'value' = 'path';
  return chunks.map((chunk) => {
    for (const [char] of chunk.matchAll(DELIMITERS))
      if (char === '=') part = part === 'path' ? part : 'value';
      else if (char !== '?' || part === 'path') part = 'name';
    return part === 'value';
  });
}

const LEAVES_PARAMETER = /^[&#]/;
const PARAMETER_SEPARATORS = ['&', ';', '#'];

/** One URL. If it is blocked, the text for its first hole is `BLOCKED`. */
export function urlEncoder(stretch: Stretch, data: DataUrls): Encoder {
  if (stretch.holes.length === 0) return () => [];
  return withSnippets(stretch, valuesEncoder(stretch, data), () => uriSplicing(stretch, data));
}

function uriSplicing(stretch: Stretch, data: DataUrls): Splicing {
  const chunks = stretch.text.split(HOLE);
  const inParameter = inParameterValues(chunks);
  const isData = DATA_URL.test(withoutSkipped(stretch.text));
  return {
    language: 'uri',
    // After `name=` a URL is that parameter's value.
    takes: (hole, { text, values }) =>
      !inParameter[hole] || LEAVES_PARAMETER.test(text) || segmentOf(values[0]) !== undefined,
    skipsNothing: (_, inList) => inList,
    list: (hole, texts) =>
      inParameter[hole] ? texts.join('') : joinParameters(chunks[hole]!, texts),
    separator: (hole, text) =>
      !inParameter[hole] && PARAMETER_SEPARATORS.includes(text) ? text : undefined,
    encoder: (spliced) => urlEncoder(spliced, data),
    review: reviewSpliced(stretch, (encoded) => !isData && isUnsafe(weave(chunks, encoded), data)),
  };
}

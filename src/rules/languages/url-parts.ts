// How a value is written in each part of a URL. `url.ts` checks the whole.
import { nextIndex } from '../../escape/next-index.js';
import { numberText } from '../../escape/number.js';
import {
  encodeData,
  encodeFragment,
  encodePath,
  encodePlainData,
  encodeQuery,
  encodeReadyQuery,
  escapesAreUtf8,
  hasPercentEscape,
  hasUnencoded,
  schemeOf,
} from '../../escape/url.js';
import { scanUrl, type UrlPosition, withoutSkipped } from '../../scan/url.js';
import { quote, report } from '../../value/blocked.js';
import { HOLE, type Spot } from '../../value/hole.js';
import { isArray, isJoined, isRaw } from '../../value/kind.js';
import { segmentOf } from '../../value/snippet.js';
import { textOf, wordOf } from '../../value/text.js';
import { refuseFragment } from '../encoder.js';

const SCHEME = /^[\w+.:-]*$/;
const STAYS_IN_HOST = /^[^/\\?#@]*$/;
const NAMES_NO_USER = /^[^@]*?(?:[/\\?#]|$)/;
const ENDS_HOST = /^(?:[/\\?#]|$)/;
const PAST_HOST = /\/\/.*[/\\?#]/;

const BASE64_TYPE = /; *base64 *$/i;

/** Whether a `data:` URL has come to its text. Its type, base64 and a `#…` need no encoding. */
function isInDataText(url: string): boolean {
  const comma = url.indexOf(',');
  return comma >= 0 && !BASE64_TYPE.test(url.slice(0, comma)) && !url.includes('#');
}

// In SVG, HTML and CSS it is usual to encode only a few characters, and other types hold bytes.
const PLAIN_TEXT_TYPE = /^data:(?:text\/(?!html|css)|application\/json|[;,])/i;
const OTHER_CHARSET = /^[^,]*charset=(?!utf-?8)/i;

/** `%20` in a value may be an encoded space or three characters. Where that is unclear, it is reported. */
function encodeInData(text: string, { spot }: UrlHole, url: string): string {
  if (!hasPercentEscape(text) || !PLAIN_TEXT_TYPE.test(url)) return encodeData(text);
  const isReadable = escapesAreUtf8(text) || OTHER_CHARSET.test(url);
  const isPartlyPlain = hasUnencoded(text);
  if (isPartlyPlain && !isReadable) return encodePlainData(text);
  if (isPartlyPlain || !isReadable)
    report(spot, {
      summary: `treated the % signs in ${quote(text)} as percent-encoding`,
      value: text,
      fix: 'The browser will decode each % with two hexadecimal digits. Pass encodeURIComponent(text) to keep them.',
    });
  return encodeData(text);
}

/** A value's text for a position, or `undefined` if it is not allowed there. */
function encodeText(
  text: string,
  position: UrlPosition,
  hole: UrlHole,
  url: string,
): string | undefined {
  switch (position) {
    case 'path':
      return encodePath(text);
    case 'query':
      return encodeInQuery(text, hole, url);
    case 'other':
      return text;
    case 'data':
      return isInDataText(url) ? encodeInData(text, hole, url) : text;
    case 'fragment':
      return encodeFragment(text);
    case 'scheme':
      return SCHEME.test(text) ? text : undefined;
    case 'in host':
      return STAYS_IN_HOST.test(text) ? text : undefined;
    case 'end of host':
      return NAMES_NO_USER.test(text) ? text : undefined;
    case 'after host':
      return ENDS_HOST.test(text) || PAST_HOST.test(url) ? text : undefined;
  }
}

/** What the template's text says about one hole. */
export interface UrlHole {
  spot: Spot;
  position: UrlPosition;
  /** The template's text since the hole before, and up to the next. */
  before: string;
  after: string;
  /** The URL so far may be a lone slash, before or after this hole. */
  mayFollowRoot: boolean;
  mayEndRoot: boolean;
  /** A `?` in this value would change how a later one is encoded. */
  mayStartQuery: boolean;
  /** The template's text around it leaves room for whole parameters. */
  mayBeParameters: boolean;
}

const STARTS_WITH_SLASH = /^[/\\]/;

const BEFORE_PARAMETER = /[?&]$/;
const AFTER_PARAMETER = /^\0*(?:[&#]|$)/;

const STARTS_PARAMETER = /^[\w.[\]%\0-]+=/;

/**
 * A `uri` snippet that starts with `&` is in the query, whatever comes before it. So is one such as
 * `q=${x}` that is used by itself, for example as a string in a script.
 */
function isInQuerySnippet({ source, offset }: Spot, template: string): boolean {
  if (source.language !== 'uri') return false;
  const before = source.text.slice(0, offset);
  if (before.startsWith('&')) return true;
  return source.text === template && STARTS_PARAMETER.test(before) && !before.includes('/');
}

export function holesIn(template: string, spots: readonly Spot[]): UrlHole[] {
  const chunks = template.split(HOLE);
  const positions = scanUrl(template).map((position, hole) =>
    position !== 'fragment' && isInQuerySnippet(spots[hole]!, template) ? 'query' : position,
  );
  const fragmentStart = nextIndex(template, '#', 0);
  // The template's text so far. A list of snippets can make it long, so only its ends are read.
  let written = '';
  let lastChunk = '';
  let nearStart = true;
  return positions.map((position, hole) => {
    const [before, after] = [chunks[hole]!, chunks[hole + 1]!];
    written += before;
    lastChunk = before || lastChunk;
    nearStart &&= withoutSkipped(written).length <= 1;
    const offset = written.length + hole;
    return {
      spot: spots[hole]!,
      position,
      before,
      after,
      mayFollowRoot: nearStart && written !== '',
      mayEndRoot: nearStart && STARTS_WITH_SLASH.test(after),
      mayStartQuery: hole + 1 < positions.length && positions[hole + 1] !== 'query',
      mayBeParameters:
        BEFORE_PARAMETER.test(lastChunk) &&
        offset < fragmentStart &&
        AFTER_PARAMETER.test(template.slice(offset + 1)),
    };
  });
}

const ROOT = /^[\0- ]*[/\\][\t\n\r]*$/;
const LOWER_CASE_A = 0x61;
const LEADING_SLASH = /^[\t\n\r]*[/\\]/;

/** Two slashes at the start would name another host, as in `/${'/other.test'}`. */
function preventProtocolRelative(urlPart: string, hole: UrlHole, url: string): string {
  // A value that starts with a letter can be no part of a root, and this saves the patterns.
  if (urlPart.charCodeAt(0) >= LOWER_CASE_A) return urlPart;
  if (hole.mayFollowRoot && ROOT.test(url)) urlPart = urlPart.replace(LEADING_SLASH, '%2F');
  return hole.mayEndRoot && ROOT.test(url + urlPart) ? `${urlPart}.` : urlPart;
}

const followsEquals = ({ before }: UrlHole, url: string) => (before || url).endsWith('=');

const ADDS_PARAMETER = /^&[\w.[\]-]+=/;

function encodeInQuery(text: string, hole: UrlHole, url: string): string {
  if (hole.mayBeParameters && text.includes('=') && BEFORE_PARAMETER.test(url))
    return encodeReadyQuery(text);
  if (text[0] === '&' && ADDS_PARAMETER.test(text) && !followsEquals(hole, url))
    report(hole.spot, {
      summary: `percent-encoded the value ${quote(text)}, so it does not add a parameter`,
      value: text,
      fix: 'A string here is part of the parameter before it. To add a parameter, write uri`&name=${value}`.',
    });
  return encodeQuery(text);
}

const IS_UNFINISHED = /[?&=]$/;

/** Joins the items of an array that follows `url`. After a `?` or a `&`, `a=1` and `b=2` get a `&`. */
export function joinParameters(url: string, texts: string[]): string {
  if (!BEFORE_PARAMETER.test(url)) return texts.join('');
  const needsAmpersand = (previous: string, text: string) =>
    previous.includes('=') && !IS_UNFINISHED.test(previous) && STARTS_PARAMETER.test(text);
  return texts
    .filter(Boolean)
    .map((text, index, all) => (needsAmpersand(all[index - 1] ?? '', text) ? `&${text}` : text))
    .join('');
}

function positionOf(hole: UrlHole, url: string, inQuery: boolean): UrlPosition {
  if (hole.position === 'fragment') return followsEquals(hole, url) ? 'query' : 'fragment';
  // A value before this one has begun the query: `${base}&page=${page}`.
  return inQuery && (hole.before || followsEquals(hole, url)) ? 'query' : hole.position;
}

// Only web servers read `+` as a space. A mail program, for one, shows the plus sign.
const READS_PLUS_AS_SPACE = [undefined, 'http', 'https'];

const BEFORE_RECIPIENTS = /^mailto:(?:[^?]*,)?$/i;
const ONE_ADDRESS = /^[^@,?]+@[^@,?]+$/;

/** RFC 6068 puts commas between whole addresses. `['me', '@', 'a.test']` is not such a list. */
function recipientsAfter(url: string, texts: string[]): string | undefined {
  if (!BEFORE_RECIPIENTS.test(url)) return;
  const items = texts.filter(Boolean);
  return items.every((item) => ONE_ADDRESS.test(item)) ? items.join(',') : undefined;
}

/** The text of a value that follows `url`, before it is encoded. */
function textAfter(url: string, value: unknown): string {
  if (isArray(value)) {
    const texts = value.map((item) => textAfter(url, item));
    if (isJoined(value)) return texts.join('');
    return recipientsAfter(url, texts) ?? joinParameters(url, texts);
  }
  const text = textOf(value);
  const keepsPlus =
    !(value instanceof URLSearchParams) || READS_PLUS_AS_SPACE.includes(schemeOf(url));
  return keepsPlus ? text : text.replaceAll('+', '%20');
}

const DOT_SEGMENTS = ['.', '..'];

function encodeOther(
  value: unknown,
  position: UrlPosition,
  hole: UrlHole,
  url: string,
): string | undefined {
  if (Number.isSafeInteger(value) && position !== 'after host') return numberText(value as number);
  refuseFragment(value, 'a URL', hole.spot);
  const segment = segmentOf(value);
  if (segment !== undefined) {
    if (position === 'query' || position === 'fragment') return encodeQuery(segment);
    if (DOT_SEGMENTS.includes(segment)) return;
    const text = encodeQuery(segment);
    return position === 'path' ? text : encodeText(text, position, hole, url);
  }
  if (position === 'query' && followsEquals(hole, url))
    return encodeText(wordOf(value), position, hole, url);
  const text = textAfter(url, value);
  const isEncoded = position === 'query' && value instanceof URLSearchParams;
  return isEncoded ? text : encodeText(text, position, hole, url);
}

/** A value's text for its hole after `url`, or `undefined` if it is not allowed there. */
export function encodeUrlPart(
  value: unknown,
  hole: UrlHole,
  url: string,
  inQuery: boolean,
): string | undefined {
  if (isRaw(value)) return textOf(value);
  const position = positionOf(hole, url, inQuery);
  const urlPart =
    typeof value === 'string'
      ? encodeText(value, position, hole, url)
      : encodeOther(value, position, hole, url);
  return urlPart === undefined ? undefined : preventProtocolRelative(urlPart, hole, url);
}

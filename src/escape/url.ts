// Percent-encoding and schemes, after the URL standard. Encoded text cannot start a query, a fragment
// or another parameter. A path keeps its slashes, and so `..` still climbs.

export const BLOCKED = 'about:invalid#blocked';

// Text without these needs no percent-encoding.
const SPECIAL_IN_QUERY = /[^\w.-]/;
const SPECIAL_IN_PATH = /[^\w./@:-]/;

const PLAIN_WORD = /^\w[\w.-]*$/;

/** Whether a path, a query and an HTML attribute can all hold the text as it is, such as `oak-table.2`. */
export const isPlainWord = (text: string): boolean => PLAIN_WORD.test(text);

/** Half of an emoji becomes U+FFFD, where `encodeURIComponent` alone would throw. */
const percentEncode = (text: string): string => encodeURIComponent(text.toWellFormed());

export const encodeQuery = (text: string): string =>
  SPECIAL_IN_QUERY.test(text) ? percentEncode(text) : text;

const KEPT_IN_PATH = /%(?:2F|3A|40)/g;

/** It keeps `/`, `:` and `@`. */
export const encodePath = (text: string): string =>
  SPECIAL_IN_PATH.test(text) ? percentEncode(text).replace(KEPT_IN_PATH, decodeURIComponent) : text;

// Each also matches a `%` that starts no escape.
const NOT_IN_QUERY = /[\0- "#<>`\x7f-\uffff]+|%(?![\da-f]{2})/gi;
const NOT_IN_FRAGMENT = /[\0- "#<>`\x7f]+|%(?![\da-f]{2})/gi;

/** Parameters that are encoded already. They cannot start a fragment. */
export const encodeReadyQuery = (text: string): string => text.replace(NOT_IN_QUERY, percentEncode);

export const encodeFragment = (text: string): string =>
  text.toWellFormed().replace(NOT_IN_FRAGMENT, percentEncode);

// The URL parser would drop a tab, a line break and a final space.
const NOT_IN_DATA = /[\0-\x1f#]| $|%(?![\da-f]{2})/gi;

/** The text of a `data:` URL. What is encoded already, such as `%23`, is not encoded again. */
export const encodeData = (text: string): string => text.replace(NOT_IN_DATA, percentEncode);

/** The same for text that is not encoded yet, so that `100%de` stays as it is. */
export const encodePlainData = (text: string): string => encodeData(text.replaceAll('%', '%25'));

const ESCAPE = /%[\da-f]{2}/i;
const ESCAPES = /(?:%[\da-f]{2})+/gi;
const LEFT_BY_NO_ENCODER = /[^!-~]|["<>]|%(?![\da-f]{2})/i;

export const hasPercentEscape = (text: string): boolean => ESCAPE.test(text);

/** Whether the text has a character that percent-encoding would not have left, such as a space. */
export const hasUnencoded = (text: string): boolean => LEFT_BY_NO_ENCODER.test(text);

const ONLY_ENCODED = /^[\w.!~*'()+:@;,/%-]+$/;

/** Whether the text is percent-encoded already. It can then start no parameter, query or fragment. */
export const isEncoded = (text: string): boolean =>
  ONLY_ENCODED.test(text) && hasPercentEscape(text) && !hasUnencoded(text) && escapesAreUtf8(text);

/** Whether all its escapes spell UTF-8, as `%C3%A9` does and `%de` does not. */
export function escapesAreUtf8(text: string): boolean {
  try {
    for (const [run] of text.matchAll(ESCAPES)) decodeURIComponent(run);
    return true;
  } catch {
    return false;
  }
}

const SKIPPED_BY_PARSER = /^[\0- ]+|[\t\n\r]/g;

/** What the URL parser reads: it skips leading controls and spaces, and every tab and newline. */
export const asParsed = (url: string): string => url.replace(SKIPPED_BY_PARSER, '');

const SCHEME = /^([a-z][\w+.-]*):/i;

/** In lower case: `https` for `HTTPS://a.test`, and `undefined` for a relative URL. */
export const schemeOf = (url: string): string | undefined =>
  SCHEME.exec(asParsed(url))?.[1]!.toLowerCase();

// htmx 4 runs a URL that starts with `js:`.
const UNSAFE_SCHEMES = ['javascript', 'vbscript', 'js', 'data'];

/** Which `data:` URLs a place takes. An image shows SVG without running it, and a link would run it. */
export type DataUrls = 'none' | 'link' | 'media';

const DATA_TYPE = /^data:([^;,]*)/i;
const MEDIA_TYPE = /^(?:image|audio|video|font)\b/;
const XML_TYPE = /xml$/;

// With no type it is plain text.
const HARMLESS_TYPES = [
  '',
  'application/epub+zip',
  'application/gzip',
  'application/json',
  'application/msword',
  'application/octet-stream',
  'application/pdf',
  'application/zip',
  'text/calendar',
  'text/csv',
  'text/json',
  'text/markdown',
  'text/plain',
  'text/tab-separated-values',
  'text/vcard',
  'text/vtt',
];
const HARMLESS_TYPE_PREFIXES = [
  'application/font-',
  'application/vnd.ms-',
  'application/vnd.oasis.opendocument.',
  'application/vnd.openxmlformats-',
  'application/x-font-',
];

function isHarmlessData(url: string, data: DataUrls): boolean {
  const type = DATA_TYPE.exec(asParsed(url))?.[1]!.trim().toLowerCase();
  if (type === undefined || data === 'none') return false;
  if (MEDIA_TYPE.test(type)) return data === 'media' || !XML_TYPE.test(type);
  if (XML_TYPE.test(type)) return false;
  return (
    HARMLESS_TYPES.includes(type) ||
    HARMLESS_TYPE_PREFIXES.some((prefix) => type.startsWith(prefix))
  );
}

/** Most URLs start with a slash or with `http`, and no unsafe scheme starts like those. */
export function startsSafely(url: string): boolean {
  const first = url[0];
  return first === '/' || first === 'h' || first === '#';
}

/** Whether following the URL could run script. */
export function isUnsafe(url: string, data: DataUrls): boolean {
  if (!UNSAFE_SCHEMES.includes(schemeOf(url) ?? '')) return false;
  return !isHarmlessData(url, data);
}

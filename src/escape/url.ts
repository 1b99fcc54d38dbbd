// Percent-encoding and schemes, after the URL standard. Encoded text cannot start a query, a fragment
// or another parameter. A path keeps its slashes, and so `..` still climbs.

export const BLOCKED = 'about:invalid#blocked';

// Text without these needs no percent-encoding.
const SPECIAL_IN_QUERY = /[^\w.-]/;
const SPECIAL_IN_PATH = /[^\w./-]/;

/** Half of an emoji becomes U+FFFD, where `encodeURIComponent` alone would throw. */
const percentEncode = (text: string): string => encodeURIComponent(text.toWellFormed());

export const encodeQuery = (text: string): string =>
  SPECIAL_IN_QUERY.test(text) ? percentEncode(text) : text;

export const encodePath = (text: string): string =>
  SPECIAL_IN_PATH.test(text) ? percentEncode(text).replaceAll('%2F', '/') : text;

const SKIPPED_BY_PARSER = /^[\0- ]+|[\t\n\r]/g;

/** What the URL parser reads: it skips leading controls and spaces, and every tab and newline. */
export const asParsed = (url: string): string => url.replace(SKIPPED_BY_PARSER, '');

const SCHEME = /^([a-z][\w+.-]*):/i;

/** In lower case: `https` for `HTTPS://a.test`, and `undefined` for a relative URL. */
export const schemeOf = (url: string): string | undefined =>
  SCHEME.exec(asParsed(url))?.[1]!.toLowerCase();

// htmx 4 runs a URL that starts with `js:`.
const UNSAFE_SCHEMES = ['javascript', 'vbscript', 'js', 'data'];

/** Which `data:` URLs a place shows without running them. */
export type DataUrls = 'none' | 'media';

const MEDIA_DATA = /^data:(?:image|audio|video|font|text\/vtt)\b/i;

/** Most URLs start with a slash or with `http`, and no unsafe scheme starts like those. */
export function startsSafely(url: string): boolean {
  const first = url[0];
  return first === '/' || first === 'h' || first === '#';
}

/** Whether following the URL could run script. */
export function isUnsafe(url: string, data: DataUrls): boolean {
  if (!UNSAFE_SCHEMES.includes(schemeOf(url) ?? '')) return false;
  return !(data === 'media' && MEDIA_DATA.test(asParsed(url)));
}

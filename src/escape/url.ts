// Percent-encoding and schemes, after the URL standard. Encoded text cannot start a query, a fragment
// or another parameter. A path keeps its slashes, and so `..` still climbs.

export const BLOCKED = 'about:invalid#blocked';

// Text without these needs neither percent-encoding nor escaping.
export const SPECIAL_IN_QUERY = /[^\w.-]/;
export const SPECIAL_IN_PATH = /[^\w./-]/;

/** Half of an emoji becomes U+FFFD, where `encodeURIComponent` alone would throw. */
export const encodeQuery = (text: string): string =>
  SPECIAL_IN_QUERY.test(text) ? encodeURIComponent(text.toWellFormed()) : text;

export const encodePath = (text: string): string =>
  SPECIAL_IN_PATH.test(text) ? encodeQuery(text).replaceAll('%2F', '/') : text;

/** What the URL parser reads: it skips leading controls and spaces, and every tab and newline. */
export const asParsed = (url: string): string => url.replace(/^[\0- ]+|[\t\n\r]/g, '');

// htmx 4 runs a URL that starts with `js:`.
const UNSAFE = /^(?:(?:java|vb)script|js|data):/i;
const MEDIA = /^data:(?:image|audio|video|font|text\/vtt)\b/i;

/** Whether following the URL could run script. `media` admits `data:` URLs of media types. */
export function isUnsafe(url: string, media?: boolean): boolean {
  const parsed = asParsed(url);
  return UNSAFE.test(parsed) && !(media && MEDIA.test(parsed));
}

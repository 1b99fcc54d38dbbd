import type { StreamOptions } from '../render/chunks.js';

/**
 * Options for `respond` and `send`.
 *
 * @example
 * await respond(notFound, { status: 404, headers: { 'cache-control': 'no-store' } });
 */
export interface ResponseOptions extends StreamOptions {
  /** The status code. The default is the one that the response already has, or 200. */
  status?: number | undefined;
  /** Headers to add. The default content type is `text/html`, or `application/xml` for an `xml` fragment. */
  headers?:
    | Headers
    | [string, string][]
    | Record<string, string | number | readonly string[] | undefined>
    | undefined;
  /** Starts the response without waiting for the page's promises. If one then fails, the connection is broken. */
  flushEarly?: boolean | undefined;
}

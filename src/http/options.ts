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
  /**
   * Starts every id from `uniqueId`. If a script sent the request, the default is random, so that
   * the ids of a partial differ from those already on the page.
   */
  idPrefix?: string | undefined;
  /**
   * Adds the slowest fields that settled before the first byte to the `Server-Timing` header. It is
   * off by default, because it reveals the names of templates and fields.
   */
  serverTiming?: boolean | undefined;
}

// What a response needs to know about its request, whichever server received it.
import type { Client } from '../render/chunks.js';

export interface RequestDetails extends Client {
  readonly method: string | undefined;
  /** Takes a name in lower case. */
  header(name: string): unknown;
  /** Whether the connection has no way to show that a page was cut short. */
  readonly hidesFailure?: boolean;
  /** Whether the protocol is known to have no `Transfer-Encoding`, which only HTTP/1.1 has. */
  readonly forbidsChunked?: boolean;
}

// Sent by htmx, by Turbo for frames and for visits, and by Unpoly.
const LIBRARY_HEADERS = ['HX-Request', 'Turbo-Frame', 'X-Turbo-Request-Id', 'X-Up-Version'];
const LOWER_CASE = /* @__PURE__ */ LIBRARY_HEADERS.map((name) => name.toLowerCase());

/** The headers that `isFromScript` reads, for `Vary`. */
export const scriptHeaders = (): string[] => [...LIBRARY_HEADERS, 'Sec-Fetch-Dest'];

/** Whether a script will put the response into a page that is already open. */
export const isFromScript = (request: RequestDetails): boolean =>
  LOWER_CASE.some((name) => request.header(name) != null) ||
  // Browsers send this for `fetch` and XMLHttpRequest, but only over HTTPS and to loopback.
  request.header('sec-fetch-dest') === 'empty';

import type { Renderable } from '../value/renderable.js';
import { Chunks, type StreamOptions } from './chunks.js';
import { encoder, toStream } from './stream.js';

/**
 * Options for `respond` and `send`.
 *
 * @example
 * await respond(notFound, { status: 404, headers: { 'cache-control': 'no-store' } });
 */
export interface ResponseOptions extends StreamOptions {
  /** By default 200. `send` keeps a status that the response already has. */
  status?: number | undefined;
  /** The content type is `text/html; charset=utf-8` unless these give another. */
  headers?:
    | Headers
    | [string, string][]
    | Record<string, string | number | readonly string[] | undefined>
    | undefined;
  /** Sends the first byte without waiting for the page's promises. A failure then breaks the connection. */
  flushEarly?: boolean | undefined;
}

export const CONTENT_TYPE = 'text/html; charset=utf-8';

export const hasNoBody = (status?: number): boolean =>
  status === 204 || status === 205 || status === 304;

export function toHeaders(init: ResponseOptions['headers'] = {}): Headers {
  if (Symbol.iterator in init) return new Headers(init as Headers);
  const headers = new Headers();
  for (const [name, values] of Object.entries(init))
    for (const value of [values ?? []].flat()) headers.append(name, `${value}`);
  return headers;
}

/**
 * Renders to a web `Response`. It waits for the page's promises, so that their failure rejects and
 * the framework can answer 404 or 500. `defer` and async iterables are streamed after that.
 *
 * @example
 * app.get('/', (c) => respond(home, { signal: c.req.raw.signal }));
 */
export async function respond(value: Renderable, options: ResponseOptions = {}): Promise<Response> {
  const { status } = options;
  const chunks = new Chunks(value, options);
  try {
    const headers = toHeaders(options.headers);
    if (!headers.has('content-type')) headers.set('content-type', CONTENT_TYPE);
    const first = await chunks.first(options.flushEarly);
    if (chunks.render.failure) throw chunks.render.failure.error;
    if (hasNoBody(status)) {
      chunks.cancel();
      return new Response(null, { status, headers });
    }
    if (!chunks.done) return new Response(toStream(chunks, first), { status, headers });
    const body = encoder.encode(first);
    headers.set('content-length', `${body.length}`);
    return new Response(body, { status, headers });
  } catch (error) {
    chunks.cancel(error);
    throw error;
  }
}

// What `respond` and Hono's `send` share: a web `Request` comes in and a web `Response` goes out.
import { encode, toStream } from '../render/stream.js';
import type { Body } from './answer.js';
import { forbidsChunked, hidesFailure, isClosed, type NodeResponse } from './connection.js';
import { addToList, type ResponseHeaders, setDefault } from './headers.js';
import type { RequestDetails } from './request.js';
import { isOnWorkers } from './workers.js';

export class WebRequestDetails implements RequestDetails {
  /** `res` is Node's response, if the server has one underneath. */
  constructor(
    readonly request: Request,
    readonly res?: NodeResponse,
  ) {}

  get method(): string {
    return this.request.method;
  }

  header(name: string): string | null {
    return this.request.headers.get(name);
  }

  get signal(): AbortSignal {
    return this.request.signal;
  }

  /** True of Hono's Node adapter. */
  get hasLazySignal(): boolean {
    return !!this.res;
  }

  get isAborted(): boolean {
    return this.res ? isClosed(this.res) : !!this.request.signal?.aborted;
  }

  get hidesFailure(): boolean {
    return !!this.res && hidesFailure(this.res);
  }

  get forbidsChunked(): boolean {
    return !!this.res && forbidsChunked(this.res);
  }
}

/**
 * Turns a body into that of a `Response`, and sets the headers that only a `Response` needs. Without
 * `request`, the application may copy the headers to another response, for any method.
 */
export function toResponseBody(
  body: Body,
  headers: ResponseHeaders,
  request: RequestDetails | undefined,
  onBreak?: () => void,
): string | ReadableStream<Uint8Array> | null {
  if (body.kind === 'none') return null;
  const isHead = request?.method === 'HEAD';

  if (body.kind === 'whole') {
    // Servers measure a string themselves, after any middleware has changed it. A length from us
    // would cut a longer body short, so we give one only where the server may not see the body.
    const needsLength = !request || isHead || headers.get('content-length');
    if (needsLength && !headers.get('transfer-encoding'))
      headers.set('content-length', `${encode(body.markup).length}`);
    return body.markup;
  }

  // A CompressionStream cannot be flushed, so middleware must leave a stream alone. In copied
  // headers, this would replace the application's own Cache-Control.
  if (request) addToList(headers, 'cache-control', ['no-transform']);
  // `wrangler dev` ignores `no-transform`, and compresses any body whose encoding is not given.
  if (isOnWorkers()) setDefault(headers, 'content-encoding', 'identity');
  if (!isHead) return toStream(body.rest, body.first, onBreak);
  body.rest.cancel();
  return null;
}

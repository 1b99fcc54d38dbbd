import type { Renderable } from '../value/renderable.js';
import { Answer } from './answer.js';
import { addToList, type ResponseHeaders } from './headers.js';
import type { ResponseOptions } from './options.js';
import type { RequestDetails } from './request.js';
import { encoder, toStream } from '../render/stream.js';

export const askerFrom = (request: Request): RequestDetails => ({
  method: request.method,
  header: (name) => request.headers.get(name),
  signal: request.signal,
});

/** Where a `Response` gets its status and its headers from. */
export interface Head extends ResponseHeaders {
  status(): number;
  all(): Headers;
  /** Whether these are all the headers that the response will have. */
  isComplete: boolean;
  onBreak?: (() => void) | undefined;
}

export async function toResponse(answer: Answer, head: Head): Promise<Response> {
  const { chunks } = answer;
  try {
    const first = await answer.first();
    const status = head.status();
    const shape = answer.describe(head, status);
    if (shape === 'whole') {
      const body = encoder.encode(first);
      const headers = head.all();
      headers.set('content-length', `${body.length}`);
      return new Response(body, { status, headers });
    }
    // A CompressionStream cannot be flushed, and this has middleware leave the page alone. Headers
    // that are copied on to another response would replace the application's Cache-Control.
    if (shape === 'stream' && head.isComplete) addToList(head, 'cache-control', ['no-transform']);
    const hasBody = shape === 'stream' && !answer.isHead;
    if (!hasBody) chunks.cancel();
    const body = hasBody ? toStream(chunks, first, head.onBreak) : null;
    return new Response(body, { status, headers: head.all() });
  } catch (error) {
    chunks.cancel(error);
    throw error;
  }
}

/**
 * Renders to a web `Response`. It waits for the page's promises, so that their failure rejects and
 * the framework can answer 404 or 500. `defer` and async iterables are streamed after that.
 *
 * @example
 * export default { fetch: (request: Request) => respond(home, { request }) };
 */
export async function respond(
  value: Renderable,
  options: ResponseOptions & {
    /** Tells when the client leaves, and whether a script is asking. */
    request?: Request | undefined;
  } = {},
): Promise<Response> {
  const { request, status = 200 } = options;
  if (request && typeof request.headers?.get !== 'function')
    throw new TypeError(
      "respond's request is a web Request. For Node, Hono or Fastify, use the send of its own entry.",
    );
  const headers = new Headers();
  return toResponse(new Answer(value, options, request && askerFrom(request)), {
    get: (name) => headers.get(name),
    set: (name, text) => headers.set(name, text),
    addCookie: (cookie) => headers.append('set-cookie', cookie),
    status: () => status,
    all: () => headers,
    isComplete: !!request,
  });
}

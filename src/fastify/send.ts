import { Answer } from '../http/answer.js';
import type { ResponseHeaders } from '../http/headers.js';
import type { ResponseOptions } from '../http/options.js';
import { askerOf, breakOff, type NodeResponse, whenClosed } from '../http/connection.js';
import { toStream } from '../render/stream.js';
import type { Renderable } from '../value/renderable.js';

/** What is used of Fastify's `FastifyReply`. */
interface Reply {
  readonly raw: NodeResponse;
  readonly sent: boolean;
  statusCode: number;
  getHeader(name: string): unknown;
  header(name: string, value: unknown): unknown;
  removeHeader(name: string): unknown;
  // A route's types may narrow the payload to anything.
  send(...payload: never): unknown;
}

const headersOf = (reply: Reply): ResponseHeaders => ({
  get: (name) => reply.getHeader(name),
  set: (name, value) => reply.header(name, value),
  addCookie(cookie) {
    // The reply's own cookies would replace those that middleware has set on the raw response.
    const all = [reply.getHeader('set-cookie') ?? [], cookie].flat();
    reply.removeHeader('set-cookie');
    reply.header('set-cookie', all);
  },
});

const emptyStream = () => new ReadableStream({ start: (controller) => controller.close() });

/**
 * Answers a request of Fastify's through its reply, so that hooks run and all that they set is kept.
 * It waits for the page's promises: if one fails, it rejects, and the error handler answers. Return
 * or await it.
 *
 * @example
 * app.get('/', (request, reply) => send(reply, home));
 */
export async function send(
  reply: Reply,
  value: Renderable,
  options: ResponseOptions = {},
): Promise<void> {
  if (typeof reply?.send !== 'function' || !reply.raw)
    throw new TypeError(
      "this send takes Fastify's reply first: app.get('/', (request, reply) => send(reply, page))",
    );
  const { raw } = reply;
  const answer = new Answer(value, options, askerOf(raw), reply.getHeader('content-type'));
  const { chunks } = answer;
  const sendPayload = (payload?: unknown) => Reflect.apply(reply.send, reply, [payload]);
  let left = false;
  // `request.signal` will not do: it aborts as soon as the request's body has been read.
  const closed = whenClosed(raw, () => {
    left = true;
    chunks.cancel();
  });

  try {
    const first = await answer.first();
    if (left) return;
    if (reply.sent) throw new Error('send() needs a reply that has not been sent or hijacked.');
    const shape = answer.describe(headersOf(reply), options.status ?? reply.statusCode);
    if (options.status !== undefined) reply.statusCode = options.status;
    if (shape === 'whole') sendPayload(first);
    else if (shape === 'none') sendPayload();
    else {
      // @fastify/compress would hold the page back. It ignores `no-transform`, and obeys only this.
      raw.req.headers['x-no-compression'] = 'true';
      sendPayload(answer.isHead ? emptyStream() : toStream(chunks, first, () => breakOff(raw)));
    }
  } catch (error) {
    chunks.cancel(error);
    if (!left) throw error;
  }
  // If the handler ended before the reply, Fastify would send another.
  await closed;
}

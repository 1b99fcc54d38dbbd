import { Answer } from '../http/answer.js';
import { breakOff, deliver, detailsOfNodeRequest, type NodeResponse } from '../http/connection.js';
import type { ResponseHeaders } from '../http/headers.js';
import type { ResponseOptions } from '../http/options.js';
import { toStream } from '../render/stream.js';
import type { Renderable } from '../value/renderable.js';

/** The members of Fastify's `FastifyReply` that `send` uses. */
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
  delete: (name) => reply.removeHeader(name),
  addCookie(cookie) {
    // The reply's own cookies would replace those that middleware has set on the raw response.
    const all = [reply.getHeader('set-cookie') ?? [], cookie].flat();
    reply.removeHeader('set-cookie');
    reply.header('set-cookie', all);
  },
});

const sendPayload = (reply: Reply, payload?: string | ReadableStream): void =>
  void (reply as { send(payload: unknown): unknown }).send(payload);

const emptyStream = () => new ReadableStream({ start: (controller) => controller.close() });

/** Fastify sends the headers with a stream's first chunk, which may be long in coming. */
const withEmptyChunk = (stream: ReadableStream<Uint8Array>) =>
  stream.pipeThrough(
    new TransformStream({ start: (controller) => controller.enqueue(new Uint8Array()) }),
  );

function write(reply: Reply, answer: Answer, status?: number): void {
  if (reply.sent)
    throw new Error(
      'send() cannot use a reply that has already been sent or hijacked. Call it once, instead of reply.send().',
    );
  const body = answer.prepare(headersOf(reply), status ?? reply.statusCode);
  if (status !== undefined) reply.statusCode = status;
  if (body.kind === 'whole') return sendPayload(reply, body.markup);
  if (body.kind === 'none') return sendPayload(reply);

  const { raw } = reply;
  // @fastify/compress would hold the page back. It ignores `no-transform`, and obeys only this.
  raw.req.headers['x-no-compression'] = 'true';
  if (raw.req.method === 'HEAD') {
    answer.cancel();
    // With no payload at all, Fastify would say that the page's length is 0.
    return sendPayload(reply, emptyStream());
  }
  const stream = toStream(body.rest, body.first, () => breakOff(raw));
  sendPayload(reply, body.first ? stream : withEmptyChunk(stream));
}

/**
 * Renders a page to a Fastify reply. Hooks run as usual, and the reply keeps its status, headers and
 * cookies. If one of the page's promises fails, it rejects, and Fastify's error handler answers.
 * Return or await the result in your handler.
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
      "send() from thunkhtml/fastify takes Fastify's reply as its first argument: app.get('/', (request, reply) => send(reply, page))",
    );
  const currentType = () => reply.getHeader('content-type');
  // Fastify's `request.signal` is not used, because it aborts once the request's body has been read.
  const answer = new Answer(value, options, detailsOfNodeRequest(reply.raw), currentType);
  // This waits until the reply is sent. If the handler ended before that, Fastify would send another.
  await deliver(reply.raw, answer, () => write(reply, answer, options.status));
}

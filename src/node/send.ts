import type { ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import { Answer } from '../http/answer.js';
import { breakOff, deliver, detailsOfNodeRequest } from '../http/connection.js';
import type { ResponseHeaders } from '../http/headers.js';
import type { ResponseOptions } from '../http/options.js';
import type { Chunks } from '../render/chunks.js';
import type { Renderable } from '../value/renderable.js';

const headersOf = (res: ServerResponse): ResponseHeaders => ({
  get: (name) => res.getHeader(name),
  set: (name, value) => res.setHeader(name, value),
  delete: (name) => res.removeHeader(name),
  addCookie: (cookie) => res.appendHeader('set-cookie', cookie),
});

const NOT_ASCII = /[^\0-\x7f]/;

/**
 * Node joins the headers to a string and writes once, which saves about 8% of a small request. It
 * then encodes them as UTF-8 too, where clients expect Latin-1, so that is only for ASCII headers.
 */
function writeWhole(res: ServerResponse, markup: string): void {
  const mayJoin = !res.getHeaderNames().some((name) => NOT_ASCII.test(`${res.getHeader(name)}`));
  const body = mayJoin ? markup : Buffer.from(markup);
  if (!res.getHeader('transfer-encoding')) res.setHeader('content-length', Buffer.byteLength(body));
  res.end(body);
}

async function writeStream(res: ServerResponse, first: string, chunks: Chunks): Promise<void> {
  // One listener for the whole response: compression middleware moves it to its own stream, where
  // `once` and `off` do not reach.
  let resume: (() => void) | undefined;
  const wake = () => resume?.();
  res.on('drain', wake);
  res.on('close', wake);
  chunks.commit(() => {
    breakOff(res);
    wake();
  });
  try {
    for (let chunk = first; !chunks.render.failure; chunk = await chunks.next()) {
      if (chunks.done) return void res.end(chunk);
      // As for `pipe`, only `false` means that the buffer is full. Some adapters return nothing.
      const isFull = res.write(chunk) === false;
      // Compression middleware holds data back until it is flushed. Without it there is no `flush`.
      (res as { flush?: () => void }).flush?.();
      if (isFull && !chunks.render.failure)
        await new Promise<void>((resolve) => (resume = resolve));
    }
  } catch (error) {
    // A failure of the render has gone to `onError`. Any other error is for the caller.
    if (!chunks.render.failure) throw error;
  } finally {
    res.off('drain', wake);
    res.off('close', wake);
  }
}

function write(res: ServerResponse, answer: Answer, status?: number): Promise<void> | void {
  if (res.headersSent)
    throw new Error(
      'send() cannot use a response whose headers have already been sent. Pass it the status and headers as options instead of calling writeHead.',
    );
  const body = answer.prepare(headersOf(res), status ?? res.statusCode);
  if (status !== undefined) res.statusCode = status;
  if (body.kind === 'whole') return writeWhole(res, body.markup);
  if (body.kind === 'stream' && res.req?.method !== 'HEAD')
    return writeStream(res, body.first, body.rest);
  answer.cancel();
  res.end();
}

/**
 * Renders a page to a response of node:http or node:http2, as used by Express and Koa. It resolves
 * when the page has been sent or the client has disconnected.
 *
 * If one of the page's promises fails, it rejects with nothing written, so you can send an error
 * page. A failure after the first byte goes to `onError` and breaks the connection.
 *
 * @example
 * app.get('/', (req, res) => send(res, home));
 */
export async function send(
  response: ServerResponse | Http2ServerResponse,
  value: Renderable,
  options: ResponseOptions = {},
): Promise<void> {
  if (typeof response?.setHeader !== 'function')
    throw new TypeError(
      "send() from thunkhtml/node takes Node's response as its first argument: res, or ctx.res in Koa. For Hono or Fastify, import send from thunkhtml/hono or thunkhtml/fastify.",
    );
  // The two kinds of response have the same members, apart from overloads that are not used here.
  const res = response as ServerResponse;
  const currentType = () => res.getHeader('content-type');
  const answer = new Answer(value, options, detailsOfNodeRequest(res), currentType);
  await deliver(res, answer, () => write(res, answer, options.status));
}

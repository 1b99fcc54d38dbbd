import type { ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import { Answer } from '../http/answer.js';
import type { ResponseHeaders } from '../http/headers.js';
import type { ResponseOptions } from '../http/options.js';
import type { Chunks } from '../render/chunks.js';
import { askerOf, breakOff, whenClosed } from '../http/connection.js';
import type { Renderable } from '../value/renderable.js';

const headersOf = (res: ServerResponse): ResponseHeaders => ({
  get: (name) => res.getHeader(name),
  set: (name, value) => res.setHeader(name, value),
  addCookie: (cookie) => res.appendHeader('set-cookie', cookie),
});

async function writeRest(
  res: ServerResponse,
  chunks: Chunks,
  first: string,
  closed: Promise<void>,
): Promise<void> {
  // One listener for the whole response: compression middleware moves it to its own stream, where
  // `once` and `off` do not reach.
  let resume: (() => void) | undefined;
  const wake = () => resume?.();
  res.on('drain', wake);
  void closed.then(wake);
  try {
    for (let chunk = first; ; chunk = await chunks.next()) {
      if (chunks.done) return void res.end(chunk);
      const room = res.write(chunk);
      // Compression middleware holds data back until it is flushed. Without it there is no `flush`.
      (res as { flush?: () => void }).flush?.();
      if (!room && !chunks.render.failure) await new Promise<void>((resolve) => (resume = resolve));
    }
  } finally {
    res.off('drain', wake);
  }
}

/**
 * Renders to a response of node:http or node:http2, and settles when it has been sent or the client has left. It waits for
 * the page's promises: if one fails, it rejects with nothing written. A later failure goes to
 * `onError` and breaks the connection.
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
      "this send takes Node's response first: res, or Koa's ctx.res. Hono and Fastify have their own, in thunkhtml/hono and thunkhtml/fastify.",
    );
  // The two have the same members, but for overloads that are not used here.
  const res = response as ServerResponse;
  const answer = new Answer(value, options, askerOf(res), res.getHeader('content-type'));
  const { chunks } = answer;
  let left = false;
  const closed = whenClosed(res, () => {
    left = true;
    chunks.cancel();
  });

  let committed = false;
  try {
    const first = await answer.first();
    if (left) return;
    if (res.headersSent)
      throw new Error(
        'send() needs a response whose headers are unsent. Pass it the status and headers instead of calling writeHead.',
      );
    const shape = answer.describe(headersOf(res), options.status ?? res.statusCode);
    if (options.status !== undefined) res.statusCode = options.status;
    if (shape === 'whole') {
      const body = Buffer.from(first);
      res.setHeader('content-length', body.length);
      res.end(body);
    } else if (shape === 'none' || answer.isHead) {
      res.end();
    } else {
      committed = true;
      chunks.commit(() => breakOff(res));
      await writeRest(res, chunks, first, closed);
    }
  } catch (error) {
    // A failure of the render has gone to `onError`. Anything else is the caller's to see.
    const handled = left || (committed && chunks.render.failure);
    chunks.cancel(error);
    if (!handled) throw error;
  }
  await closed;
}

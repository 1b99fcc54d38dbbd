import type { ServerResponse } from 'node:http';
import { Chunks } from '../render/chunks.js';
import { CONTENT_TYPE, hasNoBody, type ResponseOptions, toHeaders } from '../render/respond.js';
import type { Renderable } from '../value/renderable.js';

function setHead(res: ServerResponse, { status, headers }: ResponseOptions): void {
  if (headers) {
    const given = toHeaders(headers);
    for (const [name, value] of given) {
      // Cookies add up: middleware may have set its own.
      if (name === 'set-cookie') res.appendHeader(name, value);
      else res.setHeader(name, value);
    }
  }
  if (status !== undefined) res.statusCode = status;
  if (!res.hasHeader('content-type')) res.setHeader('content-type', CONTENT_TYPE);
}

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
 * Renders to a Node response, and settles when it has been sent or the client has left. It waits for
 * the page's promises: if one fails, it rejects with nothing written. A later failure goes to
 * `onError` and breaks the connection.
 *
 * @example
 * app.get('/', (req, res) => send(res, home));
 */
export async function send(
  res: ServerResponse,
  value: Renderable,
  options: ResponseOptions = {},
): Promise<void> {
  const chunks = new Chunks(value, options);
  if (res.destroyed) return chunks.cancel();
  let left = false;
  const closed = new Promise<void>((resolve) => {
    const settle = () => {
      left = true;
      res.off('close', settle).off('finish', settle);
      chunks.cancel();
      resolve();
    };
    res.on('close', settle).on('finish', settle);
  });

  let committed = false;
  try {
    const first = await chunks.first(options.flushEarly);
    if (chunks.render.failure) throw chunks.render.failure.error;
    if (res.headersSent)
      throw new Error(
        'send() needs a response whose headers are unsent. Pass it the status and headers instead of calling writeHead.',
      );
    setHead(res, options);
    const bodiless = hasNoBody(res.statusCode);
    if (chunks.done && !bodiless) {
      const body = Buffer.from(first);
      res.setHeader('content-length', body.length);
      res.end(body);
    } else if (bodiless || res.req.method === 'HEAD') {
      res.end();
    } else {
      committed = true;
      chunks.commit(() => res.destroy());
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

import type { Renderable } from '../value/renderable.js';
import { Answer } from './answer.js';
import type { ResponseHeaders } from './headers.js';
import type { ResponseOptions } from './options.js';
import { toResponseBody, WebRequestDetails } from './web.js';

const writingTo = (headers: Headers): ResponseHeaders => ({
  get: (name) => headers.get(name),
  set: (name, value) => headers.set(name, value),
  delete: (name) => headers.delete(name),
  addCookie: (cookie) => headers.append('set-cookie', cookie),
});

/**
 * Renders a page to a web `Response`. It waits for the page's promises and rejects if one fails, so
 * you can still answer with a 404 or a 500. Deferred content and async iterables are then streamed.
 *
 * @example
 * export default { fetch: (request: Request) => respond(home, { request }) };
 */
export async function respond(
  value: Renderable,
  options: ResponseOptions & {
    /** The request to answer. It shows when the client disconnects, and whether a script sent it. */
    request?: Request | undefined;
  } = {},
): Promise<Response> {
  const { request, status = 200 } = options;
  if (request && typeof request.headers?.get !== 'function')
    throw new TypeError(
      'The request option of respond() must be a web Request. For Node, Hono or Fastify, use send from thunkhtml/node, thunkhtml/hono or thunkhtml/fastify.',
    );
  const details = request && new WebRequestDetails(request);
  const answer = new Answer(value, options, details);
  try {
    await answer.ready();
    const headers = new Headers();
    const writer = writingTo(headers);
    const body = toResponseBody(answer.prepare(writer, status), writer, details);
    return new Response(body, { status, headers });
  } catch (error) {
    answer.cancel(error);
    throw error;
  }
}

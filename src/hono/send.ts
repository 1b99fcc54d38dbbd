import { Answer } from '../http/answer.js';
import type { ResponseOptions } from '../http/options.js';
import { breakOff, hidesFailure, type NodeResponse } from '../http/connection.js';
import { askerFrom, toResponse } from '../http/respond.js';
import type { Renderable } from '../value/renderable.js';

/** What is used of Hono's `Context`. */
interface HonoContext {
  readonly req: { readonly raw: Request };
  readonly env: unknown;
  header(name: string, value: string, options?: { append?: boolean }): void;
  newResponse(body: null): Response;
}

/** `@hono/node-server` passes Node's response in the environment. */
function nodeResponseOf({ env }: HonoContext): NodeResponse | undefined {
  const { outgoing } = (env ?? {}) as { outgoing?: NodeResponse };
  return typeof outgoing?.destroy === 'function' ? outgoing : undefined;
}

// What nginx logs for a client that has left. Nobody receives it.
const CLIENT_LEFT = 499;

/**
 * Answers a request of Hono's, with the status, the headers and the cookies that its context has. It
 * waits for the page's promises: if one fails, it rejects, and `app.onError` answers.
 *
 * @example
 * app.get('/', (c) => send(c, home));
 */
export async function send(
  c: HonoContext,
  value: Renderable,
  options: ResponseOptions = {},
): Promise<Response> {
  if (typeof c?.newResponse !== 'function')
    throw new TypeError("this send takes Hono's context first: app.get('/', (c) => send(c, page))");
  const request = c.req.raw;
  const res = nodeResponseOf(c);
  // Only a response made by the context shows the status and the headers that it has gathered.
  const gathered = () => c.newResponse(null);
  const asker = { ...askerFrom(request), hidesFailure: res && hidesFailure(res) };
  const type = asker.hidesFailure && gathered().headers.get('content-type');
  try {
    return await toResponse(new Answer(value, options, asker, type), {
      get: (name) => gathered().headers.get(name),
      // Through the context: Hono lets what middleware has set there replace a response's own.
      set: (name, text) => c.header(name, text),
      addCookie: (cookie) => c.header('set-cookie', cookie, { append: true }),
      status: () => options.status ?? gathered().status,
      all: () => new Headers(gathered().headers),
      isComplete: true,
      onBreak: res && (() => breakOff(res)),
    });
  } catch (error) {
    if (request.signal.aborted && error === request.signal.reason)
      return new Response(null, { status: CLIENT_LEFT });
    throw error;
  }
}

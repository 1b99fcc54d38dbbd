import { Answer } from '../http/answer.js';
import { breakOff, type NodeResponse } from '../http/connection.js';
import type { ResponseOptions } from '../http/options.js';
import { toResponseBody, WebRequestDetails } from '../http/web.js';
import type { Renderable } from '../value/renderable.js';
import { type HonoContext, ResponseDraft } from './draft.js';

/** `@hono/node-server` passes Node's response in the environment. */
function nodeResponseOf({ env }: HonoContext): NodeResponse | undefined {
  const { outgoing } = (env ?? {}) as { outgoing?: NodeResponse };
  return typeof outgoing?.destroy === 'function' ? outgoing : undefined;
}

// The status that nginx logs when a client has disconnected. Nobody receives it.
const CLIENT_CLOSED_REQUEST = 499;

/**
 * Renders a page to a Hono response, with the status, headers and cookies that are set on the context.
 * If one of the page's promises fails, it rejects, and `app.onError` answers.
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
    throw new TypeError(
      "send() from thunkhtml/hono takes Hono's context as its first argument: app.get('/', (c) => send(c, page))",
    );
  const res = nodeResponseOf(c);
  const request = new WebRequestDetails(c.req.raw, res);
  const currentType = () => new ResponseDraft(c).get('content-type');
  const answer = new Answer(value, options, request, currentType);
  try {
    await answer.ready();
    const draft = new ResponseDraft(c);
    const status = options.status ?? draft.status;
    const body = answer.prepare(draft, status);
    return draft.finish(toResponseBody(body, draft, request, res && (() => breakOff(res))), status);
  } catch (error) {
    answer.cancel(error);
    if (request.signal.aborted && error === request.signal.reason)
      return new Response(null, { status: CLIENT_CLOSED_REQUEST });
    throw error;
  }
}

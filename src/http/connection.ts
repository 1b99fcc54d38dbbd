// Node's HTTP/1 and HTTP/2 responses, which Fastify and Hono also have underneath. This file is in
// the main bundle, so it imports nothing from Node.
import type { Answer } from './answer.js';
import type { RequestDetails } from './request.js';

export interface NodeResponse {
  readonly req: {
    method?: string | undefined;
    httpVersion: string;
    headers: Record<string, string | string[] | undefined>;
  };
  readonly socket: { remoteAddress?: string | undefined } | null;
  on(event: 'close' | 'finish', listener: () => void): unknown;
  off(event: 'close' | 'finish', listener: () => void): unknown;
  destroy(error?: Error): unknown;
}

/** The members that only some kinds of response or socket have. */
interface Details {
  destroyed?: boolean;
  writableFinished?: boolean;
  /** HTTP/2 only. */
  stream?: { destroyed: boolean };
  socket: { encrypted?: boolean; remoteAddress?: string; resetAndDestroy?(): void } | null;
}

/** In HTTP/1.0, a body of unknown length ends when the connection closes, complete or not. */
const endsByClosing = (res: NodeResponse) => res.req?.httpVersion === '1.0';

/** Only plain TCP can be reset, not TLS or a Unix socket. */
const canReset = ({ socket }: Details) =>
  !!socket?.resetAndDestroy && !!socket.remoteAddress && !socket.encrypted;

export const hidesFailure = (res: NodeResponse): boolean =>
  endsByClosing(res) && !canReset(res as Details);

export const forbidsChunked = (res: NodeResponse): boolean =>
  endsByClosing(res) || res.req?.httpVersion === '2.0';

export function isClosed(res: NodeResponse): boolean {
  const { destroyed, stream } = res as Details;
  return !!(destroyed || stream?.destroyed);
}

export const detailsOfNodeRequest = (res: NodeResponse): RequestDetails => ({
  method: res.req?.method,
  header: (name) => res.req?.headers?.[name],
  hidesFailure: hidesFailure(res),
  forbidsChunked: forbidsChunked(res),
});

/** Ends a response so that the client sees an error, and cannot mistake half a page for a whole one. */
export function breakOff(res: NodeResponse): void {
  const details = res as Details;
  // Without an error, HTTP/2 closes the stream with NO_ERROR.
  if (details.stream) res.destroy(new Error('the page failed after its first byte was sent'));
  else if (endsByClosing(res) && canReset(details)) details.socket!.resetAndDestroy!();
  else res.destroy();
}

/** Resolves when the response has been sent or its client has disconnected. */
function whenClosed(res: NodeResponse): Promise<void> {
  return new Promise((resolve) => {
    const settle = () => {
      res.off('close', settle);
      res.off('finish', settle);
      resolve();
    };
    if (isClosed(res)) return settle();
    res.on('close', settle);
    res.on('finish', settle);
  });
}

/**
 * Calls `write` when the answer's first chunk is ready, and resolves when the response has been sent.
 * If the client disconnects, it cancels the render and resolves.
 */
export async function deliver(
  res: NodeResponse,
  answer: Answer,
  write: () => Promise<void> | void,
): Promise<void> {
  let hasClosed = false;
  const onClose = () => {
    hasClosed = true;
    answer.cancel();
  };
  if (isClosed(res)) return onClose();
  if (!answer.isFinished) res.on('close', onClose);
  try {
    // A finished fragment awaits too, so that headers set just after the call count for every page.
    await answer.ready();
    if (hasClosed) return;
    const writing = write();
    if (writing) await writing;
    // A small page has usually gone to the socket by now.
    if (!hasClosed && !(res as Details).writableFinished) await whenClosed(res);
    // A hook may have ended the response without reading the page to its end.
    answer.cancel();
  } catch (error) {
    answer.cancel(error);
    if (!hasClosed) throw error;
  } finally {
    if (!answer.isFinished) res.off('close', onClose);
  }
}

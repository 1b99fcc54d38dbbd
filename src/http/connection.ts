// Node's HTTP/1 and HTTP/2 responses, which Hono and Fastify have underneath. Nothing is imported.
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

interface Details {
  destroyed?: boolean;
  /** HTTP/2 only. */
  stream?: { destroyed: boolean };
  socket: { encrypted?: boolean; remoteAddress?: string; resetAndDestroy?(): void } | null;
}

// There a body of unknown length ends when the connection closes, whether it is complete or not.
const endsByClosing = (res: NodeResponse) => res.req?.httpVersion === '1.0';

/** Only plain TCP can be reset: neither TLS nor a Unix socket. */
const canReset = ({ socket }: Details) =>
  !!socket?.resetAndDestroy && !!socket.remoteAddress && !socket.encrypted;

export const hidesFailure = (res: NodeResponse): boolean =>
  endsByClosing(res) && !canReset(res as Details);

export const askerOf = (res: NodeResponse): RequestDetails => ({
  method: res.req?.method,
  header: (name) => res.req?.headers?.[name],
  hidesFailure: hidesFailure(res),
});

/** Ends a response in a way that the client cannot take for its end. */
export function breakOff(res: NodeResponse): void {
  const details = res as Details;
  // Without an error, HTTP/2 closes the stream with NO_ERROR.
  if (details.stream) res.destroy(new Error('the page failed after its first byte'));
  else if (endsByClosing(res) && canReset(details)) details.socket!.resetAndDestroy!();
  else res.destroy();
}

/** Calls `onClose` when the response has been sent or its client has left, and then resolves. */
export function whenClosed(res: NodeResponse, onClose: () => void): Promise<void> {
  return new Promise((resolve) => {
    const settle = () => {
      res.off('close', settle);
      res.off('finish', settle);
      onClose();
      resolve();
    };
    const { destroyed, stream } = res as Details;
    if (destroyed || stream?.destroyed) return settle();
    res.on('close', settle);
    res.on('finish', settle);
  });
}

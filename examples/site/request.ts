import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** For display only. A visitor can write these headers, so they count only behind a proxy. */
export function addressOf({ headers, socket }: IncomingMessage, behindProxy: boolean): string {
  const claims = behindProxy ? [headers['client-ip'], headers['x-forwarded-for']] : [];
  const claimed = claims.map((header) => `${header}`.split(',')[0]!.trim()).find(isIP);
  return claimed ?? socket.remoteAddress ?? 'unknown';
}

/** A browser says where a post comes from. A client that says nothing acts for no other site. */
function isSameOrigin({ headers }: IncomingMessage): boolean {
  const site = headers['sec-fetch-site'];
  if (site) return site === 'same-origin';
  return !headers.origin || URL.parse(headers.origin)?.host === headers.host;
}

const MAX_BODY = 256 * 1024;

export async function readForm(request: IncomingMessage): Promise<Record<string, string>> {
  if (!isSameOrigin(request))
    throw new HttpError(403, 'This form takes posts from this site only.');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if ((size += chunk.length) > MAX_BODY)
      throw new HttpError(413, 'This form takes at most 256 kB.');
    chunks.push(chunk);
  }
  const form = new URLSearchParams(Buffer.concat(chunks).toString());
  return Object.fromEntries(
    [...form].map(([name, value]) => [name, value.replaceAll('\r\n', '\n')]),
  );
}

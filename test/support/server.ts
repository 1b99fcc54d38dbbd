import { once } from 'node:events';
import { createServer, Server } from 'node:http';
import { onTestFinished } from 'vitest';

/** Serves a handler or a server on loopback until the test ends, and gives its origin. */
export async function serve(handler) {
  const server = handler instanceof Server ? handler : createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

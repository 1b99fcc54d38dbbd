// An HTTP/1.1 client that costs far less than the servers it loads, so that they are never idle.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';

const HEAD_END = '\r\n\r\n';

/** Sends `count` requests one after another. Each response must be a 200 with a length. */
function repeat(socket, request, count) {
  return new Promise((resolve, reject) => {
    let missing = 0;
    socket.on('error', reject).on('data', (bytes) => {
      if (missing === 0) {
        const head = bytes.toString('latin1', 0, bytes.indexOf(HEAD_END));
        const length = /^HTTP\/1\.1 200 [^]*\ncontent-length: (\d+)/i.exec(head)?.[1];
        assert(length, `unexpected response: ${head}`);
        missing = head.length + HEAD_END.length + Number(length);
      }
      missing -= bytes.length;
      if (missing > 0) return;
      if (--count > 0) socket.write(request);
      else resolve();
    });
    socket.write(request);
  });
}

/** Opens connections to a port on loopback. `get` spreads requests over them and waits for all. */
export async function openClient(port, connections) {
  const sockets = Array.from({ length: connections }, () =>
    connect({ host: '127.0.0.1', port, noDelay: true }),
  );
  await Promise.all(sockets.map((socket) => once(socket, 'connect')));
  return {
    async get(path, count) {
      const request = Buffer.from(
        `GET ${path} HTTP/1.1\r\nHost: 127.0.0.1:${port}\r\nAccept: text/html${HEAD_END}`,
      );
      await Promise.all(sockets.map((socket) => repeat(socket, request, count / connections)));
      for (const socket of sockets) socket.removeAllListeners('data').removeAllListeners('error');
    },
    close: () => sockets.forEach((socket) => socket.destroy()),
  };
}

// A client for HTTP/1.1 and HTTP/2 that reads only when it is asked to.
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:http2';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { onTestFinished } from 'vitest';
import { reading } from './async.js';

const ignore = () => {};

/** Serves until the test ends, on loopback or at the path of a socket, and gives the port. */
export async function listen(server, path) {
  const sockets = [];
  server.on('connection', (socket) => sockets.push(socket));
  await once(path ? server.listen(path) : server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port;
}

function received(status, headers, source) {
  const isZipped = headers['content-encoding'] === 'gzip';
  const body = isZipped ? pipeline(source, createGunzip(), ignore) : source;
  return { status, headers, body: reading(Readable.toWeb(body)) };
}

/** Gives a promise of the response, with a `leave` that hangs up. */
export function ask(port, http2, { method = 'GET', path = '/', headers = {}, body } = {}) {
  if (body) headers = { ...headers, 'content-type': 'text/plain' };
  const session = http2 && connect(`http://127.0.0.1:${port}`).on('error', ignore);
  const sent = http2
    ? session.request({ ':method': method, ':path': path, ...headers })
    : request({ host: '127.0.0.1', port, method, path, headers, agent: false });
  const leave = () => void (session || sent).destroy();
  onTestFinished(leave);
  sent.on('error', ignore).end(body);
  const response = once(sent, 'response').then(([head]) =>
    http2 ? received(head[':status'], head, sent) : received(head.statusCode, head.headers, head),
  );
  response.catch(ignore);
  return Object.assign(response, { leave });
}

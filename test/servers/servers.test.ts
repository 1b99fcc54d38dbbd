import { createServer, get, IncomingMessage, ServerResponse } from 'node:http';
import { connect } from 'node:net';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { createAdaptorServer } from '@hono/node-server';
import compression from 'compression';
import express from 'express';
import express4 from 'express4';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { defer, html } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { handler } from '../fixtures/frameworks/express-4.js';
import { serve as withExpress } from '../fixtures/frameworks/express.js';
import { serve as withFastify } from '../fixtures/frameworks/fastify.js';
import { serve as withHono } from '../fixtures/frameworks/hono.js';
import { serve as withKoa } from '../fixtures/frameworks/koa.js';
import { serve as withNode } from '../fixtures/frameworks/node-http.js';
import * as released from '../fixtures/released-recipes.js';
import { failAfter, gate, reading, sleep } from '../support/async.js';
import { listen } from '../support/client.js';
import { serve } from '../support/server.js';

let logged;
beforeEach(() => {
  logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  return () => logged.mockRestore();
});

/** Rows without end. `open` counts the iterators that have started and not been closed. */
function endless() {
  const state = { open: 0 };
  state.rows = async function* ({ signal }) {
    state.open++;
    try {
      for (;;) yield await sleep(2, html`<p>row</p>`, { signal });
    } finally {
      state.open--;
    }
  };
  return state;
}

describe.each([
  ['node:http', withNode],
  ['Express', (page) => createServer(withExpress(page))],
  [
    'Express with compression',
    (page) => createServer(express().use(compression({ threshold: 0 }), withExpress(page))),
  ],
  ['Fastify', async (page) => (await withFastify(page).ready()).server],
  [
    'Hono',
    (page) => createAdaptorServer({ fetch: withHono(page).fetch, overrideGlobalObjects: false }),
  ],
  ['Express 4', (page) => createServer(express4().get('/', handler(page)))],
  ['Koa', (page) => createServer(withKoa(page).callback())],
  ['Fastify by respond', async (page) => (await released.withFastify(page).ready()).server],
  [
    'Hono by respond',
    (page) =>
      createAdaptorServer({ fetch: released.withHono(page).fetch, overrideGlobalObjects: false }),
  ],
])('%s', (name, make) => {
  const start = async (page) => serve(await make(page));

  test('a plain page, by GET and by HEAD', async () => {
    const url = await start(() => html`<p>${sleep(1, 'é')}</p>`);
    for (const [method, body] of [
      ['GET', '<p>é</p>'],
      ['HEAD', ''],
    ]) {
      const response = await fetch(url, { method, headers: { 'accept-encoding': 'identity' } });
      expect([
        response.status,
        response.headers.get('content-type'),
        response.headers.get('content-length'),
        await response.text(),
      ]).toEqual([200, 'text/html; charset=utf-8', '9', body]);
    }
  });

  test('a streamed page arrives before its slow part', async () => {
    const slow = gate();
    const response = await fetch(await start(() => html`${defer(slow, { fallback: 'wait' })}end`));
    expect(response.headers.get('content-encoding')).toBe(
      name.includes('compression') ? 'gzip' : null,
    );
    const body = reading(response.body);
    expect(await body.upTo('end')).toContain('wait');
    slow.open('done');
    expect(await body.rest()).toContain('done');
  });

  test('a long stream arrives whole', async () => {
    async function* rows() {
      for (let i = 0; i < 30_000; i++) yield `${i},`.repeat(10);
    }
    const text = await (await fetch(await start(rows))).text();
    expect(text.split(',')).toHaveLength(300_001);
  });

  test('HEAD of an endless page ends', async () => {
    const state = endless();
    const response = await fetch(await start(() => html`start${state.rows}`), { method: 'HEAD' });
    expect([response.status, await response.text()]).toEqual([200, '']);
    await vi.waitFor(() => expect(state.open).toBe(0), 5000);
  });

  test("an early failure becomes the framework's error page", async () => {
    const response = await fetch(await start(() => html`half a page${failAfter(1)}`));
    expect(response.status).toBe(500);
    expect(await response.text()).not.toContain('half a page');
  });

  test('a late failure breaks the connection', async () => {
    const [slow, error] = [gate(), new Error('late')];
    const body = reading((await fetch(await start(() => html`start${defer(slow)}`))).body);
    await body.upTo('start');
    slow.fail(error);
    await expect(body.rest()).rejects.toThrow();
    expect(logged).toHaveBeenCalledWith(error);
  });

  test('a client that leaves mid-stream is no error', async () => {
    const state = endless();
    const body = reading((await fetch(await start(() => html`start${state.rows}`))).body);
    await body.upTo('row');
    await body.cancel();
    await vi.waitFor(() => expect(state.open).toBe(0), 5000);
    expect(logged).not.toHaveBeenCalled();
  });

  test('a client that leaves before the first byte aborts the scope', async () => {
    const started = gate();
    const request = get(
      await start(() => html`${({ signal }) => (started.open(signal), gate())}`),
    ).on('error', () => {});
    const signal = await started;
    request.destroy();
    await vi.waitFor(() => expect(signal.aborted).toBe(true), 5000);
  });
});

test("headers that are copied from respond do not replace the application's Cache-Control", async () => {
  const { headers } = await released.withFastify(() => defer(sleep(1))).inject('/');
  expect(headers['cache-control']).toBe('private');
});

describe('send', () => {
  test('takes a status and headers, and keeps those already set', async () => {
    const url = await serve((req, res) => {
      res.statusCode = 201;
      res.setHeader('set-cookie', 'a=1');
      send(res, 'a', {
        status: Number(req.url.slice(1)) || undefined,
        headers: { 'set-cookie': ['b=2', 'c=3'], 'x-n': 1 },
      });
    });
    const response = await fetch(url);
    expect([response.status, response.headers.getSetCookie(), response.headers.get('x-n')]).toEqual(
      [201, ['a=1', 'b=2', 'c=3'], '1'],
    );
    expect((await fetch(`${url}/304`)).status).toBe(304);
  });

  test.each(['Zoe', 'Zoë'])('sends the header value %s and the body unchanged', async (name) => {
    const response = await fetch(
      await serve((req, res) => send(res.setHeader('x-name', name), html`<p>é😀</p>`)),
    );
    expect([response.headers.get('x-name'), await response.text()]).toEqual([name, '<p>é😀</p>']);
  });

  test('sends a header unchanged that middleware adds when another is set', async () => {
    const url = await serve((req, res) => {
      const setHeader = res.setHeader.bind(res);
      res.setHeader = (name, value) => (setHeader('x-name', 'Zoë'), setHeader(name, value));
      return send(res, html`<p>é</p>`);
    });
    expect((await fetch(url)).headers.get('x-name')).toBe('Zoë');
  });

  test('leaves the response untouched by an early failure', async () => {
    const url = await serve((req, res) =>
      send(res, failAfter(1), { status: 201, headers: { a: 'b' } }).catch(() =>
        res.end(`${res.statusCode} ${res.getHeaderNames()}`),
      ),
    );
    expect(await (await fetch(url)).text()).toBe('200 ');
  });

  // Serverless adapters give Node's response a stream of their own, and never close it.
  test('resolves on a response that has no server', async () => {
    let sent = '';
    const socket = new Writable({
      write(chunk, _, done) {
        sent += chunk;
        setImmediate(done);
      },
    });
    const res = new ServerResponse(new IncomingMessage(socket));
    res.assignSocket(socket);
    await send(res, html`<p>${sleep(1, 'text')}</p>`);
    expect(res.writableFinished).toBe(true);
    expect(sent).toMatch(/\r\n\r\n<p>text<\/p>$/);
  });

  // A server emits no `close` for such a response.
  test('resolves on a response that refuses an upgrade', async () => {
    const server = createServer().on('upgrade', async (req, socket) => {
      const res = new ServerResponse(req);
      res.assignSocket(socket);
      await send(res, html`<p>${'No. '.repeat(1_000_000)}</p>`, { status: 401 });
      socket.end();
    });
    const client = connect(await listen(server), '127.0.0.1');
    client.write('GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n');
    const received = await text(client);
    expect([received.slice(0, 12), received.slice(-8)]).toEqual(['HTTP/1.1 401', 'No. </p>']);
  });

  test('says so if the headers have been sent', async () => {
    const url = await serve((req, res) =>
      send(res.writeHead(200), 'a').catch((error) => res.end(error.message)),
    );
    expect(await (await fetch(url)).text()).toContain('instead of calling writeHead');
  });

  test('with flushEarly, does not wait for promises', async () => {
    const body = reading(
      (
        await fetch(
          await serve((req, res) => send(res, html`start${gate()}`, { flushEarly: true })),
        )
      ).body,
    );
    expect(await body.chunk()).toBe('start');
  });
});

// One table of behaviours, against every server.
import { getEventListeners, once } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { createAdaptorServer } from '@hono/node-server';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { defer, html, respond, stream, uniqueId, view } from 'thunkhtml';
import { send as sendFastify } from 'thunkhtml/fastify';
import { send as sendHono } from 'thunkhtml/hono';
import { send } from 'thunkhtml/node';
import { failAfter, gate, items, sleep, textOf } from '../support/async.js';
import { browserTest } from '../support/browser.js';
import { ask, listen } from '../support/client.js';
import { FRAMEWORKS } from '../support/frameworks.js';
import { sendLibrary } from '../support/libraries.js';
import { scratch } from '../support/process.js';
import { serve } from '../support/server.js';

beforeEach(() => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  return () => logged.mockRestore();
});

const GZIP = { headers: { 'accept-encoding': 'gzip' } };
const deferred = (slow = sleep(5, 'done')) => html`start${defer(slow, { fallback: 'wait' })}end`;
const cookieNames = ({ headers }) =>
  headers['set-cookie'].map((cookie) => cookie.split('=')[0]).sort();

describe.each(Object.entries(FRAMEWORKS))('%s', (name, make) => {
  const http2 = name.includes('http2');
  async function start(given) {
    const port = await listen(await make(given));
    return (request) => ask(port, http2, request);
  }
  const get = async (given, request) => (await start(given))(request);

  test.each(['GET', 'HEAD'])(
    '%s of a plain page has its length, and says nothing of streaming',
    async (method) => {
      const { status, headers, body } = await get(
        { page: () => html`<p>${sleep(1, 'é')}</p>` },
        { method },
      );
      expect([status, headers['content-type'], headers['content-length']]).toEqual([
        200,
        'text/html; charset=utf-8',
        '9',
      ]);
      expect(await body.rest()).toBe(method === 'GET' ? '<p>é</p>' : '');
      expect([headers['x-accel-buffering'], headers['cache-control']]).toEqual([
        undefined,
        undefined,
      ]);
      expect(headers.vary ?? '').not.toContain('HX-Request');
    },
  );

  test('HEAD of a streamed page ends its render', async () => {
    const scope = gate();
    const { status, headers, body } = await get(
      { page: () => deferred((given) => (scope.open(given), gate())) },
      { method: 'HEAD' },
    );
    expect([status, headers['content-length'], await body.rest()]).toEqual([200, undefined, '']);
    await expect.poll(async () => (await scope).signal.aborted).toBe(true);
  });

  test.each(['GET', 'HEAD'])(
    '%s of a finished fragment is the same as of a rendered one',
    async (method) => {
      const fragment = html`<p>${'é <'}</p>`;
      const responses = [];
      for (const given of [{ fragment }, { page: () => fragment }]) {
        const options = { headers: { 'set-cookie': 'c=1' } };
        const { status, headers, body } = await get({ ...given, status: 422, options }, { method });
        responses.push([status, { ...headers, date: '' }, await body.rest()]);
      }
      expect(responses[0]).toEqual(responses[1]);
    },
  );

  test('a POST with a body is answered', async () => {
    const page = (body) => html`${sleep(20, body)}${deferred()}`;
    const { status, body } = await get({ page }, { method: 'POST', body: 'a<b' });
    expect([status, await body.rest()]).toEqual([200, expect.stringMatching(/^a&lt;b[^]*done/)]);
  });

  test.each([
    ['whole', () => 'a'],
    ['streamed', () => deferred()],
  ])('a page that is %s keeps the status, the headers and every cookie', async (_, page) => {
    const headers = {
      'cache-control': 'private',
      vary: 'Cookie',
      'x-accel-buffering': 'yes',
      'content-type': 'text/x-a',
    };
    const kept = await get({ page, status: 422, headers });
    expect([kept.status, cookieNames(kept)]).toEqual([422, ['after', 'before']]);
    for (const [key, value] of Object.entries(headers))
      expect(kept.headers[key]).toMatch(new RegExp(`^${value}\\b`));

    const options = { status: 201, headers: { 'set-cookie': ['c=1', 'd=1'], 'x-n': 1 } };
    const added = await get({ page, status: 422, options });
    expect([added.status, added.headers['x-n'], cookieNames(added)]).toEqual([
      201,
      '1',
      ['after', 'before', 'c', 'd'],
    ]);
  });

  test('a status that takes no body gets none', async () => {
    const { status, body } = await get({ page: () => deferred(gate()), status: 204 });
    expect([status, await body.rest()]).toEqual([204, '']);
  });

  test('behind compression, the shell arrives before the slow part', async () => {
    const slow = gate();
    const { headers, body } = await get(
      { page: () => deferred(slow), headers: { 'cache-control': 'private' } },
      GZIP,
    );
    expect([headers['x-accel-buffering'], headers.vary]).toEqual([
      'no',
      expect.stringContaining('HX-Request'),
    ]);
    expect(await body.upTo('>end')).toContain('wait');
    slow.open('done');
    expect(await body.rest()).toContain('done');
  });

  test('a page in one piece is compressed, where middleware can reach it', async () => {
    const { headers, body } = await get({ page: () => 'a'.repeat(5000) }, GZIP);
    expect(headers['content-encoding']).toBe(/node|Koa/.test(name) ? undefined : 'gzip');
    expect(await body.rest()).toHaveLength(5000);
  });

  test("a failure before the first byte is the framework's to answer", async () => {
    const { status, body } = await get({ page: () => html`half${failAfter(1)}` });
    expect([status, await body.rest()]).toEqual([500, expect.not.stringContaining('half')]);
  });

  test.each(['failure', 'time limit'])(
    'a late %s is told, and the client sees an error',
    async (kind) => {
      const [slow, controller, onError] = [gate(), new AbortController(), vi.fn()];
      const { body } = await get({
        page: () => deferred(slow),
        options: { onError, signal: controller.signal },
      });
      await body.upTo('>end');
      const limit = AbortSignal.timeout(1);
      await Promise.all([once(limit, 'abort'), sleep(2)]);
      if (kind === 'failure') slow.fail(limit.reason);
      else controller.abort(limit.reason);
      await expect(body.rest()).rejects.toThrow();
      expect(onError.mock.calls).toEqual([[limit.reason]]);
    },
  );

  test.each(['before', 'after'])(
    'a client that leaves %s the first byte aborts the render, and is no error',
    async (when) => {
      const [scope, onError] = [gate(), vi.fn()];
      const slow = (given) => (scope.open(given), gate());
      const send = await start({
        page: () => (when === 'before' ? slow : deferred(slow)),
        options: { onError },
      });
      const asking = send({ method: 'POST', body: 'a' });
      const { signal } = await scope;
      if (when === 'after') await (await asking).body.upTo('>end');
      expect(signal.aborted).toBe(false);
      asking.leave();
      await expect.poll(() => signal.aborted).toBe(true);
      expect(onError).not.toHaveBeenCalled();
      expect(console.error).not.toHaveBeenCalled();
    },
  );

  test('a client that reads slowly holds the rows back, and gets them all', async () => {
    const [COUNT, ROW] = [1000, 'a'.repeat(65_536)];
    let pulled = 0;
    async function* rows() {
      for (; pulled < COUNT; pulled++) yield ROW;
    }
    const { body } = await get({ page: rows });
    for (let seen = -1; seen !== pulled; await sleep(50)) seen = pulled;
    expect(pulled).toBeLessThan(COUNT);
    expect(await body.rest()).toHaveLength(COUNT * ROW.length);
  });

  test.each([
    { 'hx-request': 'true' },
    { 'turbo-frame': 'a' },
    { 'x-up-version': '3' },
    { 'sec-fetch-dest': 'empty' },
  ])("a script's request with %j gets deferred content in place", async (given) => {
    const { headers, body } = await get({ page: () => deferred() }, { headers: given });
    expect([await body.rest(), headers['x-accel-buffering']]).toEqual(['startdoneend', undefined]);
    expect(headers.vary.toLowerCase()).toContain(Object.keys(given)[0]);
  });

  test('the defer option outranks the request, which then makes no difference', async () => {
    const { headers, body } = await get(
      { page: () => deferred(), options: { defer: true } },
      { headers: { 'hx-request': 'true' } },
    );
    expect([await body.rest(), headers.vary ?? '']).toEqual([
      expect.stringContaining('wait'),
      expect.not.stringContaining('HX'),
    ]);
  });

  test("a script's request gets ids that no other response has", async () => {
    const send = await start({ page: () => uniqueId((id) => id) });
    const fromScript = { 'hx-request': 'true' };
    const ids = [];
    for (const headers of [{}, {}, fromScript, fromScript]) {
      const response = await send({ headers });
      expect(response.headers.vary).toContain('HX-Request');
      ids.push(await response.body.rest());
    }
    expect([ids[0], new Set(ids).size]).toEqual([ids[1], 3]);

    const given = { page: () => uniqueId((id) => id), options: { idPrefix: 'own' } };
    const { headers, body } = await get(given, { headers: fromScript });
    expect(await body.rest()).toMatch(/^own-\w+$/);
    expect(headers.vary ?? '').not.toContain('HX');
  });

  test("serverTiming adds to the application's entries, and onField is still called", async () => {
    const card = (v) => html`${v.price}`;
    const [page, onField] = [() => view(card, { price: () => sleep(1, 5) }), vi.fn()];
    const headers = { 'server-timing': 'db;dur=1' };
    const timed = await get({ page, headers, options: { serverTiming: true, onField } });
    expect(timed.headers['server-timing']).toMatch(/^db;dur=1, card\.price;dur=/);
    const plain = await get({ page, headers, options: { onField } });
    expect([plain.headers['server-timing'], onField.mock.calls.length]).toEqual(['db;dur=1', 2]);
  });

  test.each([
    ['whole', () => 'startend'],
    ['streamed', () => ['start', items('end')]],
  ])("a page that is %s is valid with the application's Transfer-Encoding", async (_, page) => {
    const headers = { 'transfer-encoding': 'chunked' };
    for (const given of [{ options: { headers } }, { headers }]) {
      // node:http2 itself refuses this header.
      if (given.headers && name === 'node:http2') continue;
      const response = await get({ page, ...given });
      expect([response.status, await response.body.rest()]).toEqual([200, 'startend']);
      expect(
        response.headers['transfer-encoding'] && response.headers['content-length'],
      ).toBeFalsy();
    }
  });

  describe.skipIf(http2)('over HTTP/1.0', () => {
    const REQUEST = 'GET / HTTP/1.0\r\nhost: a.test\r\n\r\n';

    test('a page streams, and a late failure resets the connection', async () => {
      const slow = gate();
      const socket = connect(await listen(await make({ page: () => deferred(slow) })), '127.0.0.1');
      socket.write(REQUEST);
      await once(socket, 'data');
      slow.fail(new Error('late'));
      await expect(text(socket)).rejects.toMatchObject({ code: 'ECONNRESET' });
    });

    test('where it cannot be reset, a page goes out whole or not at all', async () => {
      const answers = [];
      for (const last of [() => 'b', () => failAfter(5)]) {
        const path = join(scratch(), 'socket');
        await listen(await make({ page: () => [deferred(), items('a', last)] }), path);
        const socket = connect(path);
        socket.write(REQUEST);
        answers.push(await text(socket));
      }
      expect(answers[0]).toMatch(/content-length: 14\r\n[^]*startdoneendab$/i);
      expect(answers[1]).toMatch(/^HTTP\/1.1 500/);
    });
  });
});

describe('middleware that appends to the body', () => {
  const SCRIPT = '<script src="/reload.js"></script>';
  const withHono = (answer) => {
    const app = new Hono().use(async (c, next) => {
      await next();
      c.res = new Response((await c.res.text()) + SCRIPT, c.res);
    });
    app.get('/', answer);
    return createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false });
  };
  const withFastify = async (page) => {
    const app = Fastify().addHook('onSend', async (request, reply, body) => body + SCRIPT);
    return (await app.get('/', (request, reply) => sendFastify(reply, page)).ready()).server;
  };

  test.each([
    ["Hono's send", (page) => withHono((c) => sendHono(c, page))],
    ['respond in Hono', (page) => withHono((c) => respond(page, { request: c.req.raw }))],
    ["Fastify's send", withFastify],
  ])('after %s, the client gets the new body and its length', async (_, make) => {
    for (const page of [html`<p>é</p>`, html`<p>${sleep(1, 'é')}</p>`]) {
      const response = await fetch(await serve(await make(page)));
      expect([await response.text(), response.headers.get('content-length')]).toEqual([
        `<p>é</p>${SCRIPT}`,
        `${9 + SCRIPT.length}`,
      ]);
    }
  });
});

describe('respond with a request', () => {
  const request = (init) => new Request('http://127.0.0.1/', init);

  test('learns whether a script is asking', async () => {
    const response = await respond(deferred(), {
      request: request({ headers: { 'hx-request': 'true' } }),
    });
    expect([await response.text(), response.headers.get('vary')]).toEqual([
      'startdoneend',
      expect.stringContaining('HX-Request'),
    ]);
  });

  test('keeps compression from holding a streamed page', async () => {
    const { headers } = await respond(deferred(), {
      request: request(),
      headers: { 'cache-control': 'private', vary: '*' },
    });
    expect([headers.get('cache-control'), headers.get('vary')]).toEqual([
      'private, no-transform',
      '*',
    ]);
  });

  test('ends with its signal, or with the other one', async () => {
    for (const which of [0, 1]) {
      const controllers = [new AbortController(), new AbortController()];
      const asked = request({ signal: controllers[0].signal });
      const responding = respond(gate(), { request: asked, signal: controllers[1].signal });
      controllers[which].abort('enough');
      await expect(responding).rejects.toBe('enough');
    }
  });

  test.each([0, 1, 2, 3, 20])('ends if its client leaves after %i microtasks', async (ticks) => {
    const client = new AbortController();
    let signal;
    const page = html`<p>${(scope) => ((signal = scope.signal), gate())}</p>`;
    const responding = respond(page, { request: request({ signal: client.signal }) });
    for (let tick = 0; tick < ticks; tick++) await undefined;
    client.abort('gone');
    await expect(responding).rejects.toBe('gone');
    expect(signal.reason).toBe('gone');
  });

  test('runs no more of a page once its signal has aborted', async () => {
    const client = new AbortController();
    const load = vi.fn(() => 'text');
    const page = html`<p>${() => void client.abort('gone')}${load}</p>`;
    await expect(respond(page, { request: request({ signal: client.signal }) })).rejects.toBe(
      'gone',
    );
    expect(load).not.toHaveBeenCalled();
  });

  test('starts no work for a client that has left', async () => {
    const load = vi.fn(() => 'text');
    const asked = request({ signal: AbortSignal.abort('gone') });
    await expect(respond(html`<p>${load}</p>`, { request: asked })).rejects.toBe('gone');
    expect(load).not.toHaveBeenCalled();
  });

  test('ends a deferred part when its client leaves', async () => {
    const client = new AbortController();
    const scope = gate();
    const page = deferred((given) => (scope.open(given), gate()));
    const response = await respond(page, { request: request({ signal: client.signal }) });
    client.abort('gone');
    expect((await scope).signal.reason).toBe('gone');
    await expect(response.text()).rejects.toBe('gone');
  });

  test.each([
    ['a function', () => () => 'text'],
    ['a settled promise', () => Promise.resolve('text')],
    ['a slow promise', () => sleep(1, 'text')],
    ['a deferred part', deferred],
  ])('leaves no listener on its signal after %s', async (_, value) => {
    const asked = request();
    const response = await respond(html`<p>${value()}</p>`, { request: asked });
    await response.text();
    await sleep(1);
    expect(getEventListeners(asked.signal, 'abort')).toEqual([]);
  });
});

test('a stream with defer: false writes deferred content in place', async () => {
  expect(await textOf(stream(deferred(), { defer: false }))).toBe('startdoneend');
});

test('each send says what it takes', async () => {
  await expect(send({}, '')).rejects.toThrow("Node's response");
  await expect(sendHono({}, '')).rejects.toThrow("Hono's context");
  await expect(sendFastify({}, '')).rejects.toThrow("Fastify's reply");
  await expect(respond('', { request: { headers: {} } })).rejects.toThrow('a web Request');
});

browserTest.for([
  ['htmx2', html`<div id="a" hx-get="/part" hx-trigger="load" hx-swap="outerHTML"></div>`],
  ['htmx4', html`<div id="a" hx-get="/part" hx-trigger="load" hx-swap="outerHTML"></div>`],
  ['turbo', html`<turbo-frame id="a" src="/part"></turbo-frame>`],
  ['unpoly', html`<div id="a" up-defer up-href="/part"></div>`],
  ['turbo', html`<div id="a"></div><script>Turbo.visit('/part')</script>`],
  [
    'turbo',
    html`<div id="a"></div><script>fetch('/part').then(async (r) => (a.outerHTML = await r.text()))</script>`,
  ],
])('%s fetches a deferred page, and shows its content (%#)', async ([library, body], { page }) => {
  const origin = await serve((req, res) => {
    if (sendLibrary(req, res)) return;
    const part = html`<turbo-frame id="a">${deferred(sleep(30, 'done'))}</turbo-frame>`;
    send(
      res,
      req.url === '/part'
        ? part
        : html`<!doctype html><script src="/${library}"></script><body>${body}`,
    );
  });
  await page.goto(origin);
  await expect.poll(() => page.innerHTML('#a'), { timeout: 20_000 }).toBe('startdoneend');
});

// Server-sent events: one table of behaviours against every server, and real clients in a browser.
import { EventEmitter, on } from 'node:events';
import { connect } from 'node:net';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { eventStream, html, raw } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { gate, reading, sleep } from '../support/async.js';
import { browserTest } from '../support/browser.js';
import { ask, listen } from '../support/client.js';
import { eventsIn } from '../support/events.js';
import { FRAMEWORKS } from '../support/frameworks.js';
import { sendLibrary } from '../support/libraries.js';
import { scratch } from '../support/process.js';
import { serve } from '../support/server.js';

const GZIP = { headers: { 'accept-encoding': 'gzip' } };

/** A source that yields whatever the test publishes. */
function channel() {
  const emitter = new EventEmitter();
  return {
    async *source({ signal }) {
      for await (const [item] of on(emitter, 'item', { signal })) yield item;
    },
    publish: (item) => emitter.emit('item', item),
    hasListeners: (count) =>
      expect.poll(() => emitter.listenerCount('item'), { timeout: 30_000 }).toBe(count),
  };
}

describe.each(Object.entries(FRAMEWORKS))('%s', (name, make) => {
  const http2 = name.includes('http2');
  const start = async (given) => {
    const port = await listen(await make(given));
    return (request) => ask(port, http2, request);
  };
  const get = async (given, request) => (await start(given))(request);

  test.each(['GET', 'HEAD'])('%s gets its headers before any event', async (method) => {
    const { source, hasListeners } = channel();
    const { status, headers } = await get({ page: () => eventStream(source) }, { method });
    expect([status, headers['content-length']]).toEqual([200, undefined]);
    expect(headers).toMatchObject({
      'content-type': 'text/event-stream',
      'cache-control': expect.stringMatching(/^no-cache, no-store/),
      'x-accel-buffering': 'no',
    });
    await hasListeners(method === 'GET' ? 1 : 0);
  });

  describe.each(['GET', 'HEAD'])('%s gets its headers before the first item of', (method) => {
    const headers = { 'content-type': 'text/event-stream' };
    test.each([
      ['events that are framed by hand', { headers }],
      ['the same, with the type as an option', { options: { headers } }],
      ['any iterable, with flushEarly', { options: { flushEarly: true } }],
    ])('%s', async (_, given) => {
      const { source, publish, hasListeners } = channel();
      const { status, body } = await get({ ...given, page: () => source }, { ...GZIP, method });
      await hasListeners(method === 'GET' ? 1 : 0);
      publish(raw('data: a\n\n'));
      const text = await (method === 'GET' ? body.upTo('a\n\n') : body.rest());
      expect([status, eventsIn(text)]).toEqual([200, method === 'GET' ? [{ data: 'a' }] : []]);
    });
  });

  test('behind compression, each event and each heartbeat arrives at once', async () => {
    const { source, publish, hasListeners } = channel();
    const { body } = await get({ page: () => eventStream(source, { heartbeat: 5 }) }, GZIP);
    await body.upTo(':\n\n'.repeat(3));
    await hasListeners(1);
    for (const id of ['1', '2']) {
      publish({ id, event: 'row', data: html`<li>${'é\n<'}${id}</li>` });
      const events = eventsIn(await body.upTo(`${id}</li>\n\n`));
      expect(events.at(-1)).toEqual({ id, event: 'row', data: `<li>é\n&lt;${id}</li>` });
    }
  });

  test('a client that leaves ends a quiet source, and is no error', async () => {
    const [{ source, hasListeners }, onError] = [channel(), vi.fn()];
    const asking = (await start({ page: () => eventStream(source), options: { onError } }))();
    await asking;
    await hasListeners(1);
    asking.leave();
    await hasListeners(0);
    await sleep(5);
    expect(onError).not.toHaveBeenCalled();
  });

  test('a client that reads slowly holds the events back, and gets them all', async () => {
    const [COUNT, data] = [600, raw('a'.repeat(65_536))];
    let pulled = 0;
    async function* events() {
      for (; pulled < COUNT; pulled++) yield { id: pulled, data };
    }
    const { body } = await get({ page: () => eventStream(events, { heartbeat: 5 }) });
    for (let seen = -1; seen !== pulled; await sleep(50)) seen = pulled;
    expect(pulled).toBeLessThan(COUNT);
    expect(eventsIn(await body.rest()).map(({ id, data }) => [Number(id), data.length])).toEqual(
      Array.from({ length: COUNT }, (_, id) => [id, 65_536]),
    );
  });

  test('a failure is reported, and breaks the connection after the earlier events', async () => {
    const [go, error, onError] = [gate(), new Error('lost'), vi.fn()];
    async function* events() {
      await go;
      yield { data: 'last' };
      throw error;
    }
    const { body } = await get({ page: () => eventStream(events), options: { onError } });
    const rest = body.rest();
    go.open();
    await expect(rest).rejects.toThrow();
    expect([eventsIn(body.seen), onError.mock.calls]).toEqual([[{ data: 'last' }], [[error]]]);
  });

  test.skipIf(http2)('events stream over HTTP/1.0 on a Unix socket, as from nginx', async () => {
    const [{ source, publish, hasListeners }, path] = [channel(), join(scratch(), 'socket')];
    await listen(await make({ page: () => eventStream(source) }), path);
    const socket = connect(path);
    socket.write('GET / HTTP/1.0\r\nhost: a.test\r\n\r\n');
    await hasListeners(1);
    publish({ data: 'a' });
    expect(await reading(Readable.toWeb(socket)).upTo('data: a\n\n')).toMatch(/^HTTP\/1.1 200/);
  });
});

const TEXTS = ['<b>Tom & "Jerry"</b>', ' a\n\ndata: b\nevent: c\n', 'é😀\u2028:'];

async function open(page, body) {
  const events = channel();
  const ids = [];
  const origin = await serve((req, res) => {
    if (sendLibrary(req, res)) return;
    if (req.url !== '/events') return send(res, html`<!doctype html>${body}`);
    ids.push(req.headers['last-event-id']);
    return send(res, eventStream(events.source, { heartbeat: 5 }), { onError() {} });
  });
  await page.goto(origin);
  await events.hasListeners(1);
  return { ...events, ids };
}

browserTest('EventSource gets names, ids and line breaks, and resumes', async ({ page }) => {
  const { publish, hasListeners, ids } = await open(
    page,
    html`<script>
      var seen = [];
      new EventSource('/events').addEventListener('note', (e) => seen.push([e.lastEventId, e.data]));
    </script>`,
  );
  TEXTS.forEach((text, id) => publish({ event: 'note', id, retry: 10, data: raw(text) }));
  await expect
    .poll(() => page.evaluate('seen'), { timeout: 20_000 })
    .toEqual(TEXTS.map((text, id) => [`${id}`, text]));
  publish({ id: '\n', data: 'this fails the stream' });
  await expect.poll(() => ids, { timeout: 20_000 }).toEqual([undefined, '2']);
  await page.goto('about:blank');
  await hasListeners(0);
});

browserTest.for([
  [2, html`<ul hx-ext="sse" sse-connect="/events" sse-swap="message" hx-swap="beforeend"></ul>`],
  [4, html`<ul hx-sse:connect="/events" hx-swap="beforeend"></ul>`],
])("htmx %i shows users' text with its line breaks", async ([version, list], { page }) => {
  const scripts = ['', 'sse'].map((part) => html`<script src="/htmx${version}${part}"></script>`);
  const { publish } = await open(page, [scripts, list]);
  for (const text of TEXTS) publish({ data: html`<li>${text}</li>` });
  await expect.poll(() => page.locator('li').allTextContents(), { timeout: 20_000 }).toEqual(TEXTS);
});

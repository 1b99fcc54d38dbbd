// What `eventStream` writes. How it behaves on each server is in events.test.ts.
import { EventEmitter, on } from 'node:events';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  context,
  defer,
  errorBoundary,
  eventStream,
  html,
  nonce,
  perRender,
  raw,
  render,
  renderSync,
  respond,
  slot,
  stream,
  timeout,
  uniqueId,
  view,
} from 'thunkhtml';
import { failAfter, gate, reading, sleep, textOf, unhandledDuring } from '../support/async.js';
import { eventsIn } from '../support/events.js';

const streamOf = (...events) =>
  eventStream(async function* () {
    yield* events;
  });
const eventsOf = async (page, options) => eventsIn(await (await respond(page, options)).text());
const dataOf = async (page, options) => (await eventsOf(page, options)).map(({ data }) => data);

test('writes each field, and the events in order', async () => {
  const page = streamOf(
    { data: html`<p>${sleep(5, 'a < b')}</p>`, event: 'added', id: 0, retry: 500 },
    { data: ' one\n\ntwo\n', id: '' },
    { data: null, event: 'ping' },
  );
  const text =
    'event: added\nid: 0\nretry: 500\ndata: <p>a &lt; b</p>\n\n' +
    'id: \ndata:  one\ndata: \ndata: two\ndata: \n\n' +
    'event: ping\ndata: \n\n';
  expect(await (await respond(page)).text()).toBe(`:\n\n${text}`);
  expect(await textOf(stream(page))).toBe(`:\n\n${text}`);
  expect(await render(page)).toBe(text);
  expect(() => renderSync(page)).toThrow('cannot be rendered synchronously');
});

test('no data can start another field or event', async () => {
  const unit = fc.constantFrom(...'\r\n: a\0\u2028\ufeff😀', 'data:', 'event: x', 'id: 1');
  const texts = fc.array(fc.array(fc.string({ unit }), { maxLength: 3 }));
  await fc.assert(
    fc.asyncProperty(texts, async (lists) => {
      const page = streamOf(...lists.map((parts) => ({ data: parts.map((part) => raw(part)) })));
      expect(await eventsOf(page)).toEqual(
        lists.map((parts) => ({ data: parts.join('').replace(/\r\n?/g, '\n') })),
      );
    }),
    { seed: 23, numRuns: 200 },
  );
});

test.each([
  [{ data: 'a', event: 'a\nid: 1' }, '"event" of a server-sent event cannot contain a line break'],
  [{ data: 'a', id: 'a\r' }, '"id" of a server-sent event cannot contain a line break'],
  [{ data: 'a', id: 'a\0' }, 'or a NUL'],
  [{ data: 'a', id: ['a\n'] }, 'must be a string, but it is an array'],
  [{ data: 'a', retry: 1.5 }, 'a whole number of milliseconds, but it is 1.5'],
  [{ data: 'a', retry: '1\ndata: b' }, 'a whole number of milliseconds'],
  [html`<p>`, 'received markup. Instead of "yield content", write "yield { data: content }"'],
  [undefined, 'but received undefined'],
  [{ data: () => failAfter(1) }, 'boom'],
])(
  '%j fails the stream after the events before it, and closes the source',
  async (bad, message) => {
    const [onError, closed] = [vi.fn(), gate()];
    async function* events() {
      try {
        yield* [{ data: 'good' }, bad, { data: 'never' }];
      } finally {
        closed.open();
      }
    }
    const body = reading((await respond(eventStream(events), { onError })).body);
    await expect(body.rest()).rejects.toThrow(message);
    expect(eventsIn(body.seen)).toEqual([{ data: 'good' }]);
    expect(onError).toHaveBeenCalledOnce();
    await closed;
  },
);

test('an invalid event leaves no unhandled rejection', async () => {
  const page = eventStream(async function* () {
    yield { id: '\n', data: failAfter(1) };
  });
  expect(await unhandledDuring(() => expect(render(page)).rejects.toThrow('"id"'))).toEqual([]);
});

test('says what is wrong with its arguments', async () => {
  expect(() => eventStream([{ data: 'a' }])).toThrow('expects an async iterable');
  await expect(respond(eventStream(() => 'a'))).rejects.toThrow('but received a string');
  for (const heartbeat of [-1, NaN, 2 ** 31, '5'])
    expect(() => eventStream(async function* () {}, { heartbeat })).toThrow('heartbeat');
});

test('an iterator serves one response, and a second is an error', async () => {
  const page = eventStream((async function* () {})());
  await dataOf(page);
  await expect(respond(page)).rejects.toThrow('async iterator');
});

test('a function that makes the source can fail before the headers are sent', async () => {
  await expect(respond(eventStream(() => failAfter(1)))).rejects.toThrow('boom');
  const source = async () => sleep(1, ReadableStream.from([{ data: 'a' }]));
  expect(await dataOf(eventStream(source))).toEqual(['a']);
});

test.each([
  ['a template', (events) => html`<ul>${events}</ul>`],
  ['errorBoundary', (events) => errorBoundary(events, () => 'hidden')],
  ['timeout', (events) => timeout(1000, events)],
  ['defer', defer],
])('inside %s it is an error', async (_, wrap) => {
  await expect(respond(wrap(streamOf({ data: 'a' })))).rejects.toThrow('the whole response');
});

test('contexts, the nonce and onField reach the source and each event', async () => {
  const [locale, onField] = [context('en'), vi.fn()];
  const row = (v) => html`${v.name} ${locale.use((code) => code)} ${nonce}`;
  const events = eventStream(async function* (scope) {
    yield { data: view(row, { name: () => locale.read(scope) }) };
  });
  const page = async () => locale.provide('de', await sleep(1, events));
  expect(await dataOf(page, { nonce: 'n', onField })).toEqual(['de de n']);
  expect(onField.mock.calls.map(([run]) => run.field)).toEqual(['name']);
});

test('each event has its own slots, perRender values and ids', async () => {
  let made = 0;
  const [head, number] = [slot(), perRender(() => ++made)];
  const data = html`[${head.outlet()}]${head.add('css')}${number}${number}${defer(sleep(1, '!'))}`;
  expect(await dataOf(streamOf({ data }, { data }))).toEqual(['[css]11!', '[css]22!']);

  const page = streamOf(...Array(2).fill({ data: uniqueId((id) => id) }));
  const connect = () => dataOf(page, { idPrefix: 'feed' });
  const ids = [...(await connect()), ...(await connect())];
  expect([...new Set(ids)]).toEqual(Array(4).fill(expect.stringMatching(/^feed-[\w-]+$/)));
});

test('a client that leaves aborts the event that is being rendered', async () => {
  const scope = gate();
  const page = streamOf({ data: (given) => (scope.open(given), gate()) });
  const body = reading((await respond(page)).body);
  void body.rest();
  const { signal } = await scope;
  await body.cancel();
  expect(signal.aborted).toBe(true);
});

async function withFakeTimers(options) {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const board = new EventEmitter();
  async function* events({ signal }) {
    for await (const [event] of on(board, 'event', { signal, close: ['close'] })) yield event;
  }
  const body = reading((await respond(eventStream(events, options), { onError() {} })).body);
  const comments = () => body.seen.match(/^:$/gm).length - 1;
  return { board, body, comments };
}

test.each([
  [undefined, 2],
  [{ heartbeat: 10_000 }, 4],
  [{ heartbeat: 0 }, 0],
])('with %j, 44 quiet seconds have %i heartbeats', async (options, count) => {
  const { body, comments } = await withFakeTimers(options);
  void body.rest();
  await vi.advanceTimersByTimeAsync(44_000);
  expect(comments()).toBe(count);
});

test('the heartbeat goes on while an event is slow, and never splits it', async () => {
  const [{ board, body, comments }, slow] = [await withFakeTimers({ heartbeat: 10 }), gate()];
  void body.rest();
  await vi.advanceTimersByTimeAsync(1);
  board.emit('event', { event: 'a', data: html`b${slow}` });
  await vi.advanceTimersByTimeAsync(30);
  expect(comments()).toBe(3);
  slow.open('c');
  await vi.advanceTimersByTimeAsync(10);
  expect([comments(), eventsIn(body.seen)]).toEqual([4, [{ event: 'a', data: 'bc' }]]);
});

test.each([
  ['the source ends', ({ board }) => board.emit('close')],
  ['the source fails', ({ board }) => board.emit('error', new Error('lost'))],
  ['the client leaves', ({ body }) => body.cancel()],
])('when %s, no timer or listener is left', async (_, end) => {
  const open = await withFakeTimers();
  open.body.rest().catch(() => {});
  await vi.advanceTimersByTimeAsync(20_000);
  expect([vi.getTimerCount(), open.board.listenerCount('event')]).toEqual([1, 1]);
  end(open);
  await vi.advanceTimersByTimeAsync(1);
  expect([vi.getTimerCount(), open.board.listenerCount('event')]).toEqual([0, 0]);
});

test('a response that nobody reads has no timer after one heartbeat', async () => {
  await withFakeTimers();
  await vi.advanceTimersByTimeAsync(15_000);
  expect(vi.getTimerCount()).toBe(0);
});

// The `onField` and `serverTiming` options of a response.
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { defer, html, respond, view } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { gate, sleep } from '../support/async.js';
import { browserTest } from '../support/browser.js';
import { ask, listen } from '../support/client.js';
import { fieldClock } from '../support/field-time.js';
import { FRAMEWORKS } from '../support/frameworks.js';
import { HOSTILE } from '../support/hostile.js';
import { serve } from '../support/server.js';

const page = (v) => html`${Object.values(v)}`;
const withFields = (names, thunk = () => '') =>
  view(page, Object.fromEntries(names.map((name) => [name, thunk])));

async function headerOf(content, options) {
  const response = await respond(content, { serverTiming: true, ...options });
  await response.body.cancel();
  return response.headers.get('server-timing');
}

describe.each(Object.entries(FRAMEWORKS))('%s', (name, create) => {
  async function request(given) {
    return ask(await listen(await create(given)), name.includes('http2'));
  }

  test("adds the fields before the first byte to the application's own entries", async () => {
    const [late, onField] = [gate(), vi.fn()];
    const { headers, body } = await request({
      headers: { 'server-timing': 'db;dur=5' },
      options: { serverTiming: true, onField },
      page: () => [view(page, { user: () => sleep(1) }), defer(view(page, { offers: () => late }))],
    });
    expect(headers['server-timing']).toMatch(/^db;dur=5, page\.user;dur=[\d.]+;desc="page\.user"$/);
    late.open();
    await body.rest();
    expect(onField.mock.calls.map(([run]) => run.field)).toEqual(['user', 'offers']);
  });

  test('calls onField without the header, and reports a field when the client leaves', async () => {
    const onField = vi.fn();
    const { headers, body } = await request({
      options: { onField },
      page: () => [withFields(['user']), defer(withFields(['offers'], gate))],
    });
    expect(headers['server-timing']).toBeUndefined();
    await body.cancel();
    await expect
      .poll(() => onField.mock.calls.map(([run]) => `${run.field} ${run.failed}`))
      .toEqual(['user false', 'offers true']);
  });
});

test('the slowest field comes first, and the runs of one field are one entry', async () => {
  const clock = fieldClock();
  const row = (v) => html`${v.customer}`;
  const rows = [10, 30, 20].map((ms) => view(row, { customer: clock.takes(ms) }));
  const content = [view(page, { user: clock.takes(12.5), orders: clock.takes(50) }), rows];
  expect((await clock.run(() => headerOf(content))).split(', ')).toEqual([
    'page.orders;dur=50.0;desc="page.orders"',
    'row.customer;dur=30.0;desc="row.customer (3 runs)"',
    'page.user;dur=12.5;desc="page.user"',
  ]);
});

test('a page without fields gets no header, and keeps the one that it was given', async () => {
  expect(await headerOf(html`<p>a</p>`)).toBeNull();
  expect(await headerOf(() => 'a', { headers: { 'server-timing': 'db' } })).toBe('db');
});

test('flushEarly does not wait for a field', async () => {
  const content = view(page, { ready: () => 'a', slow: gate });
  expect(await headerOf(content, { flushEarly: true })).toMatch(/^page\.ready;[^,]*$/);
});

test('the header is valid and at most 1,024 characters long, for any field names', async () => {
  // A token, a number and a quoted string without escapes, by the grammar of RFC 9110.
  const ENTRY = /^[\w!#$%&'*+.^`|~-]+;dur=\d+\.\d;desc="[ !#-[\]-~]*"$/;
  const name = fc.oneof(
    fc.constantFrom(...HOSTILE, '', '\ud800', '\r\nset-cookie: a=b'),
    fc.string({ unit: 'binary', maxLength: 300, size: 'max' }),
  );
  const property = fc.asyncProperty(
    fc.array(name, { minLength: 1, maxLength: 30 }),
    async (names) => {
      const header = await headerOf(withFields(names));
      expect(header.length).toBeLessThanOrEqual(1024);
      for (const entry of header.split(', ')) expect(entry).toMatch(ENTRY);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a thousand fields give ten entries', async () => {
  const names = Array.from({ length: 1000 }, (_, index) => `field${index}`);
  expect((await headerOf(withFields(names))).split(', ')).toHaveLength(10);
});

browserTest('a browser reads the entries back', async ({ page: tab }) => {
  const names = ['orders', 'größe', 'a "b", c;d=\\', 'line\r\nbreak'];
  const durations = new Map();
  const origin = await serve((req, res) => {
    res.setHeader('server-timing', ['cache;desc=miss', 'db;dur=5']);
    const content = withFields(names, () => sleep(20));
    const onField = (run) => durations.set(`page.${run.field}`, Number(run.duration.toFixed(1)));
    if (req.url === '/') void send(res, content, { serverTiming: true, onField });
    else res.writeHead(404).end();
  });
  await tab.goto(origin);
  const [cache, db, ...fields] = await tab.evaluate(() =>
    performance.getEntriesByType('navigation')[0].serverTiming.map((entry) => entry.toJSON()),
  );
  expect([cache, db]).toEqual([
    { name: 'cache', duration: 0, description: 'miss' },
    { name: 'db', duration: 5, description: '' },
  ]);
  expect(
    new Map(fields.map(({ description, duration }) => [decodeURIComponent(description), duration])),
  ).toEqual(durations);
  expect(durations.size).toBe(names.length);
  expect(fields.map(({ name }) => name)).toContain('page.orders');
});

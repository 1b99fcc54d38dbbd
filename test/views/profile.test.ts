import { inspect } from 'node:util';
import DataLoader from 'dataloader';
import { describe, expect, test, vi } from 'vitest';
import { defer, errorBoundary, html, nonce, perRender, profile, timeout, view } from 'thunkhtml';
import { fieldClock } from '../support/field-time.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const row = (v) => html`<li>${v.customer}</li>`;
const rows = (count, customer) => range(count).map((id) => view(row, { id, customer }));
const all = (v) => html`${Object.values(v)}`;

/** The chart of the page that `make` builds on a virtual clock. */
async function chartOf(make) {
  const clock = fieldClock();
  return String(await clock.run(() => profile(() => make(clock))));
}

/** The marked rows, as in `{ 'row.customer ×10': 'N+1' }`. */
const marksIn = (chart) =>
  Object.fromEntries(
    [...chart.matchAll(/^(.*?) +[\d.]+ m?s \|.*\| ← (.*)$/gm)].map((match) => match.slice(1)),
  );
const unwrapped = (chart) => chart.replace(/\s+/g, ' ');

test('gives the markup and the runs in order of their start, and takes the options of render', async () => {
  const clock = fieldClock();
  const onField = vi.fn();
  async function page(v) {
    const { slow } = v;
    await clock.sleep(5);
    return html`${slow}${v.quick}${nonce}`;
  }
  const fields = { slow: clock.takes(20, 'a'), quick: () => 'b' };
  const result = await clock.run(() => profile(view(page, fields), { nonce: 'c', onField }));
  const base = { view: 'page', reads: [], failed: false };
  expect({ ...result }).toEqual({
    markup: 'abc',
    fields: [
      { ...base, field: 'slow', start: 0, duration: 20 },
      { ...base, field: 'quick', start: 5, duration: 0 },
    ],
  });
  expect(onField).toHaveBeenCalledTimes(2);
  expect(inspect(result)).toBe(String(result));
});

test('rejects as render does', async () => {
  await expect(profile(view(all, { a: async () => JSON.parse('{') }))).rejects.toThrow(SyntaxError);
  await expect(profile('a', { signal: AbortSignal.abort('left') })).rejects.toBe('left');
});

test('the chart of a slow page', async () => {
  const chart = await chartOf(({ takes }) => {
    const shop = async (v) =>
      html`${v.greeting}${await v.user}${rows((await v.orders).length, takes(20))}${v.year}`;
    return view(shop, {
      greeting: async (v) => `Hello, ${await v.user}`,
      user: takes(40),
      orders: takes(60, range(1000)),
      year: () => 2030,
    });
  });
  expect(`\n${chart}\n`).toMatchInlineSnapshot(`
    "
    Rendered in 120 ms. 5 fields ran 1004 times in all.

    Field                  Time  0 ms                                 120 ms
    shop.user             40 ms |██████████████                             |
    shop.greeting         40 ms |░░░░░░░░░░░░░░                             |
    shop.orders           60 ms |              ██████████████████████       | ← late
    shop.year            0.0 ms |                                    ·      |
    row.customer ×1000    20 ms |                                    ███████| ← N+1

    █ running   ░ waiting for a field that it reads   · too short to draw

    late: a field waited for another field that it does not read.
      shop.orders started only after shop.user had finished.
      Fix: Unless the order matters, start them together: await them in one
      Promise.all(), or interpolate them without await.

    N+1: a field ran once for each row, and each run may be a query.
      row.customer ran 1000 times.
      Fix: Load all the rows with one query: give them one DataLoader with
      perRender().
    "
  `);
});

describe('a field is marked late', () => {
  test.each([
    ['after an await in its template', async (v) => html`${await v.a}${v.b}`],
    ['after an await in a thunk', (v) => html`${v.both}`],
  ])('%s', async (_, template) => {
    const both = async (v) => [await v.a, await v.b];
    const chart = await chartOf(({ takes }) =>
      view(template, { a: takes(30), b: takes(30), both }),
    );
    expect(marksIn(chart)).toEqual({ b: 'late' });
    expect(chart).toContain('b started only after a had finished.');
  });

  test('after an await in its layout', async () => {
    const chart = await chartOf(({ takes }) =>
      view(row, { user: takes(30), customer: takes(30) }).wrap(
        async (v, content) => html`${await v.user}${content}`,
      ),
    );
    expect(marksIn(chart)).toEqual({ 'row.customer': 'late' });
  });

  test('in a nested view that was there from the start', async () => {
    const chart = await chartOf(({ takes }) => {
      const sidebar = view(row, { customer: takes(30) });
      return view(async (v) => html`${await v.user}${sidebar}`, { user: takes(30) });
    });
    expect(marksIn(chart)).toEqual({ 'row.customer': 'late' });
  });
});

test.each([
  ['start together', ({ takes }) => view(all, { a: takes(30), b: takes(60) })],
  [
    'read the field before them',
    ({ takes }) =>
      view(async (v) => html`${await v.a}${v.c}`, {
        a: takes(30),
        b: (v) => v.a,
        c: (v) => v.b.then(takes(30)),
      }),
  ],
  [
    'are instant',
    ({ takes }) =>
      view(async (v) => html`${await v.a}${v.b}${v.c}`, {
        a: takes(30),
        b: () => 1,
        c: async () => 2,
      }),
  ],
  [
    'belong to a view that was made from the result before them',
    ({ takes }) => view(async (v) => html`${rows(await v.a, takes(30))}`, { a: takes(30, 1) }),
  ],
  ['are deferred', ({ takes }) => [defer(rows(1, takes(50))), view(all, { a: takes(10) })]],
])('fields that %s are not marked', async (_, make) => {
  expect(marksIn(await chartOf(make))).toEqual({});
});

describe('a field that runs for each row', () => {
  const loaderOn = (clock) => new DataLoader((ids) => clock.sleep(20).then(() => ids));

  test.each([3, 12, 50, 200].flatMap((count) => [0, 0.01, 0.06, 2].map((ms) => [count, ms])))(
    'is marked repeated if its %i runs block for %d ms each, as queries to SQLite do',
    async (count, ms) => {
      for (const wrap of [(query) => query, (query) => async () => query()]) {
        const chart = await chartOf((clock) =>
          rows(
            count,
            wrap(() => (clock.now += ms)),
          ),
        );
        expect(marksIn(chart)).toEqual({ [`row.customer ×${count}`]: 'repeated' });
        expect(unwrapped(chart)).toContain('If each run is a query, load all the rows with one');
        expect(chart).not.toMatch(/cached|defer/);
      }
    },
  );

  test('without waiting does not hide a slow field', async () => {
    const chart = await chartOf(({ takes }) => [rows(9, (v) => v.id), view(all, { a: takes(90) })]);
    expect(unwrapped(chart)).toMatch(/DataLoader.*The slowest field is all\.a/);
  });

  test('is batched if it uses a loader from perRender', async () => {
    const chart = await chartOf((clock) => {
      const shared = perRender(() => loaderOn(clock));
      return rows(100, (v, scope) => shared(scope).load(v.id));
    });
    expect(marksIn(chart)).toEqual({ 'row.customer ×100': 'batched' });
    expect(chart).not.toContain('DataLoader');
  });

  test.each([
    ['batched', 'shares a loader', (shared, id) => shared.load(id)],
    ['N+1', 'has a query for each node', (_, id, clock) => clock.sleep(20)],
  ])('is %s in a small tree that %s', async (mark, _, load) => {
    const chart = await chartOf((clock) => {
      const shared = perRender(() => loaderOn(clock));
      const node = async (v) =>
        html`${(await v.replies, v.id < 4 && [1, 2, 3].map((n) => tree(v.id * 3 + n)))}`;
      const tree = (id) =>
        view(node, { id, replies: (_, scope) => load(shared(scope), id, clock) });
      return tree(0);
    });
    expect(marksIn(chart)).toEqual({ 'node.replies ×13': mark });
  });

  test('is an N+1 if each row starts when the one before it has finished', async () => {
    const chart = await chartOf(({ takes }) => [
      perRender(() => ''),
      range(10).map((id) => takes(id * 20, rows(1, takes(20)))),
    ]);
    expect(marksIn(chart)).toEqual({ 'row.customer ×10': 'N+1' });
  });

  test('is still an N+1 if perRender is used for something else', async () => {
    const chart = await chartOf(({ takes }) => [perRender(() => ''), rows(100, takes(20))]);
    expect(marksIn(chart)).toEqual({ 'row.customer ×100': 'N+1' });
  });

  test("is reported with a caveat if it may use a loader of the application's own", async () => {
    const chart = await chartOf((clock) => {
      const loader = loaderOn(clock);
      return rows(100, (v) => loader.load(v.id));
    });
    expect(unwrapped(chart)).toContain('ignore this if they already share one query');
  });
});

test('fields that failed or were given up on are marked', async () => {
  const chart = await chartOf(({ takes }) =>
    [
      view(all, { broken: () => takes(10)().then(JSON.parse) }),
      timeout(20, view(all, { slow: takes(100) })),
    ].map((section) => errorBoundary(section, () => '')),
  );
  expect(marksIn(chart)).toEqual({ 'all.broken': 'failed', 'all.slow': 'unfinished' });
});

test.each([
  ['has no fields', () => 'text', 'To measure a query, make it a thunk'],
  ['is fast', ({ takes }) => view(all, { a: takes(1) }), 'Nothing here is slow.'],
  [
    'waits outside its fields',
    ({ takes }) => [takes(100), view(all, { a: takes(10) })],
    'Most of the time was spent outside fields',
  ],
  [
    'has a field that waits for a slow one',
    ({ takes }) => view(all, { waiter: (v) => v.slow.then(takes(10)), slow: takes(90) }),
    'The slowest field is all.slow (90 ms).',
  ],
])('the advice for a page that %s', async (_, make, advice) => {
  expect(unwrapped(await chartOf(make))).toContain(advice);
});

describe('a slow field is not told to be deferred', () => {
  test.each([
    ['its promise', (v) => defer(v.slow)],
    ['a function that reads it', (v) => defer(() => v.slow)],
    ['a function that awaits it', (v) => defer(async () => html`${await v.slow}`)],
    ['a defer around it', (v) => defer([v.quick, defer(v.slow)])],
  ])('if %s is deferred', async (_, section) => {
    const chart = await chartOf(({ takes }) =>
      view((v) => html`${v.quick}${section(v)}`, { quick: takes(10), slow: takes(90) }),
    );
    expect(unwrapped(chart)).toContain('slow (90 ms). It is deferred');
    expect(chart).not.toContain('defer()');
  });

  test('unless the rest of the page waits for it', async () => {
    const chart = await chartOf(({ takes }) =>
      view((v) => html`${v.slow}${defer(v.quick)}`, { quick: takes(10), slow: takes(90) }),
    );
    expect(chart).toContain('defer()');
  });
});

describe('the chart fits 80 columns and stays short', () => {
  const named = (names, thunkFor) =>
    view(all, Object.fromEntries(names.map((name, index) => [name, thunkFor(index)])));
  const columns = (line) => [...line.replace(/[\p{sc=Han}\p{Emoji_Presentation}]/gu, '..')].length;

  test.each([
    ['1,000 rows', ({ takes }) => rows(1000, (v) => takes(1 + (v.id % 50))())],
    ['1,000 different fields', ({ takes }) => named(range(1000), (index) => takes(index + 1))],
    [
      '1,000 fields in a waterfall',
      ({ takes }) =>
        view(
          async (v) => {
            for (const key of Object.keys(v)) await v[key];
            return html``;
          },
          named(range(1000), (index) => takes(index % 10 ? 1 : 400)).fields,
        ),
    ],
    [
      'names that are long, wide or hold control characters',
      ({ takes }) =>
        range(3).map(() =>
          named(['a'.repeat(200), '顧客'.repeat(50), '🧾'.repeat(50), 'a\n\x1b[2Jb'], () =>
            takes(9),
          ),
        ),
    ],
    [
      'every mark on one row, and a wait of an hour',
      ({ takes }) =>
        view(async (v) => html`${await v.a}${v.list}`, {
          a: takes(3_600_000),
          list: rows(1000, (v) => (v.id ? takes(60_000)().then(JSON.parse) : takes(9e6)())).map(
            (item) => errorBoundary(timeout(100_000, item), () => ''),
          ),
        }),
    ],
  ])('with %s', async (_, make) => {
    const chart = await chartOf(make);
    const lines = chart.split('\n');
    const bars = lines.filter((line) => line.includes('|'));
    expect(lines.filter((line) => columns(line) > 80 || /\p{Cc}/u.test(line))).toEqual([]);
    expect(lines.length).toBeLessThan(45);
    // All bars start and end in the same columns, and have room to show something.
    const edges = bars.map((line) => line.split('|', 2).map(columns));
    expect(edges).toEqual(edges.map(() => edges[0]));
    expect(edges[0][1]).toBeGreaterThanOrEqual(10);
  });

  test('by leaving out the quickest fields, and says so', async () => {
    const chart = await chartOf(({ takes }) => named(range(100), (index) => takes(index + 1)));
    expect(chart).toContain('100 fields ran. The chart shows 25 of them.');
    expect(chart.match(/^all\.\d+/gm)).toEqual(range(25).map((index) => `all.${index + 75}`));
  });
});

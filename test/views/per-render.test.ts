import { PGlite } from '@electric-sql/pglite';
import DataLoader from 'dataloader';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import {
  cached,
  context,
  defer,
  errorBoundary,
  html,
  perRender,
  profile,
  render,
  renderSync,
  stream,
  timeout,
  view,
} from 'thunkhtml';
import { failAfter, gate, items, sleep, textOf, unhandledDuring } from '../support/async.js';
import { elements } from '../support/markup.js';
import { runNode } from '../support/process.js';

const showA = (v) => html`${v.a}`;
const streamed = (page) => textOf(stream(page));

/** Its value is `#1` in the first render that uses it, `#2` in the second, and so on. */
function numbered() {
  let count = 0;
  return perRender(() => `#${++count}`);
}

describe.each([
  ['render', render],
  ['a stream', streamed],
])('in %s, the value is made once', (_, run) => {
  const cachedHole = cached((shared) => html`<b>${shared}</b>`, { key: () => 'one' });
  test.each([
    ['in a hole', (shared) => shared],
    ['in an attribute', (shared) => html`<p title="${shared}"></p>`],
    ['in a thunk', (shared) => view(showA, { a: (v, scope) => shared(scope) })],
    ['after an await', (shared) => async (scope) => (await sleep(1), shared(scope))],
    ['with a copy of the scope', (shared) => (scope) => shared({ ...scope })],
    ['under contexts', (shared) => context(0).provide(1, context(0).provide(2, shared))],
    ['under a time limit', (shared) => timeout(60_000, shared)],
    ['in deferred content', (shared) => defer(() => sleep(5, html`<b>${shared}</b>`))],
    ['in an async iterable', (shared) => items(shared)],
    ['in cached content', (shared) => cachedHole(shared)],
    ['in another perRender', (shared) => perRender((scope) => shared(scope))],
  ])('%s, and again in the next render', async (_, use) => {
    cachedHole.clear();
    const shared = numbered();
    const page = () => [use(shared), use(shared), shared];
    const valuesIn = async () => (await run(page)).match(/#\d/g);
    expect(await valuesIn()).toEqual(['#1', '#1', '#1']);
    expect(await valuesIn()).toEqual(['#2', '#2', '#2']);
  });
});

test('the value is not made unless it is used', () => {
  const create = vi.fn();
  const shared = perRender(create);
  renderSync(view(showA, { a: 1, unread: (v, scope) => shared(scope) }));
  expect(create).not.toHaveBeenCalled();
});

test.each([undefined, null, 0, false])('%s is a value like any other', (value) => {
  const create = vi.fn(() => value);
  const shared = perRender(create);
  renderSync([shared, shared]);
  expect(create).toHaveBeenCalledTimes(1);
});

test('renders that overlap share nothing', async () => {
  const shared = numbered();
  const page = html`${shared}${async (scope) => (await sleep(1), shared(scope))}`;
  expect(await Promise.all([render(page), render(page)])).toEqual(['#1#1', '#2#2']);
});

test('its function reads the contexts at the place of first use', () => {
  const locale = context('en');
  const shared = perRender((scope) => locale.read(scope));
  expect(renderSync([locale.provide('de', timeout(60_000, shared)), shared])).toBe('dede');
});

describe('its signal', () => {
  test('is not aborted by the time limit of the section that used it first', async () => {
    const result = gate();
    const shared = perRender(({ signal }) => result.then(() => `aborted: ${signal.aborted}`));
    const section = errorBoundary(timeout(1, shared), () => (result.open(), 'too slow, '));
    expect(await render([section, shared])).toBe('too slow, aborted: false');
  });

  test('is aborted with the render', async () => {
    let seen;
    const shared = perRender(({ signal }) => ((seen = signal), gate()));
    const controller = new AbortController();
    const rendering = render(timeout(60_000, shared), { signal: controller.signal });
    controller.abort('left');
    await expect(rendering).rejects.toBe('left');
    expect(seen.reason).toBe('left');
  });
});

test('a lazy query runs once', async () => {
  const then = vi.fn((resolve) => resolve('x'));
  const shared = perRender(() => ({ then }));
  expect(await render([shared, async (scope) => await shared(scope), shared])).toBe('xxx');
  expect(then).toHaveBeenCalledTimes(1);
});

test.each([
  ['throws', () => JSON.parse('{')],
  ['rejects', async () => JSON.parse('{')],
])('a function that %s runs once, and every use gets its error', async (_, fail) => {
  const create = vi.fn(fail);
  const section = errorBoundary(perRender(create), (error) => `${error.name} `);
  expect(await render([section, section])).toBe('SyntaxError SyntaxError ');
  expect(create).toHaveBeenCalledTimes(1);
});

test('a rejection that nothing awaits is not unhandled', async () => {
  const shared = perRender(() => failAfter(5));
  const page = (scope) => (void shared(scope), 'done');
  const run = async () => expect([await render(page), renderSync(page)]).toEqual(['done', 'done']);
  expect(await unhandledDuring(run)).toEqual([]);
});

test('the value is freed with its render', async () => {
  expect(await runNode('--expose-gc', 'test/fixtures/per-render-values.js')).toEqual({
    rendered: 0,
    streamed: 0,
    observed: 0,
    aborted: 0,
  });
});

test('mistakes name their fix', () => {
  const shared = perRender((scope) => shared(scope));
  expect(() => perRender(new Map())).toThrow('Write perRender(() => value)');
  expect(() => shared()).toThrow('(v, scope) => shared(scope)');
  expect(() => view(showA, { a: shared, signal: 1 }).renderSync()).toThrow('(v, scope) =>');
  expect(() => renderSync(shared)).toThrow('depends on itself');
});

test("a test's own scope counts as one render", () => {
  const shared = numbered();
  const [first, second] = [0, 1].map(() => ({ signal: new AbortController().signal }));
  expect([shared(first), shared(second), shared(first)]).toEqual(['#1', '#2', '#1']);
});

describe('100 rows that each load their customer from PostgreSQL', () => {
  let database;
  let statements = 0;
  beforeAll(async () => {
    database = new PGlite();
    await database.exec(`
      create table customers as select id, 'Customer ' || id as name from generate_series(0, 29) id;
      create table orders as select id, id % 30 as customer from generate_series(1, 100) id;`);
  });
  afterAll(() => database.close());

  const query = async (...args) => (statements++, (await database.query(...args)).rows);
  async function namesOf(ids) {
    const rows = await query('select id, name from customers where id = any($1)', [ids]);
    return ids.map((id) => rows.find((row) => row.id === id).name);
  }
  const loader = perRender(() => new DataLoader(namesOf));
  const together = (id, scope) => loader(scope).load(id);
  const alone = async (id) => (await namesOf([id]))[0];

  const row = (v) => html`<li>${v.customer}</li>`;
  const list = async (v) =>
    html`<ul>${(await v.orders).map((order) => view(row, { customer: (_, scope) => v.load(order.customer, scope) }))}</ul>`;
  const pageWith = (load) =>
    view(list, { orders: () => query('select * from orders order by id'), load: () => load });

  const NAMES = Array.from({ length: 100 }, (_, index) => `Customer ${(index + 1) % 30}`);
  test.each([
    ['take two statements in render', 2, () => render(pageWith(together))],
    ['take two in a stream', 2, () => streamed(pageWith(together))],
    ['take two under a time limit', 2, () => streamed(timeout(60_000, pageWith(together)))],
    ['take 101 without the loader', 101, () => render(pageWith(alone))],
  ])('%s', async (_, count, run) => {
    statements = 0;
    const names = elements(await run(), 'li').map((item) => item.childNodes[0].value);
    expect(names).toEqual(NAMES);
    expect(statements).toBe(count);
  });

  test('take two in deferred content', async () => {
    statements = 0;
    expect((await streamed(defer(pageWith(together)))).match(/Customer \d+/g)).toEqual(NAMES);
    expect(statements).toBe(2);
  });

  test('are an N+1 in the profile until they share the loader', async () => {
    expect(`${await profile(pageWith(alone))}`).toMatch(/^row\.customer ×100 .*← N\+1$/m);
    expect(`${await profile(pageWith(together))}`).toMatch(/^row\.customer ×100 .*← batched$/m);
  });
});

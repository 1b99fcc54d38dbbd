import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  context,
  defer,
  errorBoundary,
  html,
  render,
  renderSync,
  respond,
  stream,
  timeout,
  view,
} from 'thunkhtml';
import { gate, items, reading, sleep, textOf, unhandledDuring } from '../support/async.js';
import { fieldClock } from '../support/field-time.js';

const showA = (v) => html`${v.a}`;
const never = () => new Promise(() => {});
const fail = () => {
  throw new Error('boom');
};

/** Options that collect runs. `names()` lists them, with a `!` after each that failed. */
function collector() {
  const runs = [];
  const names = () => runs.map((run) => `${run.view}.${run.field}${run.failed ? '!' : ''}`);
  return { runs, names, onField: (run) => void runs.push(run) };
}

test.each([
  ['render', render],
  ['renderSync', renderSync],
  ['stream', (page, options) => textOf(stream(page, options))],
  ['respond', async (page, options) => (await respond(page, options)).text()],
  ["a view's render", (page, options) => page.render(options)],
  ["a view's renderSync", (page, options) => page.renderSync(options)],
])('%s reports each thunk that ran, once', async (_, run) => {
  const { names, onField } = collector();
  const twice = (v) => html`${v.a}${v.a}${v.value}`;
  const page = view(twice, { a: () => 'x', value: 'y', unread: fail });
  expect(await run(page, { onField })).toBe('xxy');
  expect(names()).toEqual(['twice.a']);
});

test('a run has its times, and the fields that it read before and after an await', async () => {
  const clock = fieldClock();
  const { runs, onField } = collector();
  const page = view(showA, {
    a: async (v) => `${await v.user}${v.unit}${await v.orders}${await v.user}`,
    user: clock.takes(30),
    orders: clock.takes(20),
    unit: '€',
  });
  await clock.run(() => page.render({ onField }));
  const base = { view: 'showA', failed: false };
  expect(runs).toEqual([
    { ...base, field: 'user', start: 0, duration: 30, reads: [] },
    { ...base, field: 'orders', start: 30, duration: 20, reads: [] },
    { ...base, field: 'a', start: 0, duration: 50, reads: ['user', 'unit', 'orders'] },
  ]);
});

test('what a helper reads counts for the thunk that called it', async () => {
  const { runs, onField } = collector();
  await view(showA, {
    a: async (v) => (await sleep(1), v.money(2)),
    money: (v) => (amount) => amount + v.unit,
    unit: '€',
  }).render({ onField });
  expect(runs.map(({ field, reads }) => [field, reads])).toEqual([
    ['money', []],
    ['a', ['money', 'unit']],
  ]);
});

test('getters and methods are reported, and a symbol by its description', () => {
  const { names, onField } = collector();
  const key = Symbol('secret');
  class Fields {
    [key] = () => 1;
    get getter() {
      return 2;
    }
    method() {
      return 3;
    }
  }
  const page = (v) => html`${v[key]}${v.getter}${v.method}`;
  expect(view(page, new Fields()).renderSync({ onField })).toBe('123');
  expect(names()).toEqual(['page.Symbol(secret)', 'page.getter', 'page.method']);
});

describe('a view is reported', () => {
  const inner = () => view(showA, { a: () => sleep(1, 'x') });
  test.each([
    ['in an async template', () => view(async () => (await sleep(1), html`${inner()}`), {})],
    ['in a layout', () => view(() => html``, {}).wrap(() => html`${inner()}`)],
    ['in an attribute', () => html`<p title="${inner()}">`],
    ['under a context', () => context('').provide('a', inner())],
    ['under a time limit', () => timeout(60_000, inner())],
    ['in a fallback', () => errorBoundary(fail, inner)],
    ['in deferred content', () => defer(() => sleep(5, inner()), { fallback: '…' })],
    ['in an async iterable', () => items(inner())],
  ])('%s', async (_, make) => {
    const { names, onField } = collector();
    await render(make(), { onField });
    await textOf(stream(make(), { onField }));
    expect(names()).toEqual(['showA.a', 'showA.a']);
  });

  test("under its template's name, also for a field that only its layout reads", () => {
    const { names, onField } = collector();
    const page = view(showA, { a: () => 1, title: () => 2 });
    page.wrap((v, content) => html`${v.title}${v.a}${content}`).renderSync({ onField });
    expect(names()).toEqual(['showA.title', 'showA.a']);
  });

  test('to its own render only', async () => {
    const page = inner();
    const [first, second] = [collector(), collector()];
    await Promise.all([render([page, page], first), render(page), render(page, second)]);
    expect([first.names(), second.names()]).toEqual([['showA.a'], ['showA.a']]);
  });
});

describe('a field that fails', () => {
  test.each([
    ['throws', fail],
    ['rejects', async () => (await sleep(1), fail())],
    ['gives a lazy query that rejects', () => ({ then: (_, reject) => reject(new Error('boom')) })],
  ])('is reported before the render rejects, if it %s', async (_, a) => {
    const { names, onField } = collector();
    await expect(view(showA, { a }).render({ onField })).rejects.toThrow('boom');
    expect(names()).toEqual(['showA.a!']);
  });
});

describe('a field that is still pending is reported as failed, once,', () => {
  test('when another field fails', async () => {
    const clock = fieldClock();
    const { runs, onField } = collector();
    const page = view((v) => html`${v.slow}${v.broken}`, {
      slow: clock.takes(100),
      broken: () => clock.sleep(10).then(fail),
    });
    await expect(clock.run(() => page.render({ onField }))).rejects.toThrow('boom');
    expect(runs).toMatchObject([
      { field: 'broken', duration: 10, failed: true },
      { field: 'slow', duration: 10, failed: true },
    ]);
  });

  test('when the render is aborted', async () => {
    const { names, onField } = collector();
    const controller = new AbortController();
    const rendering = view(showA, { a: never }).render({ onField, signal: controller.signal });
    controller.abort('left');
    await expect(rendering).rejects.toBe('left');
    expect(names()).toEqual(['showA.a!']);
  });

  test('when a stream is cancelled with deferred content to come', async () => {
    const { names, onField } = collector();
    const body = reading(stream(['start', defer(view(showA, { a: never }))], { onField }));
    await body.upTo('start');
    expect(names()).toEqual([]);
    await body.cancel();
    expect(names()).toEqual(['showA.a!']);
  });

  test('when a time limit gave up on it', async () => {
    const { names, onField } = collector();
    const page = errorBoundary(timeout(1, view(showA, { a: never })), () => 'sorry');
    expect(await render(page, { onField })).toBe('sorry');
    expect(names()).toEqual(['showA.a!']);
  });

  test('when renderSync refuses its promise', () => {
    const { names, onField } = collector();
    expect(() => view(showA, { a: never }).renderSync({ onField })).toThrow('render');
    expect(names()).toEqual(['showA.a!']);
  });
});

test('a field that a successful page did not wait for is reported when it settles', async () => {
  const { names, onField } = collector();
  const late = gate();
  await view((v) => html`${v.a && 'x'}`, { a: () => late }).render({ onField });
  expect(names()).toEqual([]);
  late.open();
  await late;
  expect(names()).toEqual(['.a']);
});

describe('a lazy query', () => {
  test('is timed from when it is awaited, and runs once', async () => {
    const clock = fieldClock();
    const { runs, onField } = collector();
    const then = vi.fn((resolve) => clock.after(20, () => resolve('x')));
    async function page(v) {
      const query = v.a;
      await clock.sleep(100);
      return html`${query}${v.a}`;
    }
    const markup = await clock.run(() => view(page, { a: () => ({ then }) }).render({ onField }));
    expect(markup).toBe('xx');
    expect(then).toHaveBeenCalledTimes(1);
    expect(runs).toMatchObject([{ field: 'a', start: 100, duration: 20, failed: false }]);
  });

  test('is not started by being observed', async () => {
    const { names, onField } = collector();
    const query = { then: vi.fn(), sql: () => 'select' };
    const page = view((v) => html`${v.a.sql()}`, { a: () => query });
    expect(await page.render({ onField })).toBe('select');
    expect(query.then).not.toHaveBeenCalled();
    expect(names()).toEqual(['.a']);
  });

  test('that two fields share is reported for both, and runs once', async () => {
    const { names, onField } = collector();
    const query = { then: vi.fn((resolve) => resolve('x')) };
    const page = view((v) => html`${v.a}${v.b}`, { a: () => query, b: (v) => v.a });
    expect(await page.render({ onField })).toBe('xx');
    expect(query.then).toHaveBeenCalledTimes(1);
    expect(names()).toEqual(['.a', '.b']);
  });
});

describe.each([
  ['throws', fail],
  ['rejects', async () => fail()],
])('a handler that %s', (_, onField) => {
  const page = view((v) => html`${v.a}${v.b}`, { a: () => 'x', b: () => sleep(1, 'y') });

  test('is logged, and does not fail the page', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const unhandled = await unhandledDuring(async () => {
      expect(await page.render({ onField })).toBe('xy');
      expect(view(showA, { a: () => 'x' }).renderSync({ onField })).toBe('x');
    });
    expect(unhandled).toEqual([]);
    expect(log.mock.calls).toEqual(Array(3).fill([new Error('boom')]));
  });

  test("goes to a stream's onError", async () => {
    const onError = vi.fn();
    expect(await textOf(stream(page, { onField, onError }))).toBe('xy');
    expect(onError.mock.calls).toEqual(Array(2).fill([new Error('boom')]));
  });
});

test('without the option, a render never reads the clock', async () => {
  const now = vi.spyOn(performance, 'now');
  onTestFinished(() => now.mockRestore());
  const lazy = { then: (resolve) => resolve('z') };
  const fields = { a: () => 'x', b: async () => 'y', c: () => lazy };
  expect(await view((v) => html`${v.a}${v.b}${v.c}`, fields).render()).toBe('xyz');
  expect(now).not.toHaveBeenCalled();
});

import { expect, onTestFinished, test, vi } from 'vitest';
import { cached, context, html, render, renderSync, slot, view } from 'thunkhtml';
import { failAfter, gate, sleep } from '../support/async.js';
import { runNode } from '../support/process.js';

test('remembers by key, with one call for concurrent misses, until cleared', async () => {
  const fn = vi.fn((user) => sleep(1, user.name));
  const menu = cached(fn, { key: (user) => user.role });
  expect(
    await Promise.all([
      menu({ role: 1, name: 'a' }),
      menu({ role: 1, name: 'b' }),
      menu({ role: '1', name: 'c' }),
    ]),
  ).toEqual(['a', 'a', 'c']);
  menu.clear();
  expect(await menu({ role: 1, name: 'd' })).toBe('d');
  expect(fn).toHaveBeenCalledTimes(3);
});

test('by default the arguments are the key, and must be primitives', () => {
  const join = cached((...args) => args);
  expect([join('a,b'), join('a', 'b'), join(null), join(undefined)]).toEqual([
    ['a,b'],
    ['a', 'b'],
    [null],
    [undefined],
  ]);
  expect(join(1)).toBe(join(1));
  expect(() => join({})).toThrow('key function');
  expect(() => cached(join, { max: 0 })).toThrow('max of 1 or more');
});

test('drops the least recently used, and the expired', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const calls = [];
  const get = cached((key) => calls.push(key), { max: 2, ttl: 100 });
  for (const key of 'abacab') get(key);
  vi.advanceTimersByTime(99);
  get('a');
  vi.advanceTimersByTime(1);
  get('a');
  expect(calls.join('')).toBe('abcba');
});

test.each([
  ['thrown', () => JSON.parse('')],
  ['rejected', () => failAfter(1)],
  ['inside a fragment', () => html`${failAfter(1)}`],
  ['inside a promised list', async () => [html`${failAfter(1)}`]],
])('keeps no failure: %s', async (_, fail) => {
  const get = cached(vi.fn(() => 'fine').mockImplementationOnce(fail));
  await expect(render(() => get())).rejects.toThrow();
  expect(await render(get())).toBe('fine');
});

test('slots, function holes and contexts in the result run at each render', () => {
  const [head, user] = [slot(), context('')];
  let renders = 0;
  const widget = cached(
    () => html`${head.add('css')}${() => ++renders}${user.use((name) => name)}`,
  );
  expect(
    ['a', 'b'].map((name) => renderSync(user.provide(name, html`[${head.outlet()}]${widget()}`))),
  ).toEqual(['[css]1a', '[css]2b']);
});

test('a function of no arguments works as a hole and as a thunk', async () => {
  let calls = 0;
  const count = cached(() => ++calls);
  const page = view((v) => html`${count} ${v.count}`, { count });
  expect([await page.render(), await page.render()]).toEqual(['1 1', '1 1']);
  const byUser = cached((v) => v.user);
  await expect(view((v) => html`${v.name}`, { user: 'a', name: byUser }).render()).rejects.toThrow(
    'Give it a key function',
  );
});

test('a pending call expires too, and its late result replaces nothing', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const hung = gate();
  const get = cached(vi.fn(async () => 'new').mockReturnValueOnce(hung), { ttl: 100 });
  const first = get();
  vi.advanceTimersByTime(99);
  expect(get()).toBe(first);
  vi.advanceTimersByTime(1);
  expect(await get()).toBe('new');
  hung.open('old');
  expect([await first, await get()]).toEqual(['old', 'new']);
});

test('with a ttl of 0, pending calls are still shared', async () => {
  const get = cached(() => sleep(1), { ttl: 0 });
  const first = get();
  expect(get()).toBe(first);
  await first;
  expect(get()).not.toBe(first);
});

const load = (signal) => sleep(20, 'result', { signal });
test.each([
  ['a scope', ({ signal }) => load(signal), (get) => get],
  ['a signal', load, (get) => (scope) => get(scope.signal)],
  [
    'a signal deep in its arguments',
    ({ deep }) => load(deep.signal),
    (get) => (deep) => get({ deep }),
  ],
  ['a fragment', ({ signal }) => html`${load(signal)}`, (get) => get],
  ['a promised fragment', async ({ signal }) => html`${load(signal)}`, (get) => get],
])('when the first caller leaves, the others get their result: %s', async (_, fn, asHole) => {
  const counted = vi.fn(fn);
  const hole = asHole(cached(counted, { key: () => 'one' }));
  const controller = new AbortController();
  const [first, ...others] = [render(hole, controller), render(hole), render(hole)];
  controller.abort(new Error('left'));
  await expect(first).rejects.toThrow('left');
  expect(await Promise.all(others)).toEqual(['result', 'result']);
  expect(counted).toHaveBeenCalledTimes(2);
});

test("a failure of the call itself is every caller's, though it ends the first one's render", async () => {
  const fn = vi.fn(() => failAfter(1));
  const hole = cached(fn, { key: () => 'one' });
  const results = await Promise.allSettled([render(hole), render(hole), render(hole)]);
  expect(results.map(({ status }) => status)).toEqual(Array(3).fill('rejected'));
  expect(fn).toHaveBeenCalledTimes(1);
});

test('a result does not keep the text that it has a slice of', async () => {
  const kept = Object.entries(await runNode('--expose-gc', 'test/fixtures/cached-slices.js'));
  expect(kept).toHaveLength(9);
  expect(kept.filter(([, megabytes]) => megabytes > 10)).toEqual([]);
});

test('a result stays the same object, whether it is circular, frozen or has getters', () => {
  const [text, getter] = ['a text that is long enough to copy 😀', vi.fn()];
  const result = { text, frozen: Object.freeze([text]), fragment: html`<p>${text}</p>` };
  result.self = result;
  Object.defineProperty(result, 'lazy', { get: getter, enumerable: true });
  expect(cached(() => result)()).toBe(result);
  expect([result.text, result.frozen[0], `${result.fragment}`]).toEqual([
    text,
    text,
    `<p>${text}</p>`,
  ]);
  expect(getter).not.toHaveBeenCalled();
});

import { expect, onTestFinished, test, vi } from 'vitest';
import {
  defer,
  errorBoundary,
  html,
  render,
  renderSync,
  slot,
  stream,
  timeout,
  view,
} from 'thunkhtml';
import { gate, items, sleep, textOf } from '../support/async.js';

const never = () => new Promise(() => {});
const caught = (content) => errorBoundary(content, (error) => error.name);
const LONG = 1e9;

test('content that is in time is written, in any position', async () => {
  const content = timeout(LONG, items('a', 'b'));
  expect(await render(html`${content}<p title="${timeout(LONG, sleep(1, '"'))}">`)).toBe(
    'ab<p title="&quot;">',
  );
  expect(renderSync(timeout(0, () => 'a'))).toBe('a');
});

test('content that is late fails, and only its own signal aborts', async () => {
  const signals = [];
  const note = ({ signal }) => void signals.push(signal);
  const thunk = view((v) => html`${v.a}`, { a: (v, scope) => note(scope) });
  expect(await render([note, caught(timeout(1, [note, thunk, timeout(LONG, note), never]))])).toBe(
    'TimeoutError',
  );
  expect(signals.map(({ reason }) => reason?.name)).toEqual([
    undefined,
    ...Array(3).fill('TimeoutError'),
  ]);
  await expect(render(timeout(1, never))).rejects.toThrow('not complete in 1 ms');
});

test.each([
  ['around a defer', () => caught(defer(timeout(5, never)))],
  ['inside a defer', () => defer(caught(timeout(5, never)))],
  ['around a defer that the limit is around', () => caught(timeout(5, defer(never)))],
  [
    'around a nested defer',
    () =>
      caught(
        timeout(
          5,
          defer(async () => defer(never)),
        ),
      ),
  ],
  [
    'around an iterable',
    () =>
      caught(
        timeout(
          5,
          (async function* () {
            yield 'a';
            await never();
          })(),
        ),
      ),
  ],
])('a boundary %s catches it', async (_, make) => {
  expect(await render(make)).toBe('TimeoutError');
  expect(await textOf(stream(make))).toContain('TimeoutError');
});

test('waiting for the rest of the page does not count', async () => {
  const head = slot();
  expect(await render([timeout(1, [head.add('a'), head.outlet()]), sleep(20, 'b')])).toBe('ab');
});

test("the render's own abort reaches the signal", async () => {
  let inner;
  const controller = new AbortController();
  const rendering = render(
    timeout(LONG, ({ signal }) => ((inner = signal), never())),
    controller,
  );
  controller.abort('left');
  await expect(rendering).rejects.toBe('left');
  expect(inner.reason).toBe('left');
});

test.each([
  ['completes', (late) => render(timeout(LONG, late)), 'open'],
  ['fails', (late) => render(timeout(LONG, late)), 'fail'],
  ['is dropped', (late) => render(caught([timeout(LONG, never), late])), 'fail'],
  ['is deferred', (late) => textOf(stream(timeout(LONG, defer(late)))), 'open'],
])('no timer is left when the content %s', async (_, run, settle) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const late = gate();
  const done = run(late).catch(() => {});
  expect(vi.getTimerCount()).toBe(1);
  late[settle]('a');
  await done;
  expect(vi.getTimerCount()).toBe(0);
});

test.each([-1, NaN, Infinity, 2 ** 31, '5', undefined, html`a`])('%o is no limit', (ms) => {
  expect(() => timeout(ms, '')).toThrow('timeout takes milliseconds');
});

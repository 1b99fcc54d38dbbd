import { expect, test, vi } from 'vitest';
import { defer, errorBoundary, html, render, renderSync, stream } from 'thunkhtml';
import { failAfter, gate, items, textOf, unhandledDuring } from '../support/async.js';

const caught = (content) => errorBoundary(content, (error) => `<${error.message}>`);
const thrower = (message) => () => {
  throw new Error(message);
};
function* failingList() {
  yield 'leak';
  throw new Error('boom');
}
async function* failingRows() {
  yield* failingList();
}

test.each([
  ['nothing', () => caught(html`<b>${items('a')}</b>`), '<b>a</b>'],
  ['a function', () => caught(html`leak${thrower('boom')}`), '&lt;boom&gt;'],
  [
    'several promises',
    () => caught(html`leak${failAfter(1)}${failAfter(5)}${gate()}`),
    '&lt;boom&gt;',
  ],
  ['a generator', () => caught(failingList()), '&lt;boom&gt;'],
  ['an async iterable', () => caught(failingRows()), '&lt;boom&gt;'],
  [
    'an attribute',
    () => html`<a href="${errorBoundary(failAfter(1), () => '/')}">`,
    '<a href="/">',
  ],
  ['the nearest', () => caught(['a', errorBoundary(failAfter(1), () => 'b')]), 'ab'],
  [
    'a failing fallback',
    () => caught(errorBoundary(failAfter(1), thrower('again'))),
    '&lt;again&gt;',
  ],
])('catches %s', async (_, page, expected) => {
  const unhandled = await unhandledDuring(async () => {
    expect(await render(html`(${page()})`)).toBe(`(${expected})`);
    expect(await textOf(stream(html`(${page()})`))).toBe(`(${expected})`);
  });
  expect(unhandled).toEqual([]);
});

test('closes the iterators of failed content', async () => {
  const close = vi.fn();
  const endless = { [Symbol.asyncIterator]: () => ({ next: gate, return: close }) };
  expect(await render(caught([endless, failAfter(1)]))).toBe('&lt;boom&gt;');
  expect(close).toHaveBeenCalledTimes(1);
});

test('takes a failure of a defer whose fallback has been sent, and passes on its own', async () => {
  const all = await textOf(
    stream(
      caught(errorBoundary(defer(['leak', failAfter(5)], { fallback: 'wait' }), thrower('again'))),
    ),
  );
  expect(all).toMatch(/wait.*again/);
  expect(all).not.toContain('leak');
});

test('does not hide a promise from renderSync, or endless nesting', async () => {
  expect(renderSync(caught(thrower('boom')))).toBe('&lt;boom&gt;');
  expect(() => renderSync(caught(gate()))).toThrow('await render');
  const endless = () => caught([endless, endless]);
  await expect(render(endless)).rejects.toThrow('levels deep');
});

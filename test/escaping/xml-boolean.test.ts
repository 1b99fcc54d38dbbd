// A boolean that is all of an element's content means the same however it arrives.
import { expect, test } from 'vitest';
import { context, errorBoundary, render, xml } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';

const flag = context(false);
const WAYS = Object.entries({
  directly: (value) => value,
  'from a function': (value) => () => value,
  'from a promise': (value) => Promise.resolve(value),
  'from a context': (value) =>
    flag.provide(
      value,
      flag.use((given) => given),
    ),
  'from a boundary': (value) => errorBoundary(Promise.resolve(value), () => 'failed'),
  'from a fallback': (value) => errorBoundary(Promise.reject(new Error('no')), () => value),
});

test.each(WAYS)('true is written and false is reported: %s', async (_, give) => {
  const blocked = watchBlocked();
  expect(await render(xml`<a>${give(true)}</a><b>${give(false)}</b>`)).toBe('<a>true</a><b></b>');
  expect(blocked.map(({ value }) => value)).toEqual(['false']);
});

test.each(WAYS)('a condition inside the content writes nothing: %s', async (_, give) => {
  const blocked = watchBlocked();
  const later = [() => false, Promise.resolve(true)];
  async function* items() {
    yield* [false, true, '<'];
  }
  const page = xml`<a>${give(xml`<b>x${later}</b>`)}</a><a>${give(later)}</a><a>${give(items())}</a>`;
  expect(await render(page)).toBe('<a><b>x</b></a><a></a><a>&lt;</a>');
  expect(blocked).toEqual([]);
});

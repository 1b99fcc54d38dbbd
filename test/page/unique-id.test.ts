import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as thunkhtml from 'thunkhtml';
import {
  attrs,
  cached,
  defer,
  errorBoundary,
  html,
  render,
  renderSync,
  slot,
  stream,
  uniqueId,
  xml,
} from 'thunkhtml';
import { items, sleep, textOf } from '../support/async.js';
import { Clock } from '../support/clock.js';
import { observe } from '../support/observe.js';
import { randomPage } from '../support/random-pages.js';

const marked = uniqueId((id) => `[id ${id}]`);
const idsIn = (markup) => markup.match(/\bid-\w+/g) ?? [];
const expectDistinct = (ids, count) =>
  expect([ids.length, new Set(ids).size]).toEqual([count, count]);

test('a label and its input get one id, and the next field gets another', () => {
  const field = uniqueId((id) => html`<label for="${id}">Name</label><input id="${id}">`);
  expect(renderSync(html`<form>${field}${field}</form>`)).toBe(
    '<form><label for="id-1x">Name</label><input id="id-1x"><label for="id-2x">Name</label><input id="id-2x"></form>',
  );
});

test('ids are valid in a selector, and none is the start of another', () => {
  const row = () => Array(25).fill(uniqueId((id) => [`[id ${id}]`, marked]));
  const ids = idsIn(renderSync(Array(125).fill(row))).sort();
  expectDistinct(ids, 125 * 25 * 2);
  expect(ids.filter((id) => !/^[a-z][a-z\d-]*$/.test(id))).toEqual([]);
  expect(ids.filter((id, index) => ids[index + 1]?.startsWith(id))).toEqual([]);
});

test.each([
  ['directly inside another', () => uniqueId((a) => uniqueId((b) => `[id ${a}][id ${b}]`))],
  ['in attributes', () => html`<p title="${marked}" ${attrs({ lang: marked })}>`],
  ['in a script', () => html`<script>f(${marked}, ${marked})</script>`],
  ['in XML', () => xml`<a b="${marked}">${marked}</a>`],
  ['with an async function', () => uniqueId(async (id) => [`[id ${id}]`, marked])],
  ['in an async iterable', () => items(marked, marked)],
  ['in a fallback', () => [marked, errorBoundary([marked, Promise.reject()], () => marked)]],
])('two ids differ %s', async (_, page) => {
  expectDistinct(idsIn(await render(page())), 2);
});

test('each addition to a slot has its own id', async () => {
  const dialogs = slot();
  const button = uniqueId((id) => dialogs.add(html`<dialog id="${id}">${marked}</dialog>`));
  expectDistinct(idsIn(await render([button, button, dialogs.outlet()])), 4);
});

test('a cached fragment gets new ids wherever it is used, and the same in each render', async () => {
  const field = cached(async () => html`<p>${marked}</p>`);
  const page = () => html`<form>${field()}${field()}</form>`;
  const first = await render(page());
  expectDistinct(idsIn(first), 2);
  expect(await render(page())).toBe(first);
});

test('callers that share a pending call get the ids of the caller that made it', async () => {
  const field = cached((signal) => html`<p>${sleep(1, marked, { signal })}</p>`, { key: () => 1 });
  const page = html`<form>${({ signal }) => field(signal)}</form>`;
  const [first, second] = await Promise.all([render(page), render(page)]);
  expectDistinct(idsIn(first), 1);
  expect(second).toBe(first);
});

test('deferred content has the ids that render gives it, and its fallback has others', async () => {
  const inner = defer(() => sleep(1, [marked, marked]), { fallback: [marked, marked] });
  const page = defer(() => sleep(1, [inner, marked, marked]), { fallback: marked });
  const streamed = idsIn(await textOf(stream(page)));
  expectDistinct(streamed, 7);
  expect(streamed).toEqual(expect.arrayContaining(idsIn(await render(page))));
});

test('idPrefix starts every id', async () => {
  const options = { idPrefix: 'row-42' };
  expect(renderSync(marked, options)).toBe('[id row-42-1x]');
  expect(await render(marked, options)).toBe('[id row-42-1x]');
  expect(await textOf(stream(marked, options))).toBe('[id row-42-1x]');
});

test.each(['', '1st', '-1', 'a b', 'a.b', 'a"', 'a\n', 7, null])(
  'the idPrefix %j is refused',
  async (idPrefix) => {
    const message = /^idPrefix cannot be .* Start it with a letter/;
    expect(() => renderSync('no ids', { idPrefix })).toThrow(message);
    await expect(render('no ids', { idPrefix })).rejects.toThrow(message);
    await expect(textOf(stream('no ids', { idPrefix, onError() {} }))).rejects.toThrow(message);
  },
);

test('a call without a function shows the form to write', () => {
  expect(() => uniqueId(undefined)).toThrow('Write uniqueId((id) => html`<input id="${id}">`)');
});

/** Gives each wait another length than the page asks for. */
class ShuffledClock extends Clock {
  #calls = 0;
  constructor(readonly delays: number[]) {
    super();
  }
  override sleep() {
    return super.sleep(this.delays[this.#calls++ % this.delays.length]);
  }
}

test('on random pages ids are distinct, and neither timing nor streaming changes them', async () => {
  const copies = { tags: thunkhtml, features: thunkhtml, renderer: thunkhtml };
  // Failures change what is written. A late addition or `set` does too, and outlets repeat content.
  const without = { throw: 0, reject: 0, timeout: 0, add: 0, set: 0, wrap: 0, outlet: 0 };
  const delays = fc.array(fc.nat(9), { minLength: 1 });
  let total = 0;
  const property = fc.asyncProperty(
    randomPage({ ...without, id: 30, idAround: 8 }),
    delays,
    delays,
    async (page, a, b) => {
      const first = await observe(page, { method: 'render' }, copies, new ShuffledClock(a));
      // A fragment with tags cannot be used in every position.
      fc.pre(!first.error);
      const second = await observe(page, { method: 'render' }, copies, new ShuffledClock(b));
      expect(second.output).toBe(first.output);
      const ids = idsIn(first.output);
      expectDistinct(ids, ids.length);
      const { output } = await observe(page, { method: 'stream' }, copies, new ShuffledClock(b));
      const streamed = idsIn(output);
      expectDistinct(streamed, streamed.length);
      expect(streamed).toEqual(expect.arrayContaining(ids));
      total += ids.length;
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
  expect(total).toBeGreaterThan(1000);
});

import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import * as own from 'thunkhtml';
import { textOf } from '../support/async.js';

// The built CommonJS package shares no module with the source under test.
const other = createRequire(import.meta.url)('../../dist/cjs/index.js');

test.each([
  ['ours in theirs', own, other],
  ['theirs in ours', other, own],
])('two installed copies accept each other: %s', async (_, inner, outer) => {
  expect(inner.html).not.toBe(outer.html);
  const title = inner.slot();
  const page = () =>
    outer.html`<title>${title.outlet()}</title><p ${inner.attrs({ id: Promise.resolve('a') })} onclick="${inner.raw('f()')}" title="${inner.html`<${'b'}>${async () => 1}`}">${[
      inner.html`<b>${'<'}</b>`,
      inner.view((v) => outer.html`<i>${v.a}</i>`, { a: async () => 2 }),
      inner.errorBoundary(outer.html`${Promise.reject(new Error())}`, () => 'sorry'),
      title.set('T'),
    ]}<script>f(${inner.json({ a: 1 })})</script>`;
  const expected =
    '<title>T</title><p id="a" onclick="f()" title="&lt;b&gt;1"><b>&lt;</b><i>2</i>sorry<script>f({"a":1})</script>';
  expect(await outer.render(page())).toBe(expected);
  expect(await textOf(outer.stream(page()))).toBe(expected);
});

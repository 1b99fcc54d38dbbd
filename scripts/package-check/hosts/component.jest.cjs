/* global document, expect, require, test */
/* eslint-disable @typescript-eslint/no-require-imports */
// Run by Jest in its jsdom environment, which has no TextEncoder, ReadableStream or Response.
const { cached, errorBoundary, html, render, slot, timeout, uniqueId, view } = require('thunkhtml');

test('a component renders into the document', () => {
  document.body.innerHTML = html`<a href="/?q=${'é &'}" style="color: ${'red'}">${'<b>'}</a>`;
  const link = document.querySelector('a');
  expect([link.search, link.style.color, link.textContent]).toEqual([
    '?q=%C3%A9%20%26',
    'red',
    '<b>',
  ]);
});

test('a page with promises, slots and a time limit renders', async () => {
  const title = slot();
  const name = cached(async () => 'Ann');
  const late = timeout(1, ({ signal }) => new Promise(() => signal.throwIfAborted()));
  const page = (v) =>
    html`<h1>${title.outlet()}</h1>${title.set(v.name)}${errorBoundary(late, (error) => error.name)}${uniqueId(() => '!')}`;
  expect(await render(view(page, { name }))).toBe('<h1>Ann</h1>TimeoutError!');
});

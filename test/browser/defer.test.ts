import { expect } from 'vitest';
import { defer, errorBoundary, html, raw, render, stream } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { gate, sleep, textOf } from '../support/async.js';
import { browserTest as test } from '../support/browser.js';
import { serve } from '../support/server.js';

const CSP = {
  nonce: 'abc',
  headers: { 'content-security-policy': "default-src 'none'; script-src 'nonce-abc'" },
};
const open = async (page, content, options = CSP) =>
  page.goto(
    await serve((req, res) =>
      req.url === '/' ? send(res, html`<!doctype html>${content}`, options) : res.end(),
    ),
    { waitUntil: 'commit' },
  );
const shown = (page, selector) =>
  expect.poll(() => page.evaluate((s) => document.querySelector(s)?.textContent, selector), {
    timeout: 20_000,
  });

test('fallbacks show and are replaced out of order, in any element, under a nonce', async ({
  page,
}) => {
  const gates = Array.from({ length: 6 }, gate);
  const after = (n, content, fallback) =>
    defer(
      gates[n].then(() => content),
      { fallback },
    );
  const content = html`<body><div>(${after(0, html`<b>outer</b>${after(1, 'inner ~ -- --> <!-- é', 'wait1')}<!-- c -->`, html`<i>wait0</i>`)})</div>
    <table><tbody>${after(2, html`<tr><td>cell</td></tr>`, html`<tr><td>wait2</td></tr>`)}</tbody></table>
    <select>${after(3, html`<option>a</option><option>b</option>`, html`<option>wait3</option>`)}</select>
    <svg>${after(4, html`<circle r="1"/><text>label</text>`, html`<text>wait4</text>`)}</svg>
    <table id="bare">${after(5, html`<tr><td>bare</td></tr>`, html`<tr><td>wait5</td></tr>`)}</table></body>`;
  await open(page, content);
  for (const [n, selector, before, afterwards] of [
    [4, 'svg', 'wait4', 'label'],
    [2, 'tbody', 'wait2', 'cell'],
    [0, 'div', '(wait0)', '(outerwait1)'],
    [5, '#bare', 'wait5', 'bare'],
    [3, 'select', 'wait3', 'ab'],
    [1, 'div', '(outerwait1)', '(outerinner ~ -- --> <!-- é)'],
  ]) {
    await shown(page, selector).toBe(before);
    gates[n].open();
    await shown(page, selector).toBe(afterwards);
  }
  await page.waitForLoadState();
  expect(
    await page.evaluate(() => document.querySelector('circle') instanceof SVGCircleElement),
  ).toBe(true);
  const streamed = await page.innerHTML('body');
  await page.goto('about:blank');
  await page.setContent(await render(content));
  expect(streamed).toBe(await page.innerHTML('body'));
});

test('a section arrives while the page waits inside a table, a select or an SVG', async ({
  page,
}) => {
  const [sections, waits] = [0, 1].map(() => [gate(), gate(), gate()]);
  await open(
    page,
    html`<p>${sections.map((section) => defer(section, { fallback: '.' }))}</p><table>${waits[0]}</table><select>${waits[1]}</select><svg>${waits[2]}</svg>`,
    { ...CSP, flushEarly: true },
  );
  for (const [n, name] of ['table', 'select', 'svg'].entries()) {
    await shown(page, name).toBe('');
    sections[n].open(n);
    await shown(page, 'p').toBe('012'.slice(0, n + 1).padEnd(3, '.'));
    waits[n].open();
  }
});

test('an inner section may be ready first, a script in it runs, and a boundary takes a failure', async ({
  page,
}) => {
  const inner = defer(sleep(1, html`inner<script nonce="abc">document.title = 'ran'</script>`));
  const failing = errorBoundary(
    defer(() => sleep(20).then(() => JSON.parse('')), { fallback: 'wait' }),
    () => 'sorry',
  );
  await open(page, html`<p>${defer([sleep(100, 'outer '), inner])} ${failing}</p>`);
  await page.waitForLoadState();
  expect([await page.innerText('p'), await page.title()]).toEqual(['outer inner sorry', 'ran']);
});

test('two streamed fragments on one page do not collide', async ({ page }) => {
  const fragment = async (word) =>
    (await textOf(stream(html`<p>${defer(sleep(1, word), { fallback: 'wait' })}</p>`, CSP))).split(
      /(?<=<\/p>)/,
    );
  const [one, two] = await Promise.all([fragment('one'), fragment('two')]);
  await open(page, raw(one[0] + two[0] + two[1] + one[1]));
  await page.waitForLoadState();
  expect(await page.innerHTML('body')).toBe('<p>one</p><p>two</p>');
});

test('a section right after the head, with no body tag and no fallback, lands in the body', async ({
  page,
}) => {
  await open(page, html`<title>a</title>${defer(sleep(50, html`<p>first</p>`))}<p>second</p>`);
  await page.waitForLoadState();
  expect(await page.innerHTML('body')).toBe('<p>first</p><p>second</p>');
});

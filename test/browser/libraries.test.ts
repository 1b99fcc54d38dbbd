// Each client library reads values back from its own notation, and runs none of them.
import { expect } from 'vitest';
import { html, js, json, raw } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { browserTest as test } from '../support/browser.js';
import { HOSTILE, ORDINARY } from '../support/hostile.js';
import { sendLibrary } from '../support/libraries.js';
import { serve } from '../support/server.js';

const VALUES = [
  ...ORDINARY,
  ...HOSTILE,
  'costs $five',
  '@get(/a)',
  "it's; ok",
  '1e3',
  'true',
  'a, b:c',
  '-- x',
];
const SETUP = raw(`hits = 0; got = []; hit = () => hits++; out = (value) => void got.push(value)`);

/** Opens a page with a library, and gives the requests that it makes to `/echo`. */
async function open(page, library, body) {
  const echoed = [];
  const type = library === 'datastar' ? 'module' : null;
  const origin = await serve((req, res) => {
    const url = new URL(req.url, 'http://127.0.0.1');
    if (sendLibrary(req, res)) return;
    if (url.pathname === '/echo') echoed.push(url.searchParams);
    if (url.pathname !== '/') return res.writeHead(204).end();
    send(
      res,
      html`<!doctype html><script>${SETUP}</script><body>${body}
      ${[library].flat().map((name) => html`<script type="${type}" src="/${name}"></script>`)}`,
    );
  });
  await page.goto(origin);
  return echoed;
}

const clickAll = (page) =>
  page.evaluate(() => document.querySelectorAll('button').forEach((button) => button.click()));
const state = (page) => page.evaluate(() => ({ got: window.got, hits: window.hits }));

const ALPINE_DATA = raw(
  `document.addEventListener('alpine:init', () => Alpine.data('page', () => ({ out })))`,
);
const inAlpine = (button) =>
  html`<script>${ALPINE_DATA}</script><div x-data="page">${button}</div>`;
// The Datastar on npm is a beta that writes a hyphen for the colon. The page renames the attribute,
// and its value stays as thunkhtml wrote it.
const TO_HYPHEN = raw(`{ const b = document.currentScript.previousElementSibling;
  b.setAttribute('data-on-click', b.getAttribute('data-on:click')); b.removeAttribute('data-on:click') }`);
const inDatastar = (button) => html`${button}<script>${TO_HYPHEN}</script>`;

test.for([
  ['alpineCsp', 'a string', (s) => inAlpine(html`<button @click="out('${s}')"></button>`)],
  ['alpineCsp', 'code', (s) => inAlpine(html`<button @click="${js`out(${s})`}"></button>`)],
  ['datastar', 'a string', (s) => inDatastar(html`<button data-on:click="out('${s}')"></button>`)],
  ['datastar', 'js', (s) => html`<button data-on-click="${js`out(${s})`}"></button>`],
  [
    'datastar',
    'json',
    (s) => inDatastar(html`<button data-on:click="out(${json([s])}[0])"></button>`),
  ],
  ['hyperscript', 'a string', (s) => html`<button _="on click call out('${s}')"></button>`],
  ['hyperscript', 'a template', (s) => html`<button _="on click call out(\`${s}\`)"></button>`],
  ['hyperscript', 'js', (s) => html`<button _="${js`on click call out(${s})`}"></button>`],
  ['hyperscript', 'json', (s) => html`<button _="on click call out(${json(s)})"></button>`],
  [
    'unpoly',
    'JSON',
    (s) => html`<button up-data="{ s: '${s}' }" onclick="out(up.data(this).s)"></button>`,
  ],
  [
    'unpoly',
    'a callback',
    (s) =>
      html`<button up-on-loaded="out('${s}')" onclick="up.link.followOptions(this).onLoaded({})" up-href="/"></button>`,
  ],
])('%s reads back %s', async ([library, , make], { page }) => {
  await open(page, library, VALUES.map(make));
  await clickAll(page);
  await expect.poll(() => state(page)).toEqual({ got: VALUES, hits: 0 });
});

test("values in htmx 4's own notation reach the server whole", async ({ page }) => {
  const button = (s, id) => html`<button hx-get="/echo" hx-vals="id:${id} name:'${s}'"></button>`;
  const echoed = await open(page, 'htmx4', VALUES.map(button));
  await clickAll(page);
  await expect.poll(() => echoed.length).toBe(VALUES.length);
  echoed.sort((a, b) => a.get('id') - b.get('id'));
  expect(echoed.map((query) => query.get('name'))).toEqual(VALUES);
  expect((await state(page)).hits).toBe(0);
});

test('htmx 4 runs a js: URL in hx-sse:connect only if the author wrote it', async ({ page }) => {
  const connect = (url) => html`<p hx-sse:connect="${url}"></p>`;
  await open(page, ['htmx4', 'htmx4sse'], [connect('js:hit()'), connect(raw('js:out(1)'))]);
  await expect.poll(() => state(page)).toEqual({ got: [1], hits: 0 });
});

test.for(['htmx2', 'htmx4'])(
  '%s takes false as off, and a filter from js',
  async (library, { page }) => {
    const echoed = await open(
      page,
      library,
      html`
    <button hx-get="/echo" hx-confirm="${false}" hx-trigger="${js`click[out(${"O'Neil"}) || true]`}"></button>`,
    );
    await clickAll(page);
    await expect.poll(() => echoed.length).toBe(1);
    expect((await state(page)).got).toEqual(["O'Neil"]);
  },
);

test.for(['alpine', 'alpineCsp'])(
  '%s binds a field that a value names',
  async (library, { page }) => {
    await open(
      page,
      library,
      html`<div x-data="${json({ form: { email: 'a', city: 'b' } })}">
    <input x-model="form.${'email'}"><input x-model="${'form.city'}"></div>`,
    );
    expect(await page.$$eval('input', (all) => all.map(({ value }) => value))).toEqual(['a', 'b']);
  },
);

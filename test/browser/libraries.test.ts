// Each client library reads values back from its own notation, and runs none of them.
import { expect } from 'vitest';
import { html, js, json, raw, uri } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { browserTest as test } from '../support/browser.js';
import { watchBlocked } from '../support/blocked.js';
import { HOSTILE, ORDINARY } from '../support/hostile.js';
import { sendLibrary } from '../support/libraries.js';
import { template } from '../support/markup.js';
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
  'km/h; fast',
  '{a}',
  ' padded ',
  '"*/hit()/*',
  '[1]',
  '\u{1f595}JS_a_DS\u{1f680}',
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

const poll = (read) => expect.poll(read, { timeout: 30_000 });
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
  await poll(() => state(page)).toEqual({ got: VALUES, hits: 0 });
});

test("values in htmx 4's own notation reach the server whole", async ({ page }) => {
  const button = (s, id) => html`<button hx-get="/echo" hx-vals="id:${id} name:'${s}'"></button>`;
  const echoed = await open(page, 'htmx4', VALUES.map(button));
  await clickAll(page);
  await poll(() => echoed.length).toBe(VALUES.length);
  echoed.sort((a, b) => a.get('id') - b.get('id'));
  expect(echoed.map((query) => query.get('name'))).toEqual(VALUES);
  expect((await state(page)).hits).toBe(0);
});

test('htmx 4 runs a js: URL in hx-sse:connect only if the author wrote it', async ({ page }) => {
  const connect = (url) => html`<p hx-sse:connect="${url}"></p>`;
  await open(page, ['htmx4', 'htmx4sse'], [connect('js:hit()'), connect(raw('js:out(1)'))]);
  await poll(() => state(page)).toEqual({ got: [1], hits: 0 });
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
    await poll(() => echoed.length).toBe(1);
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

test.for(['init call out("§")', "init call out('§')", 'init call out(§)', 'init call out(`§`)'])(
  'a hyperscript element reads back %s',
  async (source, { page }) => {
    const script = template(`<script type="text/hyperscript">${source}</script>`);
    await open(page, 'hyperscript', VALUES.map(script));
    await poll(() => state(page)).toEqual({ got: VALUES, hits: 0 });
  },
);

test('hyperscript takes lists, null, snippets and names', async ({ page }) => {
  await open(
    page,
    'hyperscript',
    html`<script type="text/hyperscript">
      def get_${'it'}() return "</${'script '}" end
      init call out(get_it()) ${[js`call out(${"O'Neil"})`, js`call out(${json({ a: '<' })})`]}
    </script>
    <button _="on click call out(${[1, 'a b']}) then set x to ${null} then call out(x)"></button>`,
  );
  await poll(async () => (await state(page)).got.length).toBe(3);
  await clickAll(page);
  expect((await state(page)).got).toEqual(['</script ', "O'Neil", { a: '<' }, [1, 'a b'], null]);
});

test.for([
  [
    'json',
    (s) =>
      html`<p hx-vals:inherited="${json({ a: s })}"><button hx-get="/echo" hx-vals:append="${json({ b: s })}"></button></p>`,
  ],
  [
    'HCON',
    (s) =>
      html`<p hx-vals:inherited="a:'${s}'"><button hx-get="/echo" hx-vals:append="b:${s}"></button></p>`,
  ],
  [
    'a script',
    (s) =>
      html`<p hx-vals:inherited="js:{ c: 1 }"><button hx-get="/echo" hx-vals:append="${json({ a: s, b: s })}"></button></p>`,
  ],
  [
    'nothing to inherit',
    (s) => html`<button hx-get="/echo" hx-vals:append="${json({ a: s, b: s })}"></button>`,
  ],
  [
    'nothing to merge',
    (s) =>
      html`<p hx-vals:inherited="${json({ a: s, b: s })}"><button hx-get="/echo"></button></p>`,
  ],
])('htmx 4 merges inherited values: %s', async ([, make], { page }) => {
  const echoed = await open(
    page,
    'htmx4',
    VALUES.map((s) => make(s)),
  );
  await clickAll(page);
  await poll(() => echoed.length).toBe(VALUES.length);
  for (const name of ['a', 'b'])
    expect(echoed.map((query) => query.get(name)).sort()).toEqual(VALUES.toSorted());
  for (const query of echoed) expect([...query.keys()].join('')).toMatch(/^c?ab$/);
  expect((await state(page)).hits).toBe(0);
});

test('htmx 4 appends a list to options and to a script', async ({ page }) => {
  const echoed = await open(
    page,
    'htmx4',
    html`<p hx-vals:inherited="a:1"><button hx-get="/echo" hx-vals:append="${json({ b: ['x, y', "z'"] })}"></button></p>
    <p hx-vals:inherited="js:{a: 1 + 1}"><button hx-get="/echo" hx-vals:append="${json({ b: ["O'Neil", 3] })}"></button></p>`,
  );
  await clickAll(page);
  await poll(() => echoed.map((query) => `${query.get('a')} ${query.getAll('b')}`).sort()).toEqual([
    "1 x, y,z'",
    "2 O'Neil,3",
  ]);
});

test.for([
  ['target:#item-§', '1 confirm:js:hit()', false],
  ['{"target":"#item-§"}', '1","confirm":"js:hit()', false],
  ['confirm:§', 'js:hit()', true],
  ['confirm:"js:out(§)"', 'hit()', true],
  ['§', 'confirm:js:hit()', true],
  ['§', '{"action":"\\u006as:hit()"}', true],
  ['§ swap:none', 'action:js:hit()', true],
])('htmx 4 runs no value in hx-boost=%j', async ([options, value, isBlocked], { page }) => {
  const blocked = watchBlocked();
  const link = template(`<a href="/echo" hx-boost='${options}'></a>`);
  // The last link shows that htmx runs such options, and has had its turn.
  await open(page, 'htmx4', [
    link(value),
    template(`<a href="/echo" hx-boost="confirm:js:out(1) swap:§"></a>`)('none'),
  ]);
  await page.$$eval('a', (links) => links.forEach((one) => one.click()));
  await poll(() => state(page)).toEqual({ got: [1], hits: 0 });
  expect(blocked.length > 0).toBe(isBlocked);
});

test.for([
  ['hx-config', 'action:§', 'js:hit()'],
  ['hx-config', '{"action":"§"}', 'javascript:hit()'],
  ['hx-config', '§', json({ action: 'js:hit()' })],
  ['hx-config:append', '§', json({ '': 1, action: ' js:hit()' })],
  ['hx-boost:append', '§', 'confirm:j{s:hit()'],
])('htmx 4 runs no value in %s=%j', async ([name, options, value], { page }) => {
  const blocked = watchBlocked();
  const link = template(`<a href="/echo" hx-get="/echo" ${name}='${options}'></a>`);
  await open(page, 'htmx4', [
    html`<p hx-config:inherited="timeout:9000" hx-boost:inherited="swap:none">${link(value)}</p>`,
    html`<a hx-get="/echo" hx-config="action:'js:out(${1})'"></a>`,
  ]);
  await page.$$eval('a', (links) => links.forEach((one) => one.click()));
  await poll(() => state(page)).toEqual({ got: [1], hits: 0 });
  expect(blocked).toHaveLength(1);
});

test.for([
  ['up-content', (s) => html`<a up-target="#box" up-content="<p>${s}</p>"></a>`],
  ['up-fragment', (s) => html`<a up-fragment="<div id='box'><p>${s}</p></div>"></a>`],
  [
    'up-document',
    (s) => html`<a up-target="#box" up-document="<div id='box'><p>${s}</p></div>"></a>`,
  ],
])('Unpoly shows a value in %s as text', async ([, link], { page }) => {
  const values = VALUES.filter((value) => !value.includes('\x01'));
  await open(page, 'unpoly', html`<div id="box"></div>${values.map(link)}`);
  const shown = await page.evaluate(async () => {
    const texts = [];
    for (const one of document.querySelectorAll('a')) {
      await window.up.follow(one);
      texts.push(document.querySelector('#box p').textContent);
    }
    return texts;
  });
  expect(shown).toEqual(values);
  expect((await state(page)).hits).toBe(0);
});

test.for([
  ['a modifier', (s) => html`<p data-on-load__delay.1ms="out('${s}')"></p>`],
  ['a call', (s) => html`<p data-on-load="out('${s}')"></p>`],
  ['a string after a slash', (s) => html`<p data-attr-title="out((4 / 2 + '${s}').slice(1))"></p>`],
  ['json after a slash', (s) => html`<p data-text="out(4 / 2 && ${json(s)})"></p>`],
  ['js after a slash', (s) => html`<p data-text="out(4 / 2 && ${js`${s}`})"></p>`],
])('Datastar reads back %s', async ([, make], { page }) => {
  await open(page, 'datastar', VALUES.map(make));
  await poll(() => state(page)).toEqual({ got: VALUES, hits: 0 });
});

test('Datastar runs a list of code, and an argument can be left out', async ({ page }) => {
  await open(
    page,
    'datastar',
    html`<button data-on-click="out(${[js`1`, js` + ${2}`]}); out([${[4, 5].map((n) => `${n},`)}]); out(Array.of(6, ${null}))"></button>`,
  );
  await clickAll(page);
  await poll(async () => (await state(page)).got).toEqual([3, [4, 5], [6]]);
});

test('Datastar takes lists, null and conditions as data', async ({ page }) => {
  const members = [js`c: ${'x'}`, false, js`d: ${true}`];
  await open(
    page,
    'datastar',
    html`<div data-signals="{a: ${[1, 'it; is', [null]]}, b: ${false}, ${members}, ${false}}" data-signals-e="${['y']}">
    <button data-on-click="out([$a, $b, $c, $d, $e, ${null}, 0]); out('/s?${uri`${'&'}=1`}'); ${[js`out(1)`, js`out(2)`]}"></button></div>`,
  );
  await clickAll(page);
  await poll(async () => (await state(page)).got).toEqual([
    [[1, 'it; is', [null]], false, 'x', true, ['y'], null, 0],
    '/s?%26=1',
    1,
    2,
  ]);
});

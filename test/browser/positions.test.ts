import { expect } from 'vitest';
import { attrs, html, json, raw, uri } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { browserTest as test } from '../support/browser.js';
import { HOSTILE, ORDINARY } from '../support/hostile.js';
import { sendLibrary } from '../support/libraries.js';
import { serve } from '../support/server.js';

/** Every position. Each hands its value to `out`, or keeps it where `readBack` looks. */
const section = (s, id) => html`<section id="s${id}">
  <p title=${s} data-json="${json({ s })}" ${attrs({ lang: s })}>${s}</p><!-- ${s} -->
  <pre>${s}</pre><textarea>${s}</textarea><noscript><a href="${s}">${s}</a></noscript>
  <svg><title>${s}</title><script>out(${id}, 'svg', "${s}")</script></svg>
  <a class="query" href="/find?q=${s}"></a><a class="own" href="/${s}"></a><a class="whole" href="${s}">a</a>
  <iframe srcdoc="${s}"></iframe>
  <script>out(${id}, 'code', ${s}); out(${id}, 'string', '${s}'); out(${id}, 'literal', \`${s}\`); out(${id}, 'json', ${json({ s })}.s); // ${s}
    out(${id}, 'regex', /^${s}$/.exec(${s})[0])</script>
  <script type="application/json">${json(s)}</script>
  <style>#s${id} p { color: ${s}; --after: kept } #s${id} p::after { content: "${s}" }</style><i style="${s}"></i><i style="top: ${s}"></i>
  <button onclick="out(${id}, 'onclick', '${s}')" hx-on:click="out(${id}, 'hx-on', ${s})" hx-get="/echo?id=${id}" hx-vals='{"s": ${s}}' hx-swap="none" hx-confirm="${s}"></button>
  <b hx-get="/ignored" hx-trigger="click[out(${id}, 'hx-trigger', '${s}')]"></b><b hx-get="/ignored" hx-swap="none" hx-trigger="${s}"></b>
  <div x-data="${json({ s })}" x-init="out(${id}, 'x-data', s)"><u x-text="${json(s)}" @click="out(${id}, '@click', '${s}')"></u></div>
  <div class="vue"><s :title="'${s}'"></s></div>
</section>`;

function readBack() {
  return [...document.querySelectorAll('section')].map((root, id) => {
    const one = (selector) => root.querySelector(selector);
    window.Vue.createApp({}).mount(one('.vue'));
    for (const target of root.querySelectorAll('button, b, u')) target.click();
    if (one('.whole').protocol === 'javascript:' || one('.own').host !== location.host)
      window.hit();
    const p = one('p');
    if (getComputedStyle(p).getPropertyValue('--after') !== 'kept') window.hit();
    return Object.assign(window.got[id], {
      text: p.textContent,
      title: p.title,
      lang: p.lang,
      data: JSON.parse(p.dataset.json).s,
      pre: one('pre').textContent,
      textarea: one('textarea').value,
      svgTitle: one('title').textContent,
      query: new URL(one('.query').href).searchParams.get('q'),
      jsonScript: JSON.parse(one('[type]').text),
      xText: one('u').textContent,
      vue: one('s').title,
    });
  });
}

test.for([
  ['ordinary', 'htmx2', ORDINARY],
  ['hostile', 'htmx2', HOSTILE],
  ['ordinary', 'htmx4', ORDINARY],
  ['hostile', 'htmx4', HOSTILE],
])(
  '%s values read back and nothing runs, with %s, Alpine and Vue',
  async ([, htmx, values], { page }) => {
    const echoed = [];
    const requested = [];
    const origin = await serve((req, res) => {
      const { pathname, searchParams } = new URL(req.url, 'http://127.0.0.1');
      if (sendLibrary(req, res)) return;
      requested.push(pathname);
      if (pathname === '/echo') echoed[searchParams.get('id')] = searchParams.get('s');
      if (pathname !== '/') return res.end();
      send(
        res,
        html`<!doctype html>
      <script>${raw('hits = 0; got = []; confirm = () => true; hit = () => top.hits++; out = (id, name, value) => void ((got[id] ??= {})[name] = value)')}</script>
      <body>${values.map(section)}${[htmx, 'alpine', 'vue'].map((name) => html`<script src="/${name}"></script>`)}`,
      );
    });
    await page.goto(origin);
    const got = await page.evaluate(readBack);
    await expect.poll(() => Object.keys(echoed).length, { timeout: 20_000 }).toBe(values.length);
    const names = [
      ...Object.keys(got[0]),
      'svg',
      'regex',
      'onclick',
      'hx-on',
      'hx-trigger',
      'x-data',
      '@click',
    ];
    expect(await page.evaluate(() => window.got)).toEqual(
      values.map((value) => Object.fromEntries(names.map((name) => [name, value]))),
    );
    expect(echoed).toEqual(values);
    expect(
      await page.evaluate(() => [
        window.hits,
        [...document.querySelectorAll('iframe')].filter(
          (frame) => frame.contentDocument.body.children.length,
        ).length,
      ]),
    ).toEqual([0, 0]);
    expect(requested).not.toContain('/hit');
  },
);

test('the browser requests the URLs that were meant, and reads no other CSS', async ({ page }) => {
  const requested = [];
  const injection = `"</style><script>self.ran=1</script> url('\n') "`;
  const origin = await serve((req, res) => {
    requested.push(req.url);
    if (req.url !== '/') return res.end();
    send(
      res,
      html`<!doctype html><link rel="icon" href="data:,">
      <style>@import "/${'a b?'}.css"; p { background-image: ${injection} }</style>
      <img srcset="${[4000, 8000].map((width) => uri`${'my photo.jpg'}?w=${width} ${width}w`)}">
      <p style="${'color:#00f;'}top:1px; ${'background-image: url(/a.png)'}">a</p>
      <b style="background-image: ${`" url('\n') url(";position:fixed;") "`}">b</b>`,
    );
  });
  await page.goto(origin);
  await expect
    .poll(() => requested.toSorted())
    .toEqual(['/', '/a%20b%3F.css', '/a.png', '/my%20photo.jpg?w=4000']);
  const read = () => {
    const [p, b] = ['p', 'b'].map((name) => getComputedStyle(document.querySelector(name)));
    return [window.ran, p.color, p.top, b.position];
  };
  expect(await page.evaluate(read)).toEqual([undefined, 'rgb(0, 0, 255)', '1px', 'static']);
});

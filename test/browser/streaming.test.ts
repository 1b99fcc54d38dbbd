// Each streamed page must end as its twin from `render` does, with and without the platform's help.
import { describe, expect } from 'vitest';
import { defer, html, nonce, raw, stream } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { gate, sleep, textOf } from '../support/async.js';
import { testIn } from '../support/browser.js';
import {
  head,
  inPage,
  ORDINARY,
  pageHandler,
  PAGES,
  snapshot,
  STRICT,
} from '../support/deferred-pages.js';
import { importExample } from '../support/docs.js';
import { sendLibrary } from '../support/libraries.js';
import { serve } from '../support/server.js';

const { startAlpine, startHtmx } = await importExample('docs/streaming.md', 'early-start.ts');

async function visit(page, url) {
  await page.goto(url);
  return page.evaluate(snapshot);
}

describe.each(['chromium147', 'chromium158'])('%s', (browser) => {
  const test = testIn(browser);
  const until = (page, read) => expect.poll(() => page.evaluate(read), { timeout: 20_000 });

  test('knows <template for> or not, as these tests assume', async ({ page }) => {
    await page.setContent('<p><?start name="a">no<?end></p><template for="a">yes</template>');
    expect(await page.innerText('p')).toBe(browser === 'chromium158' ? 'yes' : 'no');
  });

  test.for(Object.keys(PAGES))('%s', async (name, { page }) => {
    const url = await serve(pageHandler(PAGES[name], STRICT));
    expect(await visit(page, url)).toEqual(await visit(page, `${url}/whole`));
  });

  test.for([
    [STRICT, ['last in BODY']],
    ["script-src 'self' 'nonce-abc'", ['file', 'last in BODY']],
    [undefined, ['inline', 'file', 'svg', 'last in BODY', 'module']],
  ])('under the policy %s, these scripts run: %j', async ([policy, log], { page }) => {
    const url = await serve(pageHandler(PAGES['scripts with no nonce'], policy));
    expect((await visit(page, url)).log).toEqual(log);
  });

  test('ordinary content arrives under Trusted Types', async ({ page }) => {
    const url = await serve(
      pageHandler(PAGES.nested, `${STRICT}; require-trusted-types-for 'script'`),
    );
    expect(await visit(page, url)).toEqual(await visit(page, `${url}/whole`));
  });

  test('the fallback has no element beside it', async ({ page }) => {
    const make = () => inPage(html`<ul>${defer(gate(), { fallback: html`<li>a</li>` })}<li>b</ul>`);
    await page.goto(await serve(pageHandler(make)), { waitUntil: 'commit' });
    await until(page, () => document.querySelector('li:first-child + li')?.textContent).toBe('b');
  });

  test('content is never without the stylesheet that it adds to the head', async ({ page }) => {
    const watch = html`<script>
      const look = () => document.querySelector('p') && log.push(getComputedStyle(document.querySelector('p')).color);
      new MutationObserver(look).observe(document, { childList: true, subtree: true });
    </script>`;
    const sheet = head.add(html`<link rel="stylesheet" href="/style?ms=100">`);
    const make = () => inPage([watch, defer(sleep(10, [html`<p>a</p>`, sheet]))]);
    const { log } = await visit(page, await serve(pageHandler(make)));
    expect(new Set(log)).toEqual(new Set(['rgb(255, 0, 0)']));
  });

  test('late options do not undo what the user has selected', async ({ page }) => {
    const options = gate();
    const make = () => inPage(html`<select>${defer(options)}<option>b<option>c</select>`);
    await page.goto(await serve(pageHandler(make)), { waitUntil: 'commit' });
    await page.selectOption('select', 'c');
    options.open(html`<option selected>a`);
    await page.waitForLoadState();
    expect([await page.locator('option').count(), await page.inputValue('select')]).toEqual([
      3,
      'c',
    ]);
  });

  test('markers that a script has parted take nothing with them', async ({ page }) => {
    const part = html`<script>b.prepend(a.lastChild.previousSibling)</script>`;
    const make = () =>
      inPage(html`<p id="a">${defer(sleep(30, 'new'))}<i></i></p><p id="b">kept</p>${part}`);
    await page.goto(await serve(pageHandler(make)));
    expect(await page.innerText('#b')).toBe('newkept');
  });

  const clicker = (id) =>
    html`<button id="${id}" hx-get="/count" x-data="{ n: 0 }" @click="$el.textContent = ++n">0</button>`;

  test.for([
    ['htmx2', [html`<script src="/htmx2"></script>`, startHtmx]],
    ['htmx4', [html`<script src="/htmx4"></script>`, startHtmx]],
    ['Alpine', startAlpine('/alpineModule')],
  ])(
    '%s works while the page streams, in deferred content too',
    async ([name, start], { page }) => {
      const [first, last] = [gate(), gate()];
      const body = [clicker('a'), defer(first), defer(last), start];
      let requests = 0;
      const url = await serve((req, res) => {
        if (sendLibrary(req, res)) return;
        if (req.url === '/') return send(res, inPage(body));
        if (req.url === '/count') requests++;
        res.end('1');
      });
      const works = async (id) => {
        await page.waitForFunction((id) => {
          const button = document.getElementById(id);
          return button && Object.keys(button).some((key) => /htmx|_x_/.test(key));
        }, id);
        await page.click(`#${id}`);
        await expect.poll(() => page.innerText(`#${id}`), { timeout: 20_000 }).toBe('1');
      };
      await page.goto(url, { waitUntil: 'commit' });
      await works('a');
      first.open(html`<div>${clicker('b')}</div>`);
      await works('b');
      expect(await page.evaluate(() => document.readyState)).toBe('loading');
      last.open([clicker('c'), html`<i></i>`]);
      await page.waitForLoadState();
      await works('c');
      expect(requests).toBe(name === 'Alpine' ? 0 : 3);
    },
  );

  test('a stream that a library inserts runs only the scripts with its nonce', async ({ page }) => {
    const content = html`<b>a</b><script>log.push(1)</script><script nonce="${nonce}">log.push(2)</script>`;
    const part = await textOf(
      stream(
        html`<svg><foreignObject/>${defer(sleep(1, html`<foreignObject>${content}</foreignObject>`))}</svg>`,
        { nonce: 'abc' },
      ),
    );
    const body = html`<script nonce="abc" src="/htmx2"></script><div hx-get="/part" hx-trigger="load"></div>`;
    const handler = pageHandler(() => inPage(body), STRICT);
    const warned = page.waitForEvent('console', (message) => message.text().includes('the nonce'));
    await page.goto(
      await serve((req, res) => {
        if (req.url === '/part') return send(res, raw(part));
        return sendLibrary(req, res) || handler(req, res);
      }),
    );
    await warned;
    expect(await page.evaluate(() => [log, document.querySelector('b').textContent])).toEqual([
      [2],
      'a',
    ]);
  });
});

describe('with JavaScript off, a browser that knows <template for>', () => {
  const test = testIn('chromium158', { javaScriptEnabled: false });
  const shown = async (page, url) => {
    await page.goto(url);
    // The scripts are still there, and so is the mark on a tbody that the stream opened.
    return (await page.evaluate(snapshot)).tree.replace(/<script.*?<\/>| data-thunkhtml=""/gs, '');
  };

  test.for([...Object.keys(ORDINARY), 'before the body'])('shows %s', async (name, { page }) => {
    const url = await serve(pageHandler(PAGES[name]));
    expect(await shown(page, url)).toBe(await shown(page, `${url}/whole`));
  });
});

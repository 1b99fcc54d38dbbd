// The manual's recipes, as they are printed there, against real browsers and hostile text.
import { EventEmitter } from 'node:events';
import { getRequestListener } from '@hono/node-server';
import { expect, test, vi } from 'vitest';
import { html, raw } from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { browserTest } from '../support/browser.js';
import { importExample, read } from '../support/docs.js';
import { HOSTILE } from '../support/hostile.js';
import { sendLibrary } from '../support/libraries.js';
import { attributesOf, elements, nodes, text } from '../support/markup.js';
import { serve } from '../support/server.js';

const TITLE = `O'Neil & <b>Sons</b>`;
const rowsOf = (page) => () => page.locator('li').allTextContents();

browserTest.for(['htmx2', 'htmx4'])(
  '%s adds a row, counts it and filters',
  async (htmx, { page }) => {
    const { app } = await importExample('docs/htmx.md', 'board.ts');
    const answer = getRequestListener(app.fetch);
    const origin = await serve((req, res) =>
      req.url === '/htmx.js' ? sendLibrary({ url: `/${htmx}` }, res) : answer(req, res),
    );
    await page.goto(origin);
    await page.fill('[name=title]', TITLE);
    await page.click('button');
    await expect.poll(rowsOf(page)).toEqual(['Slow search', TITLE]);
    await expect.poll(() => page.locator('#count').allTextContents()).toEqual(['2']);
    await page.fill('[name=q]', '& <');
    await expect.poll(rowsOf(page)).toEqual([TITLE]);
  },
);

browserTest.for([2, 4])(
  'htmx %i gets each event whole, until it leaves',
  async (version, { page }) => {
    const { events } = await importExample('docs/htmx.md', 'events.ts');
    const [, list] = new RegExp(`^\\| ${version} +\\| \`(.*)\``, 'm').exec(read('docs/htmx.md'));
    const board = new EventEmitter();
    const answer = getRequestListener(events(board).fetch);
    const origin = await serve((req, res) => {
      if (req.url === '/events') return answer(req, res);
      if (sendLibrary(req, res)) return;
      const scripts = ['', 'sse'].map(
        (part) => html`<script src="/htmx${version}${part}"></script>`,
      );
      send(res, html`<!doctype html>${scripts}${raw(list)}</ul>`);
    });
    const listeners = (count) =>
      vi.waitFor(() => expect(board.listenerCount('added')).toBe(count), { timeout: 30_000 });

    await page.goto(origin);
    await listeners(1);
    board.emit('added', TITLE);
    board.emit('added', 'a\r\n\rdata: b\n\nevent: c');
    await expect.poll(rowsOf(page)).toEqual([TITLE, 'a\n\ndata: b\n\nevent: c']);
    await page.goto('about:blank');
    await listeners(0);
  },
);

const { markdown } = await importExample('docs/untrusted-html.md', 'markdown.ts');

test.each([
  ...HOSTILE,
  '[a](JaVa&#x53;cript:hit())',
  '<a href="https://a.test" hx-get="/delete" x-init="hit()" id="user">a</a>',
  '</article><blockquote><a href="/">left open',
  '<svg><style><img src=x onerror=hit()>',
])('the Markdown %j brings no code, and stays in its element', (given) => {
  const page = `${html`<article>${markdown(given)}</article><footer>end</footer>`}`;
  const inside = nodes(page).filter((node) => node.tagName);
  const known = 'html head body article footer p a em code blockquote ul li'.split(' ');
  expect(inside.map((node) => node.tagName).filter((name) => !known.includes(name))).toEqual([]);
  for (const { href = '', rel, ...others } of inside.map(attributesOf)) {
    expect(new URL(href, 'https://own.test').protocol).toBe('https:');
    expect([others, rel ?? 'nofollow ugc']).toEqual([{}, 'nofollow ugc']);
  }
  expect(elements(page, 'footer')[0].parentNode.tagName).toBe('body');
});

test('Markdown keeps a tag that it does not allow as text', () => {
  expect(text(`${markdown('a List<b> of `<i>`')}`, 'p')).toContain('a List<b> of <i>');
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createSite } from '../../examples/site/routes.js';
import { browserTest } from '../support/browser.js';
import { text } from '../support/markup.js';
import { scratch } from '../support/process.js';
import { serve } from '../support/server.js';
import { named, readXml } from '../support/xml.js';

async function start(options) {
  const articleFile = join(scratch(), 'article.json');
  copyFileSync('examples/content/article.json', articleFile);
  return { articleFile, origin: await serve(createSite({ articleFile, ...options })) };
}
const load = async (url, init) => (await fetch(url, init)).text();

test('the server prints its address and serves the home page', async () => {
  const server = spawn(process.execPath, ['--import', 'tsx', 'examples/server.ts'], {
    env: { ...process.env, PORT: '0' },
  });
  onTestFinished(() => void server.kill());
  const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(server.stdout, 'data'));
  const page = await load(origin);
  expect(text(page, 'title')).toBe(`${text(page, 'h1')} · Field Notes`);
  expect(text(page, 'footer')).toContain('127.0.0.1');
  expect(page.split('/card.css')).toHaveLength(2);
});

test('the feed and the sitemap are XML, whatever the article holds', async () => {
  const { origin, articleFile } = await start({ origin: 'https://notes.test' });
  const article = { title: 'Q&A\v <3', summary: ']]>', body: 'a < b\n\nc' };
  writeFileSync(articleFile, JSON.stringify(article));
  const replies = await Promise.all(
    ['/feed.xml', '/sitemap.xml'].map((path) => fetch(origin + path)),
  );
  expect(replies.map(({ headers }) => headers.get('content-type'))).toEqual([
    'application/atom+xml; charset=utf-8',
    'application/xml; charset=utf-8',
  ]);
  const [feed, sitemap] = await Promise.all(
    replies.map(async (reply) => readXml(await reply.text())),
  );
  const [entry] = named(feed, 'entry');
  expect(['title', 'summary', 'content'].map((name) => named(entry, name)[0].text)).toEqual([
    'Q&A <3',
    ']]>',
    '<p>a &lt; b</p><p>c</p>',
  ]);
  expect(named(sitemap, 'loc').map(({ text }) => text)).toEqual([
    'https://notes.test/',
    'https://notes.test/about',
  ]);
});

test('the second route does not touch the file', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  const { origin, articleFile } = await start();
  rmSync(articleFile);
  expect(text(await load(`${origin}/about`), 'title')).toBe('Field Notes');
  expect(logged).not.toHaveBeenCalled();
  expect([(await fetch(origin)).status, (await fetch(`${origin}/none`)).status]).toEqual([
    500, 404,
  ]);
  expect(logged).toHaveBeenCalledWith(expect.objectContaining({ code: 'ENOENT' }));
});

test.each([
  [false, { 'client-ip': '192.0.2.1', 'x-forwarded-for': '192.0.2.2' }, '127.0.0.1'],
  [true, { 'client-ip': '192.0.2.1', 'x-forwarded-for': '192.0.2.2' }, '192.0.2.1'],
  [true, { 'x-forwarded-for': '192.0.2.2, 192.0.2.3' }, '192.0.2.2'],
  [true, { 'client-ip': '<b>' }, '127.0.0.1'],
])('behind a proxy: %s, with %j, the address is %s', async (behindProxy, headers, address) => {
  expect(await load(`${(await start({ behindProxy })).origin}/about`, { headers })).toContain(
    `Your address is ${address}<`,
  );
});

test.each([
  [403, { origin: 'https://other.test' }, 'a'],
  [403, { origin: 'null' }, 'a'],
  [403, { 'sec-fetch-site': 'cross-site' }, 'a'],
  [413, {}, 'a'.repeat(1e6)],
  [422, {}, ' '],
])('the form answers %i and keeps the file', async (status, headers, body) => {
  const { origin, articleFile } = await start();
  const before = readFileSync(articleFile, 'utf8');
  const response = await fetch(`${origin}/edit`, {
    method: 'POST',
    headers,
    body: new URLSearchParams({ title: 'a', summary: 'b', body }),
  });
  expect([response.status, readFileSync(articleFile, 'utf8')]).toEqual([status, before]);
});

browserTest(
  'a visitor edits the article, sees the slow section arrive, and asks for it again',
  async ({ page }) => {
    const { origin, articleFile } = await start();
    await page.goto(`${origin}/edit`);
    await page.fill('[name=title]', '<b>Tom & "Jerry"</b>');
    await page.fill('[name=body]', 'one two\n\nthree');
    await page.click('text=Save');
    await page.waitForSelector('text=3 words');
    await page.waitForLoadState();
    expect(await page.title()).toBe('<b>Tom & "Jerry"</b> · Field Notes');
    expect(JSON.parse(readFileSync(articleFile, 'utf8')).body).toBe('one two\n\nthree');
    copyFileSync('examples/content/article.json', articleFile);
    await page.click('text=Count again');
    await expect
      .poll(() => page.innerText('#statistics'), { timeout: 20_000 })
      .toMatch(/^\d{2,} words/);
  },
);

browserTest(
  'a refused form keeps its values, and each error describes its field',
  async ({ page }) => {
    await page.goto(`${(await start()).origin}/edit`);
    await page.getByLabel('Title').fill(' ');
    await page.getByLabel('Summary').fill('"Tom" & <Jerry>');
    await page.getByLabel('Body').fill('\nfirst </textarea>');
    await page.click('text=Save');
    const errorId = await page.getAttribute('[name=title][aria-invalid=true]', 'aria-describedby');
    expect(await page.innerText(`#${errorId}`)).toBe('The title is empty.');
    expect(await page.locator('[aria-invalid]').count()).toBe(1);
    expect(await page.getByLabel('Summary').inputValue()).toBe('"Tom" & <Jerry>');
    expect(await page.getByLabel('Body').inputValue()).toBe('\nfirst </textarea>');
  },
);

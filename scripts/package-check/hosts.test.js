// Runs the packed package in the real hosts: workerd, Bun, Deno, Vite, serverless-express and Jest.
import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { sleep } from '../../test/support/async.js';
import { browserTest } from '../../test/support/browser.js';
import { ask } from '../../test/support/client.js';
import { blocksOf, nameOf, read, startExample } from '../../test/support/docs.js';
import { eventsIn } from '../../test/support/events.js';
import { env, run } from './run.js';
import { runtimes } from './tools.js';

const project = mkdtempSync(join(tmpdir(), 'thunkhtml-hosts-'));
const [node] = runtimes['the newest Node'];
const children = [];
const MANUAL = 'docs/servers.md';
const PATIENTLY = { timeout: 20_000 };

beforeAll(async () => {
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  const tarball = await run('.', 'npm', 'pack', '--silent', '--pack-destination', project);
  await run(project, 'npm', 'install', '--no-audit', `./${tarball.split('\n').at(-1)}`);
  const link = (from) => (name) => {
    const path = join(project, 'node_modules', name);
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(resolve(from, 'node_modules', name), path, 'junction');
  };
  ['express', 'hono', 'tsx'].forEach(link('.'));
  ['@codegenie/serverless-express', 'jest', 'jest-environment-jsdom', 'miniflare', 'vite'].forEach(
    link(import.meta.dirname),
  );
  cpSync(join(import.meta.dirname, 'hosts'), project, { recursive: true });
  for (const code of blocksOf(MANUAL).filter(nameOf))
    writeFileSync(join(project, nameOf(code)), code);
});

afterAll(() => {
  // The whole group, because Miniflare has workerd as a child.
  for (const { pid, exitCode } of children) if (exitCode === null) process.kill(-pid, 'SIGKILL');
  rmSync(project, { recursive: true, force: true, maxRetries: 3 });
});

/** Starts a server, and gives the port that it prints. */
function start(command, ...args) {
  const child = spawn(command, args, {
    cwd: project,
    env: { ...env, NO_COLOR: '1' },
    detached: true,
  });
  children.push(child);
  let printed = '';
  return new Promise((resolve, reject) => {
    const read = (bytes) => {
      const port = /http:\/\/127\.0\.0\.1:(\d+)/.exec((printed += bytes))?.[1];
      if (port) resolve(Number(port));
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(`The server ended: ${printed}`)));
  });
}

function startWorker(file, ...compatibility) {
  const outfile = join(project, `bundled-${children.length}.js`);
  buildSync({ entryPoints: [join(project, file)], bundle: true, format: 'esm', outfile });
  return start(node, 'miniflare.js', outfile, ...compatibility);
}
const startBun = (file) => start(...runtimes.Bun, '--no-install', 'bun.js', `./${file}`);
const startDeno = (...args) =>
  start(runtimes.Deno[0], 'serve', '--no-lock', '--host=127.0.0.1', '--port=0', ...args);

const HOSTS = {
  Workers: () => startWorker('features.js', '2026-08-04', 'enable_request_signal'),
  'Workers, with an old compatibility date': () => startWorker('features.js', '2024-01-01'),
  Bun: () => startBun('features.js'),
  Deno: () => startDeno('features.js'),
};

describe.each(Object.keys(HOSTS))('%s', (host) => {
  let port;
  let keys = 0;
  beforeAll(async () => void (port = await HOSTS[host]()));

  describe.each(['respond', 'hono'])('by %s', (api) => {
    function get(page, query, { method, headers } = {}) {
      const path = `/${api}/${page}?${new URLSearchParams(query)}`;
      return ask(port, false, { path, method, headers: { 'accept-encoding': 'gzip', ...headers } });
    }
    const textOf = async (...args) => (await get(...args)).body.rest();
    const counted = async (key) => Number(await textOf('counted', { key }));
    const newKey = () => `key${++keys}`;

    test('a page has its views, slots, contexts, cached parts and time limit', async () => {
      const page =
        '<title>R&amp;D</title><link href="/a.css"><nav>a</nav><nav>a</nav><p>de</p>TimeoutError';
      expect([await textOf('page'), await textOf('page')]).toEqual([page, page]);
      for (const method of ['GET', 'HEAD']) {
        const { headers } = await get(
          'page',
          {},
          { method, headers: { 'accept-encoding': 'identity' } },
        );
        expect(headers['content-length']).toBe(`${page.length}`);
      }
    });

    test('each partial has ids of its own', async () => {
      const partial = () => textOf('ids', {}, { headers: { 'hx-request': 'true' } });
      expect(await partial()).not.toBe(await partial());
    });

    test('a client that accepts gzip gets the shell before the deferred content', async () => {
      const key = newKey();
      const { body } = await get('defer', { key });
      expect(await body.upTo('>end')).toContain('wait');
      await textOf('count', { key: `${key}-go` });
      expect(await body.rest()).toContain(`${key}-go`);
    });

    test('a late failure does not look like the end of the page', async () => {
      const key = newKey();
      const { body } = await get('failure', { key });
      await body.upTo('>end');
      await textOf('count', { key: `${key}-go` });
      await expect(body.rest()).rejects.toThrow();
    });

    test('events start at once, and end when the client leaves a quiet stream', async () => {
      const key = newKey();
      expect((await get('events', { key }, { method: 'HEAD' })).status).toBe(200);
      const asking = get('events', { key });
      const { headers, body } = await asking;
      expect(headers['content-type']).toBe('text/event-stream');
      await body.upTo(':\n\n:\n\n');
      await textOf('count', { key: `${key}-go` });
      expect(eventsIn(await body.upTo('</p>\n\n'))).toEqual([
        { event: 'note', id: '1', data: '<p>a\n&lt;b&gt; de</p>' },
      ]);
      const isPolling = async () =>
        (await counted(`${key}-polls`)) < (await sleep(300).then(() => counted(`${key}-polls`)));
      await expect.poll(isPolling, PATIENTLY).toBe(true);
      asking.leave();
      await expect.poll(isPolling, PATIENTLY).toBe(false);
      expect(await counted(`${key}-aborted`)).toBe(1);
    });

    describe.runIf(host.startsWith('Workers'))('cached', () => {
      test.each([
        ['promise', 20],
        ['fragment', 20],
        ['promised list', 20],
        ['own time limit', 5000],
      ])('a %s that was pending when its request ended is made again, once', async (shape, ms) => {
        const key = newKey();
        expect(await textOf('cached', { shape, key, ms })).toContain('TimeoutError');
        for (let request = 0; request < 3; request++)
          expect(await textOf('cached', { shape, key, ms: 5000 })).toBe('contentcontent');
        expect(await counted(key)).toBe(2);
      });

      test('a result is kept although a later call for its key is still pending', async () => {
        const key = newKey();
        const first = textOf('overtaken', { key });
        await expect.poll(() => counted(key), PATIENTLY).toBe(1);
        void get('overtaken', { key });
        await expect.poll(() => counted(key), PATIENTLY).toBe(2);
        await textOf('count', { key: `${key}-go` });
        expect([await first, await textOf('overtaken', { key }), await counted(key)]).toEqual([
          `${key}-go`,
          `${key}-go`,
          2,
        ]);
      });
    });
  });
});

describe("the manual's set-up", () => {
  const wrangler = JSON.parse(/^```json\n([^]*?)^```/m.exec(read(MANUAL))[1]);
  test.each([
    [
      'Workers',
      () =>
        startWorker(wrangler.main, wrangler.compatibility_date, ...wrangler.compatibility_flags),
    ],
    ['Bun', () => startBun('bun-server.ts')],
    ['Deno', () => startDeno('--unstable-no-legacy-abort', 'app.ts')],
  ])('for %s streams its page', async (_, startHost) => {
    const response = await fetch(`http://127.0.0.1:${await startHost()}/?name=<Ann>`);
    expect(await response.text()).toMatch(/<h1>Hello, &lt;Ann&gt;!<\/h1>[^]*Loading[^]*No news/);
  });

  browserTest('for Vite shows an edited template without a restart', async ({ page }) => {
    const { origin } = await startExample(project, 'vite-server.ts');
    await Promise.all([
      page.waitForEvent('console', (message) => message.text() === '[vite] connected.'),
      page.goto(origin),
    ]);
    expect(await page.innerText('h1')).toBe('Hello, world!');
    const file = join(project, 'home.ts');
    writeFileSync(file, read(file).replace('Hello', 'Welcome'));
    await page.waitForSelector('text=Welcome, world!');
    await page.waitForSelector('text=No news');
  });
});

test('serverless-express gets the whole of a streamed page, and send resolves', async () => {
  const [whole, streamed] = JSON.parse(await run(project, node, 'lambda.js'));
  expect([whole.statusCode, whole.body]).toEqual([200, '<p>é</p>']);
  const rows = Array.from({ length: 2000 }, (_, row) => `<li>é ${row}</li>`).join('');
  expect([streamed.statusCode, streamed.body.split('</ul>')[0]]).toEqual([200, `<ul>${rows}`]);
  expect(streamed.body).toContain('deferred');
});

test('components render in Jest with jsdom', async () => {
  const config = JSON.stringify({
    testEnvironment: 'jsdom',
    testRegex: 'jest\\.cjs$',
    transform: {},
  });
  const jest = [node, 'node_modules/jest/bin/jest.js', '--no-watchman', '--no-cache', '--json'];
  expect(JSON.parse(await run(project, ...jest, '--config', config))).toMatchObject({
    numPassedTests: 2,
    success: true,
  });
});

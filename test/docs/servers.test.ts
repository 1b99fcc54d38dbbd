// Starts the servers of the manual. Those for other runtimes and for Vite are run by `test:package`.
import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, isServer, nameOf, startExample, writeExamples } from '../support/docs.js';

const blocks = blocksOf('docs/servers.md');
const servers = blocks.filter(isServer).map(nameOf);

test.each(servers.filter((name) => name !== 'vite-server.ts'))(
  '%s streams its page',
  async (name) => {
    const { origin, output } = await startExample(writeExamples(blocks), name);
    const response = await fetch(origin);
    expect([response.status, await response.text(), output()]).toEqual([
      200,
      expect.stringMatching(/<h1>Hello, world!<\/h1>[^]*Loading[^]*No news/),
      '',
    ]);
  },
);

test('the server of the htmx page serves its page and htmx', async () => {
  const folder = writeExamples(blocksOf('docs/htmx.md'));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  const { origin } = await startExample(folder, 'server.ts');
  expect(await (await fetch(origin)).text()).toContain('<li>Slow search</li>');
  expect(await (await fetch(`${origin}/htmx.js`)).text()).toContain('var htmx');
});

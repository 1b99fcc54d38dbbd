// Follows the tutorial step by step, with the files as they are after each.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, nameOf, read, startExample, writeExamples } from '../support/docs.js';
import { attributesOf, elements, text } from '../support/markup.js';
import { exec } from '../support/process.js';

const PAGE = 'docs/tutorial.md';
const blocks = blocksOf(PAGE);
const otherBlock = (language) => read(PAGE).split(`\`\`\`${language}\n`)[1].split('```')[0];
// Each step that changes the site ends with a new app.ts.
const stepEnds = blocks.flatMap((code, index) => (nameOf(code) === 'app.ts' ? index + 1 : []));

function folderAfter(step) {
  const folder = writeExamples(blocks.slice(0, stepEnds.at(step)));
  writeFileSync(join(folder, 'tsconfig.json'), otherBlock('json'));
  return folder;
}

const run = (script, args, cwd) => exec(process.execPath, [resolve(script), ...args], { cwd });

async function startAfter(step) {
  const folder = folderAfter(step);
  await run('node_modules/typescript/bin/tsc', [], folder);
  const { origin, output } = await startExample(folder, 'server.ts');
  const load = async (path) => (await fetch(origin + path)).text();
  return { origin, output, load };
}

test('the tests cover every step', () => expect(stepEnds).toHaveLength(4));

test('the first page shows markup in a name as text', async () => {
  const { load } = await startAfter(0);
  expect(text(await load('/?name=<b>Ada</b>'), 'h1')).toBe('Hello, <b>Ada</b>!');
});

test('the component lists the links', async () => {
  const { load } = await startAfter(1);
  expect(text(await load('/'), 'li')).toBe('HTML & friends');
});

test('each page sets its title, and only the home page loads the links', async () => {
  const { load, output } = await startAfter(2);
  expect(text(await load('/about'), 'title')).toBe('About · My links');
  expect(text(await load('/'), 'title')).toBe('Home · My links');
  await expect.poll(output).toMatch(/^Open .*\nloading links\n$/);
});

test('the form is refilled, and a script URL is saved but blocked', async () => {
  const { origin, output } = await startAfter(3);
  const post = (url, from = origin) =>
    fetch(`${origin}/new`, {
      method: 'POST',
      headers: { origin: from },
      body: new URLSearchParams({ title: '"A"', url }),
    });
  expect((await post('https://a.test/', 'https://other.test')).status).toBe(403);

  const refused = await post('example');
  const inputs = elements(await refused.text(), 'input').map(attributesOf);
  expect([refused.status, ...inputs.map(({ value }) => value)]).toEqual([422, '"A"', 'example']);

  const home = await (await post('javascript:alert(1)')).text();
  expect(attributesOf(elements(home, 'a').at(-1)).href).toBe('about:invalid#blocked');
  await expect.poll(output).toContain('components.ts');
});

test('the checker passes the finished site, and reports the typo as the page shows', async () => {
  const folder = folderAfter(-1);
  const check = () => run(JSON.parse(read('package.json')).bin.thunkhtml, ['check'], folder);
  await check();
  const form = join(folder, 'form.ts');
  writeFileSync(form, read(form).replace('type="submit"', 'type="sumbit"'));
  await expect(check()).rejects.toMatchObject({ code: 1, stdout: otherBlock('text') });
});

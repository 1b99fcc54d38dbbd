// The file and line that a message gives for its template.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { css, html, xml } from 'thunkhtml';
import { exec, runNode, scratch } from '../support/process.js';

test.each([
  ['html', () => html`<a href="`],
  ['a srcdoc', () => html`<iframe srcdoc="<a href='${1}"></iframe>`],
  ['css', () => css`content: "${1}`],
  ['xml', () => xml`<a>`],
])('an error in %s names the line', (_, make) => {
  expect(make).toThrow(/\nThe template is at \S+location\.test\.ts:(?:9|10|11|12):\d+$/);
});

// Vite strips the type, so the template is on another line in the code that runs.
const PAGE = `type Unused = {
  a: 1;
};
import { html } from 'thunkhtml';

export const page = () => html\`<a href="\`;
`;

test("under Vite, an error names the right line, or else only the template's file", async () => {
  const file = join(scratch(), 'page.ts');
  writeFileSync(file, PAGE);
  expect(await runNode('test/fixtures/under-vite.js', file)).toEqual({
    ssrLoadModule: `The template is at ${file}`,
    runner: expect.stringContaining(`${file}:6:`),
  });
});

test("a template does not keep its first render's data in memory", async () => {
  expect(await runNode('--expose-gc', 'test/fixtures/first-render.js')).toEqual({
    kept: false,
    location: expect.stringMatching(/first-render\.js:5:\d+$/),
  });
});

test('templates that are made in one long loop are freed', async () => {
  const { stdout } = await exec(process.execPath, [
    '--expose-gc',
    'test/fixtures/many-templates.js',
  ]);
  expect(Number(stdout)).toBeLessThan(5);
});

// The plugin with type information, on a project that imports the built package.
import { rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { afterAll, expect, test } from 'vitest';
import { VALUE_RULES } from '../support/lint.js';
import { scratchFolder } from '../support/docs.js';

const root = scratchFolder('lint');
afterAll(() => rmSync(root, { recursive: true }));

const FILES = {
  'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, module: 'nodenext' } }),
  'ui.ts': `
    import { html, type Html, type Js, type Renderable } from 'thunkhtml';
    export { html as h, raw } from 'thunkhtml';
    export const own = (strings: TemplateStringsArray): Html => html\`\${strings[0]}\`;
    export const badge = (text: string) => \`<b>\${text}</b>\`;
    export declare const row: (text: string) => Html;
    export declare const v: {
      text: string; maybe?: string; late: Promise<string>; n: number; code: Js; trusted: Html; any: any;
      anything: Renderable; flag: 'true' | 'false'; mode: 'dark' | 'light'; more: '' | '&all=1'; list: string[];
    };`,
  'page.ts': '',
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(root, name), text);

const linter = (cwd, parserOptions, fix = false) =>
  new ESLint({
    cwd,
    fix,
    overrideConfigFile: true,
    overrideConfig: [
      VALUE_RULES,
      { files: ['**/*.ts'], languageOptions: { parser: typescript.parser, parserOptions } },
    ],
  });

const IMPORTS =
  "import { html } from 'thunkhtml';\nimport { badge, h, own, raw, row, v } from './ui.js';\n";
const TYPED = { projectService: true, tsconfigRootDir: root };
const lint = async (text, options = TYPED, fix = false) =>
  (await linter(root, options, fix).lintText(text, { filePath: join(root, 'page.ts') }))[0];

test.each([
  ['html`<a onclick="${v.text}">`', 'v.text', 'cannot be the whole of the onclick'],
  ['html`<a x-data="${v.maybe}">`', 'v.maybe', 'cannot be the whole'],
  ['html`<script>${v.late}</script>`', 'v.late', 'cannot be the whole of a script'],
  ['html`<style>${() => v.text}</style>`', 'v.text', 'cannot be the whole of a stylesheet'],
  ['html`<script>f(${v.flag})</script>`', 'v.flag', 'always truthy'],
  ['html`<a href="?p=1${v.more}">`', 'v.more', 'percent-encoded'],
  ['html`<b data-on:click="$n = ${v.text}">`', 'v.text', 'runs as code'],
  ['html`${v.list.map(row).join(", ")}`', 'join(", ")', 'turns fragments into a string'],
  ['html`${badge(v.text)}`', 'badge(v.text)', 'comes from ui.ts:'],
  ['h`<a href="`', '<a', 'ends inside a tag'],
])('%s is a warning at %s, and only with types', async (code, place, words) => {
  const { messages } = await lint(IMPORTS + code);
  expect(messages).toMatchObject([{ severity: 1, message: expect.stringContaining(words) }]);
  expect(code.slice(messages[0].column - 1, messages[0].endColumn - 1)).toBe(place);
  expect((await lint(IMPORTS + code, {})).messages).toEqual([]);
});

test.each([
  'html`<a onclick="${v.code}" onblur="${v.trusted}" onfocus="${v.any}" oninput="${v.anything}">`',
  'html`<a onclick="${raw(v.text)}" href="/${v.text}" ${v.text} style="${v.text}">${v.list.join(", ")}</a>`',
  'html`<script>f(${v.text}, ${v.mode}, ${v.list})</script><h${v.n}></h${v.n}>`',
  'html`<b data-on:click="$n = ${v.n} + \'${v.text}\'">`',
  'own`<a href="`',
])('leaves alone: %s', async (code) => {
  expect((await lint(IMPORTS + code)).messages).toEqual([]);
});

test('a fix for a re-exported tag imports from the package', async () => {
  const page = (imports, hole) =>
    `import { h, v } from './ui.js';${imports}\nh\`<a href="/\${${hole}(v.text)}">\``;
  expect((await lint(page('', 'encodeURIComponent'), TYPED, true)).output).toBe(
    page("\nimport { segment } from 'thunkhtml';", 'segment'),
  );
});

test('the example site gets no report', async () => {
  const examples = resolve('examples');
  const results = await linter(examples, {
    projectService: true,
    tsconfigRootDir: examples,
  }).lintFiles('**/*.ts');
  expect(results.length).toBeGreaterThan(5);
  expect(results.flatMap(({ messages }) => messages)).toEqual([]);
});

// Compiles, lints and runs the examples of the README and docs/ against the built package.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Linter } from 'eslint';
import plugin from 'thunkhtml/eslint';
import ts from 'typescript';
import typescript from 'typescript-eslint';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { entries, exportsOf, OPTIONS } from '../support/declarations.js';
import { blocksOf, isServer, nameOf, read, scratchFolder } from '../support/docs.js';
import { exec } from '../support/process.js';

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);

const root = scratchFolder('docs');
afterAll(() => rmSync(root, { recursive: true }));

const SHIPPED = /^(?:README\.md|docs[\\/][\w-]+\.(?:md|png))$/;
const ROWS = /\| `` (html`.*`) `` +\| `(<.*)` +\|$/gm;

function examplesOf(page) {
  const blocks = blocksOf(page);
  const rows = [...read(page).matchAll(ROWS)].map(
    ([, template, output]) => `console.log(String(${template})); // → ${output}`,
  );
  if (rows.length)
    blocks.push(
      `import { attrs, css, html, join, js, json, segment, uri } from 'thunkhtml';\nconst sent = (text: string) => text;\n${rows.join('\n')}`,
    );
  return blocks.map((code, index) => {
    const name = nameOf(code) ?? `${index + 1}.ts`;
    return { label: `${page}: ${name}`, file: join(root, basename(page, '.md'), name), code };
  });
}

// The tutorial rewrites its files from step to step, so it has a test of its own.
const examples = pages.filter((page) => page !== 'docs/tutorial.md').flatMap(examplesOf);
let program;

beforeAll(() => {
  for (const { file, code } of examples) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  }
  program = ts.createProgram(
    examples.map(({ file }) => file),
    // With the last two, the examples also run in a Node that only strips their types.
    {
      ...OPTIONS,
      rewriteRelativeImportExtensions: true,
      erasableSyntaxOnly: true,
      verbatimModuleSyntax: true,
    },
  );
  program.emit();
});

test.each(examples)('$label compiles, and prints what it says', async ({ file, code }) => {
  const problems = ts.getPreEmitDiagnostics(program, program.getSourceFile(file));
  expect(
    problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
  ).toEqual([]);
  if (isServer(code)) return;
  const { stdout } = await exec(process.execPath, [file.replace(/ts$/, 'js')], {
    cwd: dirname(file),
  });
  const printed = stdout.split('\n').map((line) => line.trim());
  expect(printed.filter(Boolean)).toEqual(
    [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line),
  );
});

test('the examples import each other by the names that Node can run', () => {
  expect(examples.flatMap(({ code }) => code.match(/'\.\/[\w/-]+\.js'/g) ?? [])).toEqual([]);
});

test('the examples pass thunkhtml check', async () => {
  const files = examples.map(({ file }) => file);
  const command = [JSON.parse(read('package.json')).bin.thunkhtml, 'check', '--format=json'];
  const { stdout } = await exec(process.execPath, [...command, ...files]).catch((error) => error);
  expect(JSON.parse(stdout)).toEqual([]);
});

test('the ESLint config of the docs works, and the examples pass it', async () => {
  const config = (await import(join(root, 'editor/eslint.config.js'))).default;
  const lint = (code, ...parts) => new Linter().verify(code, parts).map(({ ruleId }) => ruleId);
  const bad = "import { html } from 'thunkhtml'; html`<p>${`<b>a</b>`}<img src=a />`";
  expect(lint(bad, ...config).sort()).toEqual([
    'thunkhtml/no-markup-as-text',
    'thunkhtml/no-missing-alt',
  ]);
  const language = { languageOptions: { parser: typescript.parser } };
  expect(examples.flatMap(({ code }) => lint(code, config[0], language))).toEqual([]);
});

test('the page on editors names every rule', () => {
  const named = read('docs/editor.md').split('## The rules')[1].split('\n## ')[0];
  expect(named.match(/(?<=`)(?:no|valid)-[a-z-]+(?=`)/g).sort()).toEqual(
    Object.keys(plugin.rules).sort(),
  );
});

test('every row of the table of positions is run', () => {
  const table = /## Positions\n\n.*\n\n([^]*?)\n\n/.exec(read('docs/escaping.md'))[1];
  expect(table.match(ROWS)).toHaveLength(table.split('\n').length - 2);
});

test.each(entries)('the reference lists exactly the exports of %s', (entry) => {
  const section = read('docs/reference.md').split(`## \`${entry}\`\n`)[1].split('\n## ')[0];
  const listed = [...section.matchAll(/^\| (`[^|]*)/gm)].flatMap(([, cell]) =>
    [...cell.matchAll(/(?:^`+ ?|`, `)(\w+)/g)].map(([, name]) => name),
  );
  expect(listed.sort()).toEqual(
    exportsOf(entry)
      .map(({ name }) => name)
      .sort(),
  );
});

test('every link leads to a heading in a file that the package ships', () => {
  const anchors = (path) =>
    [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/]\(([\w./-]*)(?:#([\w-]+))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return (
          !SHIPPED.test(target) ||
          !existsSync(target) ||
          (anchor && !anchors(target).includes(anchor))
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

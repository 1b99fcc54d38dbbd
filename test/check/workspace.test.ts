// The workspace on real projects. `test:package` runs the command on each version of TypeScript.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createWorkspace } from '../../src/check/typescript/workspace.js';
import { SetupError } from '../../src/check/workspace.js';
import { compilerOptions, newProject, writeFiles } from '../support/project.js';

const HTML = "import { html } from 'thunkhtml';\n";

function open(files: Parameters<typeof newProject>[0]) {
  const root = newProject(files);
  const workspace = createWorkspace();
  onTestFinished(() => workspace.dispose());
  const path = (name: string) => join(root, name);
  const check = (name: string) =>
    workspace.check(path(name)).map((finding) => ({
      ...finding,
      at: workspace.text(path(name)).slice(...finding.range),
    }));
  const rules = (name: string) => check(name).map(({ rule }) => rule);
  return { root, workspace, path, check, rules };
}

test('finds the tag under any alias or re-export, and no other tag', () => {
  const { workspace, path } = open({
    'ui.ts': `export { html as h, css } from 'thunkhtml'; export * as all from 'thunkhtml';
      ${HTML} export default html; export const kit = { tag: html };
      export const own = (strings: TemplateStringsArray) => html\`\${strings[0]}\`;`,
    'page.ts': `import main, { h, css as style, all, kit, own } from './ui.js';
      const again = h, { xml } = all;
      h\`1\`; style\`2\`; all.js\`3\`; main\`4\`; kit.tag\`5\`; again\`6\`; xml\`7\`;
      own\`no\`; String.raw\`no\`; (h: typeof own) => h\`no\`;
      @f(h\`8\`) class A extends g(h\`9\`) { b = h\`10\`; @f(h\`11\`) c() { while (h\`12\`) {} } }`,
  });
  const found = workspace.templates(path('page.ts')).map(({ tag, text }) => tag + text);
  expect(found.join(' ')).toBe(
    'html1 css2 js3 html4 html5 html6 xml7 html8 html9 html10 html11 html12',
  );
});

test('follows helpers into other files, and reports them where they are used', () => {
  const { check } = open({
    // A user's folder may have the name of one of ours.
    'tags/text.ts': `${HTML}
      export function badge(n: number) { if (n) return \`<b>\${n}</b>\`; return '<i>none</i>'; }
      export const rows = (all: string[]) => all.map((a) => html\`<li>\${a}</li>\`).join('');
      export function cells(all: string[]) { let out = ''; for (const a of all) out += '<td>' + a + '</td>'; return out; }
      export const flat = () => String(html\`<b>a</b>\`);
      export const external = () => 'target="_blank"';
      export const tagPath = (tag: string) => \`tags/\${encodeURIComponent(tag)}\`;
      export const RULE = '<hr>';
      export default { async note() { return '<p>a</p>'; } };
      export const pairs = (all: string[]) => all.map((a) => \`\${a}="1"\`).join(' ');
      export const plain = (a: string) => \`a < \${a}\`, good = () => html\`<b>a</b>\`;`,
    'page.ts': `${HTML} import kit, * as t from './tags/text.js'; import { badge, RULE } from './tags/text.js';
      html\`\${badge(1)} \${t.rows([])} \${t.cells([])} \${t.flat()} \${RULE} \${kit.note()} \${[1].map(badge)}
        <a \${t.external()} href="/shop/\${t.tagPath('a')}">\${t.plain('a')} \${t.good()}</a>
        <a href="\${t.tagPath('a')}" title="\${badge(1)}"></a><a href="/in?next=\${t.tagPath('a')}" \${t.pairs([])}></a>\``,
  });
  const findings = check('page.ts');
  expect(findings.map(({ at, message }) => `${at} ${/text\.ts:\d+/.exec(message)}`)).toEqual([
    'badge(1) text.ts:3',
    't.rows([]) text.ts:4',
    't.cells([]) text.ts:5',
    't.flat() text.ts:6',
    'RULE text.ts:9',
    'kit.note() text.ts:10',
    'badge text.ts:3',
    't.external() text.ts:7',
    "t.tagPath('a') text.ts:8",
    't.pairs([]) null',
  ]);
  for (const { rule, fix, suggestions = [] } of findings)
    expect([rule, fix, suggestions]).toEqual(['no-indirect-mistake', undefined, []]);
});

test('ranges are exact after a BOM, escapes, CRLF and emoji', () => {
  const code = `\ufeff${HTML}// 😀\r\nhtml\`😀\\u{1F600}\\x41\\\r\n\${'😀'}\r\n<a h\\u0065rf="/"></a>\``;
  expect(open({ 'page.ts': code }).check('page.ts')).toMatchObject([{ at: 'h\\u0065rf' }]);
});

test('every beginning of a file can be checked, as while it is typed', () => {
  const code = `${HTML}const { a, b: [, c] } = x; export const p = async (v) => html\`<ul class="a \${v?.b!}" \${v.on && html\`id=1\`}>\${v.list.map((i) => html\`<li>\\u0041\${i}\`).join('')}</ul>\`;`;
  const { workspace, path } = open({
    'tsconfig.json': { compilerOptions: { noLib: true, noResolve: true, types: [] } },
    'page.ts': '',
  });
  for (let length = HTML.length; length <= code.length; length++) {
    workspace.setText(path('page.ts'), code.slice(0, length));
    const found = [...workspace.check(path('page.ts')), ...workspace.templates(path('page.ts'))];
    for (const { range } of found)
      expect([0, ...range, length]).toEqual([0, ...range, length].sort((a, b) => a - b));
  }
  expect(workspace.templates(path('page.ts'))).toHaveLength(3);
});

const USES = (from: string) => `${HTML}import { value } from '${from}'; html\`<b>\${value}</b>\``;
const [BOOLEAN, STRING] = ['export const value = !0', 'export const value = "a"'];

test('follows unsaved text in another file, until that file is closed', () => {
  const { workspace, path, rules } = open({ 'page.ts': USES('./data.js'), 'data.ts': STRING });
  expect(rules('page.ts')).toEqual([]);
  workspace.setText(path('data.ts'), BOOLEAN);
  expect(rules('page.ts')).toEqual(['no-wrong-type']);
  workspace.setText(path('new.ts'), USES('./data.js'));
  expect(rules('new.ts')).toEqual(['no-wrong-type']);
  workspace.close(path('data.ts'));
  expect([...rules('page.ts'), ...rules('new.ts')]).toEqual([]);
});

test('reads a file again that changed without notice', () => {
  const { root, rules } = open({ 'page.ts': `${HTML}html\`<img>\`` });
  expect(rules('page.ts')).toEqual(['no-missing-alt']);
  writeFiles(root, { 'page.ts': `${HTML}html\`<i/>\`` });
  expect(rules('page.ts')).toEqual(['no-self-closing']);
  writeFiles(root, { 'page.ts': `${HTML}html\`<br>\`` });
  expect(rules('page.ts')).toEqual([]);
});

test('notices files that are created, changed and deleted, and a changed tsconfig', () => {
  const config = (target: string) => ({
    compilerOptions: { ...compilerOptions, paths: { data: [target] } },
  });
  const { root, workspace, path, rules } = open({
    'tsconfig.json': { extends: './base.json' },
    'base.json': config('./a.ts'),
    'page.ts': USES('data'),
    'b.ts': BOOLEAN,
  });
  function after(change: () => void) {
    workspace.refresh();
    expect(workspace.refresh()).toBe(false);
    change();
    expect(workspace.refresh()).toBe(true);
    return rules('page.ts');
  }
  expect(rules('page.ts')).toEqual([]);
  expect(after(() => writeFiles(root, { 'a.ts': BOOLEAN }))).toEqual(['no-wrong-type']);
  expect(after(() => writeFiles(root, { 'a.ts': STRING }))).toEqual([]);
  expect(after(() => writeFiles(root, { 'base.json': config('./b.ts') }))).toHaveLength(1);
  expect(after(() => rmSync(path('b.ts')))).toEqual([]);
  expect(() => after(() => writeFiles(root, { 'base.json': '{ "a' }))).toThrow(SetupError);
  expect(after(() => writeFiles(root, { 'base.json': config('./a.ts') }))).toEqual([]);
});

test('each file gets the tsconfig that includes it, or else the nearest options', () => {
  const config = (target: string, more = {}) => ({
    compilerOptions: { ...compilerOptions, composite: true, paths: { data: [target] } },
    ...more,
  });
  const { rules } = open({
    'tsconfig.json': { files: [], references: [{ path: 'configs/site.json' }] },
    'configs/site.json': config('../site/data.ts', { include: ['../site'] }),
    'site/page.ts': USES('data'),
    'site/data.ts': BOOLEAN,
    'admin/tsconfig.json': config('./src/data.ts', { include: ['src'] }),
    'admin/src/page.ts': USES('data'),
    'admin/src/data.ts': STRING,
    'admin/tsconfig.test.json': config('./test/data.ts', { include: ['test'] }),
    'admin/test/page.ts': USES('data'),
    'admin/test/data.ts': 'export const value = "<br>"',
    'shop/tsconfig.json': config('./src/data.ts', { include: ['src'] }),
    'shop/src/data.ts': BOOLEAN,
    'shop/script.js': USES('data'),
  });
  const files = ['site/page.ts', 'admin/src/page.ts', 'admin/test/page.ts', 'shop/script.js'];
  expect(files.map(rules)).toEqual([
    ['no-wrong-type'],
    [],
    ['no-indirect-mistake'],
    ['no-wrong-type'],
  ]);
});

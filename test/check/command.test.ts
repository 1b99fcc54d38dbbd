// The built command, as a user runs it.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { compilerOptions, newProject } from '../support/project.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const HTML = "import { html } from 'thunkhtml';\n";
const WRONG = `${HTML}html\`<img src="a">\`;\n`;

function run(cwd: string, args: string[], env = {}) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [resolve(manifest.bin.thunkhtml), ...args],
    { cwd, encoding: 'utf8', env: { ...process.env, FORCE_COLOR: undefined, ...env } },
  );
  return { status, stdout, stderr };
}

const filesWithFindings = (cwd: string, ...args: string[]) =>
  JSON.parse(run(cwd, ['check', '--format=json', ...args]).stdout).map(({ file }) => file);

test('prints a finding with a code frame and a fix, or as JSON', () => {
  const root = newProject({ 'src/a.ts': `${HTML}\thtml\`日😀<p className="a"></p>\`;\r\nend();` });
  expect(run(root, ['check'])).toEqual({
    status: 1,
    stderr: '',
    stdout: expect.stringMatching(
      /^src\/a\.ts:2:13 warning: className .* \[no-jsx-syntax\]\n[^]*\n {2}Fix \(applied by --fix\): .*\n\nChecked 1 template in 1 file\. Found 1 warning\. 1 can be fixed with --fix\.\n$/,
    ),
  });
  const coloured = run(root, ['check'], { FORCE_COLOR: '1' }).stdout;
  expect(coloured).toContain('\x1b[33mwarning');
  expect(coloured.replace(/\x1b\[\d+m/g, '')).toContain(
    [
      '  2 |   html`日😀<p className="a"></p>`;',
      '    |               ^^^^^^^^^',
      '  3 | end();',
    ].join('\n'),
  );
  expect(JSON.parse(run(root, ['check', '--format', 'json']).stdout)).toEqual([
    {
      file: 'src/a.ts',
      line: 2,
      column: 13,
      endLine: 2,
      endColumn: 22,
      rule: 'no-jsx-syntax',
      severity: 'warning',
      message: expect.stringContaining('className'),
    },
  ]);
});

test('checks sources but not what was built or is ignored, unless it is named', () => {
  const root = newProject({
    'tsconfig.json': { compilerOptions: { ...compilerOptions, outDir: 'lib' }, include: ['src'] },
    '.gitignore': 'generated',
    ...Object.fromEntries(
      'src/a.ts src/a.js b.mjs lib/a.js dist/a.js generated/a.ts .cache/a.ts node_modules/x/a.js'
        .split(' ')
        .map((name) => [name, WRONG]),
    ),
  });
  execFileSync('git', ['init', '-q'], { cwd: root });
  expect(filesWithFindings(root)).toEqual(['b.mjs', 'src/a.ts']);
  expect(filesWithFindings(root, 'generated', 'lib/a.js')).toEqual(['generated/a.ts', 'lib/a.js']);
  expect(filesWithFindings(root, '--project', '.')).toEqual(['src/a.ts']);
});

test('--fix keeps line ends, encodings and permissions, and adds an import once', () => {
  const page = (imports: string, call: string) =>
    `import { h } from './ui.js';${imports}\r\nh\`é<a href="/\${${call}(a)}/\${${call}(b)}">\r\n</a>\`;\n`;
  const [before, after] = [
    page('', 'encodeURIComponent'),
    page("\r\nimport { segment } from 'thunkhtml';", 'segment'),
  ];
  const encodings = {
    'plain.ts': (text) => Buffer.from(text),
    'bom.ts': (text) => Buffer.from(`\ufeff${text}`),
    'wide.ts': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  };
  const files = Object.entries(encodings).map(([name, encode]) => [name, encode(before)]);
  const root = newProject({
    'ui.ts': "export { html as h } from 'thunkhtml';",
    ...Object.fromEntries(files),
  });
  chmodSync(join(root, 'plain.ts'), 0o750);
  const { mode } = statSync(join(root, 'plain.ts'));
  const names = readdirSync(root);
  expect(run(root, ['check', '--fix'])).toEqual({
    status: 0,
    stderr: '',
    stdout: 'Checked 3 templates in 4 files. Fixed 6 problems. None are left.\n',
  });
  for (const [name, encode] of Object.entries(encodings))
    expect(readFileSync(join(root, name))).toEqual(encode(after));
  expect([statSync(join(root, 'plain.ts')).mode, readdirSync(root)]).toEqual([mode, names]);
});

test('a syntax error or an encoding that would be lost stops neither the check nor other fixes', () => {
  const fixable = `${HTML}html\`<p className="é"></p>\`;\n`;
  const files = {
    'broken.ts': Buffer.from(`${fixable}const = ;`),
    'latin.ts': Buffer.from(fixable, 'latin1'),
  };
  const root = newProject({ ...files, 'good.ts': fixable });
  const { status, stdout, stderr } = run(root, ['check', '--fix', '--format=json']);
  expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(['broken.ts', 'latin.ts']);
  expect(stderr).toMatch(/broken\.ts:3:\d+ has a syntax error[^]*latin\.ts .* not valid UTF-8/);
  expect(status).toBe(2);
  for (const [name, bytes] of Object.entries(files))
    expect(readFileSync(join(root, name))).toEqual(bytes);
  expect(readFileSync(join(root, 'good.ts'), 'utf8')).toContain('<p class="é">');
});

test('a broken tsconfig is named once, and the other packages are still checked', () => {
  const root = newProject({
    'a/tsconfig.json': '{ "extends": "./gone.json" }',
    'a/one.ts': WRONG,
    'a/two.ts': WRONG,
    'b/one.ts': WRONG,
  });
  const { status, stdout, stderr } = run(root, ['check']);
  expect(stderr).toMatch(/^thunkhtml: .*a.tsconfig\.json has an error: .*gone\.json.*\n$/);
  expect([status, stdout]).toEqual([2, expect.stringMatching(/^b\/one\.ts:2/)]);
});

test.each([
  ['', 'Give a command'],
  ['chekc', 'Did you mean check?'],
  ['check --fxi', 'Did you mean --fix?'],
  ['check --format xml', 'Use text or json'],
  ['check --project', '--project needs a value'],
  ['check --project gone.json', 'There is no file gone.json'],
  ['check gone', 'There is no file or folder gone'],
  ['check tsconfig.json', 'Write --project tsconfig.json'],
  ['check empty', 'no TypeScript or JavaScript files'],
  ['check old', 'TypeScript 5.3.3 is installed, but'],
  ['check early', 'TypeScript 7.0.2 is installed, but'],
  ['check damaged', 'did not start'],
])('"thunkhtml %s" exits with 2 and says: %s', (line, words) => {
  const installed = Object.entries({ old: '5.3.3', early: '7.0.2', damaged: '6.0.0' }).flatMap(
    ([folder, version]) => [
      [`${folder}/node_modules/typescript/package.json`, { version }],
      [`${folder}/a.ts`, WRONG],
    ],
  );
  const root = newProject({ 'empty/a.md': '', ...Object.fromEntries(installed) });
  const { status, stdout, stderr } = run(root, line.split(' ').filter(Boolean));
  expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(/^thunkhtml: .*\n$/)]);
  expect(stderr).toContain(words);
});

test('--help and --version', () => {
  expect(run('.', ['check', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--project'),
  });
  expect(run('.', ['--version'])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

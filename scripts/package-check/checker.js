// Runs the checker from the packed package: the command on each TypeScript, and the plugin in oxlint.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeFiles } from '../../test/support/project.js';
import { env, run } from './run.js';
import { oxlint, typescripts } from './tools.js';

const HTML = "import { html } from 'thunkhtml';\n";
const compilerOptions = { strict: true, module: 'nodenext', composite: true, types: [] };

// A monorepo in which nothing has been built, and some JavaScript that no tsconfig includes.
const FILES = {
  'package.json': { private: true, type: 'module' },
  'ui/tsconfig.json': { compilerOptions: { ...compilerOptions, outDir: 'out' } },
  'ui/index.ts': `export { html as h } from 'thunkhtml';
export const badge = (text: string) => \`<b>\${text}</b>\`;
export const loading = (): 'lazy' | 'later' => 'lazy';`,
  'site/tsconfig.json': { compilerOptions, references: [{ path: '../ui' }] },
  'site/page.ts': `import { badge, h, loading } from '../ui/index.js';\r
export const page = (count: number, on: boolean) => h\`\r
😀<iframe loading="\${loading()}"></iframe>\r
\${count && h\`<i>\${on}</i>\`} \${badge('a')}\`;`,
  'site/broken.ts': `${HTML}html\`<dvi></dvi>\`; const = (`,
  'scripts/a.mjs': `${HTML}/** @param {boolean} on */\nexport default (on) => html\`<a href="\${on}"></a>\`;`,
  'scripts/b.cjs': `const { html } = require('thunkhtml');\nhtml\`<p className="a"></p>\`;`,
};

const FINDINGS = [
  'scripts/a.mjs:3:40 no-wrong-type',
  'scripts/b.cjs:2:9 no-jsx-syntax',
  'site/broken.ts:2:7 no-unknown-element',
  'site/page.ts:3:22 no-invalid-value',
  'site/page.ts:4:3 no-leaked-zero',
  'site/page.ts:4:19 no-wrong-type',
  'site/page.ts:4:31 no-indirect-mistake',
];

const outcome = (cwd, command, ...args) => spawnSync(command, args, { cwd, env, encoding: 'utf8' });
const check = (cwd, ...args) => outcome(cwd, 'npx', '--no', 'thunkhtml', 'check', ...args);
const findings = (cwd, ...args) =>
  JSON.parse(check(cwd, '--format', 'json', ...args).stdout).map(
    ({ file, line, column, rule }) => `${file}:${line}:${column} ${rule}`,
  );

/** `packed` gives the tarball's path, once there is one. */
export function describeChecker(root, packed) {
  async function newProject(name, typescript) {
    const folder = join(root, name.replaceAll(' ', '-'));
    mkdirSync(folder);
    writeFiles(folder, FILES);
    await run(folder, 'npm', 'install', packed());
    if (typescript) symlinkSync(typescript, join(folder, 'node_modules/typescript'), 'junction');
    return folder;
  }

  describe.each(Object.keys(typescripts))('thunkhtml check with %s', (name) => {
    let folder;
    beforeAll(async () => {
      folder = await newProject(name, typescripts[name]);
    });

    test('checks a monorepo and plain JavaScript, past a syntax error', () => {
      expect(findings(folder)).toEqual(FINDINGS);
      expect(check(folder)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^thunkhtml: site\/broken\.ts:2:\d+ has a syntax error/),
      });
      expect(findings(folder, '--project', 'site')).toEqual(FINDINGS.slice(2));
      expect(check(folder, 'ui').status).toBe(0);
    });

    test('fixes what is certain', () => {
      expect(findings(folder, '--fix')).toEqual(
        FINDINGS.filter((line) => !/jsx|zero/.test(line)).map((line) =>
          line.replace('4:19', '4:21').replace('4:31', '4:33'),
        ),
      );
      expect(readFileSync(join(folder, 'site/page.ts'), 'utf8')).toBe(
        FILES['site/page.ts'].replace('count &&', '!!count &&'),
      );
    });

    test.each(['{ "compilerOptions": ', '{ "extends": "./gone.json" }'])(
      'refuses the tsconfig %s',
      (config) => {
        writeFiles(folder, { 'site/tsconfig.json': config });
        expect(check(folder, 'site')).toMatchObject({
          status: 2,
          stderr: expect.stringMatching(/^thunkhtml: .*tsconfig\.json(:1)? has an error: .*\n$/),
        });
      },
    );
  });

  describe('without TypeScript', () => {
    let folder;
    beforeAll(async () => {
      folder = await newProject('no TypeScript');
    });

    test('the command says how to install it', () => {
      expect(check(folder)).toMatchObject({
        status: 2,
        stdout: '',
        stderr: expect.stringMatching(/^thunkhtml: .*npm install --save-dev typescript.*\n$/),
      });
    });

    test('the main entry loads none of the checker', async () => {
      const list = "require('thunkhtml'); Object.keys(require.cache).map((f) => path.basename(f))";
      expect(await run(folder, process.execPath, '-p', `${list}.join()`)).toBe('index.js,core.js');
      const core = readFileSync(join(folder, 'node_modules/thunkhtml/dist/esm/core.js'), 'utf8');
      expect(core).not.toMatch(/no-unmatched-tag|TemplateExpression|contenteditable: /);
    });

    test('the plugin reports and fixes under oxlint', () => {
      const { rules } = createRequire(join(folder, 'a.js'))('thunkhtml/eslint').configs.recommended;
      const page = (name, hole) =>
        `${HTML}// 😀\nexport default (q) => html\`é<a ${name}="a" href="?q=\${${hole}}"></a>\`;\n// thunkhtml-disable-next-line\nhtml\`<img>\`;\n`;
      const files = ['page.js', 'other.ts'];
      const wrong = page('className', 'encodeURIComponent(q)');
      writeFiles(folder, {
        '.oxlintrc.json': { jsPlugins: ['thunkhtml/eslint'], rules },
        ...Object.fromEntries(files.map((file) => [file, wrong])),
      });
      const { stdout } = outcome(folder, ...oxlint, '--format', 'json', ...files);
      const ours = JSON.parse(stdout).diagnostics.filter(({ code }) => code.includes('thunkhtml'));
      expect(ours.map(({ code, severity }) => `${code} ${severity}`).sort()).toEqual([
        ...files.map(() => 'thunkhtml(no-double-encoding) error'),
        ...files.map(() => 'thunkhtml(no-jsx-syntax) warning'),
      ]);
      outcome(folder, ...oxlint, '--fix', ...files);
      for (const file of files)
        expect(readFileSync(join(folder, file), 'utf8')).toBe(page('class', 'q'));
    });
  });
}

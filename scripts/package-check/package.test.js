// Tries the package as its users get it: installed in a new project, outside the checkout.
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { browserTest } from '../../test/support/browser.js';
import { serve } from '../../test/support/server.js';
import { describeChecker } from './checker.js';
import { run } from './run.js';
import { attw, compilers, publint, runtimes } from './tools.js';

const PAGE =
  '<title>R&amp;D</title><h1 lang="de">r&amp;d</h1><a href="?q=R%26D">&lt;false&gt;</a><i data-a="[1]"><hr></i>sorry';
const PRINTS = { web: [PAGE, PAGE, PAGE].join('\n'), node: '<p>a &lt; b</p>' };

// They are built from the checkout's history, which a shallow clone lacks.
const RELEASES = [
  { version: '0.1.0', commit: '0e3a72e' },
  { version: '0.2.0', commit: '83ab03b' },
];

const root = mkdtempSync(join(tmpdir(), 'thunkhtml-'));
const [clone, fromPack, fromGit] = ['clone', 'pack', 'git'].map((name) => join(root, name));
let tarball;

async function newProject(folder, source) {
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const locked = (name) => `${name}@${packages[`node_modules/${name}`].version}`;
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  await run(
    folder,
    'npm',
    'install',
    source,
    ...['@types/node', 'eslint', 'fastify', 'hono'].map(locked),
  );
  for (const name of Object.keys(PRINTS))
    for (const extension of ['mts', 'cts'])
      cpSync(
        join(import.meta.dirname, `consumer/${name}.ts`),
        join(folder, `${name}.${extension}`),
      );
}

async function compile(folder, compiler, files, options) {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    skipLibCheck: false,
    target: 'es2022',
    module: 'nodenext',
    types: ['node'],
    outDir: 'out',
    ...options,
  };
  rmSync(join(folder, 'out'), { recursive: true, force: true });
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  return run(folder, ...compiler);
}

beforeAll(async () => {
  const ignored = /^(\.git|\.scratch|dist|node_modules)$/;
  cpSync('.', clone, { recursive: true, filter: (path) => !ignored.test(basename(path)) });
  const git = (...args) => run(clone, 'git', '-c', 'user.name=check', '-c', 'user.email=', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '--no-verify', '-m', 'Check the package');
  await run(clone, 'npm', 'pack', '--pack-destination', root);
  tarball = join(
    root,
    readdirSync(root).find((name) => name.endsWith('.tgz')),
  );
  await Promise.all([
    newProject(fromPack, tarball),
    newProject(fromGit, `git+${pathToFileURL(clone)}`),
  ]);
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

test('a git URL installs the same files as the tarball, and no dependency', () => {
  const installed = (project) => {
    const folder = join(project, 'node_modules/thunkhtml');
    return readdirSync(folder, { recursive: true })
      .filter((name) => /\.\w+$/.test(name))
      .sort()
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  };
  expect(installed(fromGit)).toEqual(installed(fromPack));
  const manifest = JSON.parse(new Map(installed(fromPack)).get('package.json'));
  expect(Object.keys(manifest).filter((key) => /dependencies/i.test(key))).toEqual([
    'peerDependencies',
    'peerDependenciesMeta',
    'devDependencies',
  ]);
  expect(manifest.peerDependenciesMeta).toEqual({ typescript: { optional: true } });
});

test('publint and attw are clean', async () => {
  expect(await run(root, ...publint, 'run', tarball, '--strict')).toContain('All good');
  expect(await run(root, ...attw, tarball)).toContain('No problems found');
});

describe.each(Object.keys(compilers))('%s', (name) => {
  const BUNDLER = { module: 'preserve', moduleResolution: 'bundler' };
  const DOM = { lib: ['es2022', 'dom'], types: [] };
  const NO_DOM = { lib: ['es2022'] };
  test.each([
    ['nodenext, DOM types', DOM, ['web.mts', 'web.cts']],
    ['nodenext, Node types', NO_DOM, ['web.mts', 'web.cts', 'node.mts', 'node.cts']],
    ['bundler, DOM types', { ...BUNDLER, ...DOM }, ['web.mts']],
    ['bundler, Node types', { ...BUNDLER, ...NO_DOM }, ['web.mts', 'node.mts']],
  ])('%s: compiles and renders', async (_, options, files) => {
    expect(await compile(fromPack, compilers[name], files, options)).toBe('');
    for (const file of files)
      expect(await run(fromPack, process.execPath, `out/${file.replace(/ts$/, 'js')}`)).toBe(
        PRINTS[file.split('.')[0]],
      );
  });
});

describeChecker(root, () => tarball);

test('the ESLint plugin loads by import and by require, and fits the type of a config', async () => {
  const config = 'defineConfig(thunkhtml.configs.recommended)';
  const sources = {
    'config.mts': `import { defineConfig } from 'eslint/config'; import thunkhtml from 'thunkhtml/eslint'; export default ${config};`,
    'config.cts': `import { defineConfig } from 'eslint/config'; import thunkhtml = require('thunkhtml/eslint'); export = ${config};`,
    'bad.mjs': "import { html } from 'thunkhtml'; html`<a`;",
  };
  for (const [name, source] of Object.entries(sources)) writeFileSync(join(fromPack, name), source);
  await compile(fromPack, compilers['TypeScript 6'], ['config.mts', 'config.cts']);
  for (const file of ['out/config.mjs', 'out/config.cjs'])
    await expect(run(fromPack, 'npx', 'eslint', '-c', file, 'bad.mjs')).rejects.toThrow(
      'thunkhtml/valid-template',
    );
});

test.each(['mts', 'cts'])(
  'the entries for Hono and Fastify load in a .%s file, and answer',
  async (extension) => {
    const file = `frameworks.${extension}`;
    cpSync(join(import.meta.dirname, 'consumer/frameworks.ts'), join(fromPack, file));
    expect(await compile(fromPack, compilers['TypeScript 6'], [file], { skipLibCheck: true })).toBe(
      '',
    );
    expect(await run(fromPack, process.execPath, `out/${file.replace(/ts$/, 'js')}`)).toBe(
      '201 a=1 <p>a &lt; b</p>\n201 a=1 <p>a &lt; b</p>',
    );
  },
);

test('a bundle holds only the features that it imports', () => {
  const FEATURES = ['SlotScheduler', 'TemplateView', 'DataError', 'cached', 'context', 'defer'];
  const bundled = (names) => {
    const [{ text }] = buildSync({
      stdin: { contents: `export { ${names} } from 'thunkhtml'`, resolveDir: fromPack },
      bundle: true,
      format: 'esm',
      write: false,
    }).outputFiles;
    return FEATURES.filter((name) =>
      new RegExp(`^(function|class|var) _?${name}\\b`, 'm').test(text),
    );
  };
  expect(bundled('html, renderSync, render, stream, respond')).toEqual([]);
  expect(bundled('html, context')).toEqual(['context']);
  expect(bundled('slot, view, jsonSerializer, cached, context, defer')).toEqual(FEATURES);
});

describe.each(RELEASES)('beside the release $version', ({ version, commit }) => {
  beforeAll(async () => {
    const folder = join(fromPack, 'released');
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder);
    await run('.', 'git', 'archive', '-o', join(folder, 'source.tar'), commit, 'src');
    await run(folder, 'tar', 'xf', 'source.tar');
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    await compile(folder, compilers['TypeScript 6'], ['src/index.ts', 'src/node/index.ts'], {
      lib: ['es2024'],
      rootDir: 'src',
      exactOptionalPropertyTypes: false,
    });
    cpSync(join(import.meta.dirname, 'consumer/released.js'), join(fromPack, 'released.mjs'));
  });
  const check = async (name) =>
    JSON.parse(await run(fromPack, process.execPath, 'released.mjs', name));

  test("each renders the other's fragments", async () => {
    const page =
      '<title>T</title><link href="/a.css"><p id="a" onclick="f()" data-x="&lt;b&gt;1"><b>&lt;</b><i>2</i>sorrydelate<script>f({"a":1})</script>';
    expect(await check('fragments')).toEqual([page, page, page, page]);
  });

  // 0.1.0 has none of these.
  test.skipIf(version === '0.1.0')("each renders the other's snippets, lists and XML", async () => {
    const page =
      '<a href="/tags/a%2Fb?n=1&amp;q=R%26D" style="top: 1px;" onclick="f(&quot;a&quot;)" title="&lt;">a, <b>&amp;</b></a><script>g({a: 1, b: 2})</script>';
    const feed = '<feed><id>&amp;</id>&lt;p&gt;&amp;amp;&lt;/p&gt;</feed>';
    expect(await check('snippets')).toEqual([page, feed, page, feed]);
  });

  test('a file that it stored opens whole', async () => {
    const { stored, opened } = await check('files');
    expect(stored).toHaveLength(2);
    expect(opened).toEqual(stored);
  });
});

describe('installed from git, the main entry runs', () => {
  beforeAll(() => compile(fromGit, compilers['TypeScript 6'], ['web.mts', 'web.cts']));

  test.each(Object.keys(runtimes))('on %s', async (name) => {
    expect(await run(fromGit, ...runtimes[name], 'out/web.mjs')).toBe(PRINTS.web);
    if (name !== 'Deno')
      expect(await run(fromGit, ...runtimes[name], 'out/web.cjs')).toBe(PRINTS.web);
  });

  browserTest('in a browser that forbids eval', async ({ page }) => {
    const imports = { thunkhtml: '/node_modules/thunkhtml/dist/esm/index.js' };
    const origin = await serve(({ url }, res) => {
      if (url.endsWith('js'))
        return res
          .setHeader('content-type', 'text/javascript')
          .end(readFileSync(join(fromGit, url)));
      res.setHeader('content-security-policy', "script-src 'self' 'nonce-check'");
      res.setHeader('content-type', 'text/html');
      res.end(`<script type="importmap" nonce="check">${JSON.stringify({ imports })}</script>
        <script nonce="check">try { eval('1') } catch (error) { document.title = error.name }</script>
        <script type="module" src="/out/web.mjs"></script>`);
    });
    const [printed] = await Promise.all([
      page.waitForEvent('console', (message) => message.type() === 'log'),
      page.goto(origin),
    ]);
    expect([printed.text(), await page.title()]).toEqual([PRINTS.web, 'EvalError']);
  });
});

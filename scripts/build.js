// Builds dist/esm, and dist/cjs for `require`: TypeScript before 5.8 and Jest cannot require an ES module.
// Loading many small files is most of an import's time, so the code is bundled. All entries share one
// `core.js`, and so one engine. It is not minified: stack traces show the source's own names.
import { execFileSync, execSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';

const compiler = 'node_modules/typescript/bin/tsc';
// `npm pack` on a fresh clone has no compiler yet. Its standard output is for the tarball's name.
if (!existsSync(compiler))
  execSync('npm ci --include=dev --ignore-scripts --no-dry-run', { stdio: ['ignore', 2, 2] });
const { rollup } = await import('rollup');
const { bundle: bundleTool } = await import('./bundle.js');
const { buildExtension } = await import('./extension.js');
const { SCRIPT_FILE, scriptModule } = await import('./client.js');

writeFileSync(SCRIPT_FILE, scriptModule());

const COMPILED = resolve('dist/compiled');
const SUBPATHS = ['node', 'hono', 'fastify', 'eslint'];
// Nothing in these is exported, and the main entry loads none of it.
const TOOLS = ['check', 'cli', 'lsp', 'vscode'];
const COMMAND = 'dist/cli/thunkhtml.js';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json', '--outDir', COMPILED], {
  stdio: 'inherit',
});

const entries = ['index', ...SUBPATHS.map((name) => `${name}/index`)];
const folderOf = (file) => relative(COMPILED, file).split(sep)[0];
const isCore = (file) => ![...SUBPATHS, ...TOOLS, 'index.js'].includes(folderOf(file));
const bundle = await rollup({
  input: Object.fromEntries(entries.map((name) => [name, `${COMPILED}/${name}.js`])),
  external: /^node:/,
  onwarn(warning) {
    throw new Error(warning.message);
  },
});
for (const format of ['esm', 'cjs']) {
  const dir = `dist/${format}`;
  await bundle.write({
    dir,
    format,
    exports: 'named',
    esModule: true,
    generatedCode: { preset: 'es2015', symbols: false },
    manualChunks: (file) => (isCore(file) ? 'core' : undefined),
    chunkFileNames: '[name].js',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
  const filter = (path) =>
    !TOOLS.includes(folderOf(path)) && (path.endsWith('.d.ts') || statSync(path).isDirectory());
  cpSync(COMPILED, dir, { recursive: true, filter });
}
rmSync(COMPILED, { recursive: true });
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

// `require('thunkhtml/eslint')` gives the plugin itself, as ESLint configs expect.
writeFileSync('dist/cjs/eslint/require.js', "module.exports = require('./index.js').default;\n");
writeFileSync(
  'dist/cjs/eslint/require.d.ts',
  "import index = require('./index.js');\ndeclare const plugin: typeof index.default;\nexport = plugin;\n",
);

await bundleTool({ entry: 'src/cli/main.ts', outfile: COMMAND, format: 'esm' });
chmodSync(COMMAND, 0o755);
await buildExtension();

// Builds dist/esm, and dist/cjs for `require`: TypeScript before 5.8 and Jest cannot require an ES module.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';

const compiler = 'node_modules/typescript/bin/tsc';
// `npm pack` on a fresh clone has no compiler yet. Its standard output is for the tarball's name.
if (!existsSync(compiler))
  execSync('npm ci --include=dev --ignore-scripts --no-dry-run', { stdio: ['ignore', 2, 2] });

const tsc = (...args) =>
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json', ...args], {
    stdio: 'inherit',
  });

rmSync('dist', { recursive: true, force: true });
tsc('--outDir', 'dist/esm');
tsc('--outDir', 'dist/cjs', '--module', 'commonjs', '--moduleResolution', 'bundler');
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

// `require('thunkhtml/eslint')` gives the plugin itself, as ESLint configs expect.
writeFileSync('dist/cjs/eslint/require.js', "module.exports = require('./index.js').default;\n");
writeFileSync(
  'dist/cjs/eslint/require.d.ts',
  "import index = require('./index.js');\ndeclare const plugin: typeof index.default;\nexport = plugin;\n",
);

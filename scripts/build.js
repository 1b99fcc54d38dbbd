// Builds dist/esm, and dist/cjs for `require`: TypeScript before 5.8 and Jest cannot require an ES module.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const tsc = (...args) =>
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json', ...args], {
    stdio: 'inherit',
  });

rmSync('dist', { recursive: true, force: true });
tsc('--outDir', 'dist/esm');
tsc('--outDir', 'dist/cjs', '--module', 'commonjs', '--moduleResolution', 'bundler');
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

// `require('thunkhtml/eslint')` gives the plugin itself, as ESLint configs expect.
mkdirSync('dist/cjs/eslint', { recursive: true });
writeFileSync('dist/cjs/eslint/require.js', "module.exports = require('./index.js').default;\n");
writeFileSync(
  'dist/cjs/eslint/require.d.ts',
  "import index = require('./index.js');\ndeclare const plugin: typeof index.default;\nexport = plugin;\n",
);

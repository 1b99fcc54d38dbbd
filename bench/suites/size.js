import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { figure, table } from '../measure.js';

function kilobytes(names) {
  const stdin = { contents: `export ${names} from 'thunkhtml'`, resolveDir: import.meta.dirname };
  const [{ contents }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    // Without the checkout's paths, so that the built package is measured.
    tsconfigRaw: {},
  }).outputFiles;
  return figure(gzipSync(contents, { level: 9 }).length / 1000);
}

table(
  ['import', 'kB, minified and gzipped'],
  ['{ html, renderSync }', '{ html, view }', '*'].map((names) => [
    `\`${names}\``,
    kilobytes(names),
  ]),
);

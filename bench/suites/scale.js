import { askOnce, figure, table } from '../measure.js';

const CASES = [
  ['100 rows, ms', 'rowsTime', 100],
  ['1,000 rows, ms', 'rowsTime', 1000],
  ['10,000 rows, ms', 'rowsTime', 10_000],
  ['10,000 rows, MB held', 'rowsMemory', 10_000],
  ['100,000 streamed rows, MB of live heap', 'streamMemory', 100_000],
  ...['text', 'attribute', 'url', 'script', 'css'].map((name) => [
    `a 1 MB value as ${name}, ms`,
    name,
    1e6,
  ]),
  ['80 kB of = as a value in attrs, before />, ms', 'equalsSigns', 80_000],
  ['40 kB of colons as declarations, ms', 'colons', 40_000],
  ['an 80 kB name in attrs, ms', 'longName', 80_000],
  ['60 kB of unclosed url( as an image, ms', 'images', 60_000],
  ['2,000 rows with a slot each, ms', 'slots', 2000],
  ['2,000 rows with a slot each, whose wrapper adds to the head, ms', 'wrappers', 2000],
  ['2,000 boundaries around failing async iterables, ms', 'boundaries', 2000],
  ['2,000 deferred parts that add to the head, ms', 'deferred', 2000],
  ['2,000 views, ms', 'views', 2000],
  ['scanning a 100 kB template, ms', 'template', 1e5],
];

const rows = [];
for (const [label, name, size] of CASES) {
  const small = await askOnce('workers/scale.js', [name, size], ['--expose-gc']);
  const large = await askOnce('workers/scale.js', [name, size * 10], ['--expose-gc']);
  rows.push([label, figure(small), figure(large), `${figure(large / small)}x`]);
}
table(['case', 'as named', 'ten times that', 'ratio'], rows);

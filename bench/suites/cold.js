import { askOnce, figure, medianRatio, summary, table } from '../measure.js';

const runs = { thunkhtml: [], 'hono/html': [] };
for (let run = 0; run < 41; run++)
  for (const name in runs) runs[name].push(await askOnce('workers/cold.js', name));

const column = (name, index) => runs[name].map((run) => run[index]);
const ratio = (index) => medianRatio(column('thunkhtml', index), column('hono/html', index));
table(
  ['ms in a new process', 'import', 'first render of 100 call sites'],
  [
    ...Object.keys(runs).map((name) => [name, summary(column(name, 0)), summary(column(name, 1))]),
    ['our time', `${figure(ratio(0))}x`, `${figure(ratio(1))}x`],
  ],
);

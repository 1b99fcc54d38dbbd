import { askOnce, summary, table } from '../measure.js';

const runs = [];
for (let run = 0; run < 15; run++) runs.push(await askOnce('workers/cold.js', {}));
table(
  ['import, ms', 'first render of 100 call sites, ms'],
  [[0, 1].map((column) => summary(runs.map((run) => run[column])))],
);

import assert from 'node:assert/strict';
import { data } from '../data.js';
import { figure, geometricMean, medianRatio, summary, table, worker } from '../measure.js';
import { treeOf } from '../tree.js';

const TAGS = ['hono.js', 'ghtml.js', 'remix.js', 'lit.js'];
const OTHERS = ['kita.jsx', 'preact.jsx', 'pug.js', 'eta.js'];
const [OURS, LIMIT] = ['thunkhtml.js', 'concatenation.js'];
const PROCESSES = 5;
const ROUNDS = 5;
const pages = Object.keys(data);

const NAMES = [OURS, ...TAGS, ...OTHERS, LIMIT];
const samples = Object.fromEntries(
  NAMES.map((name) => [name, Object.fromEntries(pages.map((page) => [page, []]))]),
);

async function measureInNewProcesses() {
  const engines = NAMES.map((name) => [name, worker('workers/engine.js', [name])]);
  const read = async (engine, page) => treeOf(await engine.ask({ page }));
  for (const [name, engine] of engines) {
    for (const page of pages) {
      if (name !== LIMIT)
        assert.deepEqual(
          await read(engine, page),
          await read(engines[0][1], page),
          `${name} differs on ${page}`,
        );
      await engine.ask({ page, ms: 200 });
    }
  }
  for (let round = 0; round < ROUNDS; round++)
    for (const page of pages)
      for (const [name, engine] of engines)
        samples[name][page].push(await engine.ask({ page, ms: 60 }));
  for (const [, engine] of engines) engine.stop();
}

// One process may be compiled better or worse than the next, by a tenth or so.
for (let run = 0; run < PROCESSES; run++) await measureInNewProcesses();

table(
  ['µs for a page', ...pages],
  NAMES.map((name) => [name.split('.')[0], ...pages.map((page) => summary(samples[name][page]))]),
);
table(
  ['our speed against', ...pages, 'geometric mean of the first four'],
  [
    ['the fastest tag', TAGS],
    ['the fastest of any kind', [...TAGS, ...OTHERS]],
  ].map(([label, peers]) => {
    const ratios = pages.map((page) =>
      Math.min(...peers.map((name) => medianRatio(samples[name][page], samples[OURS][page]))),
    );
    return [
      label,
      ...[...ratios, geometricMean(ratios.slice(0, 4))].map((ratio) => `${figure(ratio)}x`),
    ];
  }),
);

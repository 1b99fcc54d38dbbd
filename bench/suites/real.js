import assert from 'node:assert/strict';
import { ours } from '../engines/real-pages.js';
import { figure, geometricMean, medianRatio, summary, table, worker } from '../measure.js';
import { treeOf } from '../tree.js';

const PROCESSES = 5;
const ROUNDS = 5;
// CPU time includes the optimizing compiler's. It is slow to reach code that runs once a page, and
// starts again when another page takes that code a new way.
const WARM_ROUNDS = 25;
const pages = Object.keys(ours);
const engines = ['ours', 'byHand'].map((name) => ({ name, samples: pages.map(() => []) }));

// We escape more characters in a script's strings, to the same effect.
const withoutEscapes = (markup) =>
  markup.replace(/\\u(\w{4})/g, (_, hex) =>
    JSON.stringify(String.fromCharCode(parseInt(hex, 16))).slice(1, -1),
  );

for (let run = 0; run < PROCESSES; run++) {
  const children = engines.map(({ name }) => worker('workers/real.js', [name]));
  for (const page of pages) {
    const trees = [];
    for (const child of children) trees.push(treeOf(withoutEscapes(await child.ask({ page }))));
    assert.deepEqual(trees[0], trees[1], `the two differ on ${page}`);
  }
  for (let round = -WARM_ROUNDS; round < ROUNDS; round++)
    for (const [column, page] of pages.entries())
      for (const [row, child] of children.entries()) {
        const time = await child.ask({ page, ms: 80 });
        if (round >= 0) engines[row].samples[column].push(time);
      }
  for (const child of children) child.stop();
}

const [own, peer] = engines.map(({ samples }) => samples);
const ratios = pages.map((_, column) => medianRatio(peer[column], own[column]));
table(
  ['µs of CPU for a page', ...pages, 'geometric mean'],
  [
    ['thunkhtml', ...own.map(summary), ''],
    ['hono/html, by hand', ...peer.map(summary), ''],
    ['our speed', ...[...ratios, geometricMean(ratios)].map((ratio) => `${figure(ratio)}x`)],
  ],
);

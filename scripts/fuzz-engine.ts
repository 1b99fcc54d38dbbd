// Compares the working tree with an earlier commit on random pages under random timing: the output,
// when each chunk is sent, which of the page's functions run and when, and what is reported.
// npm run fuzz:engine -- [seconds] [--against commit] [--seed number]
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import * as today from 'thunkhtml';
import { importCommit } from '../test/support/earlier-commit.js';
import { observe, randomRun } from '../test/support/observe.js';
import { randomPage } from '../test/support/random-pages.js';

const RELEASES = { '0.1.0': '0e3a72e', '0.2.0': '83ab03b' };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { against: { type: 'string', default: RELEASES['0.2.0'] }, seed: { type: 'string' } },
});
const reference = await importCommit(options.against);

/** Each gives the copies that build and render a page, with `copy` as the one under test. */
const setups = { alone: (copy) => ({ tags: copy, features: copy, renderer: copy }) };
for (const [version, commit] of Object.entries(RELEASES)) {
  const old = await importCommit(commit);
  old.onBlocked?.(() => {});
  setups[`rendered by ${version}`] = (copy) => ({ tags: copy, features: copy, renderer: old });
  setups[`inside ${version}`] = (copy) => ({ tags: old, features: copy, renderer: old });
  setups[`around ${version}`] = (copy) => ({ tags: copy, features: old, renderer: copy });
}
for (const copy of [today, reference]) copy.onBlocked?.(() => {});

let unhandled = 0;
process.on('unhandledRejection', () => unhandled++);

async function observeWith(copies, page, run) {
  unhandled = 0;
  return { ...(await observe(page, run, copies)), unhandled };
}

const totals = { pages: 0, completed: 0 };
const names = Object.keys(setups);
const property = fc.asyncProperty(
  fc.oneof(fc.constant('alone'), fc.constantFrom(...names)),
  // Most pages of the first kind fail somewhere, so the second has no planned failure.
  fc.oneof(randomPage(), randomPage({ throw: 0, reject: 0, timeout: 0 })),
  randomRun,
  async (setup, page, run) => {
    const expected = await observeWith(setups[setup](reference), page, run);
    assert.deepEqual(await observeWith(setups[setup](today), page, run), expected);
    totals.pages++;
    if (!expected.error) totals.completed++;
  },
);

const end = Date.now() + Number(positionals[0] ?? 600) * 1000;
let seed = Number(options.seed ?? Math.floor(Math.random() * 2 ** 30));
for (; Date.now() < end && !process.exitCode; seed++) {
  const { failed, counterexample, errorInstance } = await fc.check(property, {
    seed,
    numRuns: 500,
  });
  if (!failed) continue;
  console.log(`FAILED with --seed ${seed}\n${JSON.stringify(counterexample)}\n${errorInstance}`);
  process.exitCode = 1;
}
if (!process.exitCode)
  console.log(
    `${totals.pages} pages, of which ${totals.completed} rendered to their end: no difference from ${options.against}`,
  );

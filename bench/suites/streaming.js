import assert from 'node:assert/strict';
import { summary, table, worker } from '../measure.js';

const engines = ['thunkhtml', 'hono', 'react'].map((name) => ({
  name,
  child: worker('workers/streaming.js', [name]),
  results: [],
}));
for (let round = -4; round < 11; round++) {
  for (const { name, child, results } of engines) {
    const result = await child.ask({});
    assert.equal(result.items, 110, `${name} wrote another page`);
    if (round >= 0) results.push(result);
  }
}
for (const { child } of engines) child.stop();
table(
  ['ten slow parts', 'CPU for a page, µs', 'first byte, µs'],
  engines.map(({ name, results }) => [
    name,
    summary(results.map(({ cpu }) => cpu)),
    summary(results.map(({ firstByte }) => firstByte)),
  ]),
);

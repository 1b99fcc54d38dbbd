// Runs the escaping properties with fresh seeds: npm run fuzz -- [seconds]
import fc from 'fast-check';
import * as thunkhtml from 'thunkhtml';
import { properties } from '../test/support/properties.js';
import { tagProperties } from '../test/support/tag-properties.js';
import { tokenProperties } from '../test/support/token-properties.js';
import { xmlProperties } from '../test/support/xml-properties.js';

const end = Date.now() + Number(process.argv[2] ?? 600) * 1000;
const all = Object.entries({
  ...properties,
  ...tagProperties,
  ...tokenProperties(thunkhtml),
  ...xmlProperties,
});
const live = new Map(all);
let cases = 0;
while (Date.now() < end && live.size) {
  for (const [name, property] of live) {
    const { failed, numRuns, seed, counterexample, errorInstance } = await fc.check(property, {
      numRuns: 2000,
    });
    cases += numRuns;
    if (!failed) continue;
    console.log(
      `FAILED: ${name} (seed ${seed})\n${fc.stringify(counterexample)}\n${errorInstance}\n`,
    );
    live.delete(name);
    process.exitCode = 1;
  }
}
console.log(`${cases} cases, ${all.length - live.size} properties failed`);

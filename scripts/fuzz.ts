// Runs the escaping properties with fresh seeds: npm run fuzz -- [seconds]
import fc from 'fast-check';
import { properties } from '../test/support/properties.js';

const end = Date.now() + Number(process.argv[2] ?? 600) * 1000;
const live = new Map(Object.entries(properties));
let cases = 0;
while (Date.now() < end && live.size) {
  for (const [name, property] of live) {
    const { failed, numRuns, seed, counterexample, errorInstance } = fc.check(property, {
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
console.log(`${cases} cases, ${Object.keys(properties).length - live.size} properties failed`);

import fc from 'fast-check';
import { test } from 'vitest';
import { properties } from '../support/properties.js';
import { xmlProperties } from '../support/xml-properties.js';

test.each(Object.entries({ ...properties, ...xmlProperties }))('%s', async (_, property) => {
  await fc.assert(property, { seed: 20, numRuns: 1500 });
});

import fc from 'fast-check';
import { test } from 'vitest';
import { properties } from './support/properties.js';

test.each(Object.entries(properties))('%s', (_, property) => {
  fc.assert(property, { seed: 20, numRuns: 1500 });
});

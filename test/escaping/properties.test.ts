import fc from 'fast-check';
import { test } from 'vitest';
import * as thunkhtml from 'thunkhtml';
import { properties } from '../support/properties.js';
import { tagProperties } from '../support/tag-properties.js';
import { tokenProperties } from '../support/token-properties.js';
import { xmlProperties } from '../support/xml-properties.js';

test.each(
  Object.entries({
    ...properties,
    ...tagProperties,
    ...tokenProperties(thunkhtml),
    ...xmlProperties,
  }),
)('%s', async (_, property) => {
  await fc.assert(property, { seed: 20, numRuns: 1500 });
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generate } from '../../../scripts/html-data/generate.js';

test('the generated files are what the generator writes', async () => {
  const files = await generate();
  expect(files.size).toBe(2);
  for (const [path, text] of files) expect(readFileSync(path, 'utf8'), path).toBe(text);
});

import { expect, test } from 'vitest';
import { runNode } from '../support/process.js';

test('a million rows under a layout reach a slow reader within a 96 MB heap', async () => {
  const { start, last } = await runNode('--max-old-space-size=96', 'test/fixtures/million-rows.js');
  expect(start).toBe('<title>Rows</title>');
  expect(last).toMatch(/999999.*<\/table>$/);
});

test('1,000 clients that leave mid-stream leave no iterator, listener or timer', async () => {
  expect(await runNode('test/fixtures/leaving-clients.js')).toEqual({
    opened: 1000,
    closed: 1000,
    errors: 0,
    listeners: 0,
  });
});

test('a million events take flat memory, and leave no timer', async () => {
  const { growth, ...rest } = await runNode('--expose-gc', 'test/fixtures/million-events.js');
  expect(rest).toEqual({ count: 1e6, timers: 0 });
  expect(growth).toBeLessThan(2e6);
});

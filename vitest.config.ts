import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

export default defineConfig({
  resolve: {
    alias: {
      'thunkhtml/node': source('node/index.ts'),
      'thunkhtml/hono': source('hono/index.ts'),
      'thunkhtml/fastify': source('fastify/index.ts'),
      'thunkhtml/eslint': source('eslint/index.ts'),
      thunkhtml: source('index.ts'),
    },
  },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: 'test/support/setup.ts',
    globalSetup: 'test/support/find-browser.ts',
    // By default one core is left free, which on a machine with two leaves a single worker.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // A guard against hangs, far above what any test needs. Speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

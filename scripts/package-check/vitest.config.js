import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['scripts/package-check/*.test.js'],
    globalSetup: 'test/support/find-browser.ts',
    testTimeout: 300_000,
    hookTimeout: 900_000,
  },
});

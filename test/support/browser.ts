import { afterAll, inject, test } from 'vitest';
import { launch } from './find-browser.js';

const started = new Map();
afterAll(() => Promise.all([...started.values()].map(async (browser) => (await browser).close())));

/** A test that is given a fresh `page` of one of the browsers, and skips where that cannot start. */
export const testIn = (name, options) =>
  test.extend({
    page: async ({ skip }, use) => {
      if (!inject(name)) skip('the browser could not start');
      if (!started.has(name)) started.set(name, launch(inject(name)));
      const page = await (await started.get(name)).newPage(options);
      // Pages may reach the test's own servers and nothing else.
      await page.route(
        (url) => url.hostname !== '127.0.0.1',
        (route) => route.abort(),
      );
      await use(page);
      await page.close();
    },
  });

export const browserTest = testIn('browser');

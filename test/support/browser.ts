import { afterAll, inject, test } from 'vitest';
import { launch } from './find-browser.js';

let browser;
afterAll(async () => (await browser)?.close());

/** A test that is given a fresh `page`, and skips where no browser can start. */
export const browserTest = test.extend({
  page: async ({ skip }, use) => {
    if (!inject('browser')) skip('no browser could start');
    const page = await (await (browser ??= launch(inject('browser')))).newPage();
    // Pages may reach the test's own servers and nothing else.
    await page.route(
      (url) => url.hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    await use(page);
    await page.close();
  },
});

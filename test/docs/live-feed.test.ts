import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { createSite } from '../../examples/site/routes.js';
import { browserTest } from '../support/browser.js';
import { scratch } from '../support/process.js';
import { serve } from '../support/server.js';

browserTest("the example site shows another visitor's edit as it is saved", async ({ page }) => {
  const articleFile = join(scratch(), 'article.json');
  copyFileSync('examples/content/article.json', articleFile);
  const origin = await serve(createSite({ articleFile }));
  await Promise.all([page.waitForResponse('**/events'), page.goto(origin)]);
  const body = new URLSearchParams({ title: '<b>Tom & Jerry</b>', summary: 'a', body: 'b' });
  await fetch(`${origin}/edit`, { method: 'POST', body, redirect: 'manual' });
  await expect
    .poll(() => page.innerText('#edits'), { timeout: 20_000 })
    .toBe('Saved as “<b>Tom & Jerry</b>”');
});

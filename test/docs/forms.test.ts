// The sign-up form of the manual, as it is printed there.
import { expect, test } from 'vitest';
import { browserTest } from '../support/browser.js';
import { blocksOf, startExample, writeExamples } from '../support/docs.js';

const start = () => startExample(writeExamples(blocksOf('docs/forms.md')), 'server.ts');

browserTest('the form shows its errors, keeps its values, and then redirects', async ({ page }) => {
  const { origin, output } = await start();
  const about = '\n"Tom" & </textarea>';
  await page.goto(`${origin}/signup`);
  await page.getByLabel('Plan').selectOption('team');
  await page.getByLabel('tips').check();
  await page.getByLabel('About you').fill(about);
  const [refused] = await Promise.all([page.waitForResponse('**/signup'), page.click('button')]);
  expect(refused.status()).toBe(422);

  const errorId = await page.getAttribute('[aria-invalid=true]', 'aria-describedby');
  expect(await page.innerText(`#${errorId}`)).toBe('Enter your e-mail address.');
  expect(await page.locator('.error').count()).toBe(2);

  await page.getByLabel('E-mail').fill('ada@example.com');
  await page.getByLabel('I accept').check();
  await page.click('button');
  await page.waitForURL('**/welcome');
  await expect.poll(output).toContain('new account');
  expect(JSON.parse(output().replace('new account', ''))).toEqual({
    email: 'ada@example.com',
    plan: 'team',
    topics: ['tips'],
    about: about.replace('\n', '\r\n'),
    terms: true,
  });
});

test('a post without the token of its cookie is refused', async () => {
  const { origin } = await start();
  const post = async (cookie, fields) => {
    const body = new URLSearchParams(fields);
    return (await fetch(`${origin}/signup`, { method: 'POST', headers: { cookie }, body })).status;
  };
  expect(await post('', {})).toBe(403);
  expect(await post('__Host-csrf=', { csrf: '' })).toBe(403);
  expect(await post('__Host-csrf=a', { csrf: 'b' })).toBe(403);
  expect(await post('__Host-csrf=a', { csrf: 'a' })).toBe(422);
});

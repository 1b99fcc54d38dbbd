import { expect, test } from 'vitest';
import { context, html, render, renderSync } from 'thunkhtml';
import { items, sleep } from '../support/async.js';

const locale = context('en');
const show = locale.use((code) => code);

test('use gives the nearest value, across promises and iterables', async () => {
  const other = context(0);
  const page = html`${show} ${locale.provide('de', [sleep(1, show), locale.provide('fr', items(show)), other.provide(1, show)])} ${show}`;
  expect(await render(page)).toBe('en defrde en');
});

test("its result follows the position's rule", () => {
  const tag = html`<a lang="${show}" href="?l=${show}">`;
  expect(renderSync([locale.provide('"&', tag), locale.provide(undefined, tag)])).toBe(
    '<a lang="&quot;&amp;" href="?l=%22%26"><a href="?l=">',
  );
});

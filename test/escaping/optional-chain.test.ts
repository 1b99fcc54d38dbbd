import { expect, test } from 'vitest';
import { html } from 'thunkhtml';
import { text } from '../support/markup.js';

test.each([false, null, undefined])('%s is a key after ?.[', (key) => {
  const code = text(String(html`<script>return labels?.[${key}]</script>`), 'script');
  expect(new Function('labels', code)({ [`${key}`]: 'found' })).toBe('found');
});

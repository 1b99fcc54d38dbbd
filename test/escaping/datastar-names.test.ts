// Any page may use a name such as `data-style`, so only its text can show that it is Datastar's.
import { expect, test } from 'vitest';
import { attributes, template } from '../support/markup.js';

const VALUE = "/it's?a=1";
const read = (name, text) => attributes(String(template(`<a ${name}="${text}">`)(VALUE)))[name];

test.each([
  ['data-style', "background-image: url('§')"],
  ['data-style', "url('§')"],
  ['data-text', "Delete the file(s) named '§'"],
  ['data-text', "item(s) '§'"],
  ['data-text', "Save $money on '§'"],
])('%s="%s" is text', (name, text) => {
  expect(read(name, text)).toBe(text.replace('§', VALUE));
});

test.each([
  ['data-style', "{ color: $on && '§' }"],
  ['data-text', "$a ? '§' : ''"],
  ['data-init', "const a = new URL('§')"],
  ['data-init', "if ($a) @get('§')"],
  ['data-init', "for (const a of $all) save('§')"],
  ['data-init', "$a = 'two words' + '§'"],
  ['data-show', "typeof $a == '§'"],
])('%s="%s" is code', (name, text) => {
  expect(read(name, text)).toContain('it\\u0027s');
});

import { expect, test } from 'vitest';
import { attrs, context, html, join, perRender, uniqueId, view } from 'thunkhtml';

test.each([
  [undefined, 'undefined'],
  [null, 'null'],
  [7, '7'],
  [false, 'false'],
  ['secret', 'a string'],
  [[], 'an array'],
  [{}, 'an object'],
  [new Error('a'), 'an Error'],
  [new URL('https://a.test'), 'a URL'],
  [html`<b></b>`, 'markup'],
])('%o in place of a function is called %s', (value, words) => {
  for (const call of [uniqueId, perRender, context('').use, (given) => view(given, {})])
    expect(() => call(value)).toThrow(
      new RegExp(`a function.* (given|received) ${words}\\. Write`),
    );
});

test.each([
  ['attrs', () => attrs(undefined), 'was given undefined.'],
  ['join', () => join(undefined, ', '), 'not undefined'],
  ['the fields of a view', () => view(() => html``, null), 'received null.'],
  ['the result of a template', () => view(() => {}, {}).renderSync(), 'returned undefined.'],
])('a missing value for %s is named as it is written', (_, call, words) => {
  expect(call).toThrow(words);
});

import { expect, test } from 'vitest';
import { attrs, css, html, render } from 'thunkhtml';
import { attributes } from '../support/markup.js';

const written = async (given) => attributes(await render(html`<p ${attrs(given)}></p>`));

test.each([
  [['btn', { active: true, wide: false }], 'btn active'],
  [[{ a: 1 }, ['b', [{ c: 'yes', d: 0 }]], null, false], 'a b c'],
  [new Set(['a', { b: true }]), 'a b'],
  [['a', { b: Promise.resolve(true), c: () => false }], 'a b'],
  [Promise.resolve({ a: true }), 'a'],
  [() => ['a', Promise.resolve({ b: async () => true })], 'a b'],
  [[{ '"><b x="': true }], '"><b x="'],
])('a class may mix strings, lists and objects: %#', async (value, expected) => {
  expect(await written({ class: value })).toEqual({ class: expected });
});

test('a style may be a list of objects and snippets', async () => {
  const { style } = await written({
    style: [{ fontSize: '2em' }, false, css`top: ${0}`, { left: null }],
  });
  expect(
    style
      .split(';')
      .map((each) => each.trim())
      .filter(Boolean),
  ).toEqual(['font-size: 2em', 'top: 0']);
});

test('an object is read when attrs is called', async () => {
  const state = { active: true };
  const given = attrs({ class: ['btn', state] });
  state.active = false;
  expect(attributes(await render(html`<p ${given}></p>`))).toEqual({ class: 'btn active' });
});

test('a long name is shortened in its error', () => {
  const attempt = () => html`<p ${attrs({ [`${'a'.repeat(80_000)} b`]: 1 })}></p>`;
  expect(attempt).toThrow(/^"a{60}"… is not a valid attribute name/);
});

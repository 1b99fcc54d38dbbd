import { expect, test } from 'vitest';
import { attrs, html, join, render, xml } from 'thunkhtml';
import { attributes, template } from '../support/markup.js';

test.each([
  ['<svg viewBox="§">', [0, 0, 24, 24], '0 0 24 24'],
  ['<svg preserveAspectRatio="§">', ['xMidYMid', false, 'meet'], 'xMidYMid meet'],
  [
    '<svg><polygon points="§">',
    [
      [0, 0],
      [10, -0.5],
    ],
    '0 0 10 -0.5',
  ],
  ['<svg><path d="§">', ['M', 0, 0, 'L', 10, 0], 'M 0 0 L 10 0'],
  ['<svg><g transform="§">', ['scale(2)', null, 'rotate(9)'], 'scale(2) rotate(9)'],
  ['<svg><line stroke-dasharray="§">', [4, 0, 1], '4 0 1'],
  ['<svg><text dx="§">', [0, 2], '0 2'],
  ['<svg><rect x="§">', [10, 'px'], '10px'],
  ['<svg><text font-family="§">', ['Arial', 'serif'], 'Arial, serif'],
  ['<svg><text font-family="§">', ['Arial, ', 'serif'], 'Arial, serif'],
  ['<svg><feColorMatrix values="§">', [1, 0, 0], '1 0 0'],
  ['<svg><animate values="§">', [0, 1, 0], '0;1;0'],
  ['<svg><animate keyTimes="§">', [0, ';', 1], '0;1'],
  ['<svg><animateTransform from="§">', [0, 12, 12], '0 12 12'],
  ['<math><mtable columnalign="§">', ['left', 'right'], 'left right'],
  ['<link sizes="§">', ['16x16', '32x32'], '16x16 32x32'],
  ['<img sizes="§">', ['(width > 9em) 50vw', '100vw'], '(width > 9em) 50vw, 100vw'],
  ['<link media="§">', ['screen', 'print'], 'screen, print'],
  ['<link integrity="§">', ['sha256-a', 'sha384-b'], 'sha256-a sha384-b'],
  ['<iframe allow="§"></iframe>', ['camera', 0, 'fullscreen'], 'camera; fullscreen'],
  ['<area coords="§">', [0, 0, 5], '0, 0, 5'],
  ['<i aria-keyshortcuts="§">', ['Alt+S', 'F2'], 'Alt+S F2'],
  ['<svg viewBox="§">', join([0, 0, 9, 9], ','), '0,0,9,9'],
])('%s given %j', async (source, list, expected) => {
  const [[name, value]] = Object.entries(attributes(`${template(source)(list)}`));
  expect(value).toBe(expected);
  const viaAttrs = template(source.replace(/[\w-]+="§"/, '§'))(attrs({ [name]: async () => list }));
  expect(attributes(await render(viaAttrs))).toEqual({ [name]: expected });
});

test("a meta element's content is a list where its name says so", () => {
  const words = ['red', 'shoes'];
  expect(attributes(`${html`<meta content="${words}" name="Keywords">`}`).content).toBe(
    'red, shoes',
  );
  expect(attributes(`${html`<meta name="author" content="${words}">`}`).content).toBe('redshoes');
});

test('an SVG file has the same lists', () => {
  expect(`${xml`<svg viewBox="${[0, 0, 24, 24]}"/>`}`).toBe('<svg viewBox="0 0 24 24"/>');
});

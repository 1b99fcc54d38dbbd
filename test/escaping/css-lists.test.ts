import { expect, test } from 'vitest';
import { attrs, css, html, join, renderSync } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { browserTest } from '../support/browser.js';
import { attributes, template, text } from '../support/markup.js';

const style = (source, list) =>
  attributes(renderSync(template(`<p style="${source}">`)(list))).style;
const sheet = (source, list) =>
  text(renderSync(template(`<style>${source}</style>`)(list)), 'style');

const DECLARATIONS = [
  ['font-family: §', ['Arial', false, '"A B"', ['-apple-system']], 'Arial, "A B", -apple-system'],
  ['font: 12px §', ['Arial', 'serif'], 'Arial, serif'],
  ['font: §', ['bold', '12px/1.5', 'serif'], 'bold 12px/1.5 serif'],
  ['margin: §', [0, 'auto', '-1px'], '0 auto -1px'],
  ['grid-template-columns: §', ['1fr', css`minmax(${0}, 2fr)`], '1fr minmax(0, 2fr)'],
  ['grid-template-columns: repeat(2, §)', ['1fr', '2fr'], '1fr 2fr'],
  ['grid-template-columns: [§] 1fr', ['a', 'b'], 'a b'],
  ['grid-template-areas: §', ['"a b"', '"c d"'], '"a b" "c d"'],
  ['grid-area: §', [1, '/', 2], '1/2'],
  ['transition: §', ['top 1s', css`left ${2}s`], 'top 1s, left 2s'],
  ['transition: §', ['top', '1s'], 'top 1s'],
  ['-webkit-transition-delay: §', ['1s', '2s'], '1s, 2s'],
  ['box-shadow: §', ['0 0 1px red', '0 0 2px blue'], '0 0 1px red, 0 0 2px blue'],
  ['box-shadow: §', [0, 0, '4px', 'red'], '0 0 4px red'],
  ['background-image: §', ['url(data:,)', 'none'], 'url(data:,), none'],
  ['background: linear-gradient(to right, §)', ['red', 'blue 50%'], 'red, blue 50%'],
  ['transform: translate(§)', ['1px', 0], '1px, 0'],
  ['color: rgb(§ / 0.5)', [255, 0, 0], '255 0 0'],
  ['color: rgba(§, 0.5)', [255, 0, 0], '255, 0, 0'],
  ['color: rgba(§)', [255, 0, 0, 0.5], '255, 0, 0, 0.5'],
  ['width: calc(§)', ['100%', '-', 2, 'em'], '100% - 2em'],
  ['color: oklch(§)', [0.7, 0.1, 200], '0.7 0.1 200'],
  // The parts of one layer have spaces.
  ['font: §', ['bold', '12px', 'Arial', 'serif'], 'bold 12px Arial, serif'],
  ['font: §', ['bold 12px Arial', 'serif'], 'bold 12px Arial, serif'],
  [
    'background: §',
    ['linear-gradient(red, tan)', 'no-repeat'],
    'linear-gradient(red, tan) no-repeat',
  ],
  ['background-position: §', ['left', 'top'], 'left top'],
  ['animation: spin 1s §', ['linear', 'infinite'], 'linear infinite'],
  ['box-shadow: §', ['inset', '0 0 2px', 'red'], 'inset 0 0 2px red'],
  [
    'box-shadow: §',
    [
      [0, 0, 1, 'px'],
      [0, 0, 'red'],
    ],
    '0 0 1px, 0 0 red',
  ],
  [
    'clip-path: polygon(§)',
    [
      [0, 0],
      ['100%', 0],
      [0, '9%'],
    ],
    '0 0, 100% 0, 0 9%',
  ],
  ['background: linear-gradient(to §, red, blue)', ['top', 'left'], 'top left'],
  ['background: linear-gradient(§)', ['rgb(0 0 0)', '50%', 'blue'], 'rgb(0 0 0) 50%, blue'],
  // These have their separators, or need none.
  ['color: §', ['#', 'ff', '00', '00'], '#ff0000'],
  ['border: §', ['1px solid ', '#ff0000', 80], '1px solid #ff000080'],
  ['color: §', ['rgb', '(1, 2, 3)'], 'rgb(1, 2, 3)'],
  ['color: §', ['var(--', 'tone', 1, ')'], 'var(--tone1)'],
  ['display: §', ['inline', '-block'], 'inline-block'],
  ['margin: §', [1, '.', 5, 'cqmin'], '1.5cqmin'],
  ['margin: §', [1, 'px auto'], '1px auto'],
  ['width: calc(§)', ['100% + ', '-', 2, 'em'], '100% + -2em'],
  ['font-family: §', ['"', 'A', 'B', '"', '!important'], '"AB"!important'],
  ['font-family: §', ['Arial', ', ', 'serif'], 'Arial, serif'],
  ['font-family: §', join(['Segoe', 'UI'], ' '), 'Segoe UI'],
  ['margin: §', [10, 'px', 5, '%'], '10px 5%'],
  ['color: #§', ['ff', '00', '00'], 'ff0000'],
  ['color: §', ['#', 'f00'], '#f00'],
  ['content: "§"', ['a', 'b'], 'ab'],
] as const;

test.each(DECLARATIONS)('%s with %j', (source, list, expected) => {
  const reports = watchBlocked();
  expect(sheet(`a { ${source} }`, list)).toBe(`a { ${source.replace('§', expected)} }`);
  expect(reports).toEqual([]);
});

browserTest('a browser accepts each of those declarations', async ({ page }) => {
  const declarations = DECLARATIONS.map(([source, list]) =>
    style(source.replaceAll('"', "'"), list),
  );
  const refused = await page.evaluate(
    (all) => all.filter((each) => !CSS.supports(each)),
    declarations,
  );
  expect(refused).toEqual([]);
});

test.each([
  ['§ { top: 0 }', ['h1', 'h2', '.a > b'], 'h1, h2, .a > b'],
  ['a:is(§) b { top: 0 }', ['b', 'i'], 'b, i'],
  ['§ { top: 0 }', ['.a', '--big', '>', '#row', 3], '.a--big>#row3'],
  ['li:nth-child(§) { top: 0 }', [2, 'n'], '2n'],
  ['@keyframes a { § { top: 0 } }', ['0%', '50%'], '0%, 50%'],
  ['@media § { a { top: 0 } }', ['(hover)', 'and (color)'], '(hover) and (color)'],
  ['.a§ { top: 0 }', ['.b', '.c'], '.b.c'],
  ['@media § { a { top: 0 } }', ['print', '(width < 1px)'], 'print, (width < 1px)'],
  ['@layer §;', ['a', 'b'], 'a, b'],
  ['@font-face { unicode-range: § }', ['U+26', 'U+0-7F'], 'U+26, U+0-7F'],
  ['§ b { top: 0 }', [css`a { top: 0 }`, css`i { top: 0 }`], 'a { top: 0 }i { top: 0 }'],
])('%s with a list', (source, list, expected) => {
  expect(sheet(source, list)).toBe(source.replace('§', expected));
});

test('attrs takes a list in a style object', () => {
  const markup = renderSync(html`<p ${attrs({ style: { fontFamily: ['Arial', 'serif'] } })}>`);
  expect(attributes(markup).style).toBe('font-family: Arial, serif');
});

test('a list is checked like any other value', () => {
  watchBlocked();
  expect(style('font-family: §', ['a', 'b; top: 0'])).toBe('font-family: blocked');
  expect(style('top: §', ['url(', '/a)'])).toBe('top: blocked');
});

test.each(['a { --fonts: § }', '§ a { top: 0 }'])(
  'items that run together in %s are reported',
  (source) => {
    const reports = watchBlocked();
    sheet(source, ['a', 'b']);
    expect(reports).toMatchObject([{ value: 'ab', fix: expect.stringContaining('join(') }]);
  },
);

test.each([
  ['§ { top: 0 }', ['.a', false, '.b'], '.a.b'],
  ['§ { top: 0 }', [css`.a`, css`.b`], '.a.b'],
  ['§ { top: 0 }', ['li', '[open]', ':hover'], 'li[open]:hover'],
  ['a:not(§) { top: 0 }', ['.b', '.c'], '.b.c'],
  ['@layer § { a { top: 0 } }', ['a', '.b'], 'a.b'],
  ['a { color: § }', ['dark', 'red'], 'darkred'],
  ['a { animation-name: § }', ['slide', 2], 'slide2'],
  ['a { box-shadow: § }', ['var(--a)', 'var(--b)'], 'var(--a)var(--b)'],
  ['a { --stops: § }', ['#f00', '#0f0'], '#f00#0f0'],
])('in %s, %j may be pieces: they stay together and are reported', (source, list, expected) => {
  const reports = watchBlocked();
  expect(sheet(source, list)).toBe(source.replace('§', expected));
  expect(reports).toMatchObject([{ value: expected }]);
  expect(sheet(source, join(list, ''))).toBe(source.replace('§', expected));
  expect(reports).toHaveLength(1);
});

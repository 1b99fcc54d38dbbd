import * as css from 'css-tree';
import { expect, test } from 'vitest';
import { html, raw, renderSync } from 'thunkhtml';
import { HOSTILE, ORDINARY } from '../support/hostile.js';
import { attributes, template, text } from '../support/markup.js';

const sheet = (source, ...values) =>
  text(renderSync(template(`<style>${source}</style>`)(...values)), 'style');
const find = (code, type) => css.findAll(css.parse(code), (node) => node.type === type);

test.each([
  'hsl(200 50% 40%)',
  '#123',
  '2em',
  -1.5,
  'rgb(1 2 3 / 50%)',
  'var(--x, red)',
  'calc((1px + 2%) * 3)',
  `"Helvetica Neue", 'A;B', serif`,
  'red !important',
  '[full] 1fr',
  'linear-gradient(red, blue)',
  '游ゴシック',
])('%s passes unchanged', (value) => {
  expect(sheet('.a { color: § }', value)).toBe(`.a { color: ${value} }`);
  expect(attributes(`${html`<a style="color: ${value}">`}`).style).toBe(`color: ${value}`);
});

test.each([
  'red; top: 0',
  'red }',
  '{',
  'url(/a)',
  'URL(/a)',
  '\\75rl(/a)',
  '-webkit-image-set("/a" 1x)',
  'src("/a")',
  'rgb(1',
  ')',
  '(]',
  '"a',
  '"a\n"',
  '/*',
  '</style>',
  '@import "a"',
  'top: 0',
])('%j is made inert', (value) => {
  expect(sheet('.a { color: §; left: 0 }', value)).toBe('.a { color: blocked; left: 0 }');
});

test.each([
  ['u§', ['rl(/a)']],
  ['§§', ['ur', 'l(/a)']],
  ['§(/a)', ['url']],
  ['1 /§', ['* 2']],
  ['§*/', ['/']],
  ['ur§l(/a)', ['']],
])('%s forms no URL or comment with %j', (source, values) => {
  const code = sheet(`.a { background: ${source}; left: 0 }`, ...values);
  expect(find(code, 'Url')).toEqual([]);
  expect(find(code, 'Declaration')).toHaveLength(2);
});

test('a string reads back', () => {
  for (const value of [...ORDINARY, ...HOSTILE])
    expect(
      find(sheet(`/* " */ a { content: '§' }`, value), 'String').map((node) => node.value),
    ).toEqual([value]);
});

test.each([
  ['url(§)', '/a b(1).png', '/a b(1).png'],
  ['url("§")', `https://a.test/?a="&b'`, `https://a.test/?a="&b'`],
  ["url( '/img/§' )", 'a?b', '/img/a%3Fb'],
  ['url(§)', 'data:image/png;base64,AA==', 'data:image/png;base64,AA=='],
  ['url(§)', 'javascript:a', 'about:invalid#blocked'],
])('%s with %s', (source, value, expected) => {
  expect(
    find(sheet(`a { background: ${source} }`, value), 'Url').map((node) => node.value),
  ).toEqual([expected]);
});

test('a whole style attribute is a list of declarations', () => {
  const style = (value) => attributes(`${html`<a style="${value}">`}`).style;
  expect(style('color: red; font-family: "A;B", serif;')).toBe(
    'color: red; font-family: "A;B", serif;',
  );
  expect(style('top: 0; background: url(/a); left: 0')).toBe('top: 0;blocked; left: 0');
  expect(style(raw('background: url("/a")'))).toBe('background: url("/a")');
});

test('a whole stylesheet is raw', () => {
  expect(sheet('\n  §;\n', [raw('a > b {}'), false])).toBe('\n  a > b {};\n');
});

test.each(['\\a\nurl', '\\.url', 'éurl', '#url'])(
  '%j( is no URL, so its value is filtered',
  (name) => {
    expect(sheet(`a { top: ${name}(§) }`, 'a;b')).toBe(`a { top: ${name}(blocked) }`);
  },
);

test.each(['\\41\n', '\\41\r\n', 'A\\\r\n', '\\41'])(
  'a string goes on after the escape %j',
  (escape) => {
    for (const value of ['"x;y"', 'abc', ' 1']) {
      const strings = find(sheet(`a { content: "${escape}§" }`, value), 'String');
      expect(strings.map((node) => node.value)).toEqual([`A${value}`]);
    }
  },
);

test.each([
  `"</style><script>self.ran=1</script> url('\n') "`,
  `'</style><b> url("\n") '`,
  `" url('\n') url(";position:fixed;") "`,
])('a quote that is open across a url() is blocked: %j', (value) => {
  expect(sheet('p { background-image: § }', value)).toBe('p { background-image: blocked }');
  expect(attributes(`${html`<p style="background-image: ${value}">`}`).style).toBe(
    'background-image: blocked',
  );
});

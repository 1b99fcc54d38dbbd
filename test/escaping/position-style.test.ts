import * as css from 'css-tree';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { html, raw, renderSync } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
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
])('%j is blocked', (value) => {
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

const style = (source, ...values) =>
  attributes(renderSync(template(`<p style="${source}">`)(...values))).style;

test.each([
  ['§top:0', 'color:#000;', 'color:#000;top:0'],
  ['§top:0', 'color:#000', 'color:#000;top:0'],
  ['left:0;§--x:0', 'color:#000;', 'left:0;color:#000;--x:0'],
  ['§-webkit-order:0', ['a:b', 'c:d'], 'a:b; c:d;-webkit-order:0'],
  ['§top:0', 'margin-', 'margin-top:0'],
  ['§top:0', 'color:#000;margin-', 'color:#000;margin-top:0'],
  ['§-top:0', 'margin', 'margin-top:0'],
  ['§ top:0', 'unfinished', 'unfinished; top:0'],
  ['§', ['top:', 0, 'left:', 0], 'top:0; left:0'],
  ['§', 'top:0;background-image: url(/a.png)', 'top:0;background-image: url(/a.png)'],
  ['§', `MASK-IMAGE: url('/a;b.png'); top: 0`, `MASK-IMAGE: url('/a;b.png'); top: 0`],
  ['§', 'mask-image:url(data:image/png;base64,AA==)', 'mask-image:url(data:image/png;base64,AA==)'],
  ['mask-image:§', 'image-set("a.png" 1x)', 'mask-image:image-set("a.png" 1x)'],
  ['content:§', String.raw`"a\"b\\"`, String.raw`content:"a\"b\\"`],
])('style="%s" takes %j', (source, value, expected) => {
  const blocked = watchBlocked();
  expect(style(source, value)).toBe(expected);
  expect(blocked).toEqual([]);
});

test.each([
  ['§-top:0', 'position:fixed;margin', 'blocked-top:0'],
  ['§ top:0', 'a:"b', 'blocked; top:0'],
  ['§', 'mask-image:url(javascript:a);top:0', 'blocked;top:0'],
  ['§', String.raw`mask-image:url(\6a avascript:a)`, 'blocked'],
  ['mask-image:§', 'image-set("javascript:a" 1x)', 'mask-image:blocked'],
  ['fill:§', 'url("#a" "/b")', 'fill:blocked'],
])('style="%s" blocks %j', (source, value, expected) => {
  const blocked = watchBlocked();
  expect(style(source, value)).toBe(expected);
  expect(blocked).toHaveLength(1);
});

test.each([
  '@import "/§.css";',
  "@IMPORT/* a */'/§.css' layer(a);",
  'a { background: image-set("/§.css" 1x) }',
  'a { background: -webkit-image-set(url(a) 1x, "/§.css" 2x) }',
])('the string in %s is a URL', (source) => {
  const urlFor = (value) =>
    new URL(find(sheet(source, value), 'String')[0].value, 'https://own.test');
  expect(urlFor('/other.test/a').host).toBe('own.test');
  expect(decodeURIComponent(urlFor('a #1?').pathname)).toBe('/a #1?.css');
});

test('a stylesheet cannot be imported from a data: URL in a value', () => {
  expect(sheet('@import "§";', 'data:text/css,a{}')).toBe('@import "about:invalid#blocked";');
  expect(sheet('@import §;', '"data:text/css,a{}"')).toBe('@import blocked;');
  expect(sheet('@import §;', '"/a.css"')).toBe('@import "/a.css";');
});

test('other strings near a URL are not URLs', () => {
  const code = sheet('a { top: image-set("a" type("§")); content: "§" }', 'js:a', 'js:b');
  expect(find(code, 'String').map((node) => node.value)).toEqual(['a', 'js:a', 'js:b']);
});

test.each([
  ['"&§"', 'quot;;top:0', '&quot;;top:0'],
  ['"&#§"', '34;', '&#34;'],
  ['"<§"', 'b ', '<b '],
  ['§', String.raw`"\<b>&quot;]]>"`, '<b>&quot;]]>'],
])('in SVG, content: %s with %j forms no markup', (source, value, expected) => {
  const inner = template(`<style>a { content: ${source} }</style>`)(value);
  for (const page of [inner, html`<svg>${inner}</svg>`]) {
    const strings = find(text(renderSync(page), 'style'), 'String');
    expect(strings.map((node) => node.value)).toEqual([expected]);
  }
});

test.each([
  ['a{top:§}', /^(?:rgba?\(|hsla?\(|oklch\(|var\(|calc\()?[\w #%.,-]*\)?$/],
  ['a{§}', /^[\w #%.,:;-]*$/],
])('in %s, a value that skips the tokenizer is written as the tokenizer would', (source, plain) => {
  // A leading line break sends any value through the tokenizer.
  const same = (value) => sheet(source, value) === sheet(source, `\n${value}`).replace('\n', '');
  fc.assert(fc.property(fc.stringMatching(plain), same), { seed: 18, numRuns: 500 });
});

test('a URL is checked as CSS decodes it', () => {
  const [url] = find(sheet(String.raw`a { top: url("\2f §") }`, '/other.test'), 'Url');
  expect(new URL(url.value, 'https://own.test').host).toBe('own.test');
});

test.each([
  ['/css?family=§', 'Open+Sans:wght@400;700', '/css?family=Open+Sans:wght@400;700'],
  ['/css?family=§', 'Open%20Sans', '/css?family=Open%20Sans'],
  ['/css?family=§', 'a+b&c=%20', '/css?family=a%2Bb%26c%3D%2520'],
  ['/§.css', 'a%20b', '/a%20b.css'],
  ['/§.css', '/other.test/%20', '/%2Fother.test/%2520.css'],
])('@import "%s" does not encode %j twice', (url, value, expected) => {
  expect(find(sheet(`@import "${url}";`, value), 'String')[0].value).toBe(expected);
});

test.each([
  ['p { content: "&quot;§" }', ';color:red;'],
  ['p { content: &quot;§&quot; }', '";color:red;"'],
])('%s gains no declaration when its fragment is placed in an svg', (source, value) => {
  watchBlocked();
  const fragment = template(`<style>${source}</style>`)(value);
  const code = text(renderSync(html`<svg>${fragment}</svg>`), 'style');
  expect(find(code, 'Declaration').map(({ property }) => property)).toEqual(['content']);
});

test('such a string still has its value outside an svg', () => {
  const code = sheet('p { content: "&quot;§" }', ';a:b');
  expect(find(code, 'String')[0].value).toBe('&quot;;a:b');
});

import * as cssTree from 'css-tree';
import { describe, expect, test } from 'vitest';
import { attrs, css, html, js, json, render, segment, TemplateError, uri } from 'thunkhtml';
import { attributes, run, runScript, template, text } from '../support/markup.js';

const BLOCKED = 'about:invalid#blocked';
const HOSTILE = `"'</script></style>;hit()//`;
const minified = (code, context) => cssTree.generate(cssTree.parse(code, { context }));

/** The markup, which must be the same if the value comes late. */
async function markupOf(source, ...values) {
  const markup = await render(template(source)(...values));
  expect(await render(template(source)(...values.map(async (value) => value)))).toBe(markup);
  return markup;
}

describe('uri', () => {
  test.each([
    ['/list?page=1§', uri`&sort=${'a&b'}`, '/list?page=1&sort=a%26b'],
    ['/list§', uri`?q=${'a b'}`, '/list?q=a%20b'],
    ['/list?a=1§', uri`#${'/b'}`, '/list?a=1#/b'],
    ['/list?a=1§', [uri`&b=${2}`, false, uri`&c=${'&'}`], '/list?a=1&b=2&c=%26'],
    ['§', uri`/a/${'b c'}${uri`?d=${'&'}`}`, '/a/b%20c?d=%26'],
    ['/go?to=§', uri`/a?b=${'&'}`, '/go?to=%2Fa%3Fb%3D%2526'],
    ['§', uri`/a?b=${Promise.resolve('&')}`, '/a?b=%26'],
    ['§', [uri`java`, uri`script:a`], BLOCKED],
    ['java§', uri`${'script'}:a`, BLOCKED],
    ['https://example.com§', uri`${'.evil.test'}`, BLOCKED],
    ['/tags/§/edit', segment('ci/cd'), '/tags/ci%2Fcd/edit'],
    ['/tags/§/edit', segment(Promise.resolve('50%')), '/tags/50%25/edit'],
    ['/tags/§/edit', segment('..'), BLOCKED],
    ['/tags/§/edit', segment('.'), BLOCKED],
    ['§', segment('javascript:a'), 'javascript%3Aa'],
    ['§', uri`/a/${segment('b/c')}`, '/a/b%2Fc'],
  ])('href="%s" with %o', async (source, value, expected) => {
    expect(attributes(await markupOf(`<a href="${source}">`, value)).href).toBe(expected);
  });

  const query = uri`q=${'R&D=1'}`;
  test.each([
    ["out('/s?§')", [query], '/s?q=R%26D%3D1'],
    ["out('/s?' + §)", [query], '/s?q=R%26D%3D1'],
    ['out(`§/s?a=1&§`)', ['https://a.test', query], 'https://a.test/s?a=1&q=R%26D%3D1'],
    ["out('/s?§')", [uri`${'a&b'}=${'c&d'}`], '/s?a%26b=c%26d'],
    ["out('/s?§')", [[query, false, uri`&n=${1}`]], '/s?q=R%26D%3D1&n=1'],
    ["out('/users/§')", [uri`${'a#b'}/posts`], '/users/a%23b/posts'],
    ["out('/go?to=§')", [uri`/a?b=${'&'}&c`], '/go?to=%2Fa%3Fb%3D%2526%26c'],
    ["out('/go?a' + '&to=§')", [uri`/a?b&c`], '/go?a&to=%2Fa%3Fb%26c'],
    ["out('/§')", [uri`${'/other.test'}`], '/%2Fother.test'],
    ["out('https://§')", [uri`${'a.test'}/b`], 'https://a.test/b'],
    ["out('Open? x=§')", [uri`/a?b=${1}`], 'Open? x=/a?b=1'],
  ])('continues the URL in %s', async (source, values, expected) => {
    const markup = await markupOf(`<script>${source}</script>`, ...values);
    expect(runScript(markup).got).toEqual([expected]);
  });

  test('anywhere else it is its text', async () => {
    const url = uri`/find?a=1&q=${'"&'}`;
    expect([`${url}`, JSON.stringify(url)]).toEqual(['/find?a=1&q=%22%26', '"/find?a=1&q=%22%26"']);
    const markup = await markupOf('<p data-url="§">§<script>out(§)</script>', url, url, url);
    expect([attributes(markup)['data-url'], ...runScript(markup).got]).toEqual([
      `${url}`,
      `${url}`,
    ]);
    expect(`${uri`${'javascript:a'}`}`).toBe(BLOCKED);
    expect(`${uri`&a=${'b=c'}`}`).toBe('&a=b%3Dc');
  });
});

describe('css', () => {
  test.each([
    ['color: red; §', css`opacity: ${0.5}`, 'color:red;opacity:0.5'],
    ['§ top: 0', [css`left: ${1}px`, null, css`right: 0`], 'left:1px;right:0;top:0'],
    ['width: §', css`calc(${1}px + 2em)`, 'width:calc(1px + 2em)'],
    ['§', css`background: url(${'/a b.png'})`, String.raw`background:url(/a\ b.png)`],
    ['§', css`top: ${'0; left: 0'}`, 'top:blocked'],
    ['§', css`top: ${css`${Promise.resolve(1)}px`}`, 'top:1px'],
    ['content: "§"', css`a: "b"`, String.raw`content:"a: \"b\""`],
  ])('style="%s" with %o', async (source, value, expected) => {
    const { style } = attributes(await markupOf(`<p style='${source}'>`, value));
    expect(minified(style, 'declarationList')).toBe(expected);
  });

  test('it may be a whole stylesheet', async () => {
    const themes = ['a', 'b'].map((name) => css`.${name} { content: "${HOSTILE}" }`);
    const sheet = cssTree.parse(text(await markupOf('<style>§</style>', themes), 'style'));
    const found = (type) => cssTree.findAll(sheet, (node) => node.type === type);
    expect(found('ClassSelector').map(({ name }) => name)).toEqual(['a', 'b']);
    expect(found('String').map(({ value }) => value)).toEqual([HOSTILE, HOSTILE]);
  });

  test('a selector that Prettier has made a declaration is refused', () => {
    expect(() => html`<style>${css`a: hover;`} { top: 0 }</style>`).toThrow(
      'Pass the selector as a string',
    );
  });

  test('it may be a value in the style of attrs', () => {
    const given = attrs({ style: { background: css`url(${'/a.png'})` } });
    expect(attributes(`${html`<p ${given}>`}`).style).toBe('background: url(/a.png)');
  });
});

describe('js', () => {
  test.each([
    ['§', js`out(${HOSTILE})`, [HOSTILE]],
    ['§', [js`out(1)`, false, js`out(${js`a + ${1}`})`], [1, 5]],
    ['out(§)', [js`a`, 'a'], [[4, 'a']]],
    ['out(§)', js`${Promise.resolve(HOSTILE)}`, [HOSTILE]],
    ['out(§)', js`${json({ a: HOSTILE })}.a`, [HOSTILE]],
    ["out('§')", js`hit('${'a'}')`, ["hit('a')"]],
    ['out(/§/.test("hit()"))', js`hit()`, [true]],
    ['// §\nout(1)', js`0\nhit()`, [1]],
  ])('%j with %o', async (source, value, got) => {
    expect(runScript(await markupOf(`<script>${source}</script>`, value))).toEqual({
      got,
      hit: false,
    });
    const markup = await markupOf(`<p onclick="${source.replaceAll('"', '&quot;')}">`, value);
    expect(run(attributes(markup).onclick)).toEqual({ got, hit: false });
  });

  test('it protects an attribute that thunkhtml does not know', async () => {
    const markup = await markupOf('<p data-text="§">', js`out(a + ${HOSTILE})`);
    expect(run(attributes(markup)['data-text'])).toEqual({ got: [`4${HOSTILE}`], hit: false });
  });
});

test.each([
  [js, 'f("§', 'ends inside a string'],
  [js, 'f(§) // note', 'ends inside a comment'],
  [js, 'f(`§', 'ends inside'],
  [js, 'f("</script>", §)', 'would break the element'],
  [css, 'content: "§', 'ends inside a string'],
  [css, 'top: § /*', 'ends inside a string or a comment'],
  [css, 'content: "</style>§"', 'would break the element'],
  [uri, 'javascript:§', 'javascript: URL'],
])('%o refuses %j', (tag, source, message) => {
  expect(() => template(source, tag)('a')).toThrow(TemplateError);
  expect(() => template(source, tag)('a')).toThrow(message);
});

test('pieces that close a script only together are refused', () => {
  expect(() => html`<script>a <${js`/script>/`}</script>`).toThrow(
    'unclear where the <script> ends',
  );
});

test.each([css, js, uri])('%o is a tag', (tag) => {
  expect(() => tag('a')).toThrow(`${tag.name} is a tag`);
});

import { describe, expect, test } from 'vitest';
import {
  attrs,
  cached,
  context,
  css,
  defer,
  errorBoundary,
  html,
  join,
  js,
  raw,
  render,
  respond,
  slot,
  stream,
  TemplateError,
  timeout,
  uri,
  view,
  xml,
} from 'thunkhtml';
import { send } from 'thunkhtml/node';
import { gate, items, reading, sleep, textOf } from '../support/async.js';
import { browserTest } from '../support/browser.js';
import { watchBlocked } from '../support/blocked.js';
import { HOSTILE } from '../support/hostile.js';
import { elements, run, template } from '../support/markup.js';
import { serve } from '../support/server.js';
import { named, readXml } from '../support/xml.js';

const write = (source, ...values) => String(template(source, xml)(...values));

test.each([
  ['<a>§</a>', 'Q&A <3 ]]>', '<a>Q&amp;A &lt;3 ]]&gt;</a>'],
  ['<a>§</a>', 'a\0\x0b\ud83d\uffffb😀', '<a>ab😀</a>'],
  ['<a>§</a>', 'a\r\nb', '<a>a&#13;\nb</a>'],
  ['<pre>§</pre>', '\na', '<pre>\na</pre>'],
  ['<a><title/>§</a>', '<', '<a><title/>&lt;</a>'],
  ['<title>§</title>', xml`<b/>`, '<title><b/></title>'],
  ['<a>§</a>', html`<p>${'a&b'}</p>`, '<a>&lt;p&gt;a&amp;amp;b&lt;/p&gt;</a>'],
  ['<a>§</a>', html`&nbsp;`, '<a>&amp;nbsp;</a>'],
  ['<a>§</a>', raw('<b/>'), '<a><b/></a>'],
  ['<a>§</a>', join([xml`<b/>`, '&'], ', '), '<a><b/>, &amp;</a>'],
  ['<a>§</a>', [0, false, null], '<a>0</a>'],
  ['<loc>§</loc>', uri`/s?a=${'b c'}&d=1`, '<loc>/s?a=b%20c&amp;d=1</loc>'],
  ['<a><![CDATA[§]]></a>', 'Q&A', '<a><![CDATA[Q&A]]></a>'],
  ['<a><![CDATA[§]]></a>', 'a]]>b', '<a>a]]&gt;b</a>'],
  ['<a><![CDATA[§]]></a>', html`<p>a</p>`, '<a>&lt;p&gt;a&lt;/p&gt;</a>'],
  ['<a><!--§--></a>', 'a--b-', '<a><!--a- -b- --></a>'],
  ['<a b="§"/>', 'a\n\t"b', '<a b="a&#10;&#9;&quot;b"/>'],
  ['<a b="§"/>', null, '<a/>'],
  ['<guid isPermaLink="§"/>', false, '<guid isPermaLink="false"/>'],
  ['<a required="§"/>', true, '<a required="true"/>'],
  ['<a selected="§"/>', '', '<a selected=""/>'],
  ['<a translate="§"/>', false, '<a translate="false"/>'],
  ['<a href="§"/>', false, '<a/>'],
  ['<a class="§"/>', ['b', false, 'c'], '<a class="b c"/>'],
  ['<a title="§"/>', xml`${'Q&A'} logo`, '<a title="Q&amp;A logo"/>'],
  ['<a title="§"/>', html`&nbsp;`, '<a title="&amp;nbsp;"/>'],
  ['<a §/>', attrs({ viewBox: '0 1', hidden: true }), '<a viewBox="0 1" hidden="true"/>'],
  ['<a b="1" §/>', xml`c="${'\n'}"`, '<a b="1" c="&#10;"/>'],
  ['<link href="§"/>', 'tag:a.test,2026:1', '<link href="tag:a.test,2026:1"/>'],
  ['<a href="§"/>', 'java\x01script:hit()', '<a href="about:invalid#blocked"/>'],
  ['<a style="fill: §"/>', 'red; x: y', '<a style="fill: blocked"/>'],
  ['<style>§</style>', template('a > b {}', css)(), '<style>a &gt; b {}</style>'],
  ['<script>§</script>', js`a < ${1}`, '<script>a &lt; 1</script>'],
  ['<w xmlns="urn:wine"><style>§</style></w>', 'dry', '<w xmlns="urn:wine"><style>dry</style></w>'],
  ['<Style><a>§</a></Style>', 'b', '<Style><a>b</a></Style>'],
  ['\n  <?xml version="1.0"?><a>§</a>', 1, '<?xml version="1.0"?><a>1</a>'],
  ['<?xml-stylesheet href="§"?><a/>', '/a?b>', '<?xml-stylesheet href="/a?b&gt;"?><a/>'],
])('%s with %o', (source, value, expected) => {
  expect(write(source, value)).toBe(expected);
  expect(() => readXml(expected)).not.toThrow();
});

test('a hole may give an element its name', () => {
  const field = (name, value) => xml`<${name}>${value}</${name}>`;
  expect(String(field('größe', 1))).toBe('<größe>1</größe>');
  for (const name of ['a b', '1', '', 'x:y', 'script', 'set', Promise.resolve('a')])
    expect(() => field(name, 1)).toThrow(TemplateError);
  expect(() => xml`<${'a'}></${'b'}>`).toThrow('</b> does not match its start tag');
});

test.each([
  ['<a>§', '<a> is not closed'],
  ['<p><br></p>', '<br> is not closed'],
  ['§</a>', 'has no start tag'],
  ['<a href="/?a=1&b=§"/>', 'Write it as &amp;'],
  ['<a>&§;</a>', 'Write it as &amp;'],
  ['<a>&nbsp;</a>', '&nbsp; is not a valid reference'],
  ['<a>&#1;</a>', '&#1; is not a valid reference'],
  ['<a>§></a>', 'Write it as &gt;'],
  ['<a>1 < 2</a>', 'XML needs a name here'],
  ['<a hidden/>', 'a value in quotes'],
  ['<a b=c/>', 'a value in quotes'],
  ['<a b="<"/>', 'no < in it'],
  ['<a b="1" b="2"/>', 'the attribute b twice'],
  ['<a b§="1"/>', "part of an attribute's name"],
  ['<a §/>', 'needs a value in quotes'],
  ['<a b="§', 'a value in quotes'],
  ['<!-- a -- b -->', 'cannot contain --'],
  ['<![CDATA[§', 'ends inside a CDATA section'],
  ['<?xml version="§"?><a/>', 'cannot be interpolated in the XML declaration'],
  ['<!DOCTYPE § ><a/>', 'cannot be interpolated in a doctype'],
  ['<!doctype html>', 'in capitals'],
  ['<script>§</script>', 'cannot be the whole of a script'],
  ['<s:script>§</s:script>', 'cannot be the whole of a script'],
  ['<script>a < §</script>', 'unclear where this <script> ends'],
  ['<a xmlns="urn:a"><b xmlns="§" onclick="§"/></a>', 'cannot be the whole of'],
])('%s is refused: %s', (source, message) => {
  expect(() => write(source, 'x', 'x')).toThrow(TemplateError);
  expect(() => write(source, 'x', 'x')).toThrow(message);
});

test('an attribute that a value would give twice is refused', () => {
  expect(() => xml`<a b="1" ${attrs({ b: 2 })}/>`).toThrow('the attribute b twice');
});

test('a doctype may declare more references', () => {
  expect(write('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')).toContain('<a>&b;</a>');
});

test('a blocked link is reported', () => {
  const events = watchBlocked();
  String(xml`<a xlink:href="${'javascript:hit()'}"/>`);
  expect(events.map(({ value }) => value)).toEqual(['javascript:hit()']);
});

test('a wrong value names its template, however late it comes', async () => {
  await expect(render(xml`<updated>${Promise.resolve(new Date())}</updated>`)).rejects.toThrow(
    /<updated>\$\{…}[^]*xml\.test\.ts/,
  );
});

test('a script gets a value as data, after a newline that the parser turns into a space', () => {
  const { attributes } = readXml(write('<a onclick="out(1) // \n out(§)"/>', '\nhit()'));
  expect(run(attributes.onclick)).toEqual({ got: [1], hit: false });
});

describe.each([
  ['directly', (value) => value],
  ['from a promise', (value) => sleep(1, value)],
  ['from a function', (value) => () => value],
  ['from an async function', (value) => async () => value],
])('a boolean that comes %s', (_, pass) => {
  const read = async (source, value) =>
    readXml(await textOf(stream(template(source, xml)(pass(value))))).text.trim();

  test.each(['<a>§</a>', '<a b="1">\n §\n</a>', '<a><![CDATA[§]]></a>'])(
    'as all of %j is the word true, or is reported',
    async (source) => {
      const blocked = watchBlocked();
      expect([await read(source, true), await read(source, null)]).toEqual(['true', '']);
      expect(blocked).toEqual([]);
      expect(await read(source, false)).toBe('');
      expect(blocked).toMatchObject([{ value: 'false', fix: expect.stringContaining('String(') }]);
    },
  );

  test.each(['<a><b/>§</a>', '<a>§<b/></a>', '<a><b></b>§</a>'])(
    'is a condition in %j',
    async (source) => {
      const blocked = watchBlocked();
      expect([await read(source, true), await read(source, false)]).toEqual(['', '']);
      expect(blocked).toEqual([]);
    },
  );
});

describe.each([
  ['a promise', (value) => sleep(1, value)],
  ['a function', (value) => () => value],
  ['an async iterable', (value) => items(value)],
  ['a join', (value) => join([sleep(1, value)], '')],
  ['a boundary', (value) => errorBoundary(sleep(1, value), () => '')],
  ['a fallback', (value) => errorBoundary(Promise.reject(new Error()), () => value)],
  ['a timeout', (value) => timeout(60_000, sleep(1, value))],
  ['a context', (value) => context(0).provide(1, value)],
  ['a defer', (value) => defer(sleep(5, value), { fallback: 'wait' })],
  ['a cached call', (value) => cached(() => xml`${sleep(1, value)}`)()],
  ['a view', (value) => view((v) => xml`${v.value}`, { value: async () => value })],
  ['a layout', (value) => view(() => xml`${value}`, {}).wrap((_, content) => xml`${content}`)],
  [
    'a slot',
    (value) => {
      const list = slot();
      return [list.outlet(), list.add(value)];
    },
  ],
])('through %s', (_, pass) => {
  const read = async (value) => readXml(await textOf(stream(xml`<a>${pass(value)}</a>`)));

  test('a string is text', async () => {
    expect((await read('<b>\x01\r')).text).toBe('<b>\r');
  });
  test('an xml fragment is markup', async () => {
    const { children } = await read(xml`<b>${sleep(1, '\x01&')}</b>`);
    expect(children).toMatchObject([{ name: 'b', text: '&' }]);
  });
  test('an html fragment is text, with its own holes written as HTML', async () => {
    const { text } = await read(html`<p>${sleep(1, html`<br />${'&'}`)}${defer(sleep(1, 1))}</p>`);
    expect(text).toBe('<p><br />&amp;1</p>');
  });
});

test('a view of HTML is text', async () => {
  const page = view((v) => html`<p>${v.a}</p>`, { a: async () => 1 });
  const wrapped = page.wrap((_, content) => html`<main>${content}</main>`);
  expect(readXml(await render(xml`<a>${wrapped}</a>`)).text).toBe('<main><p>1</p></main>');
});

test('a long list streams', async () => {
  const last = gate();
  async function* urls() {
    yield xml`<url>1</url>`;
    yield xml`<url>${await last}</url>`;
  }
  const body = reading(stream(xml`<urlset>${urls()}</urlset>`));
  await body.upTo('<url>1</url>');
  last.open(2);
  expect(named(readXml(await body.rest()), 'url')).toHaveLength(2);
});

test('SVG stands in an html template as markup, and no value in its CDATA does', () => {
  const page = html`<p>${xml`<svg><path/></svg><![CDATA[${'><img src=x>'}]]>`}</p>`;
  expect(['path', 'img'].map((name) => elements(String(page), name).length)).toEqual([1, 0]);
});

test('it is sent as XML, unless the headers say otherwise', async () => {
  const typeOf = async (options) => (await respond(xml`<a/>`, options)).headers.get('content-type');
  expect(await typeOf()).toBe('application/xml; charset=utf-8');
  expect(await typeOf({ headers: { 'content-type': 'image/svg+xml' } })).toBe('image/svg+xml');
});

browserTest('a browser reads an SVG file whole, and runs none of its values', async ({ page }) => {
  const shapes = HOSTILE.map(
    (value) => xml`<a href="${value}" onclick="got.push(${value})" style="fill: ${value}">
      <text>${value}</text><script><![CDATA[got.push('${value}')]]></script></a>`,
  );
  const file = xml`<svg xmlns="http://www.w3.org/2000/svg">
    <script>var got = [], hits = 0, hit = () => hits++</script>${shapes}</svg>`;
  const headers = { 'content-type': 'image/svg+xml' };
  await page.goto(await serve((_, res) => send(res, file, { headers })));
  const seen = await page.evaluate(`({
    hits,
    got,
    texts: [...document.querySelectorAll('text')].map((text) => text.textContent),
    schemes: [...document.querySelectorAll('a')].map((a) => URL.parse(a.href.baseVal)?.protocol),
  })`);
  const carried = HOSTILE.map((value) => value.replace('\x01', ''));
  expect(seen).toMatchObject({ hits: 0, got: carried, texts: carried });
  expect(seen.schemes).not.toContain('javascript:');
});

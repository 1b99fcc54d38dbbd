import { expect, test } from 'vitest';
import { attrs, html, join, raw, render, renderSync, segment, uri } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { attributes, template } from '../support/markup.js';

const BLOCKED = 'about:invalid#blocked';
const GIF = 'data:image/gif;base64,R0lGODlhAQABAAAAACw=';
const last = (markup) => Object.values(attributes(markup)).at(-1);

test.each([
  ...[
    'tel:+15550123',
    'mailto:a@b.test?subject=x y',
    'slack://open',
    'https://a.test/ü?a=1&b=%20#c',
    '//cdn.test/a',
    '../a:b',
    'javascript.html',
    '',
    GIF,
  ].map((url) => ['§', [url], url]),
  ...['javascript:a', ' \x01JaVa\tscr\nipt:a', 'vbscript:a', 'data:text/html,a'].map((url) => [
    '§',
    [url],
    BLOCKED,
  ]),
  ['§', [new URL('javascript:a')], BLOCKED],
  ['§', [['java', 'script:a']], BLOCKED],
  ['§', [raw('javascript:void 0')], 'javascript:void 0'],
  ['§§', ['java', 'script:a'], BLOCKED],
  ['§§', [raw('javascript:'), 'a'], BLOCKED],
  ['java§', ['script:a'], BLOCKED],
  ['§:a', ['javascript'], BLOCKED],
  ['§javascript:a', [''], BLOCKED],
  ['&#106;ava§', ['script:a'], BLOCKED],
  ['/find?q=§', ['R&D #2'], '/find?q=R%26D%20%232'],
  ['/find?q=§', ['a😀'.slice(0, 2)], '/find?q=a%EF%BF%BD'],
  ['/find?on=§&n=§', [false, 1e21], '/find?on=false&n=1e%2B21'],
  ['/find?a=1&§', [new URLSearchParams({ b: 'x y', c: '&' })], '/find?a=1&b=x+y&c=%26'],
  ['/find?a=1&§', ['copy'], '/find?a=1&copy'],
  ['/go?to=§', [new URL('https://a.test/?b')], '/go?to=https%3A%2F%2Fa.test%2F%3Fb'],
  ['#§', ['a b'], '#a%20b'],
  ['/files/§', ['a b/c?d#e%'], '/files/a%20b/c%3Fd%23e%25'],
  ['/a&#38;b/§', ['c/d'], '/a&b/c/d'],
  ['§/users/§', ['https://a.test/v1', 'x?'], 'https://a.test/v1/users/x%3F'],
  ['§&page=§', ['/find?q=a', '1&b'], '/find?q=a&page=1%26b'],
  ['§§', ['/a?b=1', '#top'], '/a?b=1#top'],
  ['/app§', ['/a?b=1'], '/app/a?b=1'],
  ['tel:§', ['+1 555'], 'tel:+1 555'],
  ['data:text/csv;base64,§', ['a/b+c='], 'data:text/csv;base64,a/b+c='],
  ['data:image/§,§', ['svg+xml', '#?'], 'data:image/svg+xml,%23?'],
  ['/§', ['/evil.test'], '/%2Fevil.test'],
  ['/§', ['\\evil.test'], '/%5Cevil.test'],
  ['/§/§', ['', 'evil.test'], '/./evil.test'],
  ['§/§', ['', '/evil.test'], '/%2Fevil.test'],
  ['h§', ['ttps://evil.test'], BLOCKED],
  ['https://§/', ['a.test:8080'], 'https://a.test:8080/'],
  ['https://§', ['a.test/b?c'], 'https://a.test/b?c'],
  ['https://cdn§.example.com/', [2], 'https://cdn2.example.com/'],
  ['https://eu.cdn§.example.com/', [2], 'https://eu.cdn2.example.com/'],
  ['https://§.example.com/', ['evil.test/'], BLOCKED],
  ['https://example.com§', ['/a?b'], 'https://example.com/a?b'],
  ['https://example.com§§', ['/a', 'b'], 'https://example.com/ab'],
  ['https://example.com§.html', ['/a'], 'https://example.com/a.html'],
  ...['.evil.test', '@evil.test', ':1@evil.test', 'x'].map((rest) => [
    'https://example.com§',
    [rest],
    BLOCKED,
  ]),
  ['http://localhost:§/', [3000], 'http://localhost:3000/'],
  ['http://localhost:§/', ['1@evil.test'], BLOCKED],
  ['§://example.com/', ['https'], 'https://example.com/'],
  ['§://example.com/', ['https://evil.test/#'], BLOCKED],
])('href="%s" with %j', async (source, values, expected) => {
  const make = template(`<a href="${source}">`);
  expect(last(renderSync(make(...values)))).toBe(expected);
  expect(last(await render(make(...values.map(async (value) => value))))).toBe(expected);
});

test.each([
  '<form action="§">',
  '<button formaction=§>',
  '<iframe src="§"></iframe>',
  '<object data="§">',
  '<svg><a xlink:href="§">',
  '<svg><use href="§">',
  '<svg><set to="§">',
  '<svg><animate values="/a;§">',
  '<a hx-get="§">',
  '<a data-hx-post="§">',
  '<a hx-action:inherited="§">',
  '<a ping="/a §">',
  '<img srcset="a.png 1x, § 2x">',
  '<meta content="0; url=§" http-equiv=Refresh>',
  '<meta http-equiv="refresh" content="0;§">',
])('%s blocks script', (source) => {
  for (const url of ['javascript:a', 'data:text/html,a', 'js:a'])
    expect(renderSync(template(source)(url))).toContain(`"${BLOCKED}"`);
  expect(renderSync(template(source)('https://a.test/b'))).toContain('https://a.test/b');
});

test.each([
  ['<img src="§">', [GIF], GIF],
  ['<video src="§">', ['data:video/mp4,a'], 'data:video/mp4,a'],
  ['<img src="§">', ['data:text/html,a'], BLOCKED],
  ['<embed src="§">', ['data:image/svg+xml,a'], BLOCKED],
  ['<img srcset="§">', ['s.png 1x, l.png 2x'], 's.png 1x, l.png 2x'],
  ['<img srcset="§">', [`${GIF} 1x`], `${GIF} 1x`],
  ['<img srcset="§">', ['s.png 1x,\njavascript:a 2x'], BLOCKED],
  ['<img srcset="/a?w=§ §w,§ 2x">', ['1 2', 100, '/b c.png?d'], '/a?w=1%202 100w,/b%20c.png?d 2x'],
  ['<img srcset="/§ 1x">', ['a 1x, //evil.test/b'], '/a%201x%2C%20//evil.test/b 1x'],
  ['<meta http-equiv="refresh" content="§; url=/a?b=§">', [5, '&'], '5; url=/a?b=%26'],
  ['<meta http-equiv="refresh" content="§; url=/a">', ['0; url=//evil.test#'], BLOCKED],
  [`<meta http-equiv="refresh" content="0; url='/?q=§'">`, ["O'Neil"], "0; url='/?q=O%27Neil'"],
  [`<meta http-equiv=refresh content="0;'//§.a.test'">`, ["b.test'"], "0;'//b.test%27.a.test'"],
  ['<meta http-equiv="refresh" content="§">', ['5; url=/next'], '5; url=/next'],
  ['<meta http-equiv="refresh" content="§">', ["0;URL='java\tscript:a'"], BLOCKED],
  ['<meta http-equiv="refresh" content="§">', ['0\tjavascript:a'], BLOCKED],
  [
    '<meta http-equiv="§" content="§">',
    ['content-security-policy', 'img-src data:'],
    'img-src data:',
  ],
  ['<meta name="description" content="§">', ['JavaScript: a guide'], 'JavaScript: a guide'],
  ['<svg><animate values="#f00;§">', ['#0f0'], '#f00;#0f0'],
])('%s with %j', (source, values, expected) => {
  expect(last(renderSync(template(source)(...values)))).toBe(expected);
});

const linkIn = (page) => new URL(last(renderSync(page)), 'https://own.test');

test('a value that was only percent-encoded is not called blocked', () => {
  const reports = watchBlocked();
  expect(linkIn(html`<a href="/s?a=1${'&b=2'}">`).searchParams.get('a')).toBe('1&b=2');
  expect(reports.map(({ message }) => message.split('\n')[0])).toEqual([
    'thunkhtml percent-encoded the value "&b=2", so it does not add a parameter',
  ]);
});

const fetchText = async (page) => (await fetch(linkIn(page))).text();

test.each(['Flat #2', 'a,b\r\nc\td\n', '100% ', 'why? Zoë 😀', '<p a="b">&amp;'])(
  'a data: URL carries all of %j',
  async (value) => {
    const base64 = Buffer.from(value).toString('base64');
    for (const page of [
      html`<a href="data:text/csv,${value}">`,
      html`<a href="data:${'text/csv'};charset=utf-8,${value.slice(0, 3)}${value.slice(3)}">`,
      html`<a href="${uri`data:text/csv,${value}`}">`,
      html`<a href="data:text/csv,${encodeURIComponent(value)}">`,
      html`<a href="data:text/csv;base64,${base64}">`,
      html`<a href="data:${`text/csv;base64,${base64}`}">`,
    ])
      expect(await fetchText(page)).toBe(value);
  },
);

test('base64 in a data: URL may be followed by a fragment', () => {
  expect(linkIn(html`<a href="data:application/pdf;base64,${'AA==#page=2'}">`).hash).toBe(
    '#page=2',
  );
});

test('a URLSearchParams writes a space as %20 where a plus sign is not one', () => {
  const params = new URLSearchParams({ subject: 'My order + 1' });
  for (const page of [
    html`<a href="mailto:a@b.test?${params}">`,
    html`<a href="MAILTO:${'a@b.test'}?${join([params], '&')}">`,
    html`<a href="${'mailto:a@b.test'}?${params}">`,
    html`<a href="${'mailto:a@b.test?'}${params}">`,
    html`<a href="mailto:a@b.test${uri`?${params}`}">`,
    html`<a href="sms:+15550123?${params}">`,
  ])
    expect(decodeURIComponent(linkIn(page).search)).toBe('?subject=My order + 1');
});

test("a URLSearchParams after name= is that parameter's value", () => {
  const link = linkIn(html`<a href="/s?state=${new URLSearchParams({ a: 'x y', b: '&' })}">`);
  expect([...link.searchParams]).toEqual([['state', 'a=x+y&b=%26']]);
});

const [first, second] = [uri`a=${'R&D'}`, uri`b=${2}`];

test.each([
  ['/s?§', join([first, second], '&')],
  ['/s?§', join([first, false, 'b=2'], '&')],
  ['/s?§', join([first, Promise.resolve(second)], '&')],
  ['/s?§', [first, null, second]],
  ['/s?§', [first, uri`&b=2`]],
  ['/s?§', ['a=R%26D', new URLSearchParams({ b: '2' })]],
  ['/s?§', ['a=R%26D', '&', 'b=2']],
  ['/s§', uri`?${join([first, second], '&')}`],
  ['§', join([uri`/s?a=${'R&D'}`, second], '&')],
])('a list of parameters in %s gives each of them (%#)', async (source, list) => {
  const link = new URL(
    last(await render(template(`<a href="${source}">`)(list))),
    'https://a.test',
  );
  expect(Object.fromEntries(link.searchParams)).toEqual({ a: 'R&D', b: '2' });
});

test("a list in a parameter's value adds no parameter", () => {
  for (const [items, expected] of [
    [[first, second], 'a=R%26D&b=2'],
    [[segment('a'), segment('b=2')], 'a&b=2'],
  ]) {
    const link = linkIn(html`<a href="/s?q=${join(items, '&')}">`);
    expect([...link.searchParams]).toEqual([['q', expected]]);
  }
});

test('a uri snippet that starts with name= is a query by itself, and a path in a path', () => {
  const query = new URLSearchParams(`${uri`q=${'R&D=1'}&${'a b'}=${'#'}`}`);
  expect(Object.fromEntries(query)).toEqual({ q: 'R&D=1', 'a b': '#' });
  const link = linkIn(html`<a href="/image/${uri`width=${80}/${'a/b.png'}`}">`);
  expect(link.pathname).toBe('/image/width=80/a/b.png');
});

const candidate = (width) => uri`${'my photo.jpg'}?w=${width}&t=${'a, b'} ${width}w`;
const SRCSET = 'my%20photo.jpg?w=1&t=a%2C%20b 1w, my%20photo.jpg?w=2&t=a%2C%20b 2w';

test.each([
  [html`<img srcset="${[1, 2].map(candidate)}">`, SRCSET],
  [html`<img srcset="${[candidate(1), false, '', [candidate(2)]]}">`, SRCSET],
  [html`<img srcset="${join([1, 2].map(candidate), ',')}">`, SRCSET],
  [html`<img srcset="${candidate(1)}, ${candidate(2)}">`, SRCSET],
  [html`<link ${attrs({ imagesrcset: [1, 2].map(candidate) })}>`, SRCSET],
  [html`<img srcset="${['a.png 1x', uri`${'b c.png'} ${2}x`]}">`, 'a.png 1x, b%20c.png 2x'],
  [html`<img srcset="${uri`${'a b.png'}`}">`, 'a%20b.png'],
  [html`<img srcset="${uri`/my photos/${'a b'}`} 2x">`, '/my%20photos/a%20b 2x'],
])('a uri snippet in a srcset is a candidate (%#)', (page, expected) => {
  expect(last(renderSync(page))).toBe(expected);
});

test('a uri snippet in a srcset cannot run script or add a candidate', () => {
  const reports = watchBlocked();
  for (const snippet of [uri`${'javascript:a'} 1x`, uri`a.png ${'1x, b.png 2'}x`])
    expect(last(renderSync(html`<img srcset="${['a.png 3x', snippet]}">`))).toBe(BLOCKED);
  expect(reports).toHaveLength(2);
});

test.each([
  [uri`${'a b.png'}${' 2x'}`],
  [uri`${'a b.png 2x'}`],
  [join([uri`./${'a b.png'}`, '2x'], ' ')],
])('a descriptor in srcset may come from a value: %s', (candidate) => {
  const [url, descriptor] = last(renderSync(html`<img srcset="${candidate}">`)).split(' ');
  expect([new URL(url, 'https://own.test').pathname, descriptor]).toEqual(['/a%20b.png', '2x']);
});

test.each(['<iframe src="data:§;base64,§"></iframe>', '<object data="data:§,§"></object>'])(
  'in %s a value cannot choose a type that runs',
  (source) => {
    const reports = watchBlocked();
    const urlFor = (type) => last(renderSync(template(source)(type, 'AA==')));
    for (const type of ['text/html', 'image/svg+xml', ' TEXT/HTML;a=b', 'text/html,<b>'])
      expect(urlFor(type)).toBe(BLOCKED);
    expect(reports).toHaveLength(4);
    expect(urlFor('application/pdf')).toMatch(/^data:application\/pdf/);
    expect(urlFor(raw('text/html'))).toMatch(/^data:text\/html/);
  },
);

test('a % in the text of a data: URL is kept, or else reported', async () => {
  const reports = watchBlocked();
  const download = (value) => fetchText(html`<a href="data:text/csv,${value}">`);
  expect(await download('un 100%de coton')).toBe('un 100%de coton');
  expect(await download('caf%C3%A9')).toBe('café');
  renderSync(html`<img src="data:image/svg+xml,${'<svg fill="%23f00" width="100%"/>'}">`);
  expect(reports).toEqual([]);
  expect(await download('a b%0Ac')).toBe('a b\nc');
  await download('100%de');
  expect(reports.map(({ value }) => value)).toEqual(['a b%0Ac', '100%de']);
});

test.each(['a b&c=#', 'x https://other.test/', 'a+b'])(
  'ping carries %j in a parameter',
  (value) => {
    for (const given of [value, encodeURIComponent(value)]) {
      const urls = last(
        renderSync(html`<a ping="/a?u=${given}${uri`&n=${1}`} /b/${'c d'}">`),
      ).split(' ');
      expect(Object.fromEntries(new URL(urls[0], 'https://own.test').searchParams)).toEqual({
        u: value,
        n: '1',
      });
      expect(urls.slice(1)).toEqual(['/b/c%20d']);
    }
  },
);

test.each([
  [['a@b.test', false, 'c@d.test'], 'a@b.test,c@d.test'],
  [['a', '@', 'b.test'], 'a@b.test'],
  [['a@b.test', ',', 'c@d.test'], 'a@b.test,c@d.test'],
])('mailto: with %j', (list, recipients) => {
  expect(linkIn(html`<a href="mailto:${list}?subject=a">`).pathname).toBe(recipients);
});

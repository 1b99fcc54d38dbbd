// What people ordinarily write, and what it must give.
import { expect, test } from 'vitest';
import { render } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { attributes, template, text } from '../support/markup.js';

const BLOCKED = 'about:invalid#blocked';

/** The last attribute's value, or the content of a script or a style. */
async function read(source, value) {
  const markup = await render(template(source)(value));
  expect(await render(template(source)(Promise.resolve(value)))).toBe(markup);
  const [, element] = /^<(script|style)>/.exec(source) ?? [];
  return element ? text(markup, element) : Object.values(attributes(markup)).at(-1);
}

test.each([
  ['<a href="/s?§">', 'a=1&b=x%20y', '/s?a=1&b=x%20y'],
  ['<a href="/s?p=1&§#top">', 'a=#b c', '/s?p=1&a=%23b%20c#top'],
  ['<a href="/s?§">', 'R&D', '/s?R%26D'],
  ['<a href="/s?q=§">', 'a=1&b', '/s?q=a%3D1%26b'],
  ['<a href="/s?§=1">', 'a=1&b', '/s?a%3D1%26b=1'],
  ['<a href="#§">', '/users/7', '#/users/7'],
  ['<a href="#§">', 'page=3', '#page=3'],
  ['<a href="#§">', 'größe', '#größe'],
  ['<a href="#§">', '50% "off"', '#50%25%20%22off%22'],
  ['<a href="#q=§">', 'a&b', '#q=a%26b'],
  ['<a href="/§">', '@ada', '/@ada'],
  ['<a href="/npm/§">', 'lib@2.0.1/a:b', '/npm/lib@2.0.1/a:b'],
  ['<a download href="§">', 'data:text/csv,a', 'data:text/csv,a'],
  ['<link rel="icon" href="§">', 'data:,', 'data:,'],
  [
    '<style>@font-face{src:url(§)}</style>',
    'data:font/woff2;base64,AA',
    '@font-face{src:url(data:font/woff2;base64,AA)}',
  ],
  ['<img srcset="§">', ['a.png 1x', false, 'b.png 2x'], 'a.png 1x, b.png 2x'],
  ['<area coords="§">', [0, 0, 5], '0, 0, 5'],
  ['<p style="top: 0; §">', 'opacity: .7', 'top: 0; opacity: .7'],
  ['<p style="§">', ['top: 0', null, 'left: 0'], 'top: 0; left: 0'],
  ['<style>:root { § }</style>', '--ink: #222;', ':root { --ink: #222; }'],
  [
    '<style>§ { }</style>',
    'a:hover, [data-theme="dark"] > b',
    'a:hover, [data-theme="dark"] > b { }',
  ],
  ['<style>@media § { }</style>', '(width >= 600px)', '@media (width >= 600px) { }'],
  ['<p style="content: §">', '"Q&A"', 'content: "Q&A"'],
  ['<p style="fill: §">', 'url(#grad)', 'fill: url(#grad)'],
  [
    '<p style="background-image: §">',
    'url(/a.png), url("b.png")',
    'background-image: url(/a.png), url("b.png")',
  ],
  ['<input x-model="form.§">', 'email', 'form.email'],
  ['<input x-model="§">', 'form.items[0].name', 'form.items[0].name'],
  ['<input v-model.trim="§">', 'form.email', 'form.email'],
  ['<script>const chart_§ = 1</script>', 'a', 'const chart_a = 1'],
  ['<script>const chart_§ = 1</script>', 7, 'const chart_7 = 1'],
  ['<script>return§</script>', 'a', 'return"a"'],
  ['<script>return§</script>', 5, 'return 5'],
  ...[
    'x = .§',
    'f(a ? .§ : 1)',
    'return .§',
    'case .§:',
    'yield .§',
    'x = 1e§',
    'x = 0x§',
    'let class§',
  ].map((code) => [`<script>${code}</script>`, 5, code.replace('§', '5')]),
  ...['hx-swap-oob', 'hx-confirm', 'hx-get', 'hx-disable', 'x-ignore'].map((name) => [
    `<p ${name}="§">`,
    false,
    undefined,
  ]),
  ...['hx-boost', 'hx-push-url', 'up-history', 'x-show'].map((name) => [
    `<p ${name}="§">`,
    false,
    'false',
  ]),
  ['<p popover="§">', true, 'auto'],
  ['<p popover="§">', false, undefined],
  ['<img crossorigin="§">', true, 'anonymous'],
  ['<p translate="§">', false, 'no'],
  ['<input autocomplete="§">', false, 'off'],
  ['<my-tabs selected="§">', 'billing', 'billing'],
  ['<my-tabs selected="§">', true, ''],
  ['<my-switch on-label="§">', 'Yes', 'Yes'],
  ['<p x-sort:group="§">', 'to do', 'to do'],
  ['<p x-target="§">', 'a b', 'a b'],
  ['<p data-text="§">', "O'Neil", "O'Neil"],
  ['<p data-on:click="§">', "$n = 'a'", "$n = 'a'"],
  [`<p data-init="@get('/u/§')">`, "O'Neil", "@get('/u/O\\u0027Neil')"],
  [`<p data-effect__delay.1s="'§'">`, "O'Neil", "'O\\u0027Neil'"],
  [`<p data-text="item(s) of Tom's §">`, "O'Neil", "item(s) of Tom's O'Neil"],
  ['<p data-signals="{ids: §}">', [1, 2, 3], '{ids: [1,2,3]}'],
  ['<p data-signals="{id: §}">', null, '{id: null}'],
  ['<p data-signals="{id: 1, §}">', null, '{id: 1, }'],
  ['<p data-signals:ids__ifmissing="§">', ['a'], '["a"]'],
  ['<p data-on:click="§">', ['a();', 'b()'], 'a();b()'],
  ['<p data-on:click="§ && a()">', true, 'true && a()'],
  ['<p data-on:click="$a = §$b">', false, '$a = $b'],
  ['<p up-data="{ ids: § }">', [1, undefined], '{ ids: [1,null] }'],
  ['<p hx-boost="target:#a-§">', 1, 'target:#a-1'],
  ['<p _="§">', 'on click log 1', 'on click log 1'],
  [`<p hx-vals="name:'§'">`, 'Ada', "name:'Ada'"],
  [`<p hx-vals="name:'§' n:2">`, '1e3', '{"name":"1e3","n":2}'],
])('%s with %j', async (source, value, expected) => {
  const blocked = watchBlocked();
  expect(await read(source, value)).toBe(expected);
  expect(blocked).toEqual([]);
});

test.each([
  ['<a href="§">', 'javascript:a', BLOCKED, 'raw(url)'],
  ['<a href="§">', 'data:image/svg+xml,a', BLOCKED, 'raw(url)'],
  ['<iframe src="§"></iframe>', 'data:text/csv,a', BLOCKED, 'raw(url)'],
  ['<a href="https://a.test§">', '.evil.test', BLOCKED, 'another host'],
  ['<a href="/s?p=1§">', '&sort=name', '/s?p=1%26sort%3Dname', 'uri`'],
  ...['hx-sse:connect', 'data-hx-ws:connect', 'hx-multipart:connect'].map((name) => [
    `<p ${name}="§">`,
    'js:alert(1)',
    BLOCKED,
    'raw(url)',
  ]),
  ['<img srcset="/a §w">', '1, b', BLOCKED, 'number'],
  ['<p style="color: §">', 'red; top: 0', 'color: blocked', 'css`'],
  ['<p style="background: §">', 'url(/a.png)', 'background: blocked', 'url(${…})'],
  ['<p style="background-image: §">', 'url(javascript:a)', 'background-image: blocked', 'url('],
  ['<style>§ { }</style>', 'a { } b', 'blocked { }', 'css`'],
  ['<script>form\n.§</script>', 5, 'form\n.blocked', 'object[${key}]'],
  ['<script>form.return.§</script>', 5, 'form.return.blocked', 'object[${key}]'],
  ['<script>form.§</script>', 'a;b', 'form.blocked', 'object[${key}]'],
  ['<script>ne§ A</script>', 'w', 'neblocked A', 'a keyword'],
  ['<input x-model="§">', 'a()', 'blocked', 'path'],
  ['<p hx-trigger="§">', 'click[ctrlKey]', '', 'js`'],
])('%s with %j is inert, and that is told', async (source, value, expected, fix) => {
  const blocked = watchBlocked();
  expect(await read(source, value)).toBe(expected);
  expect(blocked.map((event) => event.value)).toEqual([`${value}`, `${value}`]);
  expect(blocked[0].fix).toContain(fix);
});

test('each declaration stands or falls alone', async () => {
  const blocked = watchBlocked();
  expect(await read('<p style="top: 0; §">', 'a: b; c: url(/d); e: f')).toBe(
    'top: 0; a: b;blocked; e: f',
  );
  expect(blocked[0].value).toBe('c: url(/d)');
});

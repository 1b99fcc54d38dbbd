import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { attrs, css, html, js, raw, render, renderSync, TemplateError } from 'thunkhtml';
import { watchBlocked } from '../support/blocked.js';
import { attributes, duplicateAttributes, elements, template, text } from '../support/markup.js';

const other = createRequire(import.meta.url)('../../dist/cjs/index.js');

const asFragment = (tag, given) => {
  const source = Object.keys(given).map((name) => `${name}="§"`);
  return template(source.join(' '), tag)(...Object.values(given));
};

async function written(source, ...values) {
  const markup = await render(template(source)(...values));
  expect(duplicateAttributes(markup)).toEqual([]);
  return markup;
}

describe.each([
  ['attrs', (given) => attrs(given)],
  ['a fragment', (given) => asFragment(html, given)],
  ['a promise', async (given) => attrs(given)],
  ['a function', (given) => () => [asFragment(html, given)]],
  ['a list', (given) => Object.entries(given).map(([name, value]) => attrs({ [name]: value }))],
  ["another copy's attrs", (given) => other.attrs(given)],
  ["another copy's fragment", (given) => asFragment(other.html, given)],
])('attributes from %s', (_, give) => {
  test('add to the class', async () => {
    const events = watchBlocked();
    const markup = await written(`<b class='btn "x"' § class="a-§">`, give({ class: "it's" }), 1);
    expect(attributes(markup)).toEqual({ class: 'btn "x" it\'s a-1' });
    expect(events).toEqual([]);
  });

  test('add to the style, and win over a later default', async () => {
    const events = watchBlocked();
    const markup = await written(
      '<b § style="color: red; top: 0">',
      give({ style: 'color: blue' }),
    );
    expect(attributes(markup).style).toBe('top: 0; color: blue');
    expect(events).toEqual([]);
  });

  test('win over a default that follows them', async () => {
    const events = watchBlocked();
    const markup = await written(
      '<button § type="button" id="§">',
      give({ type: 'submit', id: 'a' }),
      'b',
    );
    expect(attributes(markup)).toEqual({ type: 'submit', id: 'a' });
    expect(events).toEqual([]);
  });

  test('leave the default when they are absent', async () => {
    const markup = await written(
      '<button § type="button">',
      give({ type: undefined, class: null }),
    );
    expect(attributes(markup)).toEqual({ type: 'button' });
  });

  test('are reported when they lose to a different value', async () => {
    const events = watchBlocked();
    const markup = await written('<button type="button" §>', give({ TYPE: 'submit' }));
    expect(attributes(markup)).toEqual({ type: 'button' });
    expect(events).toMatchObject([
      { value: 'submit', fix: expect.stringContaining('after the hole') },
    ]);
    expect(events[0].message).toContain(
      'ignored "submit" for type, because "button" comes earlier',
    );
  });

  test('are reported when a declaration loses', async () => {
    const events = watchBlocked();
    const markup = await written(
      '<b style="top: 0; left: 0" §>',
      give({ style: 'TOP: 1px; left: 0' }),
    );
    expect(attributes(markup).style).toBe('top: 0; left: 0');
    expect(events).toMatchObject([{ value: '1px' }]);
  });

  test('are not reported when they lose to the same value', async () => {
    const events = watchBlocked();
    await written(
      `<input title='a&#38;b' disabled="disabled" §>`,
      give({ title: 'a&b', disabled: true }),
    );
    expect(events).toEqual([]);
  });

  test("decide whether a meta's content is a URL", async () => {
    const events = watchBlocked();
    const source = '<meta § content="§ | Shop">';
    const named = await written(source, give({ property: 'og:title' }), 'Red shoes: 50%');
    expect(attributes(named).content).toBe('Red shoes: 50% | Shop');
    expect(events).toEqual([]);
    const refresh = await written(
      '<meta content="0; url=§" §>',
      'javascript:a',
      give({ 'http-equiv': 'refresh' }),
    );
    expect(attributes(refresh).content).not.toContain('javascript:');
    expect(events).toHaveLength(1);
  });

  test("are decided by the template's http-equiv", async () => {
    const markup = await written(
      '<meta § http-equiv="refresh">',
      give({ content: '0;url=javascript:a' }),
    );
    expect(attributes(markup).content).not.toContain('javascript:');
  });

  test("decide a script's language", async () => {
    const inScript = async (source, given) =>
      text(await written(source, give(given), 'A<da'), 'script');
    expect(await inScript('<script § type="text/template"><p>§</p></script>', { id: 'a' })).toBe(
      '<p>A&lt;da</p>',
    );
    expect(await inScript('<script §><p>§</p></script>', { type: 'text/template' })).toBe(
      '<p>A&lt;da</p>',
    );
    const code = await inScript('<script § type="text/template">go(§)</script>', {
      type: 'module',
    });
    expect(JSON.parse(code.slice(3, -1))).toBe('A<da');
  });

  test.each(['<b § title="§">', '<b§ title="§">'])(
    'decide whether a title is markup in %s',
    async (source) => {
      const title = async (given) =>
        attributes(await written(source, give(given), html`Hi ${'<i>'}`)).title;
      expect(await title({ rel: 'a' })).toBe('Hi <i>');
      expect(await title({ 'data-bs-html': false })).toBe('Hi <i>');
      expect(await title({ 'data-bs-html': true })).toBe('Hi &lt;i&gt;');
    },
  );

  test('report a blocked value once', async () => {
    const events = watchBlocked();
    await written('<a class="a" § data-html>', give({ href: 'javascript:a', class: 'b' }));
    expect(events).toHaveLength(1);
  });
});

test('one attrs decides for its own attributes', () => {
  const given = attrs({ title: html`Hi ${'<i>'}`, 'data-bs-html': true });
  expect(attributes(`${html`<b ${given}></b>`}`).title).toBe('Hi &lt;i&gt;');
});

test('a deciding attribute may itself be a hole', () => {
  const title = (flag) =>
    attributes(`${html`<b data-bs-html="${flag}" title="${html`${'<'}`}"></b>`}`).title;
  expect([title(true), title(false), title(null)]).toEqual(['&lt;', '<', '<']);
  const code = (type) => text(`${html`<script type="${type}">a(${'b'})</script>`}`, 'script');
  expect([code('text/html'), code('module'), code(null)]).toEqual(['a(b)', 'a("b")', 'a("b")']);
});

test("a tag's name from a hole decides its attributes' rules", () => {
  const markup = `${html`<${'option'} value="${null}"></${'option'}>`}`;
  expect(attributes(markup)).toEqual({ value: '' });
});

test.each([
  ['<b class="a" class="§">', ['b'], '<b class="a b">'],
  ['<b id="§" id="fallback">', [null], '<b id="fallback">'],
  ['<b id="§" id="fallback">', ['a'], '<b id="a">'],
  ['<b hidden § §>', ['hidden', ['inert', 'hidden inert']], '<b hidden inert>'],
  ['<b §>', [attrs({ id: 'a', ID: 'a', class: 'b', CLASS: 'c' })], '<b id="a" class="b c">'],
  ['<b § a b="1"c>', [attrs({ b: 2 })], '<b b="2" a c>'],
  ['<svg><g § x=1 y="2"/></svg>', [attrs({ y: 3 })], '<svg><g y="3" x=1 /></svg>'],
  ['<b class=a §>', [raw('class=b"c')], '<b class="a b&quot;c">'],
  [
    '<b\n\tid="a"\n\t§\n>',
    [attrs({ lang: 'en', dir: 'ltr' })],
    '<b\n\tid="a"\n\tlang="en" dir="ltr"\n>',
  ],
  ['<b class="a" class="b">§</b>', ['static'], '<b class="a" class="b">static</b>'],
])('%s is written once', (source, values, expected) => {
  expect(renderSync(template(source)(...values))).toBe(expected);
});

test.each([
  ['content: "a', 'content: "a"'],
  ["content: 'a\\", "content: 'a\\\n'"],
  ['left: 0 /* a', 'left: 0 /* a*/'],
  ['left: calc(1px + (2px', 'left: calc(1px + (2px))'],
  ['background: url(a.png', 'background: url(a.png)'],
  ["--a: 'C:\\\\", "--a: 'C:\\\\'"],
  ['--a: url(a\\\\', '--a: url(a\\\\)'],
  ['--a:', '--a:'],
  ["content: '&copy 1 &#150 a&b=c'", "content: '© 1 – a&b=c'"],
  ['content: "&nbsp;&amp;nbsp;&#150;"', 'content: "\xa0&nbsp;–"'],
  ['left: 0; left: 1vw;;', 'left: 0; left: 1vw'],
])('the style %j cannot swallow another', (unfinished, finished) => {
  const style = unfinished.replaceAll('"', '&quot;');
  const first = renderSync(template(`<b style="${style}" §>`)(attrs({ style: { top: 0 } })));
  expect(attributes(first).style).toBe(`top: 0; ${finished}`);
  const last = renderSync(template(`<b § style="${style}">`)(attrs({ style: css`top: 0` })));
  expect(attributes(last).style).toBe(`${finished}; top: 0`);
});

test('a declaration without a value leaves the default', () => {
  const markup = `${html`<b ${html`style="color: ${null}"`} style="color: blue"></b>`}`;
  expect(attributes(markup).style).toBe('color: blue');
});

test('a character reference that hides CSS syntax is refused', () => {
  const attempt = () => html`<b ${attrs({ style: 'top: 0' })} style="--a: &lpar;"></b>`;
  expect(attempt).toThrow('&lpar; makes it unclear how to merge this style');
});

test.each([
  ['<b style="margin: 0" §>', { style: { marginTop: '4px' } }, ['4px']],
  [
    '<b style="inset: 0; border: 0" §>',
    { style: { top: '1px', borderTopColor: 'red' } },
    ['1px', 'red'],
  ],
  ['<b style="grid-row: 1" §>', { style: { gridRowEnd: 3 } }, ['3']],
  [
    '<b style="border: 0; flex: 1; grid: none" §>',
    { style: { borderRadius: '1px', flexWrap: 'wrap', gridRowEnd: 3 } },
    [],
  ],
  ['<b style="margin-top: 0" §>', { style: { margin: '4px' } }, []],
  ['<b hidden §>', { hidden: 'until-found' }, ['until-found']],
  ['<my-tabs selected="a" §>', { selected: 'b' }, ['b']],
])('in %s, the values of %j that lose are %j', (source, given, lost) => {
  const events = watchBlocked();
  template(source)(attrs(given));
  expect(events.map(({ value }) => value)).toEqual(lost);
});

test.each([
  ['<option § value="d">', [attrs({ value: null })], 'd'],
  ['<option § value="d">', [html`value="${undefined}"`], 'd'],
  ['<option § value="d">', [attrs({ value: '' })], ''],
  ['<option value="§" §>', [undefined, attrs({ value: 'x' })], 'x'],
  ['<option value="§" §>', [null, attrs({ value: null })], ''],
  ['<option value="§" § §>', [null, 'selected', 'disabled'], ''],
])('%s is empty for null only if it has no other value: %#', (source, values, expected) => {
  const events = watchBlocked();
  expect(attributes(`${template(source)(...values)}`).value).toBe(expected);
  expect(events).toEqual([]);
});

test("a meta's name from a hole decides how a list is joined", () => {
  const markup = `${html`<meta name="${'keywords'}" content="${['a', 'b']}" />`}`;
  expect(attributes(markup).content).toBe('a, b');
});

test('raw that ends the tag is written as it is, and the rest with caution', () => {
  const markup = `${html`<i class="a" ${raw('class="b"><b data-html')} title="${html`${'<u>'}`}">`}`;
  expect(attributes(markup).title).toBe('&lt;u&gt;');
  expect(elements(markup, 'b')).toHaveLength(1);
});

test('an error points at its own hole', () => {
  const attempt = () => html`<b ${attrs({})} id="${1}" onclick="${html`a`}"></b>`;
  expect(attempt).toThrow(/onclick="\$\{…\}".*\n {29}\^\^\^\^/);
});

describe('a hole in an attribute name', () => {
  test.each([
    ['<input data-bind:§>', ['user.email'], { 'data-bind:user.email': '' }],
    ['<b x-on:§.prevent="go()">', ['click'], { 'x-on:click.prevent': 'go()' }],
    ['<b @§="go(§)">', ['click', 'a'], { '@click': 'go("a")' }],
    ['<b aria-§="§">', ['expanded', false], { 'aria-expanded': 'false' }],
    ['<b aria-§="§">', ['label', false], {}],
    ['<b hx-on:§-§="§">', ['a', 1, js`go()`], { 'hx-on:a-1': 'go()' }],
    ['<b §>', [html`data-bind:${'größe'}`], { 'data-bind:größe': '' }],
    ['<b aria-label="a" aria-§="b">', [Promise.resolve('label')], { 'aria-label': 'a' }],
  ])('is written in %s', async (source, values, expected) => {
    expect(attributes(await written(source, ...values))).toEqual(expected);
  });

  test.each([
    '<b on§="a">',
    '<b data-§="a">',
    '<a hre§>',
    '<b disabled§>',
    '<b §-a>',
    '<b §="a">',
    '<b a =§b c="1""§>',
  ])('is refused in %s, where it could choose the rule', (source) =>
    expect(() => template(source)('x', 'x')).toThrow(TemplateError),
  );

  test.each(['a b', 'a="b"', 'a>', 'a/', "a'", 'a\0', '', null])(
    'refuses the value %j',
    (value) => {
      expect(() => html`<input data-bind:${value} />`).toThrow(/attribute's name/);
    },
  );

  test('refuses an empty value before a modifier', () => {
    expect(() => html`<b x-on:${null}.prevent="go()"></b>`).toThrow('name is incomplete');
  });

  test('is reported if it repeats a name', () => {
    const events = watchBlocked();
    const markup = `${html`<b x-on:click="a()" x-on:${'click'}="b()"></b>`}`;
    expect(attributes(markup)).toEqual({ 'x-on:click': 'a()' });
    expect(events).toMatchObject([{ value: 'b()' }]);
  });

  test('may be a handler', async () => {
    const events = watchBlocked();
    await render(html`<b x-on:${'click'}="${() => {}}"></b>`);
    expect(events).toHaveLength(1);
  });
});

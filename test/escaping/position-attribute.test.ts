import { describe, expect, test } from 'vitest';
import { attrs, html, json, raw, render, renderSync, TemplateError } from 'thunkhtml';
import { items } from '../support/async.js';
import { watchBlocked } from '../support/blocked.js';
import { attributes, elements, template } from '../support/markup.js';

describe('the whole value of an attribute', () => {
  test.each([
    ['title', 'two words', 'two words'],
    ['title', '', ''],
    ['title', `"'&amp;\r\n`, `"'&amp;\r\n`],
    ['title', 0, '0'],
    ['title', null, undefined],
    ['title', undefined, undefined],
    ['title', true, 'true'],
    ['title', false, undefined],
    ['title', html`<b>${'&'}</b>`, '<b>&amp;</b>'],
    ['title', raw('&copy; "a"'), '© "a"'],
    ['href', null, undefined],
    ['href', false, undefined],
    ['style', false, undefined],
    ['onclick', false, undefined],
    ['disabled', false, undefined],
    ['disabled', true, ''],
    ['checked', 0, undefined],
    ['checked', '', undefined],
    ['checked', 'yes', ''],
    ['hidden', 'until-found', 'until-found'],
    ['download', true, ''],
    ['download', 'a.pdf', 'a.pdf'],
    ['download', false, undefined],
    ...[
      'aria-pressed',
      'data-on',
      'hx-boost',
      'hx-push-url',
      'value',
      'content',
      'draggable',
      'spellcheck',
      'contenteditable',
      'x-show',
    ].map((name) => [name, false, 'false']),
    ['class', ['a', false, null, 0, '', ['b', 'c d']], 'a b c d'],
    ['aria-describedby', new Set(['a', 'b']), 'a b'],
    ['data-x', json({ a: `"'<` }), '{"a":"\\"\'<"}'],
    ['online', 'yes', 'yes'],
  ])('%s given %o', async (name, value, expected) => {
    const result = expected === undefined ? { id: 'z' } : { [name]: expected, id: 'z' };
    for (const source of [`<i ${name}="§" id=z>`, `<i ${name}='§'id=z>`, `<i ${name} = § id=z>`]) {
      const markup = renderSync(template(source)(value));
      expect(attributes(markup)).toEqual(result);
      expect(await render(template(source)(async () => value))).toBe(markup);
    }
    expect(attributes(renderSync(html`<i ${attrs({ [name]: value })} id=z>`))).toEqual(result);
    expect(
      attributes(await render(html`<i ${attrs({ [name]: Promise.resolve(value) })} id=z>`)),
    ).toEqual(result);
  });

  test('a dropped attribute takes its space along, and joins no neighbours', () => {
    expect(`${html`<a href="${null}">`}`).toBe('<a>');
    expect(attributes(`${html`<a b=1 title="${null}"/>`}`)).toEqual({ b: '1' });
    expect(attributes(`${html`<a b title="${null}"c>`}`)).toEqual({ b: '', c: '' });
  });
});

test.each([
  ['<i class="a § §">', [false, ['b', 'c']], { class: 'a  b c' }],
  ['<i title=a"§-§>', ['b c', 1], { title: 'a"b c-1' }],
  ['<input value=§/>', ['a'], { value: 'a' }],
  ['<i TITLE="&lt;§">', [['a', 1]], { title: '<a1' }],
  [
    '<i class="§" title="§">',
    [['a', Promise.resolve('b'), () => null], items('c', 'd')],
    { class: 'a b', title: 'cd' },
  ],
  ['<option § §>', ['selected', false], { selected: '' }],
  ['<option id="a"§§>', ['selected', attrs({ b: 1 })], { id: 'a', selected: '', b: '1' }],
  ['<i §>', [raw('a="1" b')], { a: '1', b: '' }],
  ['<option§>', [' selected'], { selected: '' }],
  ['<i§>', [attrs({ a: 1 })], { a: '1' }],
  ['<script§></script>', [attrs({ src: 'javascript:a' })], { src: 'about:invalid#blocked' }],
])('%s', async (source, values, expected) => {
  expect(attributes(await render(template(source)(...values)))).toEqual(expected);
});

describe('attrs', () => {
  const read = async (record) => attributes(await render(html`<a ${attrs(record)}>`));

  test('class and style may be objects', async () => {
    expect(
      await read({
        class: { a: true, b: 0, c: Promise.resolve(1) },
        style: {
          fontSize: '2em',
          '--myVar': 0,
          top: null,
          color: 'red;top:0',
          fontFamily: '"A B"',
        },
      }),
    ).toEqual({
      class: 'a c',
      style: 'font-size: 2em; --myVar: 0; color: blocked; font-family: "A B"',
    });
  });

  test('each name keeps its rule, in any case', async () => {
    expect(await read({ HREF: 'javascript:hit()', '@click': raw('open = true') })).toEqual({
      href: 'about:invalid#blocked',
      '@click': 'open = true',
    });
    await expect(read({ OnClick: 'hit()' })).rejects.toThrow(TemplateError);
  });

  test('meta content is a URL in a refresh only', () => {
    const content = (record) =>
      attributes(`${html`<meta ${attrs({ ...record, content: '0; javascript: a guide' })}>`}`)
        .content;
    expect(content({ 'http-equiv': 'refresh' })).toBe('about:invalid#blocked');
    expect(content({ name: 'description' })).toBe('0; javascript: a guide');
  });

  test.each(['', 'a b', 'a=b', 'a>', '"', 'a/b', 'a\n'])('refuses the name %j', async (name) => {
    await expect(read({ [name]: 1 })).rejects.toThrow('not a valid attribute name');
  });

  test('refuses a bad CSS property, and anything but an object', async () => {
    await expect(read({ style: { 'a:b;c': 1 } })).rejects.toThrow('not a valid CSS property name');
    expect(() => attrs('id="a"')).toThrow('takes an object');
  });
});

describe('a tag name', () => {
  test('may come from a value', async () => {
    expect(
      elements(
        await render(html`<h${2}></h${2}><${Promise.resolve('my-box')}></${'my-box'}>`),
        'my-box',
      ),
    ).toHaveLength(1);
    expect(`${html`<h${2} id="${'a'}">b</h${2}>`}`).toBe('<h2 id="a">b</h2>');
  });

  test.each(['script', 'STYLE', 'textarea', 'svg', 'meta', 'object', 'a b', 'a>', '!--', '', '1'])(
    'is never %j',
    (name) => {
      expect(() => html`<${name}>`).toThrow(TemplateError);
    },
  );
});

test.each(['title=§', 'href=§', 'href=/§', 'href=?q=§', 'href=#§', 'style=top:§'])(
  'with any ASCII character, the fast path for %s writes what the rule writes',
  (attribute) => {
    const make = template(`<a ${attribute.replace('=', "='")}'>`);
    for (let code = 1; code < 128; code++)
      for (const start of ['', 'a', '1', '/', '#', 'http']) {
        const value = start + String.fromCharCode(code);
        expect(`${make(value)}`).toBe(`${make(() => value)}`);
        expect(Object.keys(attributes(`${make(value)}`))).toEqual([attribute.split('=')[0]]);
      }
  },
);

test("a string that is all of Unpoly's content may be a selector, and is reported if it is markup", () => {
  const events = watchBlocked();
  const placeholder = (value) =>
    attributes(`${html`<a up-placeholder="${value}"></a>`}`)['up-placeholder'];
  expect(placeholder('.list > template')).toBe('.list > template');
  expect(placeholder('1 < 2 & <b>')).toBe('1 &lt; 2 &amp; &lt;b&gt;');
  expect(events).toEqual([]);
  expect(placeholder('<p>Hi</p>')).toBe('&lt;p&gt;Hi&lt;/p&gt;');
  expect(events).toMatchObject([{ value: '<p>Hi</p>' }]);
});

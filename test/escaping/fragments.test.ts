import { describe, expect, test } from 'vitest';
import { attrs, html, join, raw, render, renderSync, slot, TemplateError } from 'thunkhtml';
import { items } from '../support/async.js';
import { attributes, run, runScript, template, text } from '../support/markup.js';

describe('inside a tag', () => {
  const nested = html`id="a" ${html`lang=${'de x'}`}`;
  test.each([
    [
      'attributes',
      html`href="/?q=${'a&b'}" target="_blank"`,
      { href: '/?q=a%26b', target: '_blank' },
    ],
    ['an unsafe URL', html`href="${'javascript:a'}"`, { href: 'about:invalid#blocked' }],
    ['a dropped attribute', html`title="${null}" hidden="${true}"`, { hidden: '' }],
    ['a value with < in it', html`title="a < ${'"'}"`, { title: 'a < "' }],
    ['nothing', html``, {}],
    ['a list', [html`id=a`, false, html`lang=de`, 'hidden'], { id: 'a', lang: 'de', hidden: '' }],
    ['nested fragments', nested, { id: 'a', lang: 'de x' }],
    ['attrs in a fragment', html`${attrs({ id: 'a' })} hidden`, { id: 'a', hidden: '' }],
    ['bare names', 'crossorigin data-ready', { crossorigin: '', 'data-ready': '' }],
  ])('%s', async (_, value, expected) => {
    for (const source of ['<a § rel=z>', '<a rel="z"§>', '<svg><a rel=z §/>']) {
      const markup = renderSync(template(source)(value));
      expect(attributes(markup)).toEqual({ ...expected, rel: 'z' });
      expect(await render(template(source)(async () => value))).toBe(markup);
    }
  });

  test('late holes get the rule of their attribute', async () => {
    const link = html`href="/?q=${Promise.resolve('a&b')}" onclick="out(${() => '"'})"`;
    const { href, onclick } = attributes(await render(html`<a ${link}>`));
    expect([href, run(onclick).got]).toEqual(['/?q=a%26b', ['"']]);
  });

  test('one fragment is read anew in each tag, and is text between tags', () => {
    const source = html`src="${'data:image/svg+xml,a'}"`;
    expect(attributes(`${html`<img ${source}>`}`).src).toBe('data:image/svg+xml,a');
    expect(attributes(`${html`<embed ${source}>`}`).src).toBe('about:invalid#blocked');
    expect(text(`${html`<p>${source}</p>`}`)).toBe('src="data:image/svg+xml,a"');
  });

  test("a fragment that sets a script's type leaves its holes as code", () => {
    const page = html`<script ${html`type="module"`} type="text/html">out(${'hit()'})</script>`;
    expect(runScript(`${page}`)).toEqual({ got: ['hit()'], hit: false });
  });

  test.each([
    [html`id="a">`, 'only whole attributes'],
    [html`id="a`, 'ends inside an attribute'],
    [html`id=`, 'ends inside an attribute'],
    [html`="a"`, 'only whole attributes'],
    [html`on${'click'}="a"`, "attribute's name"],
    [html`onclick="${'a()'}"`, 'whole of the onclick'],
    ['target="_blank"', /cannot give an attribute a value[^]*html`name=/],
    ['onclick', 'hold no code'],
  ])('%o is refused', (value, message) => {
    expect(() => html`<a ${value}>`).toThrow(TemplateError);
    expect(() => html`<a ${value}>`).toThrow(message);
  });
});

describe('in an attribute that people read', () => {
  test.each([
    '<img alt="§">',
    '<input placeholder="§">',
    '<option label="§">',
    '<p title="§">',
    '<p aria-label="§">',
    '<meta name="a" content="§">',
  ])('%s has the text, escaped once', (source) => {
    const last = (value) => Object.values(attributes(`${template(source)(value)}`)).at(-1);
    expect(last(html`${'Q&A <"1">'} &copy; logo`)).toBe('Q&A <"1"> © logo');
    expect(last(html`<b>${'&'}</b>`)).toBe('<b>&amp;</b>');
  });

  test('a title slot fills og:title', async () => {
    const title = slot();
    const outlet = title.outlet((t) => html`${t} | Shop`);
    const markup = await render(
      html`<meta property="og:title" content="${outlet}">${title.set('Q&A')}`,
    );
    expect(attributes(markup).content).toBe('Q&A | Shop');
  });

  test.each([
    '<p data-bs-html="true" title="§">',
    '<p title="§" data-html=true>',
    '<p data-tip="§">',
  ])('%s may be read as HTML, and keeps the markup', (source) => {
    const { title, 'data-tip': tip } = attributes(`${template(source)(html`${'<img>'}`)}`);
    expect(title ?? tip).toBe('&lt;img&gt;');
  });
});

test.each([
  [html`${'Q&A'} &copy;`, 'Q&A ©'],
  [html`<b>${'Q&A'} &copy;</b></textarea>`, '<b>Q&amp;A &copy;</b></textarea>'],
])('a textarea shows %o', (fragment, value) => {
  expect(text(`${html`<textarea>${fragment}</textarea>`}`, 'textarea')).toBe(value);
});

test('in SVG, <style/> is a whole element', () => {
  expect(text(`${html`<svg><style/><text>${'a<b'}</text></svg>`}`, 'text')).toBe('a<b');
  expect(() => html`<style/><p>${'a'}</p>`).toThrow('ends inside <style>');
  expect(() => html`<svg><p><style/>${'a'}`).toThrow('ends inside <style>');
});

describe('join', () => {
  test.each([
    ['text', ['<a>', 0, null, true, false, undefined, ''], ', ', '&lt;a&gt;, 0, '],
    ['fragments', [html`<b>a</b>`, 'b'], html`<br>`, '<b>a</b><br>b'],
    ['a separator that is text', new Set('ab'), ' < ', 'a &lt; b'],
    ['no items', [], ', ', ''],
    [
      'late items',
      [Promise.resolve(null), () => 'a', async () => false, items('b', 'c')],
      raw('|'),
      'a|bc',
    ],
    ['a late list', Promise.resolve([1, 2]), () => '-', '1-2'],
  ])('%s', async (_, list, separator, expected) => {
    expect(await render(html`<p>${join(list, separator)}</p>`)).toBe(`<p>${expected}</p>`);
  });

  test('its items get the rule of the position', async () => {
    const both = join(['a&b', Promise.resolve('"')], ',');
    const markup = await render(html`<a class="${both}" href="?q=${both}" onclick="out(${both})">`);
    const { class: names, href, onclick } = attributes(markup);
    expect([names, href, run(onclick).got]).toEqual(['a&b,"', '?q=a%26b%2C%22', ['a&b,"']]);
  });

  test('what is no list is refused', () => {
    expect(() => join('ab', ', ')).toThrow('join takes a list');
  });
});

import { expect, test } from 'vitest';
import { html, raw, render, renderSync } from 'thunkhtml';
import { items } from '../support/async.js';
import { HOSTILE } from '../support/hostile.js';
import { attributes, nodes, shape, template, text } from '../support/markup.js';

test.each([
  [`<script type="text/hyperscript">on click put 'it</script><p>§</p>`],
  ['<script-box><p>§</p></script-box>'],
  ['<!-- <textarea> --><p>§</p>'],
  ['<!--><p>§</p>'],
  ['<!-- a --!><p>§</p>'],
  ['<a title="<script>" b=\'"\'></a><p>§</p>'],
  ['<script><!-- <script></script> "</script><p>§</p>'],
  ['<SCRIPT>"</SCRIPT\n><p>§</p>'],
  ['<svg><title/></svg><p>§</p>'],
  ['<svg><style><![CDATA[ a > b {} ]]></style></svg><p>§</p>'],
  ['1 < 2 <3 <p>§</p>'],
])('%s leaves its hole in plain text', (source) => {
  const markup = renderSync(template(source)(`"O'Neil" <b>`));
  expect(markup).toContain(`"O'Neil" &lt;b&gt;`);
  expect(text(markup, 'p')).toBe(`"O'Neil" <b>`);
});

test.each(['pre', 'textarea', 'listing'])('a first newline survives in <%s>', async (name) => {
  const make = template(`<${name} class="a">§§</${name}>`);
  for (const value of ['\nline', 'line'])
    for (const given of [value, Promise.resolve(value), items('', value), html`${value}`])
      expect(await render(make('', given))).toBe(
        `<${name} class="a">${value.replace('\n', '\n\n')}</${name}>`,
      );
  expect(text(renderSync(make('\n', 'a')), name)).toBe('\na');
});

test.each([
  '<!--§-->',
  '<!--§>-->',
  '<!-- -§->-->',
  '<!-- §§!>-->',
  '<?x §>',
  '<title>§</title>',
  '<title><§></title>',
  '<textarea></text§></textarea>',
  '<xmp>§</xmp>',
  '<script type="text/template"><§></script>',
])('no value closes %s', (source) => {
  const make = template(`${source}<p>`);
  for (const value of [...HOSTILE, '', '-', 'area', '/title', '/script'])
    expect(shape(renderSync(make(value, value)))).toBe(shape(renderSync(make('x', 'x'))));
});

test('a comment keeps the dashes of a date', () => {
  expect(nodes(renderSync(html`<!-- ${'2026-01-02'} -->`)).at(-1).data).toBe(' 2026-01-02 ');
});

test('a fragment stands as it is in raw text, but cannot close it', () => {
  expect(`${html`<title>${html`${'a&b'} &middot; <i>`}</title>`}`).toBe(
    '<title>a&amp;b &middot; <i></title>',
  );
  expect(text(`${html`<textarea>${html`<textarea></textarea>`}</textarea>`}`, 'textarea')).toBe(
    '<textarea></textarea>',
  );
  expect(shape(`${html`<!--[if mso]>${html`<b><!-- a --></b>`}<![endif]-->`}`)).toBe(
    shape('<!---->'),
  );
  expect(`${html`<script type="text/x-template">${html`<b>${'<'}</b>`}${'<'}</script>`}`).toContain(
    '<b>&lt;</b>&lt;',
  );
});

test('a value does not complete a character reference, but raw may', async () => {
  expect(text(await render(html`AT&${Promise.resolve('lt;')}`))).toBe('AT&lt;');
  expect(attributes(`${html`<a title="&${raw('lt;')}">`}`).title).toBe('<');
});

test('srcdoc is a document', async () => {
  const inner = async (fragment) => attributes(await render(fragment)).srcdoc;
  expect(text(await inner(html`<iframe srcdoc="${'<b>&amp;'}"></iframe>`))).toBe('<b>&amp;');
  expect(
    text(
      await inner(html`<iframe srcdoc="${html`<b>${Promise.resolve('<"')}</b>`}"></iframe>`),
      'b',
    ),
  ).toBe('<"');
  expect(
    attributes(await inner(html`<iframe srcdoc="&lt;a href='${'javascript:hit()'}'>"></iframe>`))
      .href,
  ).toBe('about:invalid#blocked');
});

test('a long value reads back whole, wherever its escapes and emoji fall', () => {
  const value = '<😀&"'.repeat(20_000);
  const markup = `${html`<p title="${value}">${value}</p>`}`;
  expect([text(markup), attributes(markup).title]).toEqual([value, value]);
});

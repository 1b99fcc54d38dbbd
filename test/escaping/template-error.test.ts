import { expect, test } from 'vitest';
import { attrs, html, render, TemplateError } from 'thunkhtml';
import { template } from '../support/markup.js';

test.each([
  ['<a href="§', 'a', 'ends inside a tag'],
  ['a <', 'a', 'ends inside a tag'],
  ['</a', 'a', 'ends inside a tag'],
  ['<!-- §', 'a', 'ends inside a comment'],
  ['<script>§', 'a', 'ends inside <script>'],
  ['<style>', 'a', 'ends inside <style>'],
  ['<textarea>', 'a', 'ends inside <textarea>'],
  ['<a href="javascript:f(§)">', 'a', 'javascript: URL'],
  ['<a href=" Java&#x53;cript:§">', 'a', 'javascript: URL'],
  ['<a href="javascript&colon;§">', 'a', '&colon; makes it unclear'],
  ['<a data-§="1">', 'a', "attribute's name"],
  ['<a §="1">', 'a', "attribute's name"],
  ['<a §>', 'class="a"', 'cannot give an attribute a value'],
  ['<a §>', html`<b>`, 'only whole attributes'],
  ['<a href="§">', html`/a`, 'fragment cannot be used in a URL'],
  ['<a style="color: §">', [html`red`], 'fragment cannot be used in CSS'],
  ['<script>§</script>', 'a', /whole of a script[^]*json[^]*raw/],
  ['<script>\n  §;\n</script>', 'a', 'whole of a script'],
  ['<script>§</script>', html`f()`, 'fragment cannot be the whole'],
  ['<style>§</style>', 'a', 'whole of a stylesheet'],
  ['<a x-data="§">', 'a', 'whole of the x-data attribute'],
  ['<a hx-vals="§">', '{}', 'whole of the hx-vals attribute'],
  ['<script>"\\§"</script>', 'a', 'follow a backslash'],
  ['<style>a { content: "\\§" }</style>', 'a', 'follow a backslash'],
  ['<script>"</scr§ipt>"</script>', 'a', 'unclear where this <script> ends'],
  ['<svg><style><a href="</style>§">', 'a', 'unclear where this <style> ends'],
  ['<svg><![CDATA[§]]>', 'a', 'CDATA'],
  ['<p>§', attrs({}), 'inside an opening tag'],
  ['a\0', 'a', 'NUL'],
])('%j is refused', async (source, value, message) => {
  const make = template(source);
  expect(() => make(value)).toThrow(TemplateError);
  expect(() => make(value)).toThrow(message);
  await expect(render(() => make(Promise.resolve(value)))).rejects.toThrow(message);
});

test('an invalid escape is refused', () => {
  expect(() => html`C:\users`).toThrow('Write a backslash as \\\\');
});

test('the message shows the cause, the place and the fix', () => {
  expect(() => html`<button id="${1}" onclick="${'save()'}">`).toThrow(
    [
      'a string cannot be the whole of the onclick attribute',
      '  <button id="${…}" onclick="${…}">',
      '                             ^^^^',
      'Write the code around the hole, as in save(${id}), or pass json(data), or raw(code) for code that you trust.',
    ].join('\n'),
  );
});

test('an end tag closes only the svg or math of its name', () => {
  const after = (markup) => () => template(`${markup}<iframe><title §</iframe>`)('a');
  expect(after('<math></svg>')).toThrow('it is unclear where this <iframe> ends');
  expect(`${after('<svg><math></svg>')()}`).toContain('<title a</iframe>');
});

class Money {
  toString() {
    return '5 €';
  }
}

test.each([
  [new Date(0), 'Date', 'toISOString'],
  [{ name: 'Ada' }, 'object', 'json(value)'],
  [Object.create(null), 'object', 'json(value)'],
  [new (class User {})(), 'object', 'json(value)'],
  [new Money(), 'object', 'String(value)'],
  [new Error('a'), 'Error', 'its message'],
  [new Uint8Array(1), 'Uint8Array', 'Decode'],
  [Symbol('a'), 'Symbol', 'description'],
])(
  'the error for %o has advice that fits, and shows the template once',
  async (value, what, fix) => {
    for (const given of [value, Promise.resolve(value)]) {
      const error = await render(() => html`<p title="${given}">`).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message.split('\n')).toEqual([
        `cannot interpolate this ${what}`,
        '  <p title="${…}">',
        '            ^^^^',
        expect.stringContaining(fix),
        expect.stringContaining('The template is at'),
      ]);
      expect(error.stack.split('^^^^')).toHaveLength(2);
    }
  },
);

import { expect, test } from 'vitest';
import { attrs, html, js, json, render, TemplateError } from 'thunkhtml';
import { attributesOf, elements, template } from '../support/markup.js';
import { runNode } from '../support/process.js';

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
  ['<p ...§>', attrs({ id: 'a' }), 'Remove the ... and'],
  ['<p id="a" ...§>', { id: 'a' }, 'Remove the ... and'],
  ['<p {...§}>', { id: 'a' }, 'Remove the braces'],
  ['<§ title="a">', html`<p></p>`, 'Call the component'],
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

test.each([
  ['<p style=§>', { color: 'red' }, 'attrs({ style:'],
  ['<p STYLE="top: 0; §">', { color: 'red' }, 'attrs({ style:'],
  ['<p class="§">', { on: true }, 'attrs({ class:'],
  ['<p class="a §">', ['b', { on: true }], 'attrs({ class:'],
  ['<p §>', { id: 'a' }, 'attrs(object)'],
  ['<p class="a" § id="b">', { id: 'a' }, 'attrs(object)'],
  ['<p §>', attrs({ title: { a: 1 } }), 'json(value)'],
  ['<p class="§">', new Date(0), 'toISOString'],
])('the advice for %j with %j is %s', async (source, value, fix) => {
  for (const given of [value, Promise.resolve(value)]) {
    const error = await render(() => template(source)(given)).catch((thrown) => thrown);
    expect(error.message.split('\n')[3]).toContain(fix);
    expect(error.stack).toContain(error.message);
  }
});

test.each([
  ['onclick', js`close()`, 'close()'],
  ['@click', js`close()`, 'close()'],
  ['hx-on:click', js`close()`, 'close()'],
  ['hx-vals', json({ id: 1 }), '{"id":1}'],
])('a string as the prop %s gets advice that works for a prop', (name, advised, text) => {
  for (const source of ['<button §>', '<button § type="button" class="a">']) {
    const button = (value) => `${template(source)(attrs({ [name]: value }))}`;
    expect(() => button(text)).toThrow(/\nIn attrs\(\) or a prop, write code as js`.*json\(data\)/);
    expect(attributesOf(elements(button(advised), 'button')[0])[name]).toBe(text);
  }
});

test('a component as a tag is told to be called', async () => {
  const card = () => html`<p></p>`;
  await expect(render(template('<§ />')(card))).rejects.toThrow('Call the component');
  await expect(render(template('<§>a</§>')(card, card))).rejects.toThrow('Call the component');
});

test('errors keep their names in an application that freezes prototypes', async () => {
  expect(await runNode('test/fixtures/frozen-prototypes.js')).toEqual([
    'TemplateError',
    'DataError',
  ]);
});

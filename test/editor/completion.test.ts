// Completion, closing tags and renaming, through the real server.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type * as lsp from 'vscode-languageserver-protocol';
import { createProject, type Project } from '../support/editor-project.js';
import { type OpenFile, type Server, startServer } from '../support/language-client.js';

const HEAD = "import { css, html, xml } from 'thunkhtml';\n";

let project: Project, server: Server, file: OpenFile;
beforeAll(async () => {
  server = await startServer((project = createProject()));
  file = server.open('page.ts');
});
afterAll(async () => {
  await server.stop();
  project.remove();
});

function ask<T>(method: string, code: string, more = {}, where = file) {
  where.set(HEAD + code);
  return where.ask<T>(method, more);
}
const complete = (code: string, where = file) =>
  ask<lsp.CompletionItem[]>('textDocument/completion', code, {}, where);
const labels = async (code: string) => (await complete(code)).map(({ label }) => label);
const applied = (edits: lsp.TextEdit[], where = file) => where.applied(edits).slice(HEAD.length);

async function accept(code: string, label: string, where = file) {
  const item = (await complete(code, where)).find((each) => each.label === label);
  return item && applied([item.textEdit as lsp.TextEdit], where);
}

describe('completion', () => {
  test.each([
    ['html`<‸`', 'section', 'html`<section`'],
    ['html`<p><‸</p>`', 'a', 'html`<p><a</p>`'],
    ['html`<p><st‸ word</p>`', 'strong', 'html`<p><strong word</p>`'],
    ['html`<di‸v id="a">`', 'dialog', 'html`<dialog id="a">`'],
    ['html`<‸`', 'svg', 'html`<svg`'],
    ['html`<svg><‸</svg>`', 'linearGradient', 'html`<svg><linearGradient</svg>`'],
    ['html`<svg>${html`<‸`}</svg>`', 'path', 'html`<svg>${html`<path`}</svg>`'],
    [
      'html`<my-card></my-card>`; html`<m‸`',
      'my-card',
      'html`<my-card></my-card>`; html`<my-card`',
    ],
    ['xml`<rss><item/><‸</rss>`', 'item', 'xml`<rss><item/><item</rss>`'],
    ['html`<ul><li>a</‸`', 'li', 'html`<ul><li>a</li>`'],
    ['html`<b>a</‸>`', 'b', 'html`<b>a</b>`'],
    ['html`<b>a</‸ text`', 'b', 'html`<b>a</b> text`'],
    ['html`<h${n}>a</‸`', 'h${n}', 'html`<h${n}>a</h${n}>`'],
    ['html`<p>‸`', '</p>', 'html`<p>$0</p>`'],

    ['html`<a ‸>`', 'href', 'html`<a href="$0">`'],
    ['html`<a hr‸`', 'href', 'html`<a href="$0"`'],
    ['html`<a ‸id="a">`', 'href', 'html`<a href="$0"id="a">`'],
    ['html`<a hr‸f="/">`', 'href', 'html`<a href="/">`'],
    ['html`<input ‸ />`', 'required', 'html`<input required />`'],
    ['html`<a ${rest} ‸>`', 'aria-label', 'html`<a ${rest} aria-label="$0">`'],
    ['html`<svg ‸>`', 'viewBox', 'html`<svg viewBox="$0">`'],
    ['html`<a ${html`id="a" ‸`}>`', 'href', 'html`<a ${html`id="a" href="$0"`}>`'],
    ['html`<a hx-‸>`', 'hx-get', 'html`<a hx-get="$0">`'],
    ['html`<a x-‸>`', 'x-cloak', 'html`<a x-cloak>`'],
    ['html`<a data-‸>`', 'data-signals', 'html`<a data-signals="$0">`'],
    ['html`<a data-on:‸>`', 'data-on:click', 'html`<a data-on:click="$0">`'],
    ['html`<a @‸>`', '@keyup', 'html`<a @keyup="$0">`'],
    ['html`<a :‸>`', ':href', 'html`<a :href="$0">`'],

    ['html`<input type="‸">`', 'email', 'html`<input type="email">`'],
    ['html`<input type="t‸xt">`', 'text', 'html`<input type="text">`'],
    ['html`<input type="‸><p>`', 'email', 'html`<input type="email><p>`'],
    ['html`<input type=‸>`', 'email', 'html`<input type=email>`'],
    ['html`<a rel="noopener ‸">`', 'nofollow', 'html`<a rel="noopener nofollow">`'],
    ['html`<a hx-swap="‸">`', 'outerHTML', 'html`<a hx-swap="outerHTML">`'],
    ['html`<p id="q"><label for="‸">`', 'q', 'html`<p id="q"><label for="q">`'],
    ['html`<p id="q"><a href="#‸">`', '#q', 'html`<p id="q"><a href="#q">`'],

    ['html`😀\\u{1F600}\r\n<a\r\n  hr‸>`', 'href', 'html`😀\\u{1F600}\r\n<a\r\n  href="$0">`'],
    ['html`<a hr‸', 'href', 'html`<a href="$0"'],
  ])('%j offers %s', async (code, label, expected) => {
    expect(await accept(code, label)).toBe(expected);
  });

  test.each([
    ['html`<p ‸>`', 'href'],
    ['html`<a href="/" ‸>`', 'href'],
    ['html`<‸`', 'marquee'],
    ['html`<‸`', 'path'],
    ['html`<svg><‸`', 'div'],
    ['xml`<rss><‸`', 'div'],
    ['html`<my-c‸`', 'my-c'],
  ])('%j does not offer %s', async (code, label) => {
    expect(await labels(code)).not.toContain(label);
  });

  test.each([
    'const a = b <‸ c',
    'html`<a href="${ur‸}">`',
    'html`<p>te‸xt</p>`',
    'html`<p>‸</p>`',
    'html`<br>‸`',
    'html`<a id="a"‸>`',
    'html`<a title="a <‸">`',
    'html`<!-- <‸ -->`',
    'html`<script>a <‸ b</script>`',
    'html`<h${n}‸>`',
    'css`a <‸`',
    'String.raw`<‸`',
  ])('%j offers nothing', async (code) => {
    expect(await labels(code)).toEqual([]);
  });

  test("an element's own attributes come first", async () => {
    const items = await complete('html`<a ‸>`');
    const order = items.toSorted((a, b) => a.sortText.localeCompare(b.sortText));
    const place = (name) => order.findIndex(({ label }) => label === name);
    const places = ['href', 'class', 'aria-label', 'hx-get', 'onclick'].map(place);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
  });

  test('the VS Code extension gets no end tag to pick, and no signature over markup', async () => {
    const own = await startServer(project, { initializationOptions: { isExtension: true } });
    const other = own.open('page.ts');
    const signatures = (code) => ask('textDocument/signatureHelp', code, {}, other);
    expect(await complete('html`<p>‸`', other)).toEqual([]);
    expect(await signatures('html`<‸`')).toEqual({ signatures: [] });
    expect(await signatures('html`<p>${f(‸)}`')).toBeNull();
    await own.stop();
  });

  test('a client without snippets gets plain text', async () => {
    const plain = await startServer(project, { capabilities: {} });
    const other = plain.open('page.ts');
    expect(await accept('html`<a ‸>`', 'href', other)).toBe('html`<a href>`');
    expect(await accept('html`<p>‸`', '</p>', other)).toBe('html`<p></p>`');
    await plain.stop();
  });
});

test.each([
  ['html`<p>‸`', '$0</p>'],
  ['html`<div><div>‸</div>`', '$0</div>'],
  ['html`<ul><li>‸<li>a</li></ul>`', '$0</li>'],
  ['html`<script>‸<script>a()</script>`', '$0</script>'],
  ['html`<svg><linearGradient>‸</svg>`', '$0</linearGradient>'],
  ['html`<h${level}>‸`', '$0</h\\${level\\}>'],
  ['xml`<link>‸`', '$0</link>'],
  ['html`<p><b>a</‸</p>`', 'b>$0'],
  ['html`<p>a</‸>`', 'p$0'],
  ['html`<style>a {}</‸`', 'style>$0'],
  ['html`<p>‸</p>`', null],
  ['html`<div><div>‸</div></div>`', null],
  ['html`<input>‸`', null],
  ['html`<svg><path />‸</svg>`', null],
  ['html`<a title="a >‸">`', null],
  ['html`<p>a >‸ b`', null],
  ['html`<p>a</‸p>`', null],
  ['html`<p><a href="/‸">`', null],
  ['html`<script>"</‸"</script>`', null],
  ['html`${list.map(() =>‸ 1)}`', null],
  ['html`</‸`', null],
])('closing the tag in %j inserts %s', async (code, snippet) => {
  expect(await ask('thunkhtml/closeTag', code)).toBe(snippet);
});

describe('renaming', () => {
  const rename = (code: string, newName = 'x-y') =>
    ask<lsp.WorkspaceEdit>('textDocument/rename', code, { newName });

  test.each([
    ['html`<d‸iv><div></div></div>`', 'html`<x-y><div></div></x-y>`'],
    ['html`<div><div></‸div></div>`', 'html`<div><x-y></x-y></div>`'],
    [
      'html`<p‸ id="a">\r\n😀${html`<p></p>`}</P>`',
      'html`<x-y id="a">\r\n😀${html`<p></p>`}</x-y>`',
    ],
    ['html`<ul><l‸i>a<li>b</li></ul>`', 'html`<ul><x-y>a<li>b</li></ul>`'],
    ['html`<div‸${rest}></div>`', 'html`<x-y${rest}></x-y>`'],
    ['xml`<dc:da‸te></dc:date>`', 'xml`<x-y></x-y>`'],
  ])('%j', async (code, expected) => {
    expect(applied((await rename(code)).changes[file.uri])).toBe(expected);
  });

  test.each(['const na‸me = 1', 'html`<p i‸d="a"></p>`', 'html`<h‸${n}></h${n}>`'])(
    'leaves %j to other servers',
    async (code) => {
      expect(await ask('textDocument/prepareRename', code)).toBeNull();
      expect(await rename(code)).toBeNull();
    },
  );

  test.each(['', 'a b', '1a', 'a`', '${a}'])('refuses the name %j', async (name) => {
    await expect(rename('html`<p‸></p>`', name)).rejects.toThrow('is not a tag name');
  });

  test('links the two names for editing as you type', async () => {
    const link = (code) => ask<lsp.LinkedEditingRanges>('textDocument/linkedEditingRange', code);
    const { ranges } = await link('html`<p‸><p></p></p>`');
    expect(applied(ranges.map((range) => ({ range, newText: 'b' })))).toBe('html`<b><p></p></b>`');
    expect(await link('html`<br‸>`')).toBeNull();
  });
});

test('no request fails at any point of typing a template', async () => {
  const typed = 'html`<a href="/${id}?q=${q}" ${rest}><h${n}>😀</h${n}><script>a("${b}")</script>`';
  file.set(`${HEAD}‸`);
  let answered = 0;
  for (const character of typed) {
    file.type(character);
    for (const method of ['completion', 'hover', 'prepareRename', 'linkedEditingRange'])
      if (await file.ask(`textDocument/${method}`)) answered++;
    await file.ask('thunkhtml/closeTag');
    await file.diagnostics();
  }
  expect(answered).toBeGreaterThan(typed.length / 2);
  expect(server.messages).toEqual([]);
});

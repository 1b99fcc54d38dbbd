import htmlEslint from '@html-eslint/eslint-plugin';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { describe, expect, test } from 'vitest';
import { VALUE_RULES } from '../support/lint.js';

const IMPORT = "import { html, raw, attrs } from 'thunkhtml';\n";

describe.each([
  ['JavaScript', {}],
  ['TypeScript', { languageOptions: { parser: typescript.parser } }],
])('in %s', (_, language) => {
  const config = [VALUE_RULES, language];
  const lint = (code) => new Linter().verify(code, config);
  const underlined = (code) =>
    lint(code).map(({ line, column, endColumn, ruleId, message }) =>
      ruleId ? code.split(/\r?\n/)[line - 1].slice(column - 1, endColumn - 1) : message,
    );

  test.each([
    ['html`<p>\\n\\u{1F600}\\\\ <a href="${u}`', '<a'],
    ['html`<p>\r\n\r\n<script>`', '<script'],
    ['html`<!-- a`', '<!--'],
    ['html`<a id="${a}" href="javascript:f(${ id })">`', '${ id }'],
    ['html`<a data-${key}="1">`', '${key}'],
    ['html`<script>f(${a}, "\\\\${b}")</script>`', '${b}'],
    ['html`C:\\users`', '`C:\\users`'],
    ['html`<a onclick="${on ? `f(${a})` : null}">`', '`f(${a})`'],
    ['html`<a href="${html`/a`}">`', 'html`/a`'],
    ['html`<${"script"}>`', '"script"'],
    ['html`<p>${attrs(a)}</p>`', 'attrs(a)'],
    ['html`<a ${attrs({ onclick: "f()" })}>`', 'attrs({ onclick: "f()" })'],
    ['html`<script>f(${JSON.stringify(a, null, 2)})</script>`', 'JSON.stringify(a, null, 2)'],
    [
      'function row() { return html`<i></i>`; } const rows = list.map(row).join(""); html`${rows}`',
      'join("")',
    ],
    ['html`<ul>${list.map((a) => { return `<li>${a}</li>`; })}</ul>`', '`<li>${a}</li>`'],
  ])('%j is reported at %s, with no fix', (code, place) => {
    expect(underlined(IMPORT + code)).toEqual([place]);
    expect(lint(IMPORT + code)[0].fix).toBeUndefined();
  });

  test.each([
    ['html(`<b>${a}</b>`)', 'html`<b>${a}</b>`'],
    ['html`<a href="?q=${encodeURIComponent(a + b)}">`', 'html`<a href="?q=${a + b}">`'],
    [
      'html`<a href="?q=${on && encodeURIComponent(a ?? b)}">`',
      'html`<a href="?q=${on && (a ?? b)}">`',
    ],
    [
      'html`${list\n.map((a) => html`<i></i>`)\n.join("")}`',
      'html`${list\n.map((a) => html`<i></i>`)}`',
    ],
  ])('%j is fixed', (code, fixed) => {
    expect(new Linter().verifyAndFix(IMPORT + code, config)).toMatchObject({
      output: IMPORT + fixed,
      messages: [],
    });
  });

  test('JSON.stringify becomes json, imported once', () => {
    const code = (names, call) =>
      `import { ${names} } from 'thunkhtml'; h\`<script>f(\${${call}(a)})</script><a x-data="\${${call}(b)}">\``;
    expect(new Linter().verifyAndFix(code('html as h', 'JSON.stringify'), config).output).toBe(
      code('html as h, json', 'json'),
    );
    expect(
      lint(`const json = 1; ${code('html as h', 'JSON.stringify')}`).map(({ fix }) => fix),
    ).toEqual([undefined, undefined]);
  });

  test('adding a tag, and dropping an encodeURI, are suggestions', () => {
    const fixes = lint(`${IMPORT}html\`<a href="/\${encodeURI(a)}">\${on && \`<b>a</b>\`}\``).map(
      ({ suggestions }) => suggestions[0].fix.text,
    );
    expect(fixes).toEqual(['a', 'html']);
  });

  test.each([
    "import { html as h } from 'thunkhtml'; h`<a`",
    "import * as t from 'thunkhtml'; t.html`<a`",
    "const { html: h } = require('thunkhtml'); h`<a`",
    "const t = require('thunkhtml'); t.html`<a`",
    "const { html } = await import('thunkhtml'); html`<a`",
  ])('follows %s', (code) => {
    expect(underlined(code)).toEqual(['<a']);
  });

  test.each([
    "import { html } from 'lit'; html`<a`",
    `${IMPORT}const f = (html) => html\`<a\``,
    ...[
      'html`<a href="${base}${encodeURIComponent(a)}" title="${encodeURIComponent(a)}">`',
      'html`<img src="data:image/svg+xml,${encodeURIComponent(svg)}">`',
      'const encodeURIComponent = String; html`<a href="?q=${encodeURIComponent(a)}">`',
      'html`<pre data-a="${JSON.stringify(a)}">${JSON.stringify(a)}</pre>`',
      'html`<script>f("${JSON.stringify(a)}", JSON.parse(${JSON.stringify(a)}), ${raw(JSON.stringify(a))})</script>`',
      'html`<p class="${names.join(" ")}">${names.map((a) => a.name).join("")}</p>`',
      'html`${raw(list.map((a) => html`<i></i>`).join(""))}`',
      'html`<p title="${`<b>a</b>`}">${`Array<${a}> and a < b`}</p><code class="a">${`<b>a</b>`}</code>`',
      'html`<h${level} ${on && "hidden"} ${attrs({ ...a, id: "b" })} onclick="${raw("f()")}"></h${level}>`',
      'const loop = () => loop(); html`${loop()}`',
    ].map((code) => IMPORT + code),
  ])('leaves alone: %s', (code) => {
    expect(lint(code)).toEqual([]);
  });
});

test('@html-eslint checks tag balance and accessibility beside it', () => {
  const rules = { 'html/require-closing-tags': 'error', 'html/require-img-alt': 'error' };
  const lint = (code) =>
    new Linter()
      .verify(IMPORT + code, [VALUE_RULES, { plugins: { html: htmlEslint }, rules }])
      .map(({ ruleId }) => ruleId);
  expect(lint('html`<div><img src="${a}">`')).toEqual(Object.keys(rules));
  expect(lint('html`<div ${attrs(a)}><img src="${a}" alt="${b}"></div>`')).toEqual([]);
});

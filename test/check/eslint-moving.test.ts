// Each fix and suggestion is applied, and the page that the new code makes is judged.
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { describe, expect, test } from 'vitest';
import * as library from 'thunkhtml';
import { VALUE_RULES } from '../support/lint.js';
import { watchBlocked } from '../support/blocked.js';

const IMPORT = "import { html, xml } from 'thunkhtml';\n";
const WARNING = 1;
const GIVEN = { on: true, t: 'ci/cd', q: 'a=1&b', list: ['a', '<'], none: undefined };

/** Runs a module's statements with only what it imports, and gives the last one's markup. */
function pageOf(code) {
  const [, names, rest] = /^import (\{.*\}) from 'thunkhtml';([^]*)/.exec(code);
  const body = `const ${names.replaceAll(' as ', ': ')} = library; return eval(rest)`;
  const run = new Function('library', 'rest', ...Object.keys(GIVEN), body);
  return String(run(library, rest, ...Object.values(GIVEN)));
}

const apply = (code, { range, text }) => code.slice(0, range[0]) + text + code.slice(range[1]);

describe.each([
  ['JavaScript', {}],
  ['TypeScript', { languageOptions: { parser: typescript.parser } }],
])('in %s', (_, language) => {
  const config = [VALUE_RULES, language];
  const lint = (code) => new Linter().verify(code, config);
  const fix = (code) => new Linter().verifyAndFix(code, config);

  test.each([
    ['html`<a ${on ? \'target="_blank"\' : ""}>`', '<a target="_blank">'],
    ['html`<a${on && \' rel="a`b"\'}>`', '<a rel="a`b">'],
    ['html`<a ${on && `href="/?q=${q}"`}>`', '<a href="/?q=a%3D1%26b">'],
    ["html`<a ${'title=\"' + q + '\"'}>`", '<a title="a=1&amp;b">'],
    ['html`<a ${`href="/${encodeURIComponent(t)}"`}>`', '<a href="/ci%2Fcd">'],
    ['html`<a href="/tags/${encodeURIComponent(t)}">`', '<a href="/tags/ci%2Fcd">'],
    [
      'html`<a href="/${encodeURIComponent(t)}.png?q=${encodeURIComponent(q)}">`',
      '<a href="/ci%2Fcd.png?q=a%3D1%26b">',
    ],
    ['html`<a href="?${encodeURIComponent(q)}">`', '<a href="?a%3D1%26b">'],
    ['const segment = 1; html`<a href="/${encodeURIComponent(t)}">`', '<a href="/ci%2Fcd">'],
    ['xml`<a href="/${encodeURIComponent(t)}"/>`', '<a href="/ci%2Fcd"/>'],
    ['html`${list.map((a) => html`<i>${a}</i>`).join(", ")}`', '<i>a</i>, <i>&lt;</i>'],
    ['html`${list.map((a) => html`${a}`).join()}`', 'a,&lt;'],
    ['html`${list.map((a) => html`${a}`).join("<br>")}`', 'a<br>&lt;'],
    ['html`${list.map((a) => html`${a}`).join(" &middot; ")}`', 'a &middot; &lt;'],
    ['html`${none?.map((a) => html`${a}`).join(", ")}`', ''],
    ['const join = 1; html`${list.map((a) => html`${a}`).join("-")}`', 'a-&lt;'],
    ['xml`<a>${list.map((a) => xml`<b>${a}</b>`).join("")}</a>`', '<a><b>a</b><b>&lt;</b></a>'],
  ])('%s is fixed, and gives %s', (code, page) => {
    const { output, messages } = fix(IMPORT + code);
    expect(messages).toEqual([]);
    expect(pageOf(output)).toBe(page);
  });

  test.each([
    ['html`<a href="?p=1${on ? "&sort=name" : ""}">`', '<a href="?p=1&amp;sort=name">'],
    ['html`<a href="?p=1${on && `&q=${q}`}">`', '<a href="?p=1&amp;q=a%3D1%26b">'],
    ['html`<a href="?p=1${"&q=" + q}">`', '<a href="?p=1&amp;q=a%3D1%26b">'],
    ['const more = "&a=1"; html`<a href="?p=1${more}">`', '<a href="?p=1&amp;a=1">'],
    ['html`<a href="/${encodeURI(t + " ")}">`', '<a href="/ci/cd%20">'],
    ['html`<a href="${none ?? "javascript:void(0)"}">`', '<a href="javascript:void(0)">'],
    [
      'html`<script>const debug = ${on ? "true" : false}</script>`',
      '<script>const debug = true</script>',
    ],
    ['html`<b onclick="f(${on && "false"})">`', '<b onclick="f(false)">'],
    ['html`<script>a(); ${on && "b();"}</script>`', '<script>a(); b();</script>'],
    ['html`<script>f({ ${on && "a: 1,"} b: 2 })</script>`', '<script>f({ a: 1, b: 2 })</script>'],
    ['html`<b style="background: ${"url(/a.png)"}">`', '<b style="background: url(/a.png)">'],
    ['html`<b style="background: ${`url(/${t})`}">`', '<b style="background: url(/ci/cd)">'],
    ['html`<style>a {} ${on && "b { top: 0 }"}</style>`', '<style>a {} b { top: 0 }</style>'],
    ['html`<b hx-trigger="${"click[ctrlKey]"}">`', '<b hx-trigger="click[ctrlKey]">'],
    ['html`<b data-on:click="${`$n = ${t}`}">`', '<b data-on:click="$n = &quot;ci/cd&quot;">'],
    [
      'html`<b data-signals="{ a: ${JSON.stringify(t)} }">`',
      '<b data-signals="{ a: &quot;ci/cd&quot; }">',
    ],
    ['html`<b _="${"on click log " + t}">`', '<b _="on click log &quot;ci/cd&quot;">'],
    ['html`<b up-on-loaded="f(${String(t)})">`', '<b up-on-loaded="f(&quot;ci/cd&quot;)">'],
    ['const extra = \'id="a"\'; html`<a ${extra}>`', '<a id="a">'],
    ['const code = `f(${1})`; html`<a onclick="${code}">`', '<a onclick="f(1)">'],
    ['html`${on ? "<b>new</b>" : ""}`', '<b>new</b>'],
    ['const bold = (a) => "<b>" + a + "</b>"; html`${bold(q)}`', '<b>a=1&amp;b</b>'],
    ['const escapeHtml = String; html`${escapeHtml(q)}`', 'a=1&amp;b'],
  ])('%s is a warning, whose suggestion gives %s', (code, page) => {
    const blocked = watchBlocked();
    const messages = lint(IMPORT + code);
    expect(messages).toMatchObject([{ severity: WARNING }]);
    expect(messages[0].fix).toBeUndefined();
    const changed = apply(IMPORT + code, messages[0].suggestions[0].fix);
    expect(lint(changed)).toEqual([]);
    expect(pageOf(changed)).toBe(page);
    expect(blocked).toEqual([]);
  });

  test.each([
    ['const tag = encodeURIComponent(t); html`<a href="/${tag}">`', 'tag', 'twice'],
    ['const enc = (a) => encodeURIComponent(a); html`<a href="?a=${enc(t)}">`', 'enc(t)', 'twice'],
    ['const data = JSON.stringify(a); html`<script>f(${data})</script>`', 'data', 'json(value)'],
    ['const link = html`/a`; html`<a href="${link}">`', 'link', 'cannot be used in a URL'],
    ['xml`<a>&nbsp;</a>`', '&nbsp', 'is not a valid reference'],
    ['css`content: "${a}`', '', 'ends inside a string'],
    ['js`f(${on ? "true" : 0})`', '"true"', 'always truthy'],
    ['css`background: ${"url(/a)"}`', '"url(/a)"', 'would be blocked'],
    ['uri`/s?a=1${"&b=2"}`', '"&b=2"', 'percent-encoded'],
    ['css("a")', 'css("a")', 'css is a tag'],
  ])('%s is a warning at %s', (code, place, words) => {
    const messages = lint(`import { css, html, js, uri, xml } from 'thunkhtml';\n${code}`);
    expect(messages).toMatchObject([
      { severity: WARNING, message: expect.stringContaining(words) },
    ]);
    expect(code.slice(messages[0].column - 1, messages[0].endColumn - 1)).toBe(place);
    expect(messages[0].fix).toBeUndefined();
  });

  test('what release 0.2 did not report in a conditional comment is only a warning', () => {
    const code = 'html`<!--[if mso]><a href="?q=${encodeURIComponent(q)}"><![endif]-->`';
    expect(lint(IMPORT + code)).toMatchObject([{ severity: WARNING }]);
  });

  test.each([
    'html`${list.map((a) => html`<i></i>`).join("") || "None"}`',
    'html`${list.map((a) => html`<i></i>`).join(separator)}`',
    "html`<a ${'title=\"a'}>`",
    'html`<a ${\'id="a"><b\'}>`',
  ])('%s is reported, and left for its author', (code) => {
    expect(fix(IMPORT + code)).toMatchObject({ fixed: false, messages: [{ severity: 2 }] });
  });

  test.each([
    [
      "import * as t from 'thunkhtml'; t.html",
      "import * as t from 'thunkhtml'; t.html",
      't.segment',
    ],
    [
      "const { html } = require('thunkhtml'); html",
      "const { html, segment } = require('thunkhtml'); html",
      'segment',
    ],
    [
      "import { html, segment as s } from 'thunkhtml'; html",
      "import { html, segment as s } from 'thunkhtml'; html",
      's',
    ],
  ])('a fix finds or adds its import in %s', (start, fixedStart, name) => {
    const template = (call) => `\`<a href="/\${${call}(a)}/\${${call}(b)}">\``;
    expect(fix(start + template('encodeURIComponent')).output).toBe(fixedStart + template(name));
  });

  test.each([
    'html`<a ${on && html`href="${u}" title="a < b"`} ${on ? "hidden" : ""}>`',
    'html`<a href="?next=${"/a?b=1"}&${"c=1"}#${"top"}" ping="${"/a?b=1"}">`',
    'html`<a href="${on ? "/a?b=1" : "#"}"></a><a href="/tags/${"C#"}">`',
    'html`<a href="https://a.test${`${path}`}">${encodeURI(a)}</a><a href="${encodeURI(u)}">`',
    'html`<script>f(${on ? "dark" : "light"}, "${on ? "true" : "false"}", ${on}, ${"a(b)"})</script>`',
    'html`<b aria-pressed="${on ? "true" : "false"}" style="color: ${"red"}; ${"top: 0"}">`',
    'html`<b data-on:click="$n = \'${`a${b}`}\' + ${1} + ${n}" data-text="${"a"}">`',
    'const name = "a"; xml`<${name}>${`<p>${a}</p>`}</${name}><b ${xml`c="1"`} d="${"e"}"/>`',
    'xml`<content>${list.map((a) => html`<p>${a}</p>`).join("")}</content>`',
  ])('leaves alone: %s', (code) => {
    expect(lint(IMPORT + code)).toEqual([]);
  });
});

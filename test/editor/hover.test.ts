// The hover over a hole's `${`, through the real server.
import { runInThisContext } from 'node:vm';
import { html, onBlocked } from 'thunkhtml';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import type { Hover, MarkupContent } from 'vscode-languageserver-protocol';
import { createProject, type Project } from '../support/editor-project.js';
import { type OpenFile, type Server, startServer } from '../support/language-client.js';

let project: Project, server: Server, file: OpenFile;
beforeAll(async () => {
  server = await startServer((project = createProject()));
  file = server.open('page.ts');
});
afterAll(async () => {
  await server.stop();
  project.remove();
});

async function hover(code: string) {
  file.set(`import { css, html, js, uri, xml } from 'thunkhtml';\n${code}`);
  const result = await file.ask<Hover>('textDocument/hover');
  return (result?.contents as MarkupContent)?.value;
}

test('names the position, states the rule and shows it at work', async () => {
  expect(await hover('html`<a href="‸${url}">`')).toBe(
    [
      '**URL** in `href`',
      '',
      'The value is not percent-encoded. A URL that could run script is blocked, but any host is allowed.',
      '',
      "- `'/search?q=a&page=2'` becomes `/search?q=a&amp;page=2`",
      "- `'javascript:go()'` is blocked.",
      '- `null` leaves the attribute out.',
    ].join('\n'),
  );
});

// Each has one hole, which is written as `‸`.
const IN_HTML = [
  ['<p>‸</p>', 'Text'],
  ['<textarea>‸</textarea>', 'Text'],
  ['<!-- ‸ -->', 'Comment'],
  ['<‸>', 'Element name'],
  ['<p data-bind:‸>', 'Part of an attribute name'],
  ['<p ‸>', 'Between attributes'],
  ['<p title="‸">', 'Text'],
  ['<p class="a ‸">', 'Text'],
  ['<!--[if mso]><a href="/?q=‸"><![endif]-->', 'Comment'],
  ['<input checked="‸">', 'Boolean attribute'],
  ['<a href="/a/‸">', 'URL path'],
  ['<a href="/a?q=‸">', 'URL query'],
  ['<a href="/a#‸">', 'URL fragment'],
  ['<a href="/a‸">', 'Part of a URL'],
  ['<a href="‸://a.test">', 'URL scheme'],
  ['<a href="https://‸.a.test">', 'URL host'],
  ['<a href="https://‸">', 'URL host'],
  ['<a href="https://a.test‸">', 'After the host of a URL'],
  ['<a href="data:text/csv,‸">', 'Data URL'],
  ['<a ping="‸">', 'List of URLs'],
  ['<img srcset="‸ 2x">', 'Image candidates'],
  ['<meta http-equiv="refresh" content="‸">', 'Refresh delay or URL'],
  ['<iframe srcdoc="‸"></iframe>', 'HTML document'],
  ['<p style="color: ‸">', 'CSS value'],
  ['<p style="top: 0; ‸">', 'CSS declarations'],
  ['<p style="background: url(/‸)">', 'CSS `url()`'],
  ['<style>a::after { content: "‸" }</style>', 'CSS string or comment'],
  ['<style>‸ { top: 0 }</style>', 'CSS selector or condition'],
  ['<style>‸</style>', 'Stylesheet'],
  ['<script>‸</script>', 'JavaScript'],
  ['<script>f(‸)</script>', 'JavaScript'],
  ['<script>f("‸")</script>', 'JavaScript string'],
  ['<script>f(/‸/)</script>', 'Regular expression'],
  ['<script>/* ‸ */</script>', 'JavaScript comment'],
  ['<script>form.‸</script>', 'JavaScript name'],
  ['<script type="application/json">{"a": ‸}</script>', 'JSON'],
  ['<a onclick="f(&quot;‸&quot;)">', 'JavaScript string'],
  ['<input x-model="‸">', 'Property path'],
  [`<a hx-vals='{"a": "‸"}'>`, 'JSON string'],
  ['<a hx-trigger="‸">', 'htmx trigger'],
  ['<a hx-confirm="‸">', 'htmx question'],
  ['<a data-on:click="‸">', 'Code that is not escaped'],
  [`<a data-on:click="f('‸')">`, 'JavaScript string'],
  [`<a _="log '‸'">`, 'hyperscript string'],
];

/** What really happens when the template is rendered with the value. */
function render(template: string, value: unknown) {
  const chunks = template.split('‸');
  let isBlocked = false;
  onTestFinished(onBlocked(() => (isBlocked = true)));
  try {
    const markup = `${html(Object.assign(chunks, { raw: chunks }), value as string)}`;
    return isBlocked ? 'is blocked.' : markup.replace(/\s+/g, ' ');
  } catch (error) {
    return `throws a \`${error.name}\`.`;
  }
}

test.each(IN_HTML)(
  '%s is %s, and its examples are what a render writes',
  async (template, title) => {
    const text = await hover(`html\`${template.replace('‸', '‸${x}')}\``);
    expect(text.split('**')[1]).toBe(title);
    const examples = [...text.matchAll(/^- `([^`]+)` (.*)$/gm)];
    expect(examples.length).toBeGreaterThan(0);
    for (const [, literal, outcome] of examples) {
      const rendered = render(template, runInThisContext(literal));
      const [, verb, output = ''] = /^(becomes|writes) (?:`(.*)`|nothing\.)$/.exec(outcome) ?? [];
      if (outcome === 'leaves the attribute out.')
        expect(rendered).not.toContain(/[\w:-]+(?=="[^"]*‸)/.exec(template)[0]);
      else if (verb === 'writes' && output) expect(rendered).toContain(output);
      else expect(rendered).toBe(verb ? template.replace('‸', () => output) : outcome);
    }
  },
);

test.each([
  ['css`color: ‸${x}`', '**CSS value**'],
  ['js`f("‸${x}")`', '**JavaScript string**'],
  ['uri`/a?b=‸${x}`', '**URL query**'],
  ['xml`<a>‸${x}</a>`', '**XML text**'],
  ['xml`<a ${rest} href="/‸${x}"/>`', '**URL path** in `href`'],
  ['xml`<a ‸${rest}/>`', 'a name that the tag already has is an error'],
  ['xml`<${x}></‸${x}>`', '**XML element name**'],
  ['html`<a href="/${a}?q=$‸{b}">${c}</a>`', '**URL query** in `href`'],
  ['html`<a href="/${a}?q=${b}">‸${c}</a>`', '**Text**\n'],
  ['html`<p>${html`<a href="/‸${x}"></a>`}</p>`', '**URL path**'],
  ['html`<a ${html`href="/‸${x}"`}>`', '**URL path**'],
  ['html`<p x-on:‸${event}="${code}">`', "`'email'` becomes `email`"],
  ['html`<p x-on:${event}="f(\'‸${x}\')">`', '**JavaScript string**'],
  ['html`<a ${rest} class="a" href="/‸${x}">`', '**URL path** in `href`'],
  ['html`<p class="‸${x}">`', "`['a', false, 'b']` becomes `a b`"],
  ['html`<p onclick="‸${x}">`', 'A function here runs on the server'],
  ['html`<p data-text="‸${x}">`', 'If Datastar runs it'],
  ['html`<a href="javascript:‸${x}">`', 'This template throws a `TemplateError`'],
  ['html`<a href="‸${x}`', 'This template throws a `TemplateError`'],
])('%s says %s', async (code, expected) => {
  expect(await hover(code)).toContain(expected);
});

test.each(['html`<p>${‸name}</p>`', 'html`<p‸>${name}</p>`', '`‸${name}`'])(
  'says nothing in %s',
  async (code) => {
    expect(await hover(code)).toBeUndefined();
  },
);

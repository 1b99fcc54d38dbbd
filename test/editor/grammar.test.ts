// The extension's grammar, run by the engine that VS Code uses and inside VS Code's own grammars.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { grammarFiles, manifest } from '../../src/vscode/manifest.js';

const read = (name) => readFileSync(createRequire(import.meta.url).resolve(name));
await oniguruma.loadWASM(read('vscode-oniguruma/release/onig.wasm'));

const grammars = [
  ...['typescript', 'tsx', 'javascript'].map((name) =>
    JSON.parse(`${read(`tm-grammars/grammars/${name}.json`)}`),
  ),
  ...Object.values(grammarFiles()),
];
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => grammars.find(({ scopeName }) => scopeName === scope),
  getInjections: (scope) =>
    manifest('0.0.0')
      .contributes.grammars.filter(({ injectTo }) => injectTo.includes(scope))
      .map(({ scopeName }) => scopeName),
});

describe.each(['ts', 'tsx', 'js'])('in a .%s file', async (host) => {
  const grammar = await registry.loadGrammar(`source.${host}`);

  function tokenize(source) {
    let state = textmate.INITIAL;
    return source.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens.map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex),
        scopes,
      }));
    });
  }

  const scopeOf = (source, word) =>
    tokenize(source)
      .find(({ text }) => text.trim() === word)
      ?.scopes.at(-1);

  test.each([
    ['html`<p class="a">x</p>`', 'p', 'entity.name.tag'],
    ['html`<p class="a">x</p>`', 'class', 'entity.other.attribute-name'],
    ['html`<p class="a">x</p>`', '"', 'string.quoted.double'],
    ['html`<p class="a">x</p>`', 'x', 'meta.embedded.block.html'],
    ['html`<p id=a>`', 'a', 'string.unquoted'],
    ['html`<p @click.stop="a">`', '@click.stop', 'entity.other.attribute-name'],
    ['html`<p\n  hidden\n>`', 'hidden', 'entity.other.attribute-name'],
    ['html`<!doctype html>`', 'doctype', 'entity.name.tag'],
    ['html`a &amp; b`', '&amp;', 'constant.character.entity'],
    ['html`<!-- <b> -->`', '<b>', 'comment.block'],
    ['html`id="${id}"`', 'id', 'entity.other.attribute-name'],
    ['t.html`<p>`', 'p', 'entity.name.tag'],
    ['html`<p title="${name}">`', 'name', 'variable.other.readwrite'],
    ['html`<p ${attrs(a)} id="b">`', 'attrs', 'entity.name.function'],
    ['html`<p ${a > 1} id="b">`', 'id', 'entity.other.attribute-name'],
    ['html`<h${level} id="b">`', 'level', 'variable.other.readwrite'],
    ['html`<!-- ${note} -->`', 'note', 'variable.other.readwrite'],
    ['html`\\${no}`', '{no}', 'meta.embedded.block.html'],
    ['html`<ul>${rows.map((row) => html`<li>`)}</ul>`', 'li', 'entity.name.tag'],
    ['html`<p title="${html`${f(html`<b>`)}`}">`', 'b', 'entity.name.tag'],
    ['`a ${html`<b>`}`', 'b', 'entity.name.tag'],
    ['html`<script>const a = 1</script>`', 'const', 'storage.type'],
    ['html`<script>a // b</script><p>`', 'p', 'entity.name.tag'],
    ['html`<script>f("${name}")</script>`', 'name', 'variable.other.readwrite'],
    ['html`<style>p { color: red }</style>`', 'color', 'support.type.property-name'],
    ['html`<style>p { color: red</style><b>`', 'b', 'entity.name.tag.html'],
    ['xml`<?xml version="1.0"?><atom:link/>`', 'atom:link', 'entity.name.tag'],
    ['xml`<script/><g/>`', 'g', 'entity.name.tag'],
    ['xml`<![CDATA[<b>]]>`', '<b>', 'string.unquoted.cdata'],
    ['css`color: red`', 'color', 'support.type.property-name'],
    ['css`color: red`', 'red', 'support.constant.property-value'],
    ['css`top: ${y}px; left: 2em`', '2em', 'constant.numeric'],
    ['css`a:hover { top: 0 }`', ':hover', 'entity.other.attribute-name.pseudo-class'],
    ['css`.card { top: 0 }`', '.card', 'entity.other.attribute-name.class'],
    ['css`@media (width > 1px) {}`', '@media', 'keyword.control.at-rule'],
    ['css`background: url(/*.png); top: 0`', 'top', 'support.type.property-name'],
    ['js`if (a) save(${id})`', 'if', 'keyword.control'],
    ['js`if (a) save(${id})`', 'save', 'entity.name.function'],
    ['js`$count${n}`', '$count', 'variable.other.readwrite'],
    ['js`f(/"/, 1)`', '1', 'constant.numeric'],
    ["js`f('a\\\\'b', 1)`", '1', 'constant.numeric'],
    ['js`f(\\`a\\`, 1)`', '1', 'constant.numeric'],
  ])('in %j, %s is %s', (source, word, scope) => {
    expect(scopeOf(source, word)?.slice(0, scope.length)).toBe(scope);
  });

  test.each(['xhtml`<p>`', '"html`<p>`"', '// html`<p>`', 'f(`<p>`)'])(
    '%s is not markup',
    (source) => expect(scopeOf(source, 'p')).toBeUndefined(),
  );

  const NEXT_LINE = 'const after = 1;';
  const expectNoLeak = (source) => {
    const expected = tokenize(NEXT_LINE);
    expect(tokenize(`${source};\n${NEXT_LINE}`).slice(-expected.length)).toEqual(expected);
  };

  test.each([
    'html`<p class="',
    'html`<p',
    'html`<!-- a',
    'html`<script>f("',
    'html`Learn html',
    'html`${`index html`}',
    'html`${a /* html` */}',
    'js`a // b',
    'css`color: red',
    'a.b.html`<p>',
    'this.html`<p>',
    'f().html`<p>',
  ])('the code after %s` keeps its colours', (source) => expectNoLeak(`${source}\``));

  test('the code after any template keeps its colours', () => {
    const parts = String.raw`< > </ /> <p <script> <style> </script> <!-- <![CDATA[ = " ' / // /*
      ( url( { } : ; @a a html css $a \\ \n`.split(/\s+/);
    const part = fc.constantFrom(...parts, ' ', '\n', '\\`', '${a}', '${html`<b>`}');
    fc.assert(
      fc.property(fc.constantFrom('html', 'xml', 'css', 'js'), fc.array(part), (tag, text) =>
        expectNoLeak(`${tag}\`${text.join('')}\``),
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});

// The checker reads a template from source code, and the tag gets it from the JavaScript engine. For
// random templates, with escapes, CRLF and emoji, both must see the same text and the same mistakes.
import { join } from 'node:path';
import { Linter } from 'eslint';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { html, raw, TemplateError } from 'thunkhtml';
import thunkhtml from 'thunkhtml/eslint';
import { createWorkspace } from '../../src/check/typescript/workspace.js';
import { watchBlocked } from '../support/blocked.js';
import { newProject } from '../support/project.js';

const PARTS =
  String.raw`<p>|</p>|<a href="|<a href="javascript:|<b onclick="f(|<i title='|<dvi |<h|<|</|>|/>|"|'|=| | data-|x-on:|
<script>|</script>|<style>|</style>|<svg>|<textarea>|<!--|-->|&|a|😀|\u{1F600}|\x3c|\u003e|\n|\\|\d|\u|\$|$|{`
    .split('|')
    .concat('\r\n', '\\\r\n', '\\`', '${v}', '${v}', '${ /* } */ v }');

const templates = fc.sample(
  fc
    .array(fc.constantFrom(...PARTS), { maxLength: 9 })
    .map(
      (parts) =>
        `html\`${parts.join('').replace(/(?<!\\)\$\{(?!v\}| \/\* \} \*\/ v \})/g, '$ {')}\``,
    ),
  { seed: 21, numRuns: 1500 },
);

const run = (code: string, tag: unknown) =>
  new Function('html', 'v', `return ${code}`)(tag, raw('x'));

function errorOf(code: string): TemplateError | undefined {
  try {
    run(code, html);
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
}

const lines = ["import { html } from 'thunkhtml';\n", ...templates.map((code) => `${code};\n`)];
const source = lines.join('');

function checked() {
  const file = join(newProject({ 'page.js': source }), 'page.js');
  const workspace = createWorkspace();
  onTestFinished(() => workspace.dispose());
  return { found: workspace.templates(file), findings: workspace.check(file) };
}

test('the checker sees the text that the tag gets, and reports exactly the errors that it throws', () => {
  watchBlocked();
  const { found, findings } = checked();
  expect(found).toHaveLength(templates.length);
  const errors = findings.filter(({ rule }) => rule === 'valid-template');
  expect(errors.length).toBeGreaterThan(300);
  for (const [index, code] of templates.entries()) {
    const { text, range, toSource } = found[index];
    const chunks: string[] = run(code, (strings) => [...strings]);
    if (!chunks.includes(undefined)) expect(text, code).toBe(chunks.join('\0'));
    const reported = errors.filter((each) => range[0] <= each.range[0] && each.range[0] < range[1]);
    const error = errorOf(code);
    // Whether a name is valid depends on the value, which the checker does not know.
    if (error && /^.*name "/.test(error.message)) continue;
    // A template without a tag may still be meant as attributes, so it throws only when it is used.
    if (!error && !text.replace(/=\s*(?:"[^"]*"|'[^']*')/g, '').includes('<')) continue;
    expect(reported, code).toHaveLength(error ? 1 : 0);
    if (!error) continue;
    expect(reported[0].message.toLowerCase()).toContain(error.message.split('\n')[0].toLowerCase());
    const { offset } = error as { offset?: number };
    if (offset !== undefined) expect(reported[0].range[0], code).toBe(toSource(offset, offset)[0]);
  }
});

test('ESLint and the workspace give the same findings', () => {
  const linter = new Linter();
  const inEslint = linter.verify(source, thunkhtml.configs.recommended).map((message) => {
    const start = linter
      .getSourceCode()
      .getIndexFromLoc({ ...message, column: message.column - 1 });
    return `${start} ${message.ruleId} ${message.message}`;
  });
  const inWorkspace = checked().findings.map(
    ({ range, rule, message }) => `${range[0]} thunkhtml/${rule} ${message}`,
  );
  expect(inEslint.sort()).toEqual(inWorkspace.sort());
});

// The comments that turn rules off mean the same in the workspace and in ESLint.
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import thunkhtml from 'thunkhtml/eslint';
import { disableEdit } from '../../src/check/comments.js';
import { createTemplate } from '../../src/check/template.js';
import { check, IMPORTS } from '../support/check.js';

const A = 'html`<img src=a>`;';
const B = 'html`<i /><img src=b>`;';
const [ALT, CLOSE] = ['no-missing-alt', 'no-self-closing'];

const inEslint = (code: string) =>
  new Linter()
    .verify(IMPORTS + code, thunkhtml.configs.recommended)
    .map(({ ruleId, message }) => ruleId?.replace('thunkhtml/', '') ?? message);

test.each([
  [`// thunkhtml-disable-next-line\n${B}\n${A}`, [ALT]],
  [`// thunkhtml-disable-next-line ${ALT} -- no-self-closing\r\n${B}`, [CLOSE]],
  [`/* thunkhtml-disable-next-line thunkhtml/${ALT}, ${CLOSE} */\n${B}`, []],
  [`// thunkhtml-disable-next-line\n\n${A}`, [ALT]],
  [`${A} // thunkhtml-disable-line\n${A}`, [ALT]],
  [`${B}\n// thunkhtml-disable ${ALT}\n${A}`, [CLOSE]],
  [`// thunkhtml-disable no-such-rule\n${A}`, [ALT]],
  ['// thunkhtml-disable-next-line\nhtml`\n<img>\n${html`\n<img>`}`;\n' + A, [ALT]],
  ['html`<!-- thunkhtml-disable-next-line -->\n<img>\n<i />`', [CLOSE]],
  [`// eslint-disable-next-line thunkhtml/${ALT}\n${B}`, [CLOSE]],
  [`${A}\n/* eslint-disable */\n${B}\n/* eslint-enable */\n${A}`, [ALT, ALT]],
])('%j leaves %j', (code, rules) => {
  expect(check(code).map(({ rule }) => rule)).toEqual(rules);
  expect(inEslint(code)).toEqual(rules);
});

test("a comment for another plugin's rule turns nothing off", () => {
  expect(check(`// eslint-disable-next-line no-console\n${A}`)).toMatchObject([{ rule: ALT }]);
});

test.each(['line', 'file'] as const)('the comment that is added for a %s works', (scope) => {
  let text = `${IMPORTS}  const page = html\`\r\n<i />\r\n<img>\`;`.replace(';\n', ';\r\n');
  for (const left of [1, 0]) {
    const chunk = [text.indexOf('`') + 1, text.lastIndexOf('`')] as const;
    const [finding] = check(text, '');
    const edit = disableEdit(text, [createTemplate(text, 'html', [chunk])], finding, scope);
    text = text.slice(0, edit.range[0]) + edit.text + text.slice(edit.range[1]);
    expect(check(text, '')).toHaveLength(left);
  }
  expect(text).toContain('html`\r\n<i />\r\n<img>`');
  expect(text).not.toMatch(/[^\r]\n/);
});

// The examples of docs/rules.md, in the workspace and in ESLint.
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import thunkhtml from 'thunkhtml/eslint';
import { RULE_NAMES } from '../../src/check/rules/index.js';
import { check, IMPORTS } from '../support/check.js';
import { read } from '../support/docs.js';

const page = read('docs/rules.md');
const GIVEN = `
  declare const text: string, count: number, urgent: boolean, tags: string[];
  declare const loadAuthor: () => Promise<string>, buttonProps: { type?: 'submit' };
  declare const res: import('express').Response, title: import('thunkhtml').Slot;\n`;

const SECTION = /^### (.+)\n[^]*?^\/\/ Wrong\n([^]*?)^\/\/ Right\n([^]*?)^```/gm;
const examples = [...page.matchAll(SECTION)].map(([, rule, wrong, right]) => ({
  rule,
  wrong,
  right,
}));

const lint = (code: string) =>
  new Linter().verify(IMPORTS + code, thunkhtml.configs.recommended).map(({ ruleId }) => ruleId);

test('the page has an example of every rule', () => {
  expect(examples.map(({ rule }) => rule).sort()).toEqual(RULE_NAMES.toSorted());
});

test.each(examples)('$rule reports its wrong example, and only that', ({ rule, wrong, right }) => {
  expect(check(GIVEN + wrong)).toMatchObject([{ rule }]);
  expect(check(GIVEN + right)).toEqual([]);
});

const NEED_TYPES = /wrong-type|promise-as|as-json|slot-entry|function-as-handler|overridden/;

test.each(examples)('$rule in ESLint without types', ({ rule, wrong, right }) => {
  expect(lint(wrong)).toEqual(NEED_TYPES.test(rule) ? [] : [`thunkhtml/${rule}`]);
  expect(lint(right)).toEqual([]);
});

test('the comments on the page turn their rules off', () => {
  const [, code] = /^```js\n([^]*?)^```/m.exec(page);
  expect([...check(code), ...lint(code)]).toEqual([]);
  expect(lint(code.replaceAll('thunkhtml-disable', ''))).toHaveLength(3);
});

test('only the three released rules are errors', () => {
  const levels = Object.entries(thunkhtml.configs.recommended.rules);
  expect(levels.filter(([, level]) => level !== 'warn')).toEqual([
    ['thunkhtml/valid-template', 'error'],
    ['thunkhtml/no-double-encoding', 'error'],
    ['thunkhtml/no-markup-as-text', 'error'],
  ]);
});

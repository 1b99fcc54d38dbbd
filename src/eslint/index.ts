import type { Rule } from 'eslint';
import { emptyNodes, NODE_TYPES } from '../check/code/file.js';
import type { Fix, Problem } from '../check/finding.js';
import { problemsOf, RULE_NAMES, RULES } from '../check/rules/index.js';
import type { ErrorRule, WarningRule } from './names.js';
import { codeFileOf } from './file.js';

// Written out, so that these declarations need none of ESLint's.
interface Rules {
  meta: { name: string };
  rules: Record<ErrorRule | WarningRule, { create(context: unknown): Record<string, never> }>;
}

interface Plugin extends Rules {
  configs: {
    /** Every rule, in one flat config object. */
    recommended: {
      name: string;
      plugins: { thunkhtml: Rules };
      rules: Record<`thunkhtml/${ErrorRule}`, 'error'> & Record<`thunkhtml/${WarningRule}`, 'warn'>;
    };
  };
}

const fixerOf =
  ({ edits }: Fix): Rule.ReportFixer =>
  (fixer) =>
    edits.map(({ range, text }) => fixer.replaceTextRange([...range], text));

function report(context: Rule.RuleContext, { message, range, fix, suggestions }: Problem): void {
  const { sourceCode } = context;
  const [start, end] = range.map((index) => sourceCode.getLocFromIndex(index));
  context.report({
    message,
    loc: { start: start!, end: end! },
    fix: fix ? fixerOf(fix) : null,
    suggest: suggestions?.map((each) => ({ desc: each.title, fix: fixerOf(each) })) ?? null,
  });
}

const ruleNamed = (name: ErrorRule | WarningRule): Rule.RuleModule => ({
  meta: {
    type: 'problem',
    docs: { description: RULES[name].description },
    schema: [],
    fixable: 'code',
    hasSuggestions: true,
  },
  create(context) {
    const nodes = emptyNodes();
    return {
      ...Object.fromEntries(
        NODE_TYPES.map((type) => [type, (node: never) => void nodes[type].push(node)]),
      ),
      'Program:exit'(program) {
        for (const problem of problemsOf(codeFileOf(context, program, nodes), name))
          report(context, problem);
      },
    };
  },
});

const LEVELS = { error: 'error', warning: 'warn' };

/**
 * The rules of `thunkhtml check`, for ESLint and oxlint. They find mistakes in the markup of
 * templates, and values that do not suit the place of their `${…}`.
 *
 * @example
 * import thunkhtml from 'thunkhtml/eslint';
 * export default [thunkhtml.configs.recommended];
 */
const plugin: Plugin = {
  meta: { name: 'thunkhtml' },
  rules: Object.fromEntries(RULE_NAMES.map((name) => [name, ruleNamed(name)])) as Rules['rules'],
  configs: {
    recommended: {
      name: 'thunkhtml/recommended',
      plugins: {
        get thunkhtml() {
          return plugin;
        },
      },
      rules: Object.fromEntries(
        RULE_NAMES.map((name) => [`thunkhtml/${name}`, LEVELS[RULES[name].severity]]),
      ) as Plugin['configs']['recommended']['rules'],
    },
  },
};

export default plugin;

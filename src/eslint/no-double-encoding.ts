import type { Rule } from 'eslint';
import type { CallExpression, Node } from 'estree';
import { json } from '../value/json.js';
import { TemplateError } from '../value/template-error.js';
import { outcomes } from './outcomes.js';
import { type Context, definitionOf, exportOf, methodCall, nameOf, onTemplates } from './syntax.js';
import { trialOf } from './trial.js';

const isGlobal = (context: Context, node: Node, name: string) =>
  nameOf(node) === name && !definitionOf(context, node);

/** Replaces the callee with `json`, which is imported beside the tag if need be. */
function useJson(context: Context, call: CallExpression, tag: Node): Rule.ReportFixer {
  return (fixer) => {
    if (call.arguments.length !== 1) return null;
    if (tag.type === 'MemberExpression')
      return fixer.replaceText(call.callee, `${context.sourceCode.getText(tag.object)}.json`);
    const name = { type: 'Identifier', name: 'json', parent: call } as Node;
    const rename = fixer.replaceText(call.callee, 'json');
    if (exportOf(context, name) === 'json') return rename;
    const specifier = definitionOf(context, tag)?.node as Node;
    if (definitionOf(context, name) || specifier.type !== 'ImportSpecifier') return null;
    return [fixer.insertTextAfter(specifier, ', json'), rename];
  };
}

export const noDoubleEncoding: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report encoding that the position of a hole applies anyway' },
    schema: [],
    messages: {
      uri: 'This hole is percent-encoded anyway, so encodeURIComponent encodes it twice. Pass the plain value.',
      json: 'In a script a string is written as a string, so JSON.stringify encodes it twice. Use json(value).',
      unwrap: 'Pass the plain value. A slash in it will be kept as a slash.',
    },
    fixable: 'code',
    hasSuggestions: true,
  },
  create: (context) =>
    onTemplates(context, (template, tag) => {
      const trial = trialOf(template);
      if (trial instanceof TemplateError) return;
      for (const [hole, expression] of template.expressions.entries()) {
        const output = (value: unknown) => `${trial(hole, value)}`;
        for (const node of outcomes(context, expression)) {
          if (node.type !== 'CallExpression') continue;
          const [argument] = node.arguments;
          const member = methodCall(node);
          if (
            argument &&
            isGlobal(context, node.callee, 'encodeURIComponent') &&
            output('\xff%').includes('%C3%BF%25')
          ) {
            const text = context.sourceCode.getText(argument);
            const fix: Rule.ReportFixer = (fixer) =>
              fixer.replaceText(
                node,
                node === expression ||
                  /^(Identifier|MemberExpression|CallExpression)$/.test(argument.type)
                  ? text
                  : `(${text})`,
              );
            // A path keeps its slashes, so there the author has to decide.
            const certain = output('\xff/').includes('%C3%BF%2F');
            context.report({
              node,
              messageId: 'uri',
              ...(certain ? { fix } : { suggest: [{ messageId: 'unwrap', fix }] }),
            });
          } else if (member?.method === 'stringify' && isGlobal(context, member.object, 'JSON')) {
            // Only in code do a string and the JSON that it holds come out differently.
            const data = output(json([1]));
            if (
              data.includes('[1]') &&
              output('[1]') !== data &&
              !isParsedAgain(template.quasis[hole]!.value.cooked!)
            )
              context.report({ node, messageId: 'json', fix: useJson(context, node, tag) });
          }
        }
      }
    }),
};

/** `JSON.parse(${JSON.stringify(x)})` does want a string. */
const isParsedAgain = (before: string) => /JSON\.parse\(\s*$/.test(before);

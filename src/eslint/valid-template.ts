import type { Rule } from 'eslint';
import type { Node } from 'estree';
import { attrs } from '../tags/attrs.js';
import { html } from '../tags/html.js';
import { TemplateError } from '../value/template-error.js';
import { isCallOf, outcomes } from './outcomes.js';
import { type Context, exportOf, isHtml, nameOf, onTemplates, rangeAt } from './syntax.js';
import { trialOf } from './trial.js';

/** A value like the one that an expression will have, if the source shows it. */
function standIn(context: Context, node: Node): unknown {
  if (node.type === 'Literal') return typeof node.value === 'string' ? node.value : undefined;
  if (node.type === 'TemplateLiteral')
    return node.quasis.map((chunk) => chunk.value.cooked).join('x');
  if (isHtml(context, node)) return html`x`;
  if (node.type !== 'CallExpression' || !isCallOf(context, node, 'attrs')) return;
  const [record] = node.arguments;
  const entries = (record?.type === 'ObjectExpression' ? record.properties : []).flatMap(
    (property) => {
      const name =
        property.type === 'Property' ? nameOf(property.key, property.computed) : undefined;
      return name === undefined || property.type !== 'Property'
        ? []
        : [[name, standIn(context, property.value)]];
    },
  );
  return attrs(Object.fromEntries(entries) as Record<string, string>);
}

export const validTemplate: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report the TemplateErrors that the source already shows' },
    schema: [],
    messages: {
      mistake: '{{cause}}. {{fix}}',
      called: 'html is a tag: write html`…` without parentheses.',
    },
    fixable: 'code',
  },
  create(context) {
    const report = ({ message }: TemplateError, [start, end]: [number, number]) => {
      const lines = message.split('\n');
      const loc = {
        start: context.sourceCode.getLocFromIndex(start),
        end: context.sourceCode.getLocFromIndex(end),
      };
      context.report({ loc, messageId: 'mistake', data: { cause: lines[0]!, fix: lines.at(-1)! } });
    };
    return {
      ...onTemplates(context, (template) => {
        const trial = trialOf(template);
        if (trial instanceof TemplateError)
          return report(
            trial,
            trial.offset === undefined ? template.range! : rangeAt(context, template, trial.offset),
          );
        for (const [hole, expression] of template.expressions.entries()) {
          for (const node of outcomes(context, expression)) {
            const value = standIn(context, node);
            const result = value === undefined ? '' : trial(hole, value);
            if (result instanceof TemplateError) report(result, node.range!);
          }
        }
      }),
      CallExpression(node) {
        const [first, ...others] = node.arguments;
        if (
          exportOf(context, node.callee) !== 'html' ||
          others.length ||
          !/Literal$/.test(first?.type ?? '')
        )
          return;
        const { sourceCode } = context;
        const fix: Rule.ReportFixer = (fixer) =>
          fixer.replaceText(node, sourceCode.getText(node.callee) + sourceCode.getText(first));
        context.report({
          node,
          messageId: 'called',
          fix: first!.type === 'TemplateLiteral' ? fix : null,
        });
      },
    };
  },
};

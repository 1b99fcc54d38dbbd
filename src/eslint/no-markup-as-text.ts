import type { Rule } from 'eslint';
import type { Node, TemplateLiteral } from 'estree';
import { scanMarkup } from '../scan/markup.js';
import { HOLE } from '../value/hole.js';
import { TemplateError } from '../value/template-error.js';
import { isCallOf, outcomes } from './outcomes.js';
import { type Context, isHtml, methodCall, onTemplates } from './syntax.js';
import { trialOf } from './trial.js';

const sourceOf = ({ quasis }: TemplateLiteral) =>
  quasis.map((chunk) => chunk.value.cooked).join(HOLE);

// An end tag, an attribute or a void element: `Array<string>` and `<${address}>` are text.
const MARKUP = /<\/[a-z\0][\w\0-]*>|<[a-z][\w\0-]*\s+[\w:@-]+=|<(br|hr)\s*\/?>/i;

const isUntagged = (node: Node): node is TemplateLiteral =>
  node.type === 'TemplateLiteral' && MARKUP.test(sourceOf(node));

const SHOWS_CODE = /<(code|pre|samp|kbd)(\s[^>]*)?>\s*$/i;

/** The holes that stand between tags, but not right inside an element that shows code. */
function textHoles(template: TemplateLiteral): number[] {
  let hole = 0;
  return scanMarkup({ text: sourceOf(template) }).flatMap(({ site }) =>
    site.holes
      .map(() => hole++)
      .filter(
        (index) =>
          site.position === 'text' && !SHOWS_CODE.test(template.quasis[index]!.value.cooked!),
      ),
  );
}

const isFragment = (context: Context, node: Node) =>
  isHtml(context, node) || isCallOf(context, node, 'raw');

export const noMarkupAsText: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: 'Report markup that has become a string, and would be printed as text' },
    schema: [],
    messages: {
      join: 'join() turns fragments into a string, whose tags are printed as text. Pass the array itself.',
      untagged: 'This template has no html tag, so its tags are printed as text.',
      tag: 'Add the html tag.',
    },
    fixable: 'code',
    hasSuggestions: true,
  },
  create(context) {
    const { sourceCode } = context;
    const reported = new Set<Node>();

    function checkJoin(node: Node, direct: boolean): Node[] {
      const { object, method, call } = methodCall(node) ?? {};
      if (method !== 'join' || reported.has(node)) return [];
      const items = outcomes(context, object!, true);
      if (!items.some((item) => isFragment(context, item) || isUntagged(item))) return [];
      reported.add(node);
      const { property } = call!.callee as { property: Node };
      const [separator] = call!.arguments;
      const dot = sourceCode.getTokenBefore(property)!;
      const certain =
        direct && separator?.type === 'Literal' && separator.value === '' && dot.value !== '[';
      context.report({
        loc: { start: property.loc!.start, end: node.loc!.end },
        messageId: 'join',
        fix: certain
          ? (fixer) => fixer.removeRange([sourceCode.getTokenBefore(dot)!.range[1], node.range![1]])
          : null,
      });
      return outcomes(context, object!);
    }

    return onTemplates(context, (template, tag) => {
      if (trialOf(template) instanceof TemplateError) return;
      for (const hole of textHoles(template)) {
        const expression = template.expressions[hole]!;
        const direct = outcomes(context, expression);
        for (const node of outcomes(context, expression, true))
          direct.push(...checkJoin(node, direct.includes(node)));
        for (const node of direct.filter(isUntagged)) {
          // Making text into markup is for the author to decide.
          const fix: Rule.ReportFixer = (fixer) =>
            fixer.insertTextBefore(node, sourceCode.getText(tag));
          context.report({ node, messageId: 'untagged', suggest: [{ messageId: 'tag', fix }] });
        }
      }
    });
  },
};

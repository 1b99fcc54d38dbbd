// Makes ESLint's rules from checks. A check can look in two ways, and a rule reports what one of them finds.
import type { Rule } from 'eslint';
import type { CallExpression, Node } from 'estree';
import type { Context } from '../code/syntax.js';
import { readTemplate, type Template } from '../code/holes.js';

export type Finding = {
  /** A node, or a range of the file. */
  at: Pick<Node, 'range'>;
  messageId: string;
} & Pick<Rule.ReportDescriptor, 'data' | 'fix' | 'suggest'>;

export interface Check {
  messages: Record<string, string>;
  inTemplate(context: Context, template: Template): Finding[];
  inCall?(context: Context, call: CallExpression): Finding[];
}

/** `plain` is what the source of an `html` template shows by itself, and `indirect` all the rest. */
export type Reach = 'plain' | 'indirect' | 'all';

const keyOf = ({ at, messageId }: Finding) => `${at.range} ${messageId}`;

export function makeRule(description: string, checks: Check[], reach: Reach): Rule.RuleModule {
  const messages = Object.assign({}, ...checks.map((check) => check.messages)) as Check['messages'];
  return {
    meta: {
      type: 'problem',
      docs: { description },
      schema: [],
      messages,
      fixable: 'code',
      hasSuggestions: true,
    },
    create(ruleContext) {
      const { sourceCode } = ruleContext;
      // Two holes, or two values of one, can lead to the same place.
      const seen = new Set<string>();

      function report(find: (context: Context) => Finding[]): void {
        if (reach === 'indirect')
          for (const finding of find({ sourceCode, deep: false })) seen.add(keyOf(finding));
        for (const finding of find({ sourceCode, deep: reach !== 'plain' })) {
          if (seen.has(keyOf(finding))) continue;
          seen.add(keyOf(finding));
          const { at, ...rest } = finding;
          const [start, end] = at.range!.map((index) => sourceCode.getLocFromIndex(index));
          ruleContext.report({ ...rest, loc: { start: start!, end: end! } });
        }
      }

      return {
        TaggedTemplateExpression: (node) =>
          report((context) => {
            const template = readTemplate(context, node);
            return template ? checks.flatMap((check) => check.inTemplate(context, template)) : [];
          }),
        CallExpression: (node) =>
          report((context) => checks.flatMap((check) => check.inCall?.(context, node) ?? [])),
      };
    },
  };
}

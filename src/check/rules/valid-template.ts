// The TemplateErrors that can be seen without running the program.
import type { Node } from 'estree';
import { attrs } from '../../tags/attrs.js';
import { raw } from '../../value/raw.js';
import type { TemplateError } from '../../value/template-error.js';
import { asTemplate, inCallOf, withTag } from '../code/fixes.js';
import { outcomes } from '../code/outcomes.js';
import type { Check, Finding } from './rule.js';
import { type GivenString, PLACEHOLDER, stringsGiven, tagged, writtenAs } from '../code/strings.js';
import { type Context, isCallOf, nameOf, rangeAt } from '../code/syntax.js';
import { asTagName, attempt, type Hole, type Template } from '../code/holes.js';

function finding({ message }: TemplateError, at: Finding['at']): Finding {
  const lines = message.split('\n');
  return { at, messageId: 'mistake', data: { cause: lines[0]!, fix: lines.at(-1)! } };
}

/** A value like the one that a tag or `attrs` will give. What is wrong inside it is reported there. */
function standIn(context: Context, node: Node): unknown {
  if (node.type === 'TaggedTemplateExpression') {
    const name = asTagName(context, node.tag);
    const chunks = node.quasi.quasis.map((chunk) => chunk.value.cooked!);
    return (
      name &&
      attempt(() =>
        tagged(
          name,
          chunks,
          chunks.slice(1).map(() => raw(PLACEHOLDER)),
        ),
      ).result
    );
  }
  if (node.type !== 'CallExpression' || !isCallOf(context, node, 'attrs')) return;
  const [record] = node.arguments;
  const entries = (record?.type === 'ObjectExpression' ? record.properties : []).flatMap(
    (property) => {
      if (property.type !== 'Property') return [];
      const name = nameOf(property.key, property.computed);
      const { value } = property;
      const written =
        context.deep || value.type !== 'BinaryExpression' ? writtenAs(value) : undefined;
      return name === undefined
        ? []
        : [[name, written?.chunks.join(PLACEHOLDER) ?? standIn(context, value)]];
    },
  );
  return attrs(Object.fromEntries(entries) as Record<string, string>);
}

const TAKE_ATTRIBUTES: Hole['position'][] = ['in tag', 'tag name'];

function remedy(
  context: Context,
  template: Template,
  hole: Hole,
  { node, written }: GivenString,
): Partial<Finding> {
  const isInTag = TAKE_ATTRIBUTES.includes(hole.position);
  const tag = isInTag ? template.name : hole.language;
  if (!tag) return {};
  if (!written) {
    const fix = inCallOf(context, template, 'json', node);
    return tag === 'js' ? { suggest: [{ messageId: 'asData', fix }] } : {};
  }
  // In `<${'script'}>` the string was meant as the name.
  if (hole.position === 'tag name' && !written.chunks[0]!.startsWith(' ')) return {};
  const made = attempt(() => tagged(tag, written.chunks));
  if (made.mistake || hole.trial(made.result).mistake) return {};
  const fix = withTag(context, template, tag, written);
  // Inside a tag it can only have been meant as attributes. A constant may have other uses.
  if (isInTag && written.node === node && written.chunks.join('').includes('=')) return { fix };
  return { suggest: [{ messageId: 'withTag', data: { tag }, fix }] };
}

function inHole(context: Context, template: Template, hole: Hole): Finding[] {
  const findings: Finding[] = [];
  for (const given of stringsGiven(context, hole.expression)) {
    // A name that is not known could as well be a good one.
    if (!given.written && given.chunks.length > 1 && !hole.language) continue;
    // That is `no-double-encoding`'s to report, which has the fix.
    if (given.isJson && hole.language === 'js') continue;
    const { mistake } = hole.trial(given.chunks.join(PLACEHOLDER));
    if (mistake)
      findings.push({ ...finding(mistake, given.node), ...remedy(context, template, hole, given) });
  }
  for (const node of outcomes(context, hole.expression))
    for (const source of outcomes(context, node, context.deep)) {
      const value = standIn(context, source);
      const mistake = value === undefined ? undefined : hole.trial(value).mistake;
      if (mistake) findings.push(finding(mistake, node));
    }
  return findings;
}

export const validTemplate: Check = {
  messages: {
    mistake: '{{cause}}. {{fix}}',
    called: '{{tag}} is a tag: write {{tag}}`…` without parentheses.',
    withTag: 'Write it as {{tag}}`…`.',
    asData: 'Pass it as data, with json(…).',
  },

  inTemplate(context, template) {
    const { mistake, node, holes } = template;
    if (!mistake) return holes.flatMap((hole) => inHole(context, template, hole));
    const { offset } = mistake;
    return [
      finding(mistake, offset === undefined ? node : { range: rangeAt(context, node, offset) }),
    ];
  },

  inCall(context, call) {
    const [first, ...others] = call.arguments;
    if (others.length > 0 || (first?.type !== 'Literal' && first?.type !== 'TemplateLiteral'))
      return [];
    const tag = asTagName(context, call.callee);
    if (!tag) return [];
    const text = () =>
      context.sourceCode.getText(call.callee) + asTemplate(context, writtenAs(first)!);
    const fix: Finding['fix'] =
      first.type === 'TemplateLiteral' ? (fixer) => fixer.replaceText(call, text()) : null;
    return [{ at: call, messageId: 'called', data: { tag }, fix }];
  },
};

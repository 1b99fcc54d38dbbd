// Markup that has become a string, and would be printed as text.
import type { Rule } from 'eslint';
import type { CallExpression, MemberExpression, Node } from 'estree';
import { HOLE } from '../../value/hole.js';
import { asTemplate, usingExport } from '../code/fixes.js';
import { outcomes } from '../code/outcomes.js';
import type { Check, Finding } from './rule.js';
import { writtenAs } from '../code/strings.js';
import { type Context, isCallOf, methodCall, parentOf } from '../code/syntax.js';
import { asTagName, type Hole, type Template } from '../code/holes.js';
import { isFragmentByType } from '../code/types.js';

// An end tag, an attribute or a void element: `Array<string>` and `<${address}>` are text.
const MARKUP = /<\/[a-z\0][\w\0-]*>|<[a-z][\w\0-]*\s+[\w:@-]+=|<(br|hr)\s*\/?>/i;

/** A template with no tag, and with `deep` a quoted string or a sum too. */
const isUntagged = (context: Context, node: Node) =>
  (context.deep || node.type === 'TemplateLiteral') &&
  MARKUP.test(writtenAs(node)?.chunks.join(HOLE) ?? '');

const SHOWS_CODE = /<(code|pre|samp|kbd)(\s[^>]*)?>\s*$/i;

const isText = ({ position, before }: Hole) =>
  (position === 'text' || position === 'xml text') && !SHOWS_CODE.test(before);

/** In XML only `xml` and `raw` are markup, and HTML in a string is what a feed wants. */
function holdsMarkup(context: Context, { name }: Template, list: Node): boolean {
  const isFragment = (node: Node) =>
    isCallOf(context, node, 'raw') ||
    (node.type === 'TaggedTemplateExpression' && asTagName(context, node.tag) === name);
  const items = outcomes(context, list, true);
  if (items.some(isFragment)) return true;
  if (name !== 'html') return false;
  return (
    items.some((item) => isUntagged(context, item)) ||
    (context.deep && isFragmentByType(context.sourceCode, list))
  );
}

const TAG_OR_REFERENCE = /<[a-z/]|&#?\w+;/i;

function joinFix(context: Context, template: Template, call: CallExpression): Rule.ReportFixer {
  const { sourceCode } = context;
  const { object } = call.callee as MemberExpression;
  const [separator] = call.arguments;
  const written = separator && writtenAs(separator);
  const list = sourceCode.getText(object);
  // As in `items?.map(row).join()`, where there may be no list.
  const isOptional = parentOf(call).type === 'ChainExpression';
  if (written?.chunks.join(HOLE) === '') {
    const dot = sourceCode.getTokenBefore((call.callee as MemberExpression).property)!;
    return (fixer) => fixer.removeRange([sourceCode.getTokenBefore(dot)!.range[1], call.range![1]]);
  }
  const isMarkup = written && TAG_OR_REFERENCE.test(written.chunks.join(HOLE));
  const between = isMarkup
    ? sourceCode.getText(template.tag) + asTemplate(context, written)
    : separator
      ? sourceCode.getText(separator)
      : "','";
  return usingExport(
    context,
    template,
    'join',
    call,
    (name) => `${name}(${isOptional ? `(${list}) ?? []` : list}, ${between})`,
  );
}

/** In `rows.join('') || 'None'` an empty string counts, and an empty list would not. */
function isTested(call: Node): boolean {
  const node = parentOf(call).type === 'ChainExpression' ? parentOf(call) : call;
  const parent = parentOf(node);
  return parent.type === 'LogicalExpression' && parent.left === node;
}

function joinFinding(
  context: Context,
  template: Template,
  call: CallExpression,
  isDirect: boolean,
): Finding {
  const { property, computed } = call.callee as MemberExpression;
  const at = { range: [property.range![0], call.range![1]] as [number, number] };
  if (computed || isTested(call)) return { at, messageId: 'join' };
  const fix = joinFix(context, template, call);
  // A separator that the source does not show may be markup, and a constant may have other uses.
  const isSure = isDirect && call.arguments.every(writtenAs);
  return {
    at,
    messageId: 'join',
    ...(isSure ? { fix } : { suggest: [{ messageId: 'keep', fix }] }),
  };
}

function inHole(context: Context, template: Template, { expression }: Hole): Finding[] {
  const findings: Finding[] = [];
  const direct = outcomes(context, expression);
  const all = outcomes(context, expression, true);
  const items = context.deep ? [...all] : [...direct];
  for (const node of all) {
    const member = methodCall(node);
    if (member?.method !== 'join' || !holdsMarkup(context, template, member.object)) continue;
    findings.push(joinFinding(context, template, member.call, direct.includes(node)));
    items.push(...outcomes(context, member.object));
  }
  if (template.name !== 'html') return findings;
  for (const node of items.filter((item) => isUntagged(context, item))) {
    // Making text into markup is for the author to decide.
    const tag = context.sourceCode.getText(template.tag);
    const fix: Rule.ReportFixer = (fixer) =>
      node.type === 'TemplateLiteral'
        ? fixer.insertTextBefore(node, tag)
        : fixer.replaceText(node, tag + asTemplate(context, writtenAs(node)!));
    findings.push({ at: node, messageId: 'untagged', suggest: [{ messageId: 'tag', fix }] });
  }
  return findings;
}

export const noMarkupAsText: Check = {
  messages: {
    join: "An array's join() turns fragments into a string, whose tags are printed as text. Pass the array itself, or use join(items, separator).",
    keep: 'Keep the fragments.',
    untagged: 'This string has no html tag, so its tags are printed as text.',
    tag: 'Add the html tag.',
  },
  inTemplate: (context, template) =>
    template.holes.filter(isText).flatMap((hole) => inHole(context, template, hole)),
};

// Markup that has become a string, and would be shown as text.
import type { CallExpression, MemberExpression, Node } from 'estree';
import { HOLE } from '../../value/hole.js';
import { isElsewhere, whereFrom } from '../code/elsewhere.js';
import { codeOf, fileOf, parentOf, rangeOf } from '../code/file.js';
import { asTemplate, type Edits, fixWith, replace, suggest, usingExport } from '../code/fixes.js';
import { type Hole, planOf } from '../code/holes.js';
import { assignedTo, origins, outcomes } from '../code/outcomes.js';
import { writtenAs } from '../code/strings.js';
import { type Context, isCallOf, isGlobalCall, methodCall } from '../code/syntax.js';
import { asTagName, type TemplateInCode } from '../code/templates.js';
import { isFragmentByType } from '../code/by-type.js';
import type { Range } from '../finding.js';
import type { Check, Report } from './rule.js';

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
function holdsMarkup(context: Context, { tag }: TemplateInCode, list: Node): boolean {
  const isFragment = (node: Node) =>
    isCallOf(context, node, 'raw') ||
    (node.type === 'TaggedTemplateExpression' && asTagName(context, node.tag) === tag);
  const items = origins(context, list);
  if (items.some(isFragment)) return true;
  if (tag !== 'html') return false;
  return (
    items.some((item) => isUntagged(context, item)) || (context.deep && isFragmentByType(list))
  );
}

const TAG_OR_REFERENCE = /<[a-z/]|&#?\w+;/i;

/** From the end of the list, with any parentheses and comments after it, to the end of the call. */
function rangeOfMethod(call: CallExpression): Range {
  const { object, property } = call.callee as MemberExpression;
  const [, from] = rangeOf(object);
  const between = fileOf(call).text.slice(from, rangeOf(property)[0]);
  const beforeDot = between.trimEnd().replace(/\??\.$/, '');
  // The line break after a `//` comment must stay.
  const kept = between.includes('//') ? beforeDot : beforeDot.trimEnd();
  return [from + kept.length, rangeOf(call)[1]];
}

function joinEdits(template: TemplateInCode, call: CallExpression): Edits {
  const [separator] = call.arguments;
  const written = separator && writtenAs(separator);
  if (written?.chunks.join(HOLE) === '') return [{ range: rangeOfMethod(call), text: '' }];
  const list = codeOf((call.callee as MemberExpression).object);
  // As in `items?.map(row).join()`, where there may be no list.
  const items = parentOf(call).type === 'ChainExpression' ? `(${list}) ?? []` : list;
  let between = separator ? codeOf(separator) : "','";
  if (written && TAG_OR_REFERENCE.test(written.chunks.join(HOLE)))
    between = codeOf(template.node.tag) + asTemplate(written);
  return usingExport(template, 'join', call, (name) => `${name}(${items}, ${between})`);
}

/** In `rows.join('') || 'None'` an empty string counts, and an empty list would not. */
function isTested(call: Node): boolean {
  const node = parentOf(call).type === 'ChainExpression' ? parentOf(call) : call;
  const parent = parentOf(node);
  return parent.type === 'LogicalExpression' && parent.left === node;
}

const JOINED =
  "An array's join() turns fragments into a string, whose tags are shown as text. Pass the array itself, or use join(items, separator).";
const UNTAGGED =
  'This string contains markup but has no html tag, so its tags are shown as text. Write it as html`…`.';
const STRINGIFIED =
  'This turns a fragment into a string, whose tags are shown as text. Keep the fragment, and combine it with others in html`…`.';

function joinReport(template: TemplateInCode, call: CallExpression, isDirect: boolean): Report {
  const { property, computed } = call.callee as MemberExpression;
  const report: Report = { range: [rangeOf(property)[0], rangeOf(call)[1]], message: JOINED };
  if (computed || isTested(call)) return report;
  const edits = joinEdits(template, call);
  // A separator that the source does not show may be markup, and a constant may have other uses.
  return isDirect && call.arguments.every(writtenAs)
    ? { ...report, fix: fixWith('Keep the fragments.', edits) }
    : { ...report, suggestions: suggest('Keep the fragments.', edits) };
}

/** Making text into markup is for the author to decide, so the tag is only a suggestion. */
function untaggedReport(template: TemplateInCode, node: Node): Report {
  const tag = codeOf(template.node.tag);
  const [start] = rangeOf(node);
  const edit =
    node.type === 'TemplateLiteral'
      ? { range: [start, start] as const, text: tag }
      : replace(node, tag + asTemplate(writtenAs(node)!));
  const suggestions = suggest('Add the html tag.', [edit]);
  return { range: rangeOf(node), message: UNTAGGED, suggestions };
}

/** `String(card)`, `card.toString()`, `renderSync(card)` or `'Hi ' + card`. */
function stringifiesFragment(context: Context, template: TemplateInCode, node: Node): boolean {
  const member = methodCall(node);
  const isConversion = isGlobalCall(node, 'String') || isCallOf(context, node, 'renderSync');
  const converted =
    writtenAs(node)?.expressions ??
    (member?.method === 'toString' ? [member.object] : undefined) ??
    (isConversion ? (node as CallExpression).arguments.slice(0, 1) : []);
  const isFragment = (value: Node) =>
    value.type === 'TaggedTemplateExpression' && asTagName(context, value.tag) === template.tag
      ? MARKUP.test(writtenAs(value.quasi)!.chunks.join(HOLE))
      : false;
  return converted.some((value) => origins(context, value).some(isFragment));
}

function inOutcome(context: Context, template: TemplateInCode, use: Node): Report[] {
  const reports: Report[] = [];
  const add = (origin: Node, message: string, report: () => Report) =>
    reports.push(
      isElsewhere(origin, use)
        ? { range: rangeOf(use), message: message + whereFrom(origin, use) }
        : report(),
    );

  let all = origins(context, use);
  if (context.deep)
    all = all.flatMap((node) => [node, ...assignedTo(node).flatMap((to) => origins(context, to))]);
  const items = context.deep ? [...all] : [use];
  for (const node of all) {
    const member = methodCall(node);
    if (member?.method !== 'join' || !holdsMarkup(context, template, member.object)) continue;
    add(node, JOINED, () => joinReport(template, member.call, node === use));
    items.push(...outcomes(context, member.object));
  }
  if (template.tag !== 'html') return reports;
  for (const node of items)
    if (isUntagged(context, node)) add(node, UNTAGGED, () => untaggedReport(template, node));
    else if (context.deep && stringifiesFragment(context, template, node))
      add(node, STRINGIFIED, () => ({ range: rangeOf(node), message: STRINGIFIED }));
  // One report at a call is enough, however many strings its function returns.
  const [firstAtUse] = reports.filter(({ range }) => range === rangeOf(use));
  return reports.filter((report) => report === firstAtUse || report.range !== rangeOf(use));
}

export const noMarkupAsText: Check = {
  inTemplate: (context, template) =>
    planOf(context, template)
      .holes.filter(isText)
      .flatMap(({ expression }) => outcomes(context, expression))
      .flatMap((use) => inOutcome(context, template, use)),
};

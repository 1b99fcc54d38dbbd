// The TemplateErrors that can be seen without running the program.
import type { Node } from 'estree';
import { attrs } from '../../tags/attrs.js';
import { raw } from '../../value/raw.js';
import type { TemplateError } from '../../value/template-error.js';
import { whereFrom } from '../code/elsewhere.js';
import { codeOf, rangeOf } from '../code/file.js';
import { asTemplate, fixWith, inCallOf, replace, suggest, withTag } from '../code/fixes.js';
import { attempt, type Hole, planOf } from '../code/holes.js';
import { outcomes, partsOf, sources } from '../code/outcomes.js';
import { type GivenString, PLACEHOLDER, stringsGiven, tagged, writtenAs } from '../code/strings.js';
import { type Context, isCallOf, nameOf } from '../code/syntax.js';
import { asTagName, type TemplateInCode } from '../code/templates.js';
import type { Range } from '../finding.js';
import type { Template } from '../template.js';
import type { Check, Report } from './rule.js';

// A cause may also start with a name, such as attrs(), which keeps its case.
const FIRST_WORD = /^(?:an?|the|this) /;

/** The error's cause and its fix, without the excerpt between them. */
function messageOf({ message }: TemplateError): string {
  const lines = message.split('\n');
  const cause = lines[0]!.replace(FIRST_WORD, (word) => word[0]!.toUpperCase() + word.slice(1));
  return `${cause}. ${lines.at(-1)!}`;
}

const HOLE_OR_WORD = /\0|.[\w!/[-]*/uy;

/** The range in the file of a whole hole, or of the word of markup, at an offset in the text. */
function rangeAt(template: Template, offset: number | undefined): Range {
  if (offset === undefined || offset > template.text.length) return template.range;
  HOLE_OR_WORD.lastIndex = offset;
  const [word = ''] = HOLE_OR_WORD.exec(template.text) ?? [];
  return template.toSource(offset, offset + word.length);
}

/** A value like the one that a tag or `attrs` will give. What is wrong inside it is reported there. */
function standIn(context: Context, node: Node): unknown {
  if (node.type === 'TaggedTemplateExpression') {
    const name = asTagName(context, node.tag);
    const chunks = node.quasi.quasis.map((chunk) => chunk.value.cooked!);
    const values = chunks.slice(1).map(() => raw(PLACEHOLDER));
    return name && attempt(() => tagged(name, chunks, values)).result;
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
  template: TemplateInCode,
  hole: Hole,
  { node, written }: GivenString,
): Pick<Report, 'fix' | 'suggestions'> {
  const isInTag = TAKE_ATTRIBUTES.includes(hole.position);
  const tag = isInTag ? template.tag : hole.language;
  if (!tag) return {};
  if (!written) {
    const edits = tag === 'js' ? inCallOf(template, 'json', node) : undefined;
    return { suggestions: suggest('Pass it as data, with json(…).', edits) };
  }
  // In `<${'script'}>` the string was meant as the name.
  if (hole.position === 'tag name' && !written.chunks[0]!.startsWith(' ')) return {};
  const made = attempt(() => tagged(tag, written.chunks));
  if (made.mistake || hole.trial(made.result).mistake) return {};
  const title = `Write it as ${tag}\`…\`.`;
  const edits = withTag(template, tag, written);
  // Inside a tag it can only have been meant as attributes. A constant may have other uses.
  if (isInTag && written.node === node && written.chunks.join('').includes('='))
    return { fix: fixWith(title, edits) };
  return { suggestions: suggest(title, edits) };
}

/** Attributes that a helper puts together, as in `pairs.map(([k, v]) => `${k}="${v}"`).join(' ')`. */
const assembledAttributes = (context: Context, hole: Hole): GivenString[] =>
  outcomes(context, hole.expression).flatMap((node) => {
    const parts = partsOf(context, node).flatMap((part) => writtenAs(part) ?? []);
    const part = parts.find(({ chunks }) => chunks.some((chunk) => chunk.includes('=')));
    return part ? { node, chunks: [part.chunks.join(PLACEHOLDER)] } : [];
  });

function stringsFor(context: Context, hole: Hole): GivenString[] {
  // Text takes any string, so there is no need to ask for its type.
  if (hole.position === 'text') return [];
  const isInTag = context.deep && hole.position === 'in tag';
  return [
    ...stringsGiven(context, hole.expression),
    ...(isInTag ? assembledAttributes(context, hole) : []),
  ];
}

function inHole(context: Context, template: TemplateInCode, hole: Hole): Report[] {
  const reports: Report[] = [];
  for (const given of stringsFor(context, hole)) {
    // A name that is not known could as well be a good one.
    if (!given.written && given.chunks.length > 1 && !hole.language) continue;
    // That is for `no-double-encoding` to report, which has the fix.
    if (given.isJson && hole.language === 'js') continue;
    const { mistake } = hole.trial(given.chunks.join(PLACEHOLDER));
    if (!mistake) continue;
    const message = messageOf(mistake) + whereFrom(given.written?.node, given.node);
    reports.push({ range: rangeOf(given.node), message, ...remedy(template, hole, given) });
  }
  for (const node of outcomes(context, hole.expression))
    for (const source of sources(context, node)) {
      // Text takes any fragment, so there is no need to make one.
      if (hole.position === 'text' && source.type === 'TaggedTemplateExpression') continue;
      const value = standIn(context, source);
      const mistake = value === undefined ? undefined : hole.trial(value).mistake;
      if (!mistake) continue;
      reports.push({ range: rangeOf(node), message: messageOf(mistake) + whereFrom(source, node) });
    }
  return reports;
}

export const validTemplate: Check = {
  inTemplate(context, template) {
    const { mistake, holes } = planOf(context, template);
    if (!mistake) return holes.flatMap((hole) => inHole(context, template, hole));
    return [{ range: rangeAt(template, mistake.offset), message: messageOf(mistake) }];
  },

  inCall(context, call) {
    const [first, ...others] = call.arguments;
    if (others.length > 0 || (first?.type !== 'Literal' && first?.type !== 'TemplateLiteral'))
      return [];
    const tag = asTagName(context, call.callee);
    if (!tag) return [];
    const edits =
      first.type === 'TemplateLiteral'
        ? [replace(call, codeOf(call.callee) + asTemplate(writtenAs(first)!))]
        : undefined;
    const message = `${tag} is a tag: write ${tag}\`…\` without parentheses.`;
    return [{ range: rangeOf(call), message, fix: fixWith('Remove the parentheses.', edits) }];
  },
};

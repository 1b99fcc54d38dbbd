// Explains how a hole is escaped, in Markdown. The examples are not written down anywhere: they come
// from running the hole's real rule on sample values, so they are what a render would write.
import { ruleFor } from '../../rules/policy.js';
import { type Rule, type Values, writeFramed } from '../../rules/rule.js';
import { scanMarkup } from '../../scan/markup.js';
import type { Found, Site, Stretch, XmlAttributesSite } from '../../scan/site.js';
import { scanXml } from '../../scan/xml.js';
import { compile } from '../../tags/plan.js';
import { planSnippet } from '../../tags/snippet-plans.js';
import { raw } from '../../value/raw.js';
import type { TemplateError } from '../../value/template-error.js';
import { attempt } from '../code/holes.js';
import { markupOf } from '../markup/index.js';
import type { Template } from '../template.js';
import { describeInSite, SNIPPET_LANGUAGES } from './describe-hole.js';
import type { Description } from './descriptions.js';

interface Hole {
  readonly description: Description;
  /** The attribute or the element that it is in. */
  readonly owner: string | undefined;
  /** Writes the hole with the text around it that the same rule writes. */
  write(value: unknown): string;
}

type LeafSite = Exclude<Site, XmlAttributesSite>;

const leaves = ({ site }: Found): LeafSite[] =>
  site.position === 'xml attributes' ? site.inner.flatMap(leaves) : [site];

function sitesOf(template: Template): LeafSite[] {
  const markup = markupOf(template)!;
  const source = { text: template.text };
  if (markup.syntax !== 'attributes')
    return (template.tag === 'xml' ? scanXml : scanMarkup)(source).flatMap(leaves);
  const tag = { name: markup.elements[0]!.name || 'a', attributes: new Map<string, string>() };
  return scanMarkup(source, tag).flatMap(leaves);
}

/** The values for a stretch, where the other holes get one that every position accepts. */
const valuesFor = ({ holes }: Stretch, index: number, value: unknown, other: unknown): Values =>
  holes.map((_, hole) => (hole === index ? value : other));

function holeInSite(site: LeafSite, index: number): Hole {
  // An end tag's name is compared with its start tag's, which is another site.
  const rule = ruleFor(site.position === 'xml name' ? { ...site, sameAs: [] } : site, compile);
  const other = site.position === 'xml name' ? 'x' : raw('x');
  const owner =
    site.position === 'attribute'
      ? site.name
      : site.position === 'element' || site.position === 'xml code'
        ? `<${site.tag.name}>`
        : undefined;
  return {
    description: describeInSite(site, index),
    owner,
    write: (value) => writeFramed(rule as Rule, valuesFor(site, index, value, other), 0),
  };
}

function findHole(template: Template, index: number): Hole | undefined {
  const { tag, text } = template;
  if (tag !== 'html' && tag !== 'xml') {
    const plan = planSnippet(tag, { text });
    return {
      description: SNIPPET_LANGUAGES[tag](plan.text, index),
      owner: undefined,
      write: (value) => plan.write(valuesFor(plan, index, value, raw('x'))),
    };
  }
  let first = 0;
  for (const site of sitesOf(template)) {
    if (index < first + site.holes.length) return holeInSite(site, index - first);
    first += site.holes.length;
  }
}

function code(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return line.includes('`') ? `\`\` ${line} \`\`` : `\`${line}\``;
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'string') return `${value}`;
  return value.includes("'") ? JSON.stringify(value) : `'${value}'`;
}

/** Every rule writes it unchanged, so it shows where the hole's own output starts and ends. */
const MARK = 'thunkhtmlMark';

/** The hole's part of the output, unless the value also changed the text around it. */
function ownPart(hole: Hole, output: string): string | undefined {
  const [before, after] = attempt(() => hole.write(raw(MARK))).result?.split(MARK) ?? [];
  if (before === undefined || after === undefined) return;
  const rest = output.slice(before.length);
  if (output.startsWith(before) && rest.endsWith(after))
    return rest.slice(0, rest.length - after.length);
}

function outcome(hole: Hole, value: unknown): string {
  const { result, mistake, blocked } = attempt(() => hole.write(value));
  if (mistake) return 'throws a `TemplateError`.';
  if (blocked?.message.startsWith('thunkhtml blocked')) return 'is blocked.';
  const own = ownPart(hole, result!);
  if (own) return `becomes ${code(own)}`;
  if (result!.trim()) return own === '' ? 'writes nothing.' : `writes ${code(result!.trim())}`;
  return own === undefined && hole.owner ? 'leaves the attribute out.' : 'writes nothing.';
}

function explainMistake({ message }: TemplateError): string {
  const lines = message.split('\n');
  const asText = (line: string) => line.replace(/[\\`*_<>[\]&]/g, '\\$&');
  return `**This template throws a \`TemplateError\`:** ${asText(lines[0]!)}.\n\n${asText(lines.at(-1)!)}`;
}

/** `index` counts the template's holes. */
export function explainHole(template: Template, index: number): string | undefined {
  const { result: hole, mistake } = attempt(() => findHole(template, index));
  if (!hole) return mistake && explainMistake(mistake);
  const { title, rule, samples } = hole.description;
  const examples = samples.map((value) => `- ${code(literal(value))} ${outcome(hole, value)}`);
  const heading = hole.owner ? `**${title}** in ${code(hole.owner)}` : `**${title}**`;
  return [heading, rule, examples.join('\n')].join('\n\n');
}

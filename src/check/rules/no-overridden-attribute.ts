// In a tag the first attribute of a name wins. So in `<button type="button" ${attrs(rest)}>` a caller's
// `type` is lost, unlike in JSX.
import type { Node } from 'estree';
import { HOLE } from '../../value/hole.js';
import { unwrap } from '../code/by-type.js';
import { fileOf } from '../code/file.js';
import { origins } from '../code/outcomes.js';
import { DEEP } from '../code/syntax.js';
import { type TemplateInCode, templatesOf } from '../code/templates.js';
import { attrsArgument, type HoleInMarkup, holesIn, propertiesOf } from '../code/uses.js';
import { kindsOf } from '../code/values.js';
import type { Fix, Problem } from '../finding.js';
import { type Attribute, findAttribute, holesOf, markupOf } from '../markup/index.js';
import type { Finder } from './rule.js';

const MERGED = ['class', 'style'];

const showsAllKeys = (node: Node) =>
  node.type === 'ObjectExpression' &&
  node.properties.every((property) => property.type === 'Property' && !property.computed);

/** Whether `attrs(…)`, or a template of attributes, may give an attribute of the same name. */
function mayGive(node: Node, attribute: Attribute): boolean {
  const name = attribute.name.toLowerCase();
  if (node.type === 'TaggedTemplateExpression') {
    const template = templatesOf(fileOf(node)).find((template) => template.node === node);
    const markup = template && markupOf(template);
    return markup?.syntax === 'attributes' && !!findAttribute(markup.elements[0]!.startTag, name);
  }
  const argument = attrsArgument(node);
  if (!argument) return false;
  const isWritten = propertiesOf(argument).some(([key]) => key.toLowerCase() === name);
  if (!isWritten && showsAllKeys(argument)) return false;
  // Text looks like a default. A value that the component computes, such as an id, is meant to win.
  const isComputed = attribute.value?.text.includes(HOLE);
  const declared = !isComputed && fileOf(argument).types?.propertyOf(argument, name);
  if (declared) return declared.some(({ kind }) => kind !== 'nullish');
  return isWritten;
}

/** In `id="${id}" ${attrs(rest)}` the first may be absent, and then the second is used. */
function isAlwaysWritten(template: TemplateInCode, attribute: Attribute): boolean {
  if (attribute.value?.text !== HOLE) return true;
  const index = holesOf(template).findIndex((site) => site.attribute === attribute);
  const expression = template.node.quasi.expressions[index]!;
  // Without strictNullChecks, the type of `a && b` does not show that it may be false.
  if (expression.type === 'LogicalExpression' && expression.operator === '&&') return false;
  return unwrap(kindsOf(expression)).every(({ kind }) => kind === 'string' || kind === 'number');
}

function moveAfter({ template, index }: HoleInMarkup, attribute: Attribute): Fix {
  const { text } = fileOf(template.node);
  const [start, end] = template.toSource(attribute.start, attribute.end);
  const [, after] = template.holes[index]!;
  const space = text.slice(text.slice(0, start).trimEnd().length, start);
  return {
    title: `Move ${attribute.name} after the hole.`,
    edits: [
      { range: [start - space.length, end], text: '' },
      { range: [after, after], text: (space || ' ') + text.slice(start, end) },
    ],
  };
}

function inTag(hole: HoleInMarkup): Problem[] {
  const { template, site, expression } = hole;
  if (template.tag !== 'html' || site.in !== 'tag' || !site.element) return [];
  const given = origins(DEEP, expression);
  return site.element.startTag.attributes.flatMap((attribute) => {
    const name = attribute.name.toLowerCase();
    if (attribute.start > site.offset || name.includes(HOLE) || MERGED.includes(name)) return [];
    if (!given.some((node) => mayGive(node, attribute)) || !isAlwaysWritten(template, attribute))
      return [];
    return {
      rule: 'no-overridden-attribute',
      message: `A later hole in this tag may also give ${name}, but the first one wins, so that value would be lost. Move this ${name} after the hole to make it a default, or keep ${name} out of what the hole gives.`,
      range: template.toSource(attribute.start, attribute.nameEnd),
      suggestions: [moveAfter(hole, attribute)],
    };
  });
}

export const noOverriddenAttribute: Finder = (file) => holesIn(file).flatMap(inTag);

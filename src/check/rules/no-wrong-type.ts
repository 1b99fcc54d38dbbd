// Values that the compiler accepts in any hole, but that do not do in this one what they seem to.
import type { Node } from 'estree';
import type { Language } from '../../rules/attributes/table.js';
import { isAnyRenderable } from '../code/by-type.js';
import { rangeOf } from '../code/file.js';
import { origins, outcomes } from '../code/outcomes.js';
import { DEEP, methodCall } from '../code/syntax.js';
import type { ValueType } from '../code/types.js';
import { type AttributeUse, attributeUses, type HoleInMarkup, holesIn } from '../code/uses.js';
import { kindsOf, settledKindsOf } from '../code/values.js';
import type { Problem } from '../finding.js';
import { attributeInfo } from '../html/index.js';
import type { Finder } from './rule.js';

const at = (node: Node, message: string): Problem => ({
  rule: 'no-wrong-type',
  message,
  range: rangeOf(node),
});

/** `false` alone is how a value is left out, as in `on ? url : false`. */
const isBoolean = (types: readonly ValueType[]) =>
  types.every(({ kind }) => kind === 'boolean' || kind === 'nullish') &&
  types.some((type) => type.kind === 'boolean' && type.value !== false);

function inBooleanAttribute({ name }: AttributeUse, node: Node): Problem[] {
  const types = settledKindsOf(node);
  const mayBeFalse = (type: ValueType) =>
    type.kind === 'string' && (type.value ?? 'false').toLowerCase() === 'false';
  if (isAnyRenderable(types) || !types.some(mayBeFalse)) return [];
  const message = `This is a string, and any string but the empty one turns ${name} on, even 'false'. Pass a boolean, such as value === 'true'.`;
  return [at(node, message)];
}

const URLS: readonly Language[] = ['url', 'link url', 'media url', 'srcset'];

function inAttribute(use: AttributeUse): Problem[] {
  const { element, name, expression, kind } = use;
  // A custom element gives `selected` or `src` whatever meaning it wants.
  if (element && !attributeInfo(element, name)) return [];
  const values = outcomes(DEEP, expression);
  if (kind.boolean) return values.flatMap((node) => inBooleanAttribute(use, node));
  if (!URLS.includes(kind.holds)) return [];
  const message = `This is a boolean, so ${name} would be the URL "true". Pass a URL, or write condition && url to leave ${name} out.`;
  return values.filter((node) => isBoolean(settledKindsOf(node))).map((node) => at(node, message));
}

function inText({ template, site, expression }: HoleInMarkup): Problem[] {
  if (template.tag !== 'html' || site.in !== 'text' || !site.isWhole) return [];
  // Most holes give text or a list of fragments, and the first sign of that saves further questions.
  if (methodCall(expression)?.method === 'map') return [];
  if (origins(DEEP, expression).some(({ type }) => type === 'TaggedTemplateExpression')) return [];
  const values = outcomes(DEEP, expression);
  if (
    values.some((node) => kindsOf(node).some(({ kind }) => kind === 'string' || kind === 'branded'))
  )
    return [];
  if (!isBoolean(values.flatMap(settledKindsOf))) return [];
  const message = `A boolean writes nothing, so this <${site.element!.name}> is always empty. Write the text for each case, as in value ? 'Yes' : 'No'.`;
  return [at(expression, message)];
}

export const noWrongType: Finder = (file) => [
  ...attributeUses(file).flatMap(inAttribute),
  ...holesIn(file).flatMap(inText),
];

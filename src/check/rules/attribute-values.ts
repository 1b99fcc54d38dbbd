// Applies the checks of written-out names and values to those that come from code: the keys of
// `attrs({…})` and of props, and the strings that a hole may be, by its source or by its literal type.
import type { Node, Property } from 'estree';
import { HOLE } from '../../value/hole.js';
import { codeOf, parentOf, rangeOf } from '../code/file.js';
import { replace } from '../code/fixes.js';
import { outcomes } from '../code/outcomes.js';
import { type Written, writtenAs } from '../code/strings.js';
import { DEEP } from '../code/syntax.js';
import { type AttributeUse, attributeUses, propertiesOf } from '../code/uses.js';
import { settledKindsOf } from '../code/values.js';
import type { Edit, Problem } from '../finding.js';
import { attributeInfo, checkAttributeName, checkAttributeValue } from '../html/index.js';
import type { Mistake } from '../html/index.js';
import type { Finder } from './rule.js';

const IDENTIFIER = /^[a-z]\w*$/i;

function problemOf(mistake: Mistake, node: Node, edit: Edit | undefined): Problem {
  const { rule, message, replacement, isCertain } = mistake;
  const problem = { rule, message, range: rangeOf(node) };
  if (!edit) return problem;
  const fix = { title: `Change it to ${replacement}.`, edits: [edit] };
  return isCertain ? { ...problem, fix } : { ...problem, suggestions: [fix] };
}

function renaming({ key, shorthand }: Property, name: string): Edit {
  const quote = /^["']/.exec(codeOf(key))?.[0] ?? (IDENTIFIER.test(name) ? '' : "'");
  return replace(key, quote + name + quote + (shorthand ? `: ${codeOf(key)}` : ''));
}

function inName({ element, name, property }: AttributeUse): Problem[] {
  const mistake = property && checkAttributeName(element, name);
  if (!mistake) return [];
  const { replacement } = mistake;
  const isTaken = propertiesOf(parentOf(property)).some(([other]) => other === replacement);
  const edit = replacement && !isTaken ? renaming(property, replacement) : undefined;
  const problem = problemOf(mistake, property.key, edit);
  // An object that has a name may have other readers, which need the old key.
  const isArgument = parentOf(parentOf(property)).type === 'CallExpression';
  if (isArgument || !problem.fix) return [problem];
  return [{ ...problem, fix: undefined, suggestions: [problem.fix] }];
}

function inWritten({ element, name }: AttributeUse, { node, chunks }: Written): Problem[] {
  const mistake = checkAttributeValue(element, name, chunks.join(HOLE));
  if (!mistake) return [];
  const { replacement } = mistake;
  const [quote] = codeOf(node);
  const canReplace = node.type === 'Literal' && replacement && !/["'\\\n]/.test(replacement);
  const edit = canReplace ? replace(node, quote + replacement + quote) : undefined;
  return [problemOf(mistake, node, edit)];
}

function inOutcome(use: AttributeUse, node: Node): Problem[] {
  const written = writtenAs(node);
  if (written) return inWritten(use, written);
  const { element, name } = use;
  for (const type of settledKindsOf(node)) {
    const value = type.kind === 'string' ? type.value : undefined;
    const mistake = value === undefined ? undefined : checkAttributeValue(element, name, value);
    if (!mistake) continue;
    const message = `This value may be "${value}". ${mistake.message}`;
    return [{ rule: mistake.rule, message, range: rangeOf(node) }];
  }
  return [];
}

const TAKE_ANY_TEXT = ['text', 'url'];

function inValue(use: AttributeUse): Problem[] {
  if (use.isTyped) return [];
  const info = attributeInfo(use.element, use.name);
  // A boolean attribute is for `no-wrong-type`.
  if (!info || TAKE_ANY_TEXT.includes(info.kind) || use.kind.boolean) return [];
  return outcomes(DEEP, use.expression).flatMap((node) => inOutcome(use, node));
}

export const inAttributeValues: Finder = (file) =>
  attributeUses(file).flatMap((use) => [...inName(use), ...inValue(use)]);

// `${count && html`…`}` writes 0 when the count is 0.
import type { Node } from 'estree';
import { isAnyRenderable } from '../code/by-type.js';
import { codeOf, parentOf, rangeOf } from '../code/file.js';
import { replace } from '../code/fixes.js';
import { type Hole, planOf } from '../code/holes.js';
import { outcomes } from '../code/outcomes.js';
import { DEEP, methodCall } from '../code/syntax.js';
import { attributeUses, holesIn } from '../code/uses.js';
import { kindsOf, sizeIn } from '../code/values.js';
import type { Problem } from '../finding.js';
import type { Finder } from './rule.js';

/** The operands whose falsy value a condition passes on: both of `a && b`, and the last of `a || b`. */
function falsyOperands(node: Node): Node[] {
  if (node.type !== 'LogicalExpression') return [node];
  const left = node.operator === '||' ? [] : falsyOperands(node.left);
  return [...left, ...falsyOperands(node.right)];
}

/** The conditions before an outcome that may take its place as the value of `whole`. */
function guardsOf(outcome: Node, whole: Node): { guards: Node[]; isInList: boolean } {
  let guards: Node[] = [];
  let isInList = false;
  for (let node = outcome; node !== whole; node = parentOf(node)) {
    const parent = parentOf(node);
    const method = methodCall(parent)?.method;
    isInList ||= parent.type === 'ArrayExpression' || method === 'map' || method === 'flatMap';
    if (method === 'filter') guards = [];
    if (parent.type !== 'LogicalExpression') continue;
    if (parent.operator === '&&') guards.push(parent.left);
    else if (parent.operator === '||' && parent.left === node) guards = [];
  }
  return { guards, isInList };
}

const isNumber = (node: Node) => kindsOf(node).some(({ kind }) => kind === 'number');

function mayBeZero(node: Node): boolean {
  const types = kindsOf(node);
  return !isAnyRenderable(types) && types.some((type) => type.kind === 'number' && !type.value);
}

const NEED_NO_PARENTHESES = /^(?:Identifier|(?:Member|Call|Chain|TSNonNull)Expression)$/;

function problemAt(number: Node, guard: Node): Problem {
  const code = codeOf(guard);
  const isCount = number === guard && sizeIn(guard) === guard;
  const asBoolean = NEED_NO_PARENTHESES.test(guard.type) ? `!!${code}` : `!!(${code})`;
  const text = isCount ? `${code} > 0` : asBoolean;
  return {
    rule: 'no-leaked-zero',
    message:
      'This is a number, so when it is 0, && gives 0 and "0" is written into the page. Compare it, as in count > 0 && ….',
    range: rangeOf(number),
    fix: { title: 'Make the condition a boolean.', edits: [replace(guard, text)] },
  };
}

function leaksIn(expression: Node, writesZero: (isInList: boolean) => boolean): Problem[] {
  const found = new Map<Node, Problem>();
  for (const outcome of outcomes(DEEP, expression)) {
    const { guards, isInList } = guardsOf(outcome, expression);
    for (const guard of guards) {
      const number = falsyOperands(guard).find(mayBeZero);
      // In `total && done / total` the 0 is meant.
      if (number && !isNumber(outcome) && writesZero(isInList))
        found.set(guard, problemAt(number, guard));
    }
  }
  return [...found.values()];
}

function writesZero(hole: Hole | undefined, isInList: boolean): boolean {
  // In a script, 0 is as good a value as false.
  if (!hole || hole.language === 'js') return false;
  const [zero, nothing] = [0, false].map((value) => hole.trial(isInList ? [value] : value).result);
  return nothing !== undefined && zero !== nothing;
}

export const noLeakedZero: Finder = (file) => [
  ...holesIn(file).flatMap(({ template, index, expression }) =>
    leaksIn(expression, (isInList) => writesZero(planOf(DEEP, template).holes[index], isInList)),
  ),
  ...attributeUses(file).flatMap(({ property, expression, kind }) =>
    property ? leaksIn(expression, (isInList) => !isInList && !kind.boolean) : [],
  ),
];

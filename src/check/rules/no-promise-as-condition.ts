// A hole waits for a promise, but a condition does not: a promise is truthy whatever it resolves to.
import type { Node } from 'estree';
import { conditionsIn } from '../code/conditions.js';
import { codeOf, fileOf, parentOf, rangeOf } from '../code/file.js';
import { definitionOf } from '../code/scope.js';
import { nameOf, wrapped } from '../code/syntax.js';
import { kindsOf } from '../code/values.js';
import type { Finder } from './rule.js';

/** The type of `cache[key]`, or of a `let` that is set later, does not show that it may be missing. */
function mayBeMissing(node: Node): boolean {
  const { types } = fileOf(node);
  if (types && !types.showsNull()) return true;
  if (wrapped(node)) return node.type !== 'ChainExpression' || mayBeMissing(wrapped(node)!);
  if (node.type === 'MemberExpression') {
    const name = nameOf(node.property, node.computed);
    return !name || !types?.propertyOf(node.object, name);
  }
  const definition = definitionOf(node);
  if (definition?.kind !== 'variable') return false;
  const { id, init } = definition.node;
  if (definition.parent.kind !== 'const' || id.type === 'ArrayPattern') return true;
  return id.type === 'Identifier' && init?.type === 'MemberExpression' && mayBeMissing(init);
}

const isNode = (value: unknown): value is Node => !!(value as Node | null)?.range;

/** Whether an expression is written again somewhere inside `outer`. */
function isInside(outer: Node, code: string): boolean {
  const children = Object.entries(outer).flatMap(([key, value]: [string, unknown]) =>
    key === 'parent' ? [] : [value].flat().filter(isNode),
  );
  return children.some((child) => codeOf(child) === code || isInside(child, code));
}

/**
 * tsc reports a promise that is the condition of `if`, `?:` or `&&`, unless the code that it guards
 * uses the promise. It does not look behind `!`, or at `promise || fallback`.
 */
function isReportedByTsc(promise: Node): boolean {
  const guarded: Node[] = [];
  let node = promise;
  let parent = parentOf(node);
  for (; parent.type === 'LogicalExpression'; node = parent, parent = parentOf(node))
    if (parent.operator === '&&' && parent.left === node) guarded.push(parent.right);
  if (
    (parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') &&
    parent.test === node
  )
    guarded.push(parent.consequent);
  if (guarded.length === 0) return false;
  return (
    promise.type === 'CallExpression' || !guarded.some((each) => isInside(each, codeOf(promise)))
  );
}

function isPromise(node: Node): boolean {
  const types = kindsOf(node);
  return types.length > 0 && types.every(({ kind }) => kind === 'promise');
}

export const noPromiseAsCondition: Finder = (file) =>
  conditionsIn(file)
    .filter((node) => isPromise(node) && !mayBeMissing(node) && !isReportedByTsc(node))
    .map((node) => ({
      rule: 'no-promise-as-condition',
      message:
        'This is a promise, so the condition is the same whatever it resolves to. Await it first, as in ${async () => (await value) && …}.',
      range: rangeOf(node),
    }));

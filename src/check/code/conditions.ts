// The conditions that decide what a file's templates show.
import type { Node } from 'estree';
import { type CodeFile, memoize, parentOf } from './file.js';
import { isFunction } from './scope.js';
import { isGlobal, isGlobalCall } from './syntax.js';
import { templatesOf } from './templates.js';
import { attributeUses } from './uses.js';

const EQUALITY = /^[!=]==?$/;

const isNullish = (node: Node) =>
  (node.type === 'Literal' && node.value === null) || isGlobal(node, 'undefined');

/** The expressions whose truth, or whose presence, the file tests. */
const testsIn = ({ nodes }: CodeFile): Node[] => [
  ...[...nodes.ConditionalExpression, ...nodes.IfStatement].map(({ test }) => test),
  ...nodes.LogicalExpression.map(({ left }) => left),
  ...nodes.UnaryExpression.flatMap(({ operator, argument }) => (operator === '!' ? argument : [])),
  ...nodes.CallExpression.flatMap((call) => (isGlobalCall(call, 'Boolean') ? call.arguments : [])),
  ...nodes.BinaryExpression.flatMap(({ operator, left, right }) =>
    EQUALITY.test(operator) && isNullish(right) ? left : [],
  ),
];

/** In a test of `a && b`, `b` is tested too. `a` is a test of its own. */
const lastOperand = (node: Node): Node =>
  node.type === 'LogicalExpression' ? lastOperand(node.right) : node;

function functionAround(node: Node): Node | undefined {
  while (node && !isFunction(node)) node = parentOf(node);
  return node;
}

/** Tells whether a node is in a hole or an attribute's value, or in a function that has a template. */
function pageCodeOf(file: CodeFile): (node: Node) => boolean {
  const templates = templatesOf(file).map(({ node }) => node);
  const functions = new Set(templates.map(functionAround));
  const values = new Set<Node | undefined>([
    ...templates,
    ...attributeUses(file).map(({ property }) => property),
  ]);
  functions.delete(undefined);
  return (node) => {
    for (let outer = node; outer; outer = parentOf(outer)) if (values.has(outer)) return true;
    return functions.has(functionAround(node));
  };
}

const NAME_OR_CALL = /^(?:Identifier|(?:Member|Call|Chain)Expression)$/;

/** The names and calls that are tested. The syntax of any other test shows what it gives. */
export const conditionsIn = memoize((file: CodeFile): readonly Node[] =>
  [...new Set(testsIn(file).map(lastOperand))]
    .filter(({ type }) => NAME_OR_CALL.test(type))
    .filter(pageCodeOf(file)),
);

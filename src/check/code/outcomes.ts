// Which expressions may end up as a hole's value, as far as the source shows.
import type { Node } from 'estree';
import { type Context, definitionOf, methodCall } from './syntax.js';

function returned(node: Node | null | undefined): Node[] {
  switch (node?.type) {
    case 'ReturnStatement':
      return node.argument ? [node.argument] : [];
    case 'BlockStatement':
      return node.body.flatMap(returned);
    case 'IfStatement':
      return [node.consequent, node.alternate].flatMap(returned);
    case 'SwitchStatement':
      return node.cases.flatMap((branch) => branch.consequent.flatMap(returned));
    default:
      return [];
  }
}

const isFunction = (node: Node | undefined) =>
  node?.type === 'ArrowFunctionExpression' ||
  node?.type === 'FunctionExpression' ||
  node?.type === 'FunctionDeclaration';

/** The value of a `const`, or the function, that a name stands for. */
function valueOf(context: Context, node: Node): Node | undefined {
  const definition = definitionOf(context, node);
  if (definition?.type === 'FunctionName') return definition.node;
  if (
    definition?.type === 'Variable' &&
    definition.parent.kind === 'const' &&
    definition.node.id.type === 'Identifier'
  )
    return definition.node.init ?? undefined;
}

/** The expressions that `node` passes on: branches, items, and what its functions return. */
function inner(context: Context, node: Node, follow: boolean): Node[] | undefined {
  if (isFunction(node))
    return node.body.type === 'BlockStatement' ? returned(node.body) : [node.body];
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type === 'LogicalExpression')
    return node.operator === '&&' ? [node.right] : [node.left, node.right];
  if (node.type === 'ArrayExpression') return node.elements.filter((item) => item !== null);
  if (node.type === 'AwaitExpression' || node.type === 'SpreadElement') return [node.argument];
  if (/^(ChainExpression|TS(As|Satisfies|NonNull)Expression)$/.test(node.type))
    return [(node as { expression: Node }).expression];
  const { object, method = '', call } = methodCall(node) ?? {};
  if (/^(map|flatMap|then)$/.test(method)) return call!.arguments.slice(0, 1);
  if (/^(filter|slice|reverse|toReversed)$/.test(method)) return [object!];
  if (!follow) return;
  const value = valueOf(context, node.type === 'CallExpression' ? node.callee : node);
  return value && (node.type !== 'CallExpression' || isFunction(value)) ? [value] : undefined;
}

/** With `follow` it also looks through constants and calls of functions in the same file. */
export function outcomes(
  context: Context,
  node: Node,
  follow = false,
  seen = new Set<Node>(),
): Node[] {
  if (seen.has(node)) return [];
  seen.add(node);
  return (
    inner(context, node, follow)?.flatMap((next) => outcomes(context, next, follow, seen)) ?? [node]
  );
}

// Which expressions may end up as a hole's value, as far as the source shows.
import type { Node } from 'estree';
import { fileOf } from './file.js';
import { definitionOf, firstUse, isFunction, valueOf } from './scope.js';
import { type Context, methodCall, wrapped } from './syntax.js';

/** With `deep`, also what is returned from a `try` or a loop. */
function returned(node: Node | null | undefined, deep: boolean): Node[] {
  const from = (nodes: readonly (Node | null | undefined)[]) =>
    nodes.flatMap((inner) => returned(inner, deep));
  switch (node?.type) {
    case 'ReturnStatement':
      return node.argument ? [node.argument] : [];
    case 'BlockStatement':
      return from(node.body);
    case 'IfStatement':
      return from([node.consequent, node.alternate]);
    case 'SwitchStatement':
      return from(node.cases.flatMap((branch) => branch.consequent));
    case 'TryStatement':
      return deep ? from([node.block, node.handler?.body]) : [];
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return deep ? from([node.body]) : [];
    default:
      return [];
  }
}

/** The expressions that `node` passes on: branches, items, and what its functions return. */
function passedOn({ deep }: Context, node: Node): Node[] | undefined {
  if (isFunction(node))
    return node.body.type === 'BlockStatement' ? returned(node.body, deep) : [node.body];
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type === 'LogicalExpression')
    return node.operator === '&&' ? [node.right] : [node.left, node.right];
  if (node.type === 'ArrayExpression') return node.elements.filter((item) => item !== null);
  if (node.type === 'AwaitExpression' || node.type === 'SpreadElement') return [node.argument];
  if (wrapped(node)) return [wrapped(node)!];
  const { object, method = '', call } = methodCall(node) ?? {};
  if (/^(map|flatMap|then)$/.test(method)) return call!.arguments.slice(0, 1);
  if (/^(filter|slice|reverse|toReversed)$/.test(method)) return [object!];
}

/** Only the compiler knows what an imported name or a method refers to. */
function valueElsewhere(name: Node, isCalled: boolean): Node | undefined {
  const definition = definitionOf(name);
  const isImported =
    definition?.kind === 'import' ||
    (definition?.kind === 'variable' && definition.parent.kind === 'const');
  const isMethod = isCalled && name.type === 'MemberExpression';
  return isImported || isMethod ? fileOf(name).types?.declaredValue(firstUse(name)) : undefined;
}

/** The value of a constant, or the function that a call runs. */
function behind({ deep }: Context, node: Node): Node[] | undefined {
  const isCall = node.type === 'CallExpression';
  const name = isCall ? node.callee : node;
  const value = valueOf(name) ?? (deep ? valueElsewhere(name, isCall) : undefined);
  return value && (!isCall || isFunction(value)) ? [value] : undefined;
}

function expand(node: Node, next: (node: Node) => Node[] | undefined, seen: Set<Node>): Node[] {
  if (seen.has(node)) return [];
  seen.add(node);
  return next(node)?.flatMap((inner) => expand(inner, next, seen)) ?? [node];
}

/** The parts of an expression that may be its value: both branches of `a ? b : c`, for example. */
export const outcomes = (context: Context, node: Node): Node[] =>
  expand(node, (inner) => passedOn(context, inner), new Set());

/** The same, but through constants and calls too. With `deep` the results may be in other files. */
export const origins = (context: Context, node: Node): Node[] =>
  expand(node, (inner) => passedOn(context, inner) ?? behind(context, inner), new Set());

/** `origins` for a check that looks deep, and `outcomes` for one that does not. */
export const sources = (context: Context, node: Node): Node[] =>
  context.deep ? origins(context, node) : outcomes(context, node);

/** What is assigned or added to a `let`, as in `rows += '<tr>…'`. */
export function assignedTo(node: Node): Node[] {
  const definition = definitionOf(node);
  if (definition?.kind !== 'variable' || definition.parent.kind === 'const') return [];
  const { id, init } = definition.node;
  const later = fileOf(node).nodes.AssignmentExpression.filter(
    ({ left }) => definitionOf(left) === definition,
  );
  return [...(init && id.type === 'Identifier' ? [init] : []), ...later.map(({ right }) => right)];
}

/** The parts of a string that is put together with `join` or `+=`. */
export const partsOf = (context: Context, node: Node): Node[] =>
  origins(context, node).flatMap((origin) => {
    const member = methodCall(origin);
    const parts = member?.method === 'join' ? [member.object] : assignedTo(origin);
    return parts.flatMap((part) => origins(context, part));
  });

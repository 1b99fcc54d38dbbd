// Recognizes thunkhtml's exports and a few of JavaScript's own functions in a syntax tree.
import type { CallExpression, Node } from 'estree';
import { fileOf, parentOf } from './file.js';
import { definitionOf, firstUse, isFunction, valueOf } from './scope.js';

/** How far a check may look. */
export interface Context {
  /** Also through constants, types and other files, and into the tags other than `html`. */
  readonly deep: boolean;
}

export const PLAIN: Context = { deep: false };
export const DEEP: Context = { deep: true };

export const PACKAGE = 'thunkhtml';

/** The name of a member or a key, unless it is computed. */
export function nameOf(key: Node, computed?: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

export const isPackage = (node: Node | undefined) =>
  node?.type === 'Literal' && node.value === PACKAGE;

/** Whether an expression is the whole module, as `t` is after `import * as t from 'thunkhtml'`. */
export function isNamespace(node: Node | null | undefined): boolean {
  if (node?.type === 'AwaitExpression')
    return node.argument.type === 'ImportExpression' && isPackage(node.argument.source);
  if (node?.type === 'CallExpression')
    return nameOf(node.callee) === 'require' && isPackage(node.arguments[0]);
  const definition = node && definitionOf(node);
  if (definition?.kind === 'import')
    return (
      definition.node.type === 'ImportNamespaceSpecifier' && isPackage(definition.parent.source)
    );
  return (
    definition?.kind === 'variable' &&
    definition.node.id.type === 'Identifier' &&
    definition.node.init?.type !== 'Identifier' &&
    isNamespace(definition.node.init)
  );
}

function exportBySource(node: Node): string | undefined {
  if (node.type === 'MemberExpression')
    return isNamespace(node.object) ? nameOf(node.property, node.computed) : undefined;
  const definition = definitionOf(node);
  if (definition?.kind === 'import' && definition.node.type === 'ImportSpecifier')
    return isPackage(definition.parent.source) ? nameOf(definition.node.imported) : undefined;
  if (definition?.kind !== 'variable') return;
  const property = parentOf(definition.name);
  if (property.type === 'Property' && isNamespace(definition.node.init))
    return nameOf(property.key, property.computed);
}

/** `a` or `a.b.c`. To ask for the type of any other callee would make the compiler check its calls. */
const isDottedName = (node: Node): boolean =>
  node.type === 'Identifier' ||
  node.type === 'ThisExpression' ||
  (node.type === 'MemberExpression' && isDottedName(node.object));

function indirectExport(node: Node): string | undefined {
  const value = valueOf(node);
  if (isFunction(value)) return;
  const aliased = value && exportBySource(value);
  if (aliased || !isDottedName(node)) return aliased;
  return fileOf(node).types?.exportOf(firstUse(node));
}

/** Which export of thunkhtml an expression refers to, under whatever name it was imported. */
export const exportOf = (context: Context, node: Node): string | undefined =>
  exportBySource(node) ?? (context.deep ? indirectExport(node) : undefined);

export const isCallOf = (context: Context, node: Node, name: string): boolean =>
  node.type === 'CallExpression' && exportOf(context, node.callee) === name;

export const isGlobal = (node: Node, name: string): boolean =>
  nameOf(node) === name && !definitionOf(node);

export const isGlobalCall = (node: Node, name: string): boolean =>
  node.type === 'CallExpression' && isGlobal(node.callee, name);

export function isStringify(node: Node): boolean {
  const member = methodCall(node);
  return member?.method === 'stringify' && isGlobal(member.object, 'JSON');
}

export function methodCall(
  node: Node,
): { object: Node; method: string | undefined; call: CallExpression } | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return;
  return {
    object: node.callee.object,
    method: nameOf(node.callee.property, node.callee.computed),
    call: node,
  };
}

const WRAPPERS = /^(?:ChainExpression|TS(?:As|Satisfies|NonNull)Expression)$/;

/** The expression in `a?.b`, `a!`, `a as T` or `a satisfies T`, which has the same value. */
export const wrapped = (node: Node): Node | undefined =>
  WRAPPERS.test(node.type) ? (node as { expression: Node }).expression : undefined;

// What the rules need to know about JavaScript: which names are thunkhtml's, and where things stand.
import type { Rule, Scope, SourceCode } from 'eslint';
import type { CallExpression, Node, TemplateElement, TemplateLiteral } from 'estree';
import { exportByType } from './types.js';

/** A file, and how far a check may look in it. */
export interface Context {
  readonly sourceCode: SourceCode;
  /** Also through constants, types and re-exports, and into the tags other than `html`. */
  readonly deep: boolean;
}

export const PACKAGE = 'thunkhtml';

export const parentOf = (node: Node): Node => (node as Rule.Node).parent as Node;

export function definitionOf(context: Context, node: Node): Scope.Definition | undefined {
  if (node.type !== 'Identifier') return;
  for (
    let scope: Scope.Scope | null = context.sourceCode.getScope(node);
    scope;
    scope = scope.upper
  ) {
    const variable = scope.set.get(node.name);
    if (variable) return variable.defs[0];
  }
}

/** The name of a member or a key, unless it is computed. */
export function nameOf(key: Node, computed?: boolean): string | undefined {
  if (key.type === 'Literal') return String(key.value);
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

export const isPackage = (node: Node | undefined) =>
  node?.type === 'Literal' && node.value === PACKAGE;

export function isNamespace(context: Context, node: Node | null | undefined): boolean {
  if (node?.type === 'AwaitExpression')
    return node.argument.type === 'ImportExpression' && isPackage(node.argument.source);
  if (node?.type === 'CallExpression')
    return nameOf(node.callee) === 'require' && isPackage(node.arguments[0]);
  const definition = node && definitionOf(context, node);
  if (definition?.type === 'ImportBinding')
    return (
      definition.node.type === 'ImportNamespaceSpecifier' && isPackage(definition.parent.source)
    );
  return (
    definition?.type === 'Variable' &&
    definition.node.id.type === 'Identifier' &&
    definition.node.init?.type !== 'Identifier' &&
    isNamespace(context, definition.node.init)
  );
}

function exportBySource(context: Context, node: Node): string | undefined {
  if (node.type === 'MemberExpression')
    return isNamespace(context, node.object) ? nameOf(node.property, node.computed) : undefined;
  const definition = definitionOf(context, node);
  if (definition?.type === 'ImportBinding' && definition.node.type === 'ImportSpecifier')
    return isPackage(definition.parent.source) ? nameOf(definition.node.imported) : undefined;
  if (definition?.type !== 'Variable') return;
  const property = parentOf(definition.name);
  if (property.type === 'Property' && isNamespace(context, definition.node.init))
    return nameOf(property.key, property.computed);
}

/** Which export of thunkhtml an expression refers to, under whatever name it was imported. */
export const exportOf = (context: Context, node: Node): string | undefined =>
  exportBySource(context, node) ??
  (context.deep ? exportByType(context.sourceCode, node) : undefined);

export const isCallOf = (context: Context, node: Node, name: string): boolean =>
  node.type === 'CallExpression' && exportOf(context, node.callee) === name;

export const isGlobal = (context: Context, node: Node, name: string): boolean =>
  nameOf(node) === name && !definitionOf(context, node);

export function isStringify(context: Context, node: Node): boolean {
  const member = methodCall(node);
  return member?.method === 'stringify' && isGlobal(context, member.object, 'JSON');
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

/** Where the character at `offset` of a chunk's text stands in the file, which may spell it as an escape. */
function indexInFile(context: Context, chunk: TemplateElement, offset: number): number {
  const start = chunk.range![0] + 1;
  const spelled = context.sourceCode.text.slice(start, chunk.range![1]);
  for (const { 0: text, index } of spelled.matchAll(
    /\\(?:u\{[\da-f]+}|u....|x..|\r\n|[^])|\r\n|[^]/gi,
  )) {
    if (/^\\[\r\n\u2028\u2029]/.test(text)) continue;
    if (offset <= 0) return start + index;
    offset -= text.startsWith('\\u{')
      ? String.fromCodePoint(parseInt(text.slice(3), 16)).length
      : 1;
  }
  return start;
}

/** The range in the file for an offset in a template's source: a whole hole, or the word of markup there. */
export function rangeAt(
  context: Context,
  { quasis }: TemplateLiteral,
  offset: number,
): [number, number] {
  for (const [index, chunk] of quasis.entries()) {
    const text = chunk.value.cooked!;
    const next = quasis[index + 1];
    if (offset === text.length && next) return [chunk.range![1] - 2, next.range![0] + 1];
    if (offset <= text.length) {
      const [word = ''] = /^.[\w!/[-]*/.exec(text.slice(offset)) ?? [];
      return [
        indexInFile(context, chunk, offset),
        indexInFile(context, chunk, offset + word.length),
      ];
    }
    offset -= text.length + 1;
  }
  return [quasis[0]!.range![0], quasis.at(-1)!.range![1]];
}

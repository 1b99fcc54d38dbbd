// Finds the declaration that a name refers to, from the syntax of its file alone.
import type {
  FunctionDeclaration,
  FunctionExpression,
  Function as FunctionNode,
  Identifier,
  ImportDeclaration,
  Node,
  VariableDeclaration,
  VariableDeclarator,
} from 'estree';
import { memoize, parentOf } from './file.js';

export type Definition = { readonly name: Identifier } & (
  | {
      readonly kind: 'import';
      readonly node: ImportDeclaration['specifiers'][number];
      readonly parent: ImportDeclaration;
    }
  | {
      readonly kind: 'variable';
      readonly node: VariableDeclarator;
      readonly parent: VariableDeclaration;
    }
  | { readonly kind: 'function'; readonly node: FunctionDeclaration | FunctionExpression }
  | { readonly kind: 'parameter' | 'other' }
);

export const isFunction = (node: Node | null | undefined): node is FunctionNode =>
  node?.type === 'ArrowFunctionExpression' ||
  node?.type === 'FunctionExpression' ||
  node?.type === 'FunctionDeclaration';

/** The names that a pattern such as `{ a, b: [c = 1] }` binds. */
function namesIn(pattern: Node | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap(namesIn);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'Property':
      return namesIn(pattern.value);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    default:
      // TypeScript's `constructor(private name: string)`.
      return pattern && 'parameter' in pattern ? namesIn(pattern.parameter as Node) : [];
  }
}

const OTHER_DECLARATIONS = /^(?:Class|TSEnum|TSModule|TSImportEquals)Declaration|TSDeclareFunction/;

function declaredBy(statement: Node | null | undefined): Definition[] {
  switch (statement?.type) {
    case undefined:
      return [];
    case 'ImportDeclaration':
      return statement.specifiers.map((node) => ({
        kind: 'import',
        name: node.local,
        node,
        parent: statement,
      }));
    case 'VariableDeclaration':
      return statement.declarations.flatMap((node) =>
        namesIn(node.id).map((name) => ({ kind: 'variable', name, node, parent: statement })),
      );
    case 'FunctionDeclaration':
    case 'FunctionExpression':
      return namesIn(statement.id).map((name) => ({ kind: 'function', name, node: statement }));
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return declaredBy(statement.declaration as Node | null);
    default:
      if (!OTHER_DECLARATIONS.test(statement!.type)) return [];
      return namesIn((statement as { id?: Node }).id).map((name) => ({ kind: 'other', name }));
  }
}

const HOLD_STATEMENTS = 'body consequent alternate cases block handler finalizer init left';
const STATEMENT_KEYS = HOLD_STATEMENTS.split(' ');

/** A `var` belongs to its function, however deep in blocks it is. */
function hoistedFrom(node: Node | null | undefined): Definition[] {
  if (!node || isFunction(node)) return [];
  if (node.type === 'VariableDeclaration') return node.kind === 'var' ? declaredBy(node) : [];
  const fields = node as unknown as Record<string, Node | Node[] | undefined>;
  return STATEMENT_KEYS.flatMap((key) => fields[key] ?? []).flatMap(hoistedFrom);
}

const parameters = (patterns: readonly (Node | null)[]): Definition[] =>
  patterns.flatMap(namesIn).map((name) => ({ kind: 'parameter', name }));

function declaredIn(node: Node): Definition[] {
  if (isFunction(node)) {
    const own = node.type === 'FunctionExpression' ? declaredBy(node) : [];
    return [...parameters(node.params), ...hoistedFrom(node.body), ...own];
  }
  switch (node.type as Node['type'] | 'TSModuleBlock') {
    case 'Program':
      return [...(node as { body: Node[] }).body.flatMap(declaredBy), ...hoistedFrom(node)];
    case 'BlockStatement':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return (node as { body: Node[] }).body.flatMap(declaredBy);
  }
  if (node.type === 'SwitchStatement')
    return node.cases.flatMap(({ consequent }) => consequent.flatMap(declaredBy));
  if (node.type === 'ForStatement') return declaredBy(node.init);
  if (node.type === 'ForInStatement' || node.type === 'ForOfStatement')
    return declaredBy(node.left);
  return node.type === 'CatchClause' ? parameters([node.param]) : [];
}

/** The names that a node declares for what is inside it. The first definition of a name counts. */
const scopeOf = memoize((node: Node) => {
  const definitions = declaredIn(node).reverse();
  return definitions.length > 0
    ? new Map(definitions.map((definition) => [definition.name.name, definition]))
    : undefined;
});

/** What a name would refer to if it were written at a node. A global has no definition. */
export function lookUp(name: string, at: Node): Definition | undefined {
  for (let node = parentOf(at); node; node = parentOf(node)) {
    const definition = scopeOf(node)?.get(name);
    if (definition) return definition;
  }
}

export const definitionOf = (node: Node): Definition | undefined =>
  node.type === 'Identifier' ? lookUp(node.name, node) : undefined;

/** The definitions that are in scope at a node and not shadowed, from the innermost scope outwards. */
export function* definitionsAt(at: Node): Generator<Definition> {
  for (let node = parentOf(at); node; node = parentOf(node))
    for (const [name, definition] of scopeOf(node) ?? [])
      if (lookUp(name, at) === definition) yield definition;
}

const firstUses = new WeakMap<Definition, Node>();

/** Every use of an import means the same. With one node for them all, the compiler is asked once. */
export function firstUse(node: Node): Node {
  const definition = definitionOf(node);
  if (definition?.kind !== 'import') return node;
  if (!firstUses.has(definition)) firstUses.set(definition, node);
  return firstUses.get(definition)!;
}

/** The value of a `const`, or the function, that a name stands for. */
export function valueOf(node: Node): Node | undefined {
  const definition = definitionOf(node);
  if (definition?.kind === 'function') return definition.node;
  if (definition?.kind !== 'variable' || definition.parent.kind !== 'const') return;
  return definition.node.id.type === 'Identifier' ? (definition.node.init ?? undefined) : undefined;
}

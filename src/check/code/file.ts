// A file of JavaScript or TypeScript as the rules see it. Its syntax tree is ESTree, which ESLint and
// oxlint supply, and which `typescript/estree.ts` makes for the command and the server.
import type { Node, Program } from 'estree';
import type { Range } from '../finding.js';
import type { Types } from './types.js';

export const NODE_TYPES = [
  'TaggedTemplateExpression',
  'CallExpression',
  'AssignmentExpression',
  'ObjectExpression',
  'ConditionalExpression',
  'LogicalExpression',
  'UnaryExpression',
  'BinaryExpression',
  'IfStatement',
] as const;

/** The nodes that rules start from, each list in the order of the file. */
export type Nodes = { readonly [T in (typeof NODE_TYPES)[number]]: Extract<Node, { type: T }>[] };

export const emptyNodes = (): Nodes =>
  Object.fromEntries(NODE_TYPES.map((type) => [type, []])) as unknown as Nodes;

export interface CodeFile {
  readonly path: string;
  readonly text: string;
  /** Every node in it has a `range` and a `parent`. */
  readonly program: Program;
  readonly nodes: Nodes;
  /** A linter may run without the compiler. */
  readonly types: Types | undefined;
}

const files = new WeakMap<Node, CodeFile>();

/** Lets `fileOf` find the file from any of its nodes. */
export function registerFile(file: CodeFile): CodeFile {
  files.set(file.program, file);
  return file;
}

export const parentOf = (node: Node): Node => (node as Node & { parent: Node }).parent;

export function fileOf(node: Node): CodeFile {
  while (node.type !== 'Program') node = parentOf(node);
  return files.get(node)!;
}

export const rangeOf = (node: Node): Range => node.range!;

/** The source of a node. */
export const codeOf = (node: Node): string => fileOf(node).text.slice(...rangeOf(node));

/** The line break that new lines in this text should use. */
export const lineBreakOf = (text: string): string => /\r?\n/.exec(text)?.[0] ?? '\n';

/** Remembers the result for each file, node or other object. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as V;
  };
}

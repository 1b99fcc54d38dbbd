// Converts TypeScript's syntax tree to ESTree, as far as the rules read it. Any other node becomes an
// `Other` with its children, so that templates inside it are still found. The tree may be that of
// half-typed code.
import type { Node, Program } from 'estree';
import { emptyNodes, memoize, type Nodes } from '../code/file.js';
import type { SyntaxKinds, TsNode, TsSourceFile } from './api.js';
import { CONVERSIONS, type Convert, type Fields, type Syntax } from './estree-nodes.js';

export interface Converted {
  readonly program: Program;
  readonly nodes: Nodes;
  readonly toEstree: ReadonlyMap<TsNode, Node>;
}

// A WeakMap of all the nodes of a large project would keep the garbage collector busy.
const ORIGINAL = Symbol('original');
type WithOriginal = Node & { [ORIGINAL]?: TsNode };

export const originalOf = (node: Node): TsNode | undefined => (node as WithOriginal)[ORIGINAL];

const conversionsFor = memoize(
  (kinds: SyntaxKinds) =>
    new Map(Object.entries(CONVERSIONS).map(([name, convert]) => [kinds[name], convert])),
);

const isNode = (value: unknown): value is Node => !!(value as Node | null)?.range;

export function toEstree(source: TsSourceFile, kinds: SyntaxKinds): Converted {
  const conversions = conversionsFor(kinds);
  const nodes = emptyNodes();
  const toEstree = new Map<TsNode, Node>();
  const { text } = source;

  function make(original: TsNode, fields: Fields): Node {
    const node = fields as unknown as WithOriginal;
    node.range ??= [original.getStart(source), original.end];
    for (const key in fields) {
      const value = fields[key];
      for (const child of Array.isArray(value) ? (value as unknown[]) : [value])
        if (isNode(child)) Object.assign(child, { parent: node });
    }
    node[ORIGINAL] = original;
    if (node.type in nodes) (nodes[node.type as keyof Nodes] as Node[]).push(node);
    return node;
  }

  function other(original: TsNode): Fields {
    const body: Node[] = [];
    original.forEachChild((child) => {
      if (child.kind > kinds.LastToken!) body.push(one(child));
    });
    return { type: 'Other', body };
  }

  function one(original: TsNode): Node {
    const fields = conversions.get(original.kind)?.(original as Syntax, convert) ?? other(original);
    const node = originalOf(fields as Node) ? (fields as Node) : make(original, fields as Fields);
    toEstree.set(original, node);
    return node;
  }

  const convert: Convert = {
    one,
    make,
    optional: (original) => (original ? one(original) : null),
    all: (originals) => Array.from(originals ?? [], one),
    is: (original, name) => original?.kind === kinds[name],
    start: (original) => original.getStart(source),
    text,
    code: (original) => text.slice(original.getStart(source), original.end),
  };

  return { program: one(source) as Program, nodes, toEstree };
}

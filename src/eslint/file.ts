// Makes the checker's view of a file from what ESLint or oxlint has parsed.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { Rule } from 'eslint';
import type { Node, Program } from 'estree';
import { type CodeFile, type Nodes, registerFile } from '../check/code/file.js';
import type { TsChecker, TsEnums, TsNode } from '../check/typescript/api.js';
import { ProgramTypes } from '../check/typescript/types.js';

/** What typescript-eslint's parser adds when it has type information. */
interface Services {
  program?: { getTypeChecker(): TsChecker } | null;
  esTreeNodeToTSNodeMap?: { get(node: Node): TsNode | undefined };
}

/** The parser does not share its TypeScript. The project's is the same one, if it numbers nodes alike. */
function enumsFor(path: string, sourceFile: TsNode | undefined): TsEnums | undefined {
  try {
    const enums = createRequire(path)('typescript') as TsEnums;
    return enums.SyntaxKind.SourceFile === sourceFile?.kind ? enums : undefined;
  } catch {
    return undefined;
  }
}

function typesFor({ sourceCode }: Rule.RuleContext, path: string, root: Program) {
  const { program, esTreeNodeToTSNodeMap: map } = (sourceCode.parserServices ?? {}) as Services;
  if (!program || !map) return;
  const enums = enumsFor(path, map.get(root));
  return new ProgramTypes(program.getTypeChecker(), enums, (node) => map.get(node));
}

const files = new WeakMap<Program, CodeFile>();

/** All the rules get the same object for a file, so that they share their work. */
export function codeFileOf(context: Rule.RuleContext, program: Program, nodes: Nodes): CodeFile {
  if (!files.has(program)) {
    const path = resolve(context.filename);
    const types = typesFor(context, path, program);
    const { text } = context.sourceCode;
    files.set(program, registerFile({ path, text, program, nodes, types }));
  }
  return files.get(program)!;
}

// Reads the built package's declarations, as a user's compiler does.
import { resolve } from 'node:path';
import ts from 'typescript';

export const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
};

const FILES = {
  thunkhtml: 'dist/esm/index.d.ts',
  'thunkhtml/node': 'dist/esm/node/index.d.ts',
  'thunkhtml/hono': 'dist/esm/hono/index.d.ts',
  'thunkhtml/fastify': 'dist/esm/fastify/index.d.ts',
  'thunkhtml/eslint': 'dist/esm/eslint/index.d.ts',
};
export const entries = Object.keys(FILES);

let program;

/** Each export of an entry, with the parts of its TSDoc. */
export function exportsOf(entry) {
  program ??= ts.createProgram(Object.values(FILES), OPTIONS);
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(resolve(FILES[entry])));
  return checker.getExportsOfModule(module).map((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return {
      name: symbol.name,
      summary: ts.displayPartsToString(target.getDocumentationComment(checker)),
      example: target.getJsDocTags(checker).some(({ name }) => name === 'example'),
    };
  });
}

// What the compiler knows, where typescript-eslint's parser has type information. TypeScript is the
// user's own copy, of any version, so none of its flags or values are named here.
import type { SourceCode } from 'eslint';
import type { Node } from 'estree';
import type { Node as TsNode, Program, Type, TypeChecker } from 'typescript';

interface Services {
  program?: Program | null;
  esTreeNodeToTSNodeMap?: { get(node: Node): TsNode | undefined };
}

function typeOf(
  sourceCode: SourceCode,
  node: Node,
): { checker: TypeChecker; type: Type } | undefined {
  const { program, esTreeNodeToTSNodeMap } = (sourceCode.parserServices ?? {}) as Services;
  const own = program && esTreeNodeToTSNodeMap?.get(node);
  if (!program || !own) return;
  const checker = program.getTypeChecker();
  return { checker, type: checker.getTypeAtLocation(own) };
}

function brandOf(checker: TypeChecker, type: Type): string | undefined {
  const property = type.getProperty('~thunkhtml');
  const brand = property && checker.getTypeOfSymbol(property);
  return brand?.isStringLiteral() ? brand.value : undefined;
}

// Where the package declares its tags, `attrs`, `json` and `raw`.
const OWN_FILE = /\/(?:tags|value)\/\w+(?:\.d)?\.ts$/;

/** The export of thunkhtml that a function is, through however many modules it came. */
export function exportByType(sourceCode: SourceCode, node: Node): string | undefined {
  const found = typeOf(sourceCode, node);
  const symbol = found?.type.getSymbol();
  const [signature] = found?.type.getCallSignatures() ?? [];
  if (!found || !signature || !brandOf(found.checker, signature.getReturnType())) return;
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName ?? '';
  return OWN_FILE.test(file) ? symbol!.name : undefined;
}

const isString = (checker: TypeChecker, type: Type) =>
  // `any` and `never` can be assigned to everything.
  checker.isTypeAssignableTo(type, checker.getStringType()) &&
  !checker.isTypeAssignableTo(type, checker.getNumberType());

/** The members of a union, with what its promises and functions give, and the items of its arrays. */
function leaves(checker: TypeChecker, type: Type, seen = new Set<Type>()): Type[] {
  if (seen.has(type)) return [];
  seen.add(type);
  const inner = type.isUnion()
    ? type.types
    : [
        checker.getAwaitedType(type),
        type.getCallSignatures()[0]?.getReturnType(),
        checker.isArrayLikeType(type) ? type.getNumberIndexType() : undefined,
      ].filter((other): other is Type => !!other && other !== type);
  return inner.length > 0 ? inner.flatMap((other) => leaves(checker, other, seen)) : [type];
}

/** The strings that an expression may give. `undefined` among them stands for any string. */
export function stringsByType(sourceCode: SourceCode, node: Node): (string | undefined)[] {
  const found = typeOf(sourceCode, node);
  if (!found) return [];
  const types = leaves(found.checker, found.type);
  // `Renderable` and the like hold a string among much else, and are no sign that one is passed.
  if (types.some((type) => type.getProperty('~thunkhtml') && !brandOf(found.checker, type)))
    return [];
  return types
    .filter((type) => isString(found.checker, type))
    .map((type) => (type.isStringLiteral() ? type.value : undefined));
}

/** Whether an expression gives a fragment, or a list of them. */
export function isFragmentByType(sourceCode: SourceCode, node: Node): boolean {
  const found = typeOf(sourceCode, node);
  const brands = found
    ? leaves(found.checker, found.type).map((type) => brandOf(found.checker, type))
    : [];
  return brands.includes('html') || brands.includes('view');
}

// Answers the rules' questions with a checker of any version of TypeScript.
import type { Node } from 'estree';
import { type CodeFile, memoize, parentOf, registerFile } from '../code/file.js';
import { isFunction } from '../code/scope.js';
import type { Types } from '../code/types.js';
import type {
  TsChecker,
  TsDeclaration,
  TsEnums,
  TsNode,
  TsSourceFile,
  TsSymbol,
  TsType,
} from './api.js';
import { typeDescriber } from './describe-type.js';
import { originalOf, toEstree } from './estree.js';

// Where the package declares its tags, `attrs`, `join`, `json` and `raw`.
const OWN_FILE = /\/(?:tags\/(?:attrs|html|languages|xml)|value\/(?:join|json|raw))(?:\.d)?\.ts$/;
const HAS_NO_SOURCE = /\.d\.[cm]?ts$|\/node_modules\//;

const pathOf = (declaration: TsDeclaration) =>
  'resolve' in declaration ? declaration.path : declaration.getSourceFile().fileName;

const filesOf = (symbol: TsSymbol | undefined) => (symbol?.declarations ?? []).map(pathOf);

/** The function that a declaration has, or the value that it gives a constant. */
function valueIn(declaration: Node | undefined): Node | undefined {
  if (isFunction(declaration)) return declaration;
  if (declaration?.type === 'Property')
    return isFunction(declaration.value) ? declaration.value : undefined;
  if (declaration?.type !== 'VariableDeclarator') return;
  const statement = parentOf(declaration);
  const isConstant = statement.type === 'VariableDeclaration' && statement.kind === 'const';
  return isConstant ? (declaration.init ?? undefined) : undefined;
}

/** The types of one program, and its files in the form that the rules read. */
export class ProgramTypes implements Types {
  readonly #checker: TsChecker;
  readonly #enums: TsEnums | undefined;
  readonly #inLinter: ((node: Node) => TsNode | undefined) | undefined;
  readonly #types = new WeakMap<Node, TsType>();
  #showsNull: boolean | undefined;
  readonly #describe: ReturnType<typeof typeDescriber>;

  /**
   * Without `enums`, nothing is followed into other files. `inLinter` maps the nodes that a linter's
   * parser made to the compiler's.
   */
  constructor(checker: TsChecker, enums?: TsEnums, inLinter?: (node: Node) => TsNode | undefined) {
    this.#checker = checker;
    this.#enums = enums;
    this.#inLinter = inLinter;
    this.#describe = typeDescriber(checker);
  }

  readonly #convert = memoize((source: TsSourceFile) => {
    const { program, nodes, toEstree: map } = toEstree(source, this.#enums!.SyntaxKind);
    const { fileName: path, text } = source;
    return { file: registerFile({ path, text, program, nodes, types: this }), map };
  });

  fileFor(source: TsSourceFile): CodeFile {
    return this.#convert(source).file;
  }

  #original(node: Node): TsNode | undefined {
    return originalOf(node) ?? this.#inLinter?.(node);
  }

  #typeAt(node: Node): TsType | undefined {
    const original = this.#types.has(node) ? undefined : this.#original(node);
    if (original) this.#types.set(node, this.#checker.getTypeAtLocation(original));
    return this.#types.get(node);
  }

  /** Each question to version 7 is a call to another process, which takes longer than its answer. */
  expect(nodes: readonly Node[]): void {
    const unknown = nodes.filter((node) => !this.#types.has(node));
    if (!this.#checker.dispose || unknown.length === 0) return;
    const types = this.#checker.getTypeAtLocation(unknown.map((node) => this.#original(node)!));
    unknown.forEach((node, index) => this.#types.set(node, types[index]!));
  }

  typeOf(node: Node) {
    const type = this.#typeAt(node);
    return type ? this.#describe(type) : [];
  }

  propertyOf(node: Node, name: string) {
    const property = this.#typeAt(node)?.getProperty(name);
    return property && this.#describe(this.#checker.getTypeOfSymbol(property));
  }

  showsNull() {
    const checker = this.#checker;
    this.#showsNull ??= !checker.isTypeAssignableTo(
      checker.getUndefinedType(),
      checker.getStringType(),
    );
    return this.#showsNull;
  }

  filesDeclaring(member: Node) {
    const original = this.#original(member);
    return filesOf(original && this.#checker.getSymbolAtLocation(original));
  }

  readonly #expectedType = memoize((node: Node) => {
    const original = this.#original(node);
    const type = original && this.#checker.getContextualType(original);
    return type && this.#checker.getNonNullableType(type);
  });

  filesDeclaringExpected(node: Node, name: string) {
    const type = this.#expectedType(node);
    // A union has only the properties that all its members have.
    const property = type?.getProperty(name);
    return property && filesOf(property);
  }

  readonly #exportOfType = memoize((type: TsType) => {
    const symbol = type.getSymbol();
    const declaration = symbol?.declarations?.[0];
    if (!declaration || !OWN_FILE.test(pathOf(declaration))) return;
    const [callable] = this.#describe(type);
    const [result] = callable?.kind === 'function' ? callable.inner() : [];
    return result?.kind === 'branded' && result.brand ? symbol.name : undefined;
  });

  exportOf(node: Node) {
    const type = this.#typeAt(node);
    return type && this.#exportOfType(type);
  }

  #valueIn(declaration: TsDeclaration | undefined): Node | undefined {
    if (!declaration || HAS_NO_SOURCE.test(pathOf(declaration))) return;
    // Our own source is here in a checkout of thunkhtml. What its functions return says nothing.
    if (OWN_FILE.test(pathOf(declaration))) return;
    const node = 'resolve' in declaration ? declaration.resolve() : declaration;
    return node && valueIn(this.#convert(node.getSourceFile()).map.get(node));
  }

  readonly #declaredValue = memoize((node: Node) => {
    const original = this.#original(node);
    if (!original || !this.#enums) return;
    let symbol = this.#checker.getSymbolAtLocation(original);
    if (symbol && symbol.flags & this.#enums.SymbolFlags.Alias)
      symbol = this.#checker.getAliasedSymbol(symbol);
    // A method of an array, for example.
    if (symbol?.valueDeclaration && HAS_NO_SOURCE.test(pathOf(symbol.valueDeclaration))) return;
    // A function may be reached in ways that declare no constant, such as `export default`.
    return (
      this.#valueIn(symbol?.valueDeclaration) ??
      this.#valueIn(this.#typeAt(node)?.getCallSignatures()[0]?.declaration)
    );
  });

  declaredValue(node: Node) {
    return this.#declaredValue(node);
  }
}

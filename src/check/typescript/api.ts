// The part of TypeScript's API that the checker uses. It is written out because the compiler is the
// user's own: versions 5 and 6 run in this process, and 7 answers from another. Numbers such as those
// of `SyntaxKind` and `TypeFlags` differ between versions, so the checker never writes one down.

export interface TsNode {
  readonly kind: number;
  readonly pos: number;
  readonly end: number;
  readonly parent: TsNode;
  getStart(source?: TsSourceFile): number;
  getSourceFile(): TsSourceFile;
  forEachChild(visit: (child: TsNode) => void): void;
}

export interface TsSourceFile extends TsNode {
  readonly fileName: string;
  readonly text: string;
}

export type SyntaxKinds = Readonly<Record<string, number>>;

/** Version 7 gives a handle, which has the path of the node's file. */
export type TsDeclaration = TsNode | { readonly path: string; resolve(): TsNode | undefined };

export interface TsSymbol {
  readonly name: string;
  readonly flags: number;
  readonly declarations?: readonly TsDeclaration[];
  readonly valueDeclaration?: TsDeclaration;
}

export interface TsSignature {
  readonly declaration?: TsDeclaration;
  getReturnType(): TsType;
}

export interface TsType {
  /** Of a literal type. */
  readonly value?: unknown;
  /** Of `string`, `undefined` and the like. */
  readonly intrinsicName?: string;
  isUnion?(): boolean;
  readonly types?: readonly TsType[];
  /** Version 7 has these two instead. */
  isUnionType?(): boolean;
  getTypes?(): readonly TsType[];
  /** Only in version 7. */
  isObjectType?(): boolean;
  getSymbol(): TsSymbol | undefined;
  getProperty(name: string): TsSymbol | undefined;
  getCallSignatures(): readonly TsSignature[];
  getNumberIndexType(): TsType | undefined;
}

export interface TsChecker {
  getTypeAtLocation(node: TsNode): TsType;
  /** Only version 7 has this form, and only its checker has `dispose`. */
  getTypeAtLocation(nodes: readonly TsNode[]): TsType[];
  dispose?(): void;
  getSymbolAtLocation(node: TsNode): TsSymbol | undefined;
  getAliasedSymbol(symbol: TsSymbol): TsSymbol;
  getTypeOfSymbol(symbol: TsSymbol): TsType;
  getAwaitedType(type: TsType): TsType | undefined;
  getBaseConstraintOfType(type: TsType): TsType | undefined;
  getContextualType(node: TsNode): TsType | undefined;
  getNonNullableType(type: TsType): TsType;
  getUndefinedType(): TsType;
  getStringType(): TsType;
  getNumberType(): TsType;
  isArrayLikeType(type: TsType): boolean;
  isTypeAssignableTo(source: TsType, target: TsType): boolean;
}

export interface TsEnums {
  readonly SyntaxKind: SyntaxKinds;
  readonly SymbolFlags: { readonly Alias: number };
}

export interface Config {
  /** The files that its `include` and `files` name, with this system's separators. */
  readonly files: readonly string[];
  /** The paths in `references`, each of a tsconfig file or of its folder. */
  readonly references: readonly string[];
  readonly options: object;
  readonly errors: readonly ConfigError[];
}

export interface ConfigError {
  readonly code: number;
  readonly message: string;
  /** It may be in a file that the tsconfig extends. */
  readonly at: { readonly file: string; readonly line: number } | undefined;
}

/** The files of a tsconfig, or files that no tsconfig includes. */
export type Project =
  | { readonly configPath: string; readonly config: Config }
  | { readonly files: readonly string[]; readonly options: object };

/** One state of a project. It is valid until a file changes. */
export interface Program {
  readonly checker: TsChecker;
  sourceFile(file: string): TsSourceFile | undefined;
  syntaxError(file: string): { offset: number; message: string } | undefined;
  /** Every source file and tsconfig that it has read. */
  files(): readonly string[];
}

/** One installed TypeScript. It reads the workspace's unsaved text instead of the disk. */
export interface Compiler {
  readonly enums: TsEnums;
  readConfig(path: string): Config;
  /** Compiler options as the API takes them, from those of a tsconfig file. */
  parseOptions(json: object): object;
  program(project: Project): Program;
  /** The unsaved text of a file is new. */
  edited(file: string): void;
  /** Reads these files from the disk again, and forgets the projects and how imports resolved. */
  reload(files: readonly string[]): void;
  dispose(): void;
}

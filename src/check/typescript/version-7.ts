// TypeScript 7.1 and later, whose compiler is a native program. `typescript/sync` starts it and asks it.
import { resolve } from 'node:path';
import { memoize } from '../code/file.js';
import type {
  Compiler,
  ConfigError,
  Program,
  Project,
  TsChecker,
  TsEnums,
  TsSourceFile,
} from './api.js';

interface Diagnostic {
  readonly code: number;
  readonly pos: number;
  readonly text: string;
  readonly fileName?: string;
  readonly startPosition?: { readonly line: number };
}

interface ParsedConfig {
  readonly fileNames: readonly string[];
  readonly options: object;
  readonly projectReferences?: readonly { readonly path: string }[];
  readonly errors: readonly Diagnostic[];
}

interface NativeProject {
  readonly checker: TsChecker;
  readonly program: {
    getSourceFile(file: string): TsSourceFile | undefined;
    getSourceFileNames(): readonly string[];
    getConfigFileNames(): readonly string[];
    getSyntacticDiagnostics(file: string): readonly Diagnostic[];
  };
}

interface Snapshot {
  readonly operation: { readonly createdPrograms?: readonly { readonly id: string }[] };
  getProject(id: string): NativeProject;
  getConfiguredProject(path: string): NativeProject;
  update(changes: object): Snapshot;
  dispose(): void;
}

/** The module `typescript/sync`. */
export interface SyncModule extends Pick<TsEnums, 'SymbolFlags'> {
  readonly API: new () => {
    parseConfigFile(path: string): ParsedConfig;
    readConfigFile(path: string): { readonly error?: Diagnostic };
    parseJsonConfigFileContent(json: object, options: { configDirectory: string }): ParsedConfig;
    createSnapshot(changes: object): Snapshot;
    close(): void;
  };
}

const toConfigError = ({ code, text, fileName, startPosition }: Diagnostic): ConfigError => ({
  code,
  message: text,
  at: fileName && startPosition ? { file: fileName, line: startPosition.line + 1 } : undefined,
});

const wrap = memoize(({ checker, program }: NativeProject): Program => ({
  checker,
  sourceFile: (file) => program.getSourceFile(file),
  syntaxError(file) {
    const [first] = program.getSyntacticDiagnostics(file);
    return first && { offset: first.pos, message: first.text };
  },
  files: () => [...program.getSourceFileNames(), ...program.getConfigFileNames()],
}));

export function compiler7(
  { API, SymbolFlags }: SyncModule,
  { SyntaxKind }: Pick<TsEnums, 'SyntaxKind'>,
  unsaved: ReadonlyMap<string, string>,
): Compiler {
  const api = new API();
  let snapshot: Snapshot | undefined;
  /** The files whose unsaved text the snapshot does not have yet. */
  const edits = new Set<string>();
  /** How to find each open project in a snapshot. */
  const opened = new Map<Project, (snapshot: Snapshot) => NativeProject>();

  function update(changes: object): Snapshot {
    const files = [...(snapshot ? edits : unsaved.keys())].map((file) => [file, unsaved.get(file)]);
    const fileSystem = { kind: 'layer', files: Object.fromEntries(files) as object };
    const all = { ...changes, ensurePrograms: true, ...(files.length > 0 && { fileSystem }) };
    const previous = snapshot;
    snapshot = previous ? previous.update(all) : api.createSnapshot(all);
    previous?.dispose();
    edits.clear();
    return snapshot;
  }

  function open(project: Project): (snapshot: Snapshot) => NativeProject {
    if ('config' in project) {
      update({ openProjects: [project.configPath] });
      return (snapshot) => snapshot.getConfiguredProject(project.configPath);
    }
    const createPrograms = [{ rootFiles: project.files, compilerOptions: project.options }];
    const { id } = update({ createPrograms }).operation.createdPrograms![0]!;
    return (snapshot) => snapshot.getProject(id);
  }

  return {
    enums: { SyntaxKind, SymbolFlags },

    readConfig(path) {
      const { error } = api.readConfigFile(path);
      const { fileNames, options, projectReferences = [], errors } = api.parseConfigFile(path);
      return {
        files: fileNames.map((file) => resolve(file)),
        references: projectReferences.map((reference) => resolve(reference.path)),
        options,
        errors: [...(error ? [error] : []), ...errors].map(toConfigError),
      };
    },

    parseOptions: (compilerOptions) =>
      api.parseJsonConfigFileContent(
        { compilerOptions, files: [] },
        { configDirectory: process.cwd() },
      ).options,

    program(project) {
      if (!opened.has(project)) opened.set(project, open(project));
      else if (edits.size > 0) update({});
      return wrap(opened.get(project)!(snapshot!));
    },

    edited(file) {
      edits.add(file);
    },

    reload() {
      snapshot?.dispose();
      snapshot = undefined;
      opened.clear();
    },

    dispose() {
      try {
        api.close();
      } catch {
        // Its process has ended already.
      }
    },
  };
}

// TypeScript 5.4 to 6, whose compiler runs in this process.
import { dirname, resolve } from 'node:path';
import type TypeScript from 'typescript';
import type { Compiler, Config, Program, Project } from './api.js';

type Service = TypeScript.LanguageService;

export function compiler5(ts: typeof TypeScript, unsaved: ReadonlyMap<string, string>): Compiler {
  const { sys } = ts;
  const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  // Projects share the files that they have in common, such as the DOM's declarations.
  const registry = ts.createDocumentRegistry(sys.useCaseSensitiveFileNames, '', jsDocParsingMode);
  const services = new Map<Project, Service>();
  /** They are disposed of once a new one has taken over their files, which saves parsing them again. */
  let retired: Service[] = [];
  const versions = new Map<string, number>();
  let changes = 0;
  const configFiles = new WeakMap<Config, readonly string[]>();
  const references = new WeakMap<Config, TypeScript.ParsedCommandLine['projectReferences']>();
  const programs = new WeakMap<TypeScript.Program, Program>();

  const readFile = (file: string) => unsaved.get(resolve(file)) ?? sys.readFile(file);
  const messageOf = ({ messageText }: TypeScript.Diagnostic) =>
    ts.flattenDiagnosticMessageText(messageText, ' ');
  const placeOf = ({ file, start = 0 }: TypeScript.Diagnostic) =>
    file && { file: file.fileName, line: file.getLineAndCharacterOfPosition(start).line + 1 };

  function createService(project: Project): Service {
    const { files, options } = 'config' in project ? project.config : project;
    const host = {
      ...sys,
      readFile,
      fileExists: (file: string) => unsaved.has(resolve(file)) || sys.fileExists(file),
      useCaseSensitiveFileNames: () => sys.useCaseSensitiveFileNames,
      getCurrentDirectory: () =>
        'config' in project ? dirname(project.configPath) : dirname(files[0]!),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getCompilationSettings: () => options as TypeScript.CompilerOptions,
      getProjectReferences: () =>
        'config' in project ? references.get(project.config) : undefined,
      // As in an editor, a referenced project need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
      getProjectVersion: () => String(changes),
      getScriptFileNames: () => [...files],
      getScriptVersion: (file: string) => String(versions.get(resolve(file)) ?? 0),
      getScriptSnapshot(file: string) {
        const text = readFile(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      jsDocParsingMode,
    };
    return ts.createLanguageService(host, registry);
  }

  function wrap(program: TypeScript.Program, project: Project): Program {
    return {
      checker: program.getTypeChecker() as unknown as Program['checker'],
      sourceFile: (file) => program.getSourceFile(file) as ReturnType<Program['sourceFile']>,
      syntaxError(file) {
        const [first] = program.getSyntacticDiagnostics(program.getSourceFile(file));
        return first && { offset: first.start, message: messageOf(first) };
      },
      files: () => [
        ...program.getSourceFiles().map(({ fileName }) => fileName),
        ...('config' in project ? configFiles.get(project.config)! : []),
      ],
    };
  }

  return {
    enums: ts as unknown as Compiler['enums'],

    readConfig(path) {
      const source = ts.readJsonConfigFile(path, sys.readFile);
      const parsed = ts.parseJsonSourceFileConfigFileContent(source, sys, dirname(path), {}, path);
      const config: Config = {
        files: parsed.fileNames.map((file) => resolve(file)),
        references: (parsed.projectReferences ?? []).map((reference) => resolve(reference.path)),
        options: parsed.options,
        errors: ts
          .getConfigFileParsingDiagnostics(parsed)
          .map((error) => ({ code: error.code, message: messageOf(error), at: placeOf(error) })),
      };
      configFiles.set(config, [path, ...(source.extendedSourceFiles ?? [])]);
      references.set(config, parsed.projectReferences);
      return config;
    },

    parseOptions: (json) => ts.convertCompilerOptionsFromJson(json, '.').options,

    program(project) {
      if (!services.has(project)) services.set(project, createService(project));
      const program = services.get(project)!.getProgram()!;
      for (const service of retired.splice(0)) service.dispose();
      if (!programs.has(program)) programs.set(program, wrap(program, project));
      return programs.get(program)!;
    },

    edited(file) {
      versions.set(file, ++changes);
    },

    reload(files) {
      for (const file of files) versions.set(file, ++changes);
      retired = [...retired, ...services.values()];
      services.clear();
    },

    dispose() {
      for (const service of [...retired, ...services.values()]) service.dispose();
    },
  };
}

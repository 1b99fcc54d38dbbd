// Decides which tsconfig a file is checked with, and what to do with a file that none includes.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { SetupError } from '../workspace.js';
import type { Compiler, Config, Project } from './api.js';
import { foldersAbove } from './load.js';

type Configured = Extract<Project, { config: Config }>;

const MAIN_CONFIGS = ['tsconfig.json', 'jsconfig.json'];
const OTHER_CONFIG = /^tsconfig\..+\.json$/;
const DECLARATIONS = /\.d\.[cm]?ts$/;
// "No inputs were found" and "The 'files' list is empty". Neither stops us from using its options.
const HARMLESS_ERRORS = [18003, 18002];

/** For files with no tsconfig: settings under which any import resolves, as it does in a bundler. */
const DEFAULT_OPTIONS = {
  strict: true,
  target: 'esnext',
  module: 'preserve',
  moduleResolution: 'bundler',
  jsx: 'preserve',
};

/** The path of a tsconfig, from that of the file or of its folder. */
export const configFileAt = (path: string): string =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, 'tsconfig.json') : path;

function configsIn(folder: string): { main: string[]; others: string[] } {
  const main = MAIN_CONFIGS.map((name) => join(folder, name)).filter((path) => existsSync(path));
  const names = main.length > 0 ? readdirSync(folder).sort() : [];
  const others = names.filter((name) => OTHER_CONFIG.test(name)).map((name) => join(folder, name));
  return { main, others };
}

/** What it has read is kept, so it is replaced when a file is created or a tsconfig changes. */
export class Projects {
  readonly #compiler: Compiler;
  readonly #chosen: string | undefined;
  readonly #configs = new Map<string, Configured & { readonly files: ReadonlySet<string> }>();
  readonly #folders = new Map<string, ReturnType<typeof configsIn>>();
  readonly #owners = new Map<string, Configured | undefined>();
  /** The files that no tsconfig includes, by the tsconfig whose options they use. */
  readonly #loose = new Map<Configured | undefined, { files: Set<string>; project?: Project }>();

  /** With `chosen`, that tsconfig is used instead of those in the folders above each file. */
  constructor(compiler: Compiler, chosen: string | undefined) {
    this.#compiler = compiler;
    this.#chosen = chosen;
  }

  get configPaths(): string[] {
    return [...this.#configs.keys()];
  }

  #read(configPath: string) {
    if (!this.#configs.has(configPath)) {
      const config = this.#compiler.readConfig(configPath);
      this.#configs.set(configPath, { configPath, config, files: new Set(config.files) });
    }
    return this.#configs.get(configPath)!;
  }

  #readValid(configPath: string) {
    const project = this.#read(configPath);
    const error = project.config.errors.find(({ code }) => !HARMLESS_ERRORS.includes(code));
    if (!error) return project;
    const { at, message } = error;
    const place = at ? `${resolve(at.file)}:${at.line}` : configPath;
    throw new SetupError(
      `${place} has an error: ${message} Correct that file, or choose another with --project.`,
    );
  }

  /** A tsconfig, and then those that it references. */
  *#withReferences(configPath: string, seen = new Set<string>()): Generator<string> {
    if (seen.has(configPath) || !existsSync(configPath)) return;
    seen.add(configPath);
    yield configPath;
    for (const path of this.#read(configPath).config.references)
      yield* this.#withReferences(configFileAt(path), seen);
  }

  /** Every file of a tsconfig and of the projects that it references. */
  filesOf(configPath: string): string[] {
    const paths = [...this.#withReferences(configPath)];
    return paths.flatMap((path) => this.#readValid(path).config.files);
  }

  /** The nearest first. Beside a tsconfig.json there may be others, such as tsconfig.test.json. */
  *#candidates(file: string): Generator<string> {
    if (this.#chosen) return yield* this.#withReferences(this.#chosen);
    for (const folder of foldersAbove(dirname(file))) {
      if (!this.#folders.has(folder)) this.#folders.set(folder, configsIn(folder));
      const { main, others } = this.#folders.get(folder)!;
      for (const path of main) yield* this.#withReferences(this.#readValid(path).configPath);
      yield* others;
      // A package with a tsconfig of its own is not meant to be compiled with one from further up.
      if (main.length > 0 && existsSync(join(folder, 'package.json'))) return;
    }
  }

  #ownerOf(file: string): Configured | undefined {
    for (const path of this.#candidates(file))
      if (this.#read(path).files.has(file)) return this.#readValid(path);
  }

  #nearest(file: string): Configured | undefined {
    const [path] = this.#candidates(file);
    return path === undefined ? undefined : this.#readValid(path);
  }

  isOutput(file: string): boolean {
    const nearest = this.#nearest(file);
    const { outDir } = (nearest?.config.options ?? {}) as { outDir?: string };
    const isInside = (path: string) => !!outDir && path.startsWith(resolve(outDir) + sep);
    return isInside(file) && !isInside(nearest!.configPath) && !this.#ownerOf(file);
  }

  #looseWith(file: string) {
    const base = this.#nearest(file);
    if (!this.#loose.has(base)) this.#loose.set(base, { files: new Set() });
    return { base, loose: this.#loose.get(base)! };
  }

  /** Notes that a file will be checked, so that one program can be made for many loose files. */
  add(file: string): void {
    if (this.#owners.has(file)) return;
    this.#owners.set(file, this.#ownerOf(file));
    if (this.#owners.get(file)) return;
    const { loose } = this.#looseWith(file);
    loose.files.add(file);
    delete loose.project;
  }

  projectOf(file: string): Project {
    this.add(file);
    const owner = this.#owners.get(file);
    if (owner) return owner;
    const { base, loose } = this.#looseWith(file);
    const globals = base?.config.files.filter((path) => DECLARATIONS.test(path)) ?? [];
    return (loose.project ??= {
      files: [...loose.files, ...globals],
      options: {
        // One that only references others, or includes nothing, has no options that matter.
        ...(!base?.config.files.length && this.#compiler.parseOptions(DEFAULT_OPTIONS)),
        ...base?.config.options,
        allowJs: true,
      },
    });
  }
}

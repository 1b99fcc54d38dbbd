// The workspace of the command and the server, on the TypeScript that each project has installed.
import { existsSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { expectTypes } from '../code/expect-types.js';
import { type CodeFile, memoize } from '../code/file.js';
import { templatesOf } from '../code/templates.js';
import { findingsOf } from '../rules/index.js';
import { readSourceText } from '../source-text.js';
import { SetupError, type Workspace } from '../workspace.js';
import type { Compiler, Program } from './api.js';
import { DiskChanges } from './disk-changes.js';
import { findTypeScript, loadCompiler } from './load.js';
import { Projects } from './projects.js';
import { ProgramTypes } from './types.js';

/** One installed TypeScript. The packages of a monorepo may have different ones. */
interface Installation {
  readonly compiler: Compiler;
  projects: Projects;
}

const isInstalled = (path: string) => path.includes(`${sep}node_modules${sep}`);

const TEMPLATE_OR_IMPORT = /`|thunkhtml/;
// A file of routes may send a page, or fill a slot, with no template and no import of ours.
const SENDER_OR_SLOT = /\.(?:send|jsonp?|add|set)\(|\.body\s*=|['"]fastify['"]/;

/** Whether the rules could report anything in a file. The others are not parsed. */
export const isWorthChecking = (text: string): boolean =>
  TEMPLATE_OR_IMPORT.test(text) || SENDER_OR_SLOT.test(text);

const typesFor = memoize((compiler: Compiler) =>
  memoize(({ checker }: Program) => new ProgramTypes(checker, compiler.enums)),
);

export class TypeScriptWorkspace implements Workspace {
  readonly #configPath: string | undefined;
  readonly #unsaved = new Map<string, string>();
  /** Files that are not open, but whose text the compiler is given as if they were. */
  readonly #reread = new Set<string>();
  readonly #installations = new Map<string, Installation>();
  readonly #byFolder = new Map<string, Installation>();
  readonly #disk = new DiskChanges();
  /** Each file that was checked. */
  readonly #asked = new Set<string>();

  /** With `configPath`, that tsconfig is used instead of the nearest one of each file. */
  constructor(configPath?: string) {
    this.#configPath = configPath;
  }

  #installationFor(file: string): Installation {
    const folder = dirname(this.#configPath ?? file);
    if (!this.#byFolder.has(folder)) {
      const manifest = findTypeScript(folder);
      if (!this.#installations.has(manifest)) {
        const compiler = loadCompiler(manifest, this.#unsaved);
        const projects = new Projects(compiler, this.#configPath);
        this.#installations.set(manifest, { compiler, projects });
      }
      this.#byFolder.set(folder, this.#installations.get(manifest)!);
    }
    return this.#byFolder.get(folder)!;
  }

  /** The files of a tsconfig, and of the projects that it references. */
  filesOf(configPath: string): string[] {
    return this.#installationFor(configPath).projects.filesOf(configPath);
  }

  /** Whether the compiler wrote this file, into the `outDir` of the nearest tsconfig. */
  isOutput(file: string): boolean {
    return this.#installationFor(file).projects.isOutput(file);
  }

  /** Says that a file will be checked. Those that no tsconfig includes can then share a program. */
  expect(file: string): void {
    this.#installationFor(file).projects.add(file);
  }

  #programFor(file: string): { compiler: Compiler; program: Program } {
    this.#asked.add(file);
    const { compiler, projects } = this.#installationFor(file);
    return { compiler, program: compiler.program(projects.projectOf(file)) };
  }

  #open(file: string): CodeFile | undefined {
    const text = this.text(file);
    if (!isWorthChecking(text)) return;
    let { compiler, program } = this.#programFor(file);
    // The file has changed since the compiler read it, or the compiler decoded it in another way.
    if (program.sourceFile(file)?.text !== text) {
      this.setText(file, text);
      this.#reread.add(file);
      ({ compiler, program } = this.#programFor(file));
    }
    const source = program.sourceFile(file);
    if (!source) throw new SetupError(`TypeScript cannot read ${file} as a source file.`);
    return typesFor(compiler)(program).fileFor(source);
  }

  #read<T>(file: string, find: (opened: CodeFile) => T[]): T[] {
    try {
      const opened = this.#open(file);
      return opened ? find(opened) : [];
    } catch (error) {
      // The compiler's process may have ended, so the next question starts a new one.
      if (!(error instanceof SetupError)) this.dispose();
      throw error;
    }
  }

  check(file: string) {
    return this.#read(file, (opened) => {
      expectTypes(opened);
      return findingsOf(opened);
    });
  }

  templates(file: string) {
    return this.#read(file, (opened) => [...templatesOf(opened)]);
  }

  /** The first one. A file that has one is still checked, as far as it could be parsed. */
  syntaxError(file: string): ReturnType<Program['syntaxError']> {
    return this.#open(file) && this.#programFor(file).program.syntaxError(file);
  }

  text(file: string): string {
    return this.#isOpen(file) ? this.#unsaved.get(file)! : readSourceText(file).text;
  }

  #isOpen(file: string): boolean {
    return this.#unsaved.has(file) && !this.#reread.has(file);
  }

  setText(file: string, text: string): void {
    this.#reread.delete(file);
    if (this.#unsaved.get(file) === text) return;
    const isNew = !this.#unsaved.has(file) && !existsSync(file);
    this.#unsaved.set(file, text);
    if (isNew) this.#reload([file]);
    else for (const { compiler } of this.#installations.values()) compiler.edited(file);
  }

  close(file: string): void {
    this.#asked.delete(file);
    if (this.#unsaved.delete(file)) this.#reload([file]);
  }

  changed(files: readonly string[]): void {
    // Saving a file that is open changes nothing for us.
    const others = files.filter((file) => !this.#isOpen(file));
    for (const file of others) this.#unsaved.delete(file);
    if (others.length > 0) this.#reload(others);
  }

  #reload(files: readonly string[]): void {
    for (const installation of this.#installations.values()) {
      installation.compiler.reload(files);
      installation.projects = new Projects(installation.compiler, this.#configPath);
    }
  }

  /** The files of the projects that are in use, their folders, and what says which packages they have. */
  *#watched(): Generator<string> {
    const programs = new Set<Program>();
    for (const file of this.#asked) {
      yield dirname(file);
      try {
        programs.add(this.#programFor(file).program);
      } catch (error) {
        // `check` has reported it. A broken tsconfig is watched below.
        if (!(error instanceof SetupError)) throw error;
      }
    }
    for (const program of programs)
      for (const file of program.files().map((path) => resolve(path)))
        if (!isInstalled(file)) yield* [file, dirname(file)];
    for (const { projects } of this.#installations.values())
      for (const path of projects.configPaths)
        yield* [path, join(dirname(path), 'package.json'), join(dirname(path), 'node_modules')];
  }

  refresh(): boolean {
    let paths: string[];
    try {
      paths = [...this.#watched()];
    } catch {
      // The compiler has failed. Checking the files again starts a new one, or reports why not.
      this.dispose();
      this.#asked.clear();
      return true;
    }
    const changed = this.#disk.look(paths).filter((path) => !this.#isOpen(path));
    this.changed(changed);
    return changed.length > 0;
  }

  dispose(): void {
    for (const { compiler } of this.#installations.values()) compiler.dispose();
    this.#installations.clear();
    this.#byFolder.clear();
  }
}

/** It loads TypeScript when it first needs it, so a `SetupError` comes from `check` or `templates`. */
export const createWorkspace = (): Workspace => new TypeScriptWorkspace();

// `thunkhtml check`. A file that cannot be checked or fixed does not stop the others.
import { existsSync, realpathSync } from 'node:fs';
import { configFileAt } from '../check/typescript/projects.js';
import { isWorthChecking, TypeScriptWorkspace } from '../check/typescript/workspace.js';
import { SetupError } from '../check/workspace.js';
import type { CheckOptions } from './arguments.js';
import { applyFixes, saveFixed } from './fix.js';
import { Lines } from './lines.js';
import { asJson, asText, type Result, shownPath } from './report.js';
import { isSourceFile, sourceFilesAt } from './source-files.js';

export const EXIT = { clean: 0, findings: 1, couldNotRun: 2 };

/** One fix can uncover another, as when a string of attributes becomes a template. */
const MAX_PASSES = 10;

function configPathOf(project: string): string {
  const path = configFileAt(project);
  if (existsSync(path)) return realpathSync(path);
  throw new SetupError(`There is no file ${path}. Give --project a tsconfig file or its folder.`);
}

const isSystemError = (error: unknown) => error instanceof Error && 'syscall' in error;

class Run {
  readonly #workspace: TypeScriptWorkspace;
  readonly #configPath: string | undefined;
  /** A broken tsconfig fails each of its files in the same words. */
  readonly failures = new Set<string>();

  constructor(project: string | undefined) {
    this.#configPath = project === undefined ? undefined : configPathOf(project);
    this.#workspace = new TypeScriptWorkspace(this.#configPath);
  }

  #fail(file: string, verb: 'checked' | 'fixed', error: unknown): void {
    const start = `${shownPath(file)} could not be ${verb}.`;
    const { message, stack } = error as Error;
    if (error instanceof SetupError && verb === 'checked') this.failures.add(message);
    else if (error instanceof SetupError || isSystemError(error))
      this.failures.add(`${start} ${message}`);
    else this.failures.add(`${start} This is a bug in thunkhtml.\n${stack}`);
  }

  /** The results for the files where the step did not fail. */
  #each<T>(files: readonly string[], step: (file: string) => T): T[] {
    return files.flatMap((file) => {
      try {
        return [step(file)];
      } catch (error) {
        this.#fail(file, 'checked', error);
        return [];
      }
    });
  }

  filesAt(paths: readonly string[]): string[] {
    const workspace = this.#workspace;
    if (this.#configPath && paths.length === 0) {
      const files = workspace.filesOf(this.#configPath).filter(isSourceFile);
      if (files.length > 0) return [...new Set(files)].sort();
      throw new SetupError(`${this.#configPath} includes no files to check.`);
    }
    const isWanted = (file: string) => this.#each([file], () => !workspace.isOutput(file))[0]!;
    const found = (paths.length > 0 ? paths : ['.']).flatMap((at) => sourceFilesAt(at, isWanted));
    return [...new Set(found)].sort();
  }

  #resultOf(file: string, fixed = 0): Result {
    const workspace = this.#workspace;
    const findings = workspace.check(file);
    const templates = workspace.templates(file).length;
    return { file, text: workspace.text(file), findings, templates, fixed };
  }

  check(files: readonly string[]): Result[] {
    const workspace = this.#workspace;
    const readable = this.#each(files, (file) => {
      if (isWorthChecking(workspace.text(file))) workspace.expect(file);
      return file;
    });
    return this.#each(readable, (file) => this.#resultOf(file));
  }

  /** tsc reports it too, so it is no finding. But it may hide some, and the file is not fixed. */
  noteSyntaxError({ file, text }: Result): boolean {
    const error = this.#workspace.syntaxError(file);
    if (!error) return false;
    const { line, column } = new Lines(text).positionOf(error.offset);
    console.error(
      `thunkhtml: ${shownPath(file)}:${line}:${column} has a syntax error: ${error.message} Until it is corrected, findings in this file may be missing and --fix leaves it alone.`,
    );
    return true;
  }

  /** Each pass edits all the files before it checks any, so that the compiler starts over only once. */
  #fixInMemory(originals: readonly Result[]): Map<string, Result> {
    const latest = new Map<string, Result>();
    let pending = originals;
    for (let pass = 0; pass < MAX_PASSES && pending.length > 0; pass++) {
      const counts = new Map<string, number>();
      for (const { file, text, findings, fixed } of pending) {
        const next = applyFixes(text, findings);
        if (next.fixed === 0) continue;
        this.#workspace.setText(file, next.text);
        counts.set(file, fixed + next.fixed);
      }
      pending = this.#each([...counts.keys()], (file) => this.#resultOf(file, counts.get(file)));
      for (const result of pending) latest.set(result.file, result);
    }
    return latest;
  }

  /** Gives the new result of each file that it has saved. */
  async fix(originals: readonly Result[]): Promise<Map<string, Result>> {
    const fixed = this.#fixInMemory(originals);
    for (const { file, text } of originals) {
      if (!fixed.has(file)) continue;
      try {
        if (this.#workspace.syntaxError(file))
          throw new SetupError('The fixes would leave a syntax error. Make them by hand.');
        await saveFixed(file, text, fixed.get(file)!.text);
      } catch (error) {
        fixed.delete(file);
        this.#fail(file, 'fixed', error);
      }
    }
    return fixed;
  }

  dispose(): void {
    this.#workspace.dispose();
  }
}

/** Prints the findings, and gives the exit code. */
export async function check({ paths, project, fix, format }: CheckOptions): Promise<number> {
  const run = new Run(project);
  try {
    let results = run.check(run.filesAt(paths));
    const parsed = results.filter((result) => !run.noteSyntaxError(result));
    if (fix) {
      const fixed = await run.fix(parsed);
      results = results.map((result) => fixed.get(result.file) ?? result);
    }
    const hasFindings = results.some(({ findings }) => findings.length > 0);
    // "Found no problems" would be misleading after a failure.
    if (hasFindings || run.failures.size === 0)
      console.log(format === 'json' ? asJson(results) : asText(results));
    for (const failure of run.failures) console.error(`thunkhtml: ${failure}`);
    if (run.failures.size > 0) return EXIT.couldNotRun;
    return hasFindings ? EXIT.findings : EXIT.clean;
  } catch (error) {
    throw isSystemError(error) ? new SetupError((error as Error).message) : error;
  } finally {
    run.dispose();
  }
}

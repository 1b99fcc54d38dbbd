// Finds the files to check in the paths of the command line.
import { execFileSync } from 'node:child_process';
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SetupError } from '../check/workspace.js';

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const GENERATED = /\.d\.[cm]?ts$|\.min\.[cm]?js$/;
const SKIPPED_FOLDERS = /^(?:\..*|node_modules|dist|coverage)$/;

export const isSourceFile = (file: string): boolean => SOURCE.test(file) && !GENERATED.test(file);

/** The files and folders that Git ignores. There are none outside a repository, or without Git. */
function ignoredByGit(folder: string): Set<string> {
  const options = ['--others', '--ignored', '--exclude-standard', '--directory', '-z'];
  try {
    const listed = execFileSync('git', ['ls-files', ...options], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    return new Set(listed.split('\0').map((path) => resolve(folder, path)));
  } catch {
    return new Set();
  }
}

/** Links are not followed: what they lead to is checked where it really is. */
function* walk(folder: string, ignored: ReadonlySet<string>): Generator<string> {
  const entries = readdirSync(folder, { withFileTypes: true });
  const names = new Set(entries.map(({ name }) => name));
  const isCompiled = (name: string) =>
    /js$/.test(name) && ['ts', 'tsx'].some((ending) => names.has(name.slice(0, -2) + ending));
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (ignored.has(path)) continue;
    if (entry.isDirectory() && !SKIPPED_FOLDERS.test(entry.name)) yield* walk(path, ignored);
    else if (entry.isFile() && isSourceFile(entry.name) && !isCompiled(entry.name)) yield path;
  }
}

/** A file that is named is always checked. `isWanted` chooses among those found in a folder. */
export function sourceFilesAt(path: string, isWanted: (file: string) => boolean): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) {
    const advice = /[*?]/.test(path) ? 'Give a folder instead of a pattern.' : 'Check the path.';
    throw new SetupError(`There is no file or folder ${path}. ${advice}`);
  }
  const real = realpathSync(path);
  if (stats.isDirectory()) {
    const files = [...walk(real, ignoredByGit(real))];
    if (files.length > 0) return files.filter(isWanted);
    throw new SetupError(`There are no TypeScript or JavaScript files to check in ${real}.`);
  }
  if (stats.isFile() && SOURCE.test(real)) return [real];
  const advice = /[jt]sconfig.*\.json$/.test(path) ? ` Write --project ${path}.` : '';
  throw new SetupError(`${path} is not a TypeScript or JavaScript file.${advice}`);
}

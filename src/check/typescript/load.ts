// Finds and loads the `typescript` package that a project has installed.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SetupError } from '../workspace.js';
import type { Compiler } from './api.js';
import { compiler5 } from './version-5.js';
import { compiler7 } from './version-7.js';

const INSTALL = 'npm install --save-dev typescript@latest';

/** A folder and those above it. */
export function* foldersAbove(folder: string): Generator<string> {
  for (; folder !== dirname(folder); folder = dirname(folder)) yield folder;
  yield folder;
}

/** Node remembers a package that it did not find, and the user may install one while a server runs. */
function lookAbove(start: string): string | undefined {
  for (const folder of foldersAbove(start)) {
    const manifest = join(folder, 'node_modules', 'typescript', 'package.json');
    if (existsSync(manifest)) return realpathSync(manifest);
  }
}

/** Yarn's Plug'n'Play has no node_modules. */
function askYarn(): string | undefined {
  try {
    return createRequire(import.meta.url).resolve('typescript/package.json');
  } catch {
    return undefined;
  }
}

/** The package.json of the TypeScript that a folder would import, or else of the one beside thunkhtml. */
export function findTypeScript(folder: string): string {
  const found =
    lookAbove(folder) ??
    lookAbove(dirname(fileURLToPath(import.meta.url))) ??
    (process.versions.pnp && askYarn());
  if (found) return found;
  throw new SetupError(
    `The typescript package is not installed in this project. The checker reads both TypeScript and JavaScript with it. Run: ${INSTALL}`,
  );
}

export function loadCompiler(manifest: string, unsaved: ReadonlyMap<string, string>): Compiler {
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major < 5 || (major === 5 && minor < 4) || (major === 7 && minor < 1))
    throw new SetupError(
      `TypeScript ${version} is installed, but the checker needs 5.4 to 6, or 7.1 or later. Run: ${INSTALL}`,
    );
  const require = createRequire(manifest);
  try {
    return major < 7
      ? compiler5(require(dirname(manifest)), unsaved)
      : compiler7(require('typescript/sync'), require('typescript/ast'), unsaved);
  } catch (cause) {
    const [reason] = (cause as Error).message.split('\n');
    const advice =
      (cause as NodeJS.ErrnoException).code === 'ERR_REQUIRE_ESM'
        ? 'Use Node 20.19, 22.12 or later.'
        : 'Install your dependencies again.';
    throw new SetupError(
      `TypeScript ${version} in ${dirname(manifest)} did not start: ${reason} ${advice}`,
      { cause },
    );
  }
}

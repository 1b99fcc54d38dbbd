// Finds the copy of thunkhtml that a file would import. It reads files and runs nothing.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface InstalledCopy {
  /** The package's real folder. The packages of a monorepo that link to one copy share a server. */
  folder: string;
  version: string;
  /** The script of the `thunkhtml` command. Releases before 0.3 have none. */
  command: string | undefined;
}

function readCopy(manifest: string): InstalledCopy {
  const folder = realpathSync(dirname(manifest));
  const { version, bin } = JSON.parse(readFileSync(manifest, 'utf8')) as {
    version: string;
    bin?: string | { thunkhtml?: string };
  };
  const script = typeof bin === 'string' ? bin : bin?.thunkhtml;
  return { folder, version, command: script && join(folder, script) };
}

export function findInstalledCopy(file: string): InstalledCopy | undefined {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const manifest = join(folder, 'node_modules', 'thunkhtml', 'package.json');
    if (existsSync(manifest)) return readCopy(manifest);
    if (folder === dirname(folder)) return undefined;
  }
}

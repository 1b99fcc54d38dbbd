// Builds the main entry of an earlier commit from the git history, which needs a full clone.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** Each call gives a copy of its own, which shares no module with any other. */
export async function importCommit(commit: string) {
  const folder = mkdtempSync(join(tmpdir(), 'thunkhtml-'));
  try {
    execFileSync('git', ['archive', '-o', join(folder, 'source.tar'), commit, 'src']);
    execFileSync('tar', ['xf', 'source.tar'], { cwd: folder });
    const outfile = join(folder, 'index.mjs');
    const entryPoints = [join(folder, 'src/index.ts')];
    await build({ entryPoints, outfile, bundle: true, format: 'esm', target: 'es2022' });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

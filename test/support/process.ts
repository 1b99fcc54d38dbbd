import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';

export const exec = promisify(execFile);

/** Runs Node, where `thunkhtml` is the built package, and parses what it prints. */
export const runNode = async (...args) => JSON.parse((await exec(process.execPath, args)).stdout);

/** An empty folder that lasts as long as the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'thunkhtml-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

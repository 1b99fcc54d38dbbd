// A project in a scratch folder, for the checker's workspace and command.
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './docs.js';

export function writeFiles(root: string, files: Record<string, string | Buffer | object>): void {
  for (const [name, content] of Object.entries(files)) {
    const isData = typeof content === 'object' && !Buffer.isBuffer(content);
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), isData ? JSON.stringify(content) : content);
  }
}

/** A small library keeps the compiler's start short. */
export const compilerOptions = { strict: true, module: 'nodenext', lib: ['es2022'], types: [] };

/** It has this checkout as `thunkhtml`, and the TypeScript in the folder $TYPESCRIPT, if that is set. */
export function newProject(files: Parameters<typeof writeFiles>[1]): string {
  const root = scratchFolder('project');
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFiles(root, {
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions },
    ...files,
  });
  mkdirSync(join(root, 'node_modules'), { recursive: true });
  symlinkSync(resolve('.'), join(root, 'node_modules/thunkhtml'), 'junction');
  const { TYPESCRIPT } = process.env;
  if (TYPESCRIPT) symlinkSync(TYPESCRIPT, join(root, 'node_modules/typescript'), 'junction');
  return root;
}

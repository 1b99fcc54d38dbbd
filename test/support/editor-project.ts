// A user's project with a copy of the built package. It is outside the checkout, so it has only the
// TypeScript that a test gives it, and its path has spaces, which a URI must encode.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { compilerOptions, writeFiles } from './project.js';

export const tsconfig = (more = {}) =>
  JSON.stringify({ compilerOptions: { ...compilerOptions, ...more } });

export function createProject(files: Record<string, string> = {}, { typescript = true } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'thunkhtml editor ')));
  const installed = join(root, 'node_modules/thunkhtml');
  const project = {
    root,
    /** The script of the `thunkhtml` command. */
    command: join(installed, JSON.parse(readFileSync('package.json', 'utf8')).bin.thunkhtml),
    write: (name: string, text: string) => writeFiles(root, { [name]: text }),
    installTypeScript() {
      const link = join(root, 'node_modules/typescript');
      symlinkSync(resolve('node_modules/typescript'), link, 'junction');
    },
    remove: () => rmSync(root, { recursive: true, force: true }),
  };
  for (const name of ['dist', 'docs', 'package.json'])
    cpSync(name, join(installed, name), { recursive: true });
  if (typescript) project.installTypeScript();
  writeFiles(root, { 'package.json': { type: 'module' }, 'tsconfig.json': tsconfig(), ...files });
  return project;
}

export type Project = ReturnType<typeof createProject>;

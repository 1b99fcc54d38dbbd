// Where the installed compilers and runtimes are. Their install scripts are not run, so each binary
// is taken from its platform's package.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const modules = join(import.meta.dirname, 'node_modules');

function binary(folder, name) {
  const found = readdirSync(join(modules, folder))
    .sort()
    .map((entry) => join(modules, folder, entry, name))
    .find(existsSync);
  if (found) return found;
  throw new Error(`No package of ${name} was installed for ${process.platform} ${process.arch}`);
}

const script = (path) => [process.execPath, join(modules, path)];

export const compilers = {
  'TypeScript 5.4': script('ts5/bin/tsc'),
  'TypeScript 6': script('ts6/bin/tsc'),
  'TypeScript 7': script('ts7/bin/tsc'),
};

/** The folders of the same packages. */
export const typescripts = Object.fromEntries(
  Object.entries(compilers).map(([name, [, tsc]]) => [name, join(tsc, '../..')]),
);

export const runtimes = {
  'this Node': [process.execPath],
  'the newest Node': [binary('.', 'bin/node')],
  Bun: [binary('@oven', 'bin/bun')],
  Deno: [binary('@deno', 'deno'), 'run', '--no-lock'],
};

export const oxlint = script('.bin/oxlint');
export const publint = script('.bin/publint');
export const attw = script('.bin/attw');

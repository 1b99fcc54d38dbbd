// The code blocks of the manual.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

export const blocksOf = (page) =>
  [...read(page).matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code);

export const nameOf = (code) => /^\/\/ (\S+\.ts)\n/.exec(code)?.[1];

/** A new folder inside the checkout, where `thunkhtml` and the other packages resolve. */
export function scratchFolder(prefix) {
  mkdirSync('.scratch', { recursive: true });
  return resolve(mkdtempSync(`.scratch/${prefix}-`));
}

/** Imports a fresh copy of the block that starts with `// name`. */
export async function importExample(page, name) {
  const folder = scratchFolder('example');
  try {
    for (const code of blocksOf(page).filter(nameOf))
      writeFileSync(join(folder, nameOf(code)), code);
    return await import(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

// The code blocks of the manual.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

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

/** An example that reads `PORT` starts a server. `docs.test.ts` compiles it, and another test runs it. */
export const isServer = (code) => code.includes('process.env.PORT');

/** Writes the blocks that start with `// name` to a folder that is removed when the test ends. */
export function writeExamples(blocks) {
  const folder = scratchFolder('example');
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const code of blocks.filter(nameOf)) writeFileSync(join(folder, nameOf(code)), code);
  return folder;
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Runs a server from a folder of examples until the test ends. `output()` gives what it has printed. */
export async function startExample(folder, name) {
  const port = await freePort();
  const child = spawn(process.execPath, ['--import', 'tsx', name], {
    cwd: folder,
    env: { ...process.env, PORT: `${port}` },
  });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  for (;;) {
    if (child.exitCode !== null) throw new Error(`${name} ended:\n${output}`);
    const socket = connect(port, '127.0.0.1');
    const isUp = await once(socket, 'connect').catch(() => false);
    socket.destroy();
    if (isUp) return { origin: `http://127.0.0.1:${port}`, output: () => output };
    await sleep(50);
  }
}

#!/usr/bin/env node
// The `thunkhtml` command.
import { readFileSync } from 'node:fs';
import module from 'node:module';
import { createWorkspace } from '../check/typescript/workspace.js';
import { SetupError } from '../check/workspace.js';
import { HELP, readArguments } from './arguments.js';
import { check, EXIT } from './check.js';

function version(): string {
  // This file and its bundle are both two folders below the package's root.
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

async function main(): Promise<void> {
  const request = readArguments(process.argv.slice(2));
  if (request.command === 'help') return console.log(HELP);
  if (request.command === 'version') return console.log(version());
  // As tsc does. It shortens the loading of TypeScript 5 and 6.
  (module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  if (request.command === 'check') process.exitCode = await check(request);
  else (await import('../lsp/index.js')).serve(createWorkspace());
}

// The reader may stop early, as `head` does.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

main().catch((error: unknown) => {
  console.error(error instanceof SetupError ? `thunkhtml: ${error.message}` : error);
  process.exitCode = EXIT.couldNotRun;
});

// The .vsix that the manual's command installs.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { read } from '../support/docs.js';

const [, path] = /--install-extension node_modules\/thunkhtml\/(\S+)/.exec(read('docs/editor.md'));
const archive = unzipSync(readFileSync(path));
const text = (name: string) => strFromU8(archive[posix.join('extension', name)]);
const manifest = JSON.parse(text('package.json'));

test("has the package's version, and the grammars that its manifest names", () => {
  expect(manifest.version).toBe(JSON.parse(read('package.json')).version);
  for (const { path, scopeName } of manifest.contributes.grammars)
    expect(JSON.parse(text(path)).scopeName).toBe(scopeName);
});

test('needs nothing but VS Code and Node, and carries the licences of what it bundles', () => {
  const required = [...text(manifest.main).matchAll(/\brequire\("([^"]+)"\)/g)];
  const packages = new Set(required.map(([, name]) => name).filter((name) => !isBuiltin(name)));
  expect([...packages]).toEqual(['vscode']);
  expect(text('THIRD-PARTY-NOTICES.txt')).toContain('vscode-languageclient');
});

test('the manual documents each of its settings', () => {
  for (const setting of Object.keys(manifest.contributes.configuration.properties))
    expect(read('docs/editor.md')).toContain(`\`${setting}\``);
});

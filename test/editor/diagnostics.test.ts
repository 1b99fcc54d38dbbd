// Diagnostics and quick fixes through the real server, as files change in the editor and on disk.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import * as lsp from 'vscode-languageserver-protocol';
import { createProject, tsconfig } from '../support/editor-project.js';
import { type OpenFile, startServer } from '../support/language-client.js';

const HEAD = "import { html } from 'thunkhtml';\n";
const MISSPELLED = `${HEAD}export const link = html\`<a hr‸fe="/">Home</a>\`;\n`;

async function start(files = {}, params = {}, options = {}) {
  const project = createProject(files, options);
  const server = await startServer(project, params);
  onTestFinished(async () => {
    server.child.kill();
    await server.exited;
    project.remove();
  });
  return { project, server };
}

const some = (diagnostics: lsp.Diagnostic[]) => diagnostics.length > 0;
const none = (diagnostics: lsp.Diagnostic[]) => diagnostics.length === 0;
const marked = async (file: OpenFile) =>
  (await file.diagnostics()).map(({ range }) => file.document.getText(range));
const actions = (file: OpenFile) =>
  file.ask<lsp.CodeAction[]>('textDocument/codeAction', { context: { diagnostics: [] } });

test('reports a mistake in unsaved text, and drops it when it is fixed', async () => {
  const { server } = await start({ 'page.ts': HEAD });
  const file = server.open('page.ts', `${HEAD}html\`<div>‸\`;`);
  expect(await file.diagnostics()).toMatchObject([
    { source: 'thunkhtml', code: 'no-unmatched-tag', severity: lsp.DiagnosticSeverity.Warning },
  ]);
  file.type('</div>');
  expect(await file.diagnostics()).toEqual([]);
});

test.each(['page.ts', 'page.tsx', 'page.mjs', 'new folder/né.js'])(
  'marks the exact text in %s, after escapes, emoji and CRLF',
  async (name) => {
    const { server } = await start();
    const file = server.open(name, `${HEAD}html\`😀\\u{1F600}\r\n😀<a hrfe="/"></a>\`;`);
    expect(await marked(file)).toEqual(['hrfe']);
  },
);

test("links a report to its rule's line in the installed manual", async () => {
  const { server } = await start();
  const [{ codeDescription }] = await server.open('page.ts', MISSPELLED).diagnostics();
  const [page, line] = codeDescription.href.split('#L');
  const lines = readFileSync(new URL(page), 'utf8').split('\n');
  expect(lines[Number(line) - 1].trim()).toBe('### no-unknown-attribute');
});

test('offers the fix first, then to turn the rule off', async () => {
  const { server } = await start();
  const file = server.open('page.ts', MISSPELLED);
  const offered = await actions(file);
  expect(offered.map(({ title }) => title).slice(1)).toEqual([
    'Turn off no-unknown-attribute here',
    'Turn off no-unknown-attribute for this file',
  ]);
  const results = offered.map(({ edit }) => file.applied(edit.changes[file.uri]));
  expect(results[0]).toContain('<a href="/">');
  for (const text of results) {
    file.set(text);
    expect(await file.diagnostics()).toEqual([]);
  }
});

const PAGE = `${HEAD}import { kind } from './kind.js';\nhtml\`<input type="\${kind}">\`;`;
const kind = (value: string) => `export const kind = '${value}';`;

test('follows unsaved edits to another file, and its closing', async () => {
  const { server } = await start({ 'page.ts': PAGE, 'kind.ts': kind('email') });
  const page = server.open('page.ts', PAGE);
  expect(await page.diagnostics()).toEqual([]);
  const other = server.open('kind.ts', kind('emial'));
  expect((await page.diagnostics(some))[0].message).toContain('emial');
  await other.close();
  expect(await page.diagnostics(none)).toEqual([]);
});

test('notices files that change, disappear and appear, with no help from the editor', async () => {
  const { project, server } = await start({ 'page.ts': PAGE, 'kind.ts': kind('email') });
  const page = server.open('page.ts', PAGE);
  expect(await page.diagnostics()).toEqual([]);
  project.write('kind.ts', kind('e-mail'));
  expect((await page.diagnostics(some))[0].message).toContain('e-mail');
  rmSync(join(project.root, 'kind.ts'));
  expect(await page.diagnostics(none)).toEqual([]);
  project.write('kind.ts', kind('emial'));
  expect((await page.diagnostics(some))[0].message).toContain('emial');
});

test('follows the tsconfig, also while it is broken', async () => {
  const text = PAGE.replace('./kind.js', '#kind');
  const aliasFor = (file) => tsconfig({ paths: { '#kind': [file] } });
  const { project, server } = await start({
    'page.ts': text,
    'right.ts': kind('email'),
    'wrong.ts': kind('emial'),
    'tsconfig.json': aliasFor('./right.ts'),
  });
  const page = server.open('page.ts', text);
  expect(await page.diagnostics()).toEqual([]);
  project.write('tsconfig.json', '{ "compilerOptions": ');
  expect((await page.diagnostics(some))[0].message).toMatch(/cannot check this file.*tsconfig/s);
  project.write('tsconfig.json', aliasFor('./wrong.ts'));
  const [found] = await page.diagnostics(([first]) => !!first?.code);
  expect(found.message).toContain('emial');
});

test('asks an editor that can watch files to do so, and listens to it', async () => {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const files = { 'page.ts': PAGE, 'kind.ts': kind('email') };
  const { project, server } = await start(files, { capabilities });
  const page = server.open('page.ts', PAGE);
  await page.diagnostics();
  expect(server.registrations).toMatchObject([{ method: 'workspace/didChangeWatchedFiles' }]);
  project.write('kind.ts', kind('emial'));
  const uri = pathToFileURL(join(project.root, 'kind.ts')).href;
  await server.connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, {
    changes: [{ uri, type: lsp.FileChangeType.Changed }],
  });
  // A request is answered after the notification, so this does not wait for the server's own look.
  page.set(PAGE.replace('{kind}', '{‸kind}'));
  expect((await actions(page))[0].diagnostics[0].message).toContain('emial');
});

test('says once that TypeScript is missing, and recovers when it is installed', async () => {
  const { project, server } = await start({}, {}, { typescript: false });
  const [one, two] = ['one.ts', 'two.ts'].map((name) => server.open(name, MISSPELLED));
  for (const file of [one, two])
    expect((await file.diagnostics())[0].message).toMatch(/cannot check this file.*typescript/s);
  expect(server.messages).toHaveLength(1);
  expect(await one.ask('textDocument/completion')).toBeNull();
  project.installTypeScript();
  await one.diagnostics(([first]) => !!first?.code);
  expect(await marked(one)).toEqual(['hrfe']);
});

test('clears the diagnostics of a closed file, and ignores what is not a source file', async () => {
  const { server } = await start();
  const others = ['untitled:Untitled-1', 'notes.md'].map((name) => server.open(name, MISSPELLED));
  const file = server.open('page.ts', MISSPELLED);
  expect(await marked(file)).toEqual(['hrfe']);
  await file.close();
  for (const other of others) expect(await other.ask('textDocument/completion')).toBeNull();
  expect([...server.published.values()]).toEqual([{ uri: file.uri, diagnostics: [] }]);
});

test('with diagnostics turned off, it still completes', async () => {
  const { server } = await start({}, { initializationOptions: { diagnostics: false } });
  const file = server.open('page.ts', MISSPELLED);
  expect(await file.ask('textDocument/completion')).toContainEqual(
    expect.objectContaining({ label: 'href' }),
  );
  expect(await actions(file)).toBeNull();
  expect(await server.stop()).toBe(0);
  expect(server.published.size).toBe(0);
});

test('ends when the editor closes its input', async () => {
  const { server } = await start();
  await server.open('page.ts', MISSPELLED).diagnostics();
  server.child.stdin.end();
  expect(await server.exited).toEqual([1, null]);
});

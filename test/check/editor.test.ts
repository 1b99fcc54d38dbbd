// What an editor shows, through TypeScript's language service on the built declarations.
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { entries, exportsOf, OPTIONS } from '../support/declarations.js';

const FILE = resolve('page.ts').replaceAll('\\', '/');
const SOURCE = `
import { html, view, type Fields } from 'thunkhtml';
interface Page { title: string; heading: string; body: Promise<string> }
const page = (v: Page) => html\`<h1 title="\${v.title}">\${v.heading}</h1>\${() => v.body}\`;
const shared: Fields<Pick<Page, 'title'>> = { title: 'Shop' };
const home = view(page, {
  title: 'Home',
  heading: (w) => w.title.toUpperCase(),
  body: async ({ title: text }) => text,
});
home.with({ title: 'Copy' }).wrap((x, content) => html\`\${x.title}\${content}\`);
home.fields.title = 'New';
home.set('title', 'Set');
`;

function open(source) {
  const read = (name) => (name === FILE ? source : ts.sys.readFile(name));
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => OPTIONS,
    getScriptFileNames: () => [FILE],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
}

const editor = open(SOURCE);
const after = (text) => SOURCE.indexOf(text) + text.length;

test.each([
  ['in an attribute hole', 'title="${v.'],
  ['in a text hole', '">${v.'],
  ['in a thunk', '=> w.'],
  ['in a layout', '${x.'],
  ['as the key of set', "set('"],
])('the fields complete %s, and nothing else does', (_, place) => {
  const { entries } = editor.getCompletionsAtPosition(FILE, after(place), {});
  expect(entries.map(({ name }) => name).sort()).toEqual(['body', 'heading', 'title']);
});

test('renaming a field reaches templates, thunks, layouts and fields', () => {
  expect(editor.getSemanticDiagnostics(FILE)).toEqual([]);
  const places = editor.findRenameLocations(FILE, after('Page { '), false, false, {});
  const renamed = places
    .map(({ textSpan }) => textSpan)
    .sort((a, b) => b.start - a.start)
    .reduce(
      (text, { start, length }) => `${text.slice(0, start)}label${text.slice(start + length)}`,
      SOURCE,
    );
  // TypeScript renames no key that is written as a string. The compiler then points at each.
  expect(renamed.match(/.title./g)).toEqual([' title=', "'title'", "'title'"]);
  expect(
    open(renamed)
      .getSemanticDiagnostics(FILE)
      .map(({ start }) => start),
  ).toEqual(expect.arrayContaining([...renamed.matchAll(/'title'/g)].map(({ index }) => index)));
});

test.each([
  ["view(page, { titel: '', heading: '', body: async () => '' })"],
  ["view(page, { ...home.fields, titel: '' })"],
  ["home.with({ titel: '' })"],
  ["home.set('titel', '')"],
  ["home.set('heading', (v) => v.titel)"],
])('the first line of the error for %s names the field', (code) => {
  const [{ messageText }] = open(SOURCE + code).getSemanticDiagnostics(FILE);
  const [first] = ts.flattenDiagnosticMessageText(messageText, '\n').split('\n');
  expect(first).toContain('titel');
  expect(first.length).toBeLessThan(160);
});

test.each([
  ['=> htm', 'Each interpolated value is escaped'],
  ['home = vie', 'A thunk runs only if'],
  [').wra', 'Returns a copy that renders inside'],
])('hover at %j shows our TSDoc', (place, words) => {
  const { documentation } = editor.getQuickInfoAtPosition(FILE, after(place));
  expect(ts.displayPartsToString(documentation)).toContain(words);
});

test.each(entries)('every export of %s has TSDoc with an example', (entry) => {
  const exported = exportsOf(entry);
  expect(exported).not.toEqual([]);
  expect(exported.filter(({ summary, example }) => !summary || !example)).toEqual([]);
});

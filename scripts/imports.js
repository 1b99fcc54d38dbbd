// Fails on an import cycle in src/, and on an import that points the wrong way between its folders.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';

// A layer may import from itself and from those before it. A file is in the layer with the longest
// name that its path starts with, so `rules` holds only what the other `rules/` layers do not.
const LAYERS = [
  'escape',
  'engine',
  'value',
  'scan',
  'rules',
  'rules/attributes',
  'rules/languages',
  'rules/positions',
  'rules/policy.ts',
  'tags',
  'render/output',
  'render',
  'http',
  'view',
  'page',
  'page/defer',
  'page/slot',
  'page/cached',
  'data',
  'index.ts',
  'node',
  'hono',
  'fastify',
  'check',
  'eslint',
  'lsp',
  'cli',
  'vscode',
];

function layer(path) {
  const index = LAYERS.indexOf(path);
  return index < 0 && path.includes('/') ? layer(posix.dirname(path)) : index;
}

const root = process.argv[2] ?? 'src';
const files = readdirSync(root, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll(sep, '/'));
const problems = [];
const graph = new Map();

for (const file of files) {
  const names = ts
    .preProcessFile(readFileSync(`${root}/${file}`, 'utf8'))
    .importedFiles.map(({ fileName }) => fileName);
  const local = names.filter((name) => name.startsWith('.'));
  graph.set(
    file,
    local.map((name) => posix.join(posix.dirname(file), name).replace(/\.js$/, '.ts')),
  );
  if (layer(file) < 0) problems.push(`${file} is in no layer`);
  for (const target of graph.get(file))
    if (layer(target) > layer(file)) problems.push(`${file} must not import ${target}`);
  if (layer(file) < LAYERS.indexOf('node'))
    for (const name of names)
      if (!local.includes(name))
        problems.push(`${file} is in the main entry and must not import ${name}`);
}

const cleared = new Set();
function visit(file, trail) {
  if (trail.includes(file))
    problems.push(`import cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}`);
  else if (!cleared.has(file)) {
    for (const target of graph.get(file) ?? []) visit(target, [...trail, file]);
    cleared.add(file);
  }
}
for (const file of files) visit(file, []);

console.log(problems.join('\n') || `imports: ${files.length} files, no cycle`);
process.exitCode = problems.length ? 1 : 0;

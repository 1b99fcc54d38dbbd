// Runs `thunkhtml check` and the language server on generated projects, against tsc --noEmit.
// It uses the project's TypeScript, or the one whose tsc TSC names.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import protocol from 'vscode-languageserver-protocol/node';
import { figure, median, summary, table } from '../measure.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const COMMAND = join(ROOT, 'dist/cli/thunkhtml.js');
const TSC = realpathSync(process.env.TSC ?? join(ROOT, 'node_modules/typescript/bin/tsc'));
const TYPESCRIPT = join(TSC, '../..');

const ROUNDS = 3;
const EDITS = 30;
const TEMPLATES_IN_A_FILE = 10;

const SHARED = `import { html, type Renderable } from 'thunkhtml';
export const price = (cents: number) => \`\${(cents / 100).toFixed(2)} €\`;
export const card = (title: string, body: Renderable) =>
  html\`<section class="card"><h2>\${title}</h2>\${body}</section>\`;`;

// Five templates. Each file has them twice, with types of their own.
const part = (id) => `
interface Item${id} { id: number; name: string; cents: number; tags: string[]; sold: boolean; kind: 'text' | 'email' }
const tag${id} = (name: string) => html\`<a class="tag" href="/tags/\${name}">\${name}</a>\`;
const row${id} = (item: Item${id}) => html\`
  <tr class="\${['row', item.sold && 'sold']}">
    <td><img src="/images/\${item.id}.png" alt="\${item.name}" loading="lazy"></td>
    <td>\${item.name} \${item.tags.map(tag${id})}</td>
    <td>\${price(item.cents)}\${item.sold && html\`<b>Sold</b>\`}</td>
    <td><button type="button" hx-post="/cart?item=\${item.id}" onclick="track(\${item.id})">Add</button></td>
  </tr>\`;
const form${id} = (item: Item${id}) => html\`
  <form method="post" action="/items/\${item.id}">
    <label for="name${id}">Name</label>
    <input id="name${id}" type="\${item.kind}" \${attrs({ value: item.name, disabled: item.sold })}>
  </form>\`;
export const page${id} = (items: Promise<Item${id}[]>, first: Item${id}) =>
  card('Items', html\`<table><tbody>\${async () => (await items).map(row${id})}</tbody></table>\${form${id}(first)}\`);
`;

const fileText = (id) =>
  `import { attrs, html } from 'thunkhtml';\nimport { card, price } from './shared.js';\n${part(`${id}a`)}${part(`${id}b`)}`;

function project(templates) {
  const folder = fileURLToPath(new URL(`../.scratch/check-${templates}`, import.meta.url));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(TYPESCRIPT, join(folder, 'node_modules/typescript'), 'junction');
  symlinkSync(ROOT, join(folder, 'node_modules/thunkhtml'), 'junction');
  const compilerOptions = { strict: true, skipLibCheck: true, module: 'nodenext', types: [] };
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, 'shared.ts'), SHARED);
  for (let id = 0; id < templates / TEMPLATES_IN_A_FILE; id++)
    writeFileSync(join(folder, `page${id}.ts`), fileText(id));
  return folder;
}

function timeOf(cwd, ...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(stdout + stderr);
  return performance.now() - start;
}

function commandTimes(folder) {
  const rounds = Array.from({ length: ROUNDS }, () => [
    timeOf(folder, TSC, '--noEmit'),
    timeOf(folder, COMMAND, 'check'),
  ]);
  return { tsc: rounds.map(([time]) => time), check: rounds.map(([, time]) => time) };
}

/** From sending an edit to receiving its diagnostics. Every other edit makes a mistake. */
async function editTimes(folder) {
  const server = spawn(process.execPath, [COMMAND, 'lsp', '--stdio'], { cwd: folder });
  const client = protocol.createProtocolConnection(server.stdout, server.stdin);
  let published;
  client.onNotification('textDocument/publishDiagnostics', (params) => published(params));
  const diagnosticsAfter = (method, params) =>
    new Promise((resolve) => {
      published = ({ diagnostics }) => resolve(diagnostics);
      client.sendNotification(method, params);
    });
  client.listen();
  await client.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  const uri = pathToFileURL(join(folder, 'page0.ts')).href;
  const textDocument = { uri, languageId: 'typescript', version: 0, text: fileText(0) };
  await diagnosticsAfter('textDocument/didOpen', { textDocument });

  const times = [];
  for (let version = 1; version <= EDITS; version++) {
    const text = fileText(0).replace(
      'item.sold && html',
      `item.${version % 2 ? 'id' : 'sold'} && html`,
    );
    const start = performance.now();
    const diagnostics = await diagnosticsAfter('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ text }],
    });
    times.push(performance.now() - start);
    if (diagnostics.length !== version % 2) throw new Error(JSON.stringify(diagnostics));
  }
  await client.sendRequest('shutdown');
  await client.sendNotification('exit');
  return times;
}

const { version } = JSON.parse(readFileSync(join(TYPESCRIPT, 'package.json'), 'utf8'));
console.log(`TypeScript ${version}\n`);

const folder = project(1000);
const small = commandTimes(folder);
const large = commandTimes(project(10_000));
const edits = await editTimes(folder);

table(
  ['ms', 'tsc --noEmit', 'thunkhtml check'],
  [
    ['1,000 templates', summary(small.tsc), summary(small.check)],
    ['10,000 templates', summary(large.tsc), summary(large.check)],
  ],
);
table(
  ['', 'measured', 'target'],
  [
    [
      '1,000 templates, ms',
      figure(median(small.check)),
      `at most ${figure(Math.max(2 * median(small.tsc), 2000))}`,
    ],
    ['an edit among them, ms', summary(edits), 'at most 100'],
    [
      'ten times the templates',
      `${figure(median(large.check) / median(small.check))}x`,
      'about 10x or less',
    ],
  ],
);

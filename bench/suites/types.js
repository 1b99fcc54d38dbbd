// Type-checks a generated project, and the same code with plain template strings and a plain record.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { figure, median, summary, table } from '../measure.js';

const tsc = fileURLToPath(import.meta.resolve('typescript/bin/tsc'));
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');

function oneView(id, fields, ours) {
  const tag = ours ? 'html' : '';
  const record = `{ tags: ['a'], ${times(fields, (n) => (ours && n % 4 === 1 ? `f${n}: (v) => v.f0.trim(),` : `f${n}: 'a'.trim(),`))} }`;
  return `interface Page${id} { tags: string[]; ${times(fields, (n) => `f${n}: string;`)} }
const page${id} = (v: Page${id}) => ${tag}\`${times(fields, (n) => `<p>\${v.f${n}}</p>`)}\${v.tags.map((tag) => ${tag}\`<i>\${tag}</i>\`)}\`;
export const result${id} = ${ours ? `view(page${id}, ${record})` : `page${id}(${record})`};`;
}

function project(name, views, fields, ours) {
  const folder = new URL(`../.scratch/types-${name}-${ours}/`, import.meta.url);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    new URL('index.ts', folder),
    (ours ? "import { html, view } from 'thunkhtml';\n" : '') +
      times(views, (id) => oneView(id, fields, ours)),
  );
  writeFileSync(
    new URL('tsconfig.json', folder),
    JSON.stringify({
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        module: 'nodenext',
        types: [],
      },
    }),
  );
  return () => {
    const report = execFileSync(process.execPath, [tsc, '--extendedDiagnostics'], {
      cwd: folder,
      encoding: 'utf8',
    });
    return ['Total', 'Check'].map(
      (phase) => 1000 * new RegExp(`${phase} time: +([\\d.]+)`).exec(report)[1],
    );
  };
}

const rows = [];
for (const [label, views, fields] of [
  ['a view of 200 fields', 1, 200],
  ['500 templates of 8 fields', 500, 8],
]) {
  const checks = [false, true].map((ours) => project(views, views, fields, ours));
  const rounds = Array.from({ length: 5 }, () => checks.map((check) => check()));
  for (const [phase, name] of ['all of tsc', 'its check phase'].entries()) {
    const [plain, ours] = [0, 1].map((side) => rounds.map((round) => round[side][phase]));
    rows.push([
      `${label}: ${name}`,
      summary(plain),
      summary(ours),
      `${figure(median(ours) / median(plain))}x`,
    ]);
  }
}
table(['type-checking, ms', 'plain strings', 'thunkhtml', 'ratio'], rows);

// Type-checks generated projects, each against the same code with looser types.
// It uses the project's TypeScript, or the compiler that TSC names.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { figure, median, summary, table } from '../measure.js';

const [command, ...commandArgs] = process.env.TSC
  ? [process.env.TSC]
  : [process.execPath, fileURLToPath(import.meta.resolve('typescript/bin/tsc'))];
const tsc = (option, cwd) =>
  execFileSync(command, [...commandArgs, option], { cwd, encoding: 'utf8' });

const ROUNDS = 5;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');

function oneView(id, fields, ours) {
  const tag = ours ? 'html' : '';
  const record = `{ tags: ['a'], ${times(fields, (n) => (ours && n % 4 === 1 ? `f${n}: (v) => v.f0.trim(),` : `f${n}: 'a'.trim(),`))} }`;
  return `interface Page${id} { tags: string[]; ${times(fields, (n) => `f${n}: string;`)} }
const page${id} = (v: Page${id}) => ${tag}\`${times(fields, (n) => `<p>\${v.f${n}}</p>`)}\${v.tags.map((tag) => ${tag}\`<i>\${tag}</i>\`)}\`;
export const result${id} = ${ours ? `view(page${id}, ${record})` : `page${id}(${record})`};`;
}

const views = (count, fields) => (ours) =>
  (ours ? "import { html, view } from 'thunkhtml';\n" : '') +
  times(count, (id) => oneView(id, fields, ours));

const ELEMENTS = 'a button div form img input select svg td textarea'.split(' ');

function oneComponent(id, calls, typed) {
  const element = ELEMENTS[id % ELEMENTS.length];
  const props = `${typed ? `AttributesOf<'${element}'>` : 'Attributes'} & { tone${id}?: 'calm' | 'loud' }`;
  const given = `{ tone${id}: 'calm', id: 'a', class: ['b'], 'hx-get': '/', 'aria-hidden': true }`;
  return `const part${id} = ({ tone${id}, ...rest }: ${props}) =>
  html\`<${element} \${attrs(rest)} class="\${tone${id}}">\`;
${times(calls, (n) => `export const result${id}_${n} = part${id}(${given});`)}`;
}

const components = (count, calls) => (typed) =>
  "import { type Attributes, type AttributesOf, attrs, html } from 'thunkhtml';\n" +
  times(count, (id) => oneComponent(id, calls, typed));

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: 'nodenext',
  types: [],
};
let projects = 0;

/** Gives a function that checks the code, and returns the milliseconds in all and of the check phase. */
function project(code) {
  const folder = new URL(`../.scratch/types-${projects++}/`, import.meta.url);
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL('index.ts', folder), code);
  writeFileSync(new URL('tsconfig.json', folder), JSON.stringify({ compilerOptions }));
  return () => {
    const report = tsc('--extendedDiagnostics', folder);
    return ['Total', 'Check'].map(
      (phase) => 1000 * new RegExp(`${phase} time: +([\\d.]+)`).exec(report)[1],
    );
  };
}

function compare(label, codeOf) {
  const checks = [false, true].map((side) => project(codeOf(side)));
  const rounds = Array.from({ length: ROUNDS }, () => checks.map((check) => check()));
  return ['all of tsc', 'its check phase'].map((name, phase) => {
    const [loose, typed] = [0, 1].map((side) => rounds.map((round) => round[side][phase]));
    const ratio = `${figure(median(typed) / median(loose))}x`;
    return [`${label}: ${name}`, summary(loose), summary(typed), ratio];
  });
}

console.log(`TypeScript ${/\d\S*/.exec(tsc('--version'))[0]}\n`);
table(
  ['type-checking, ms', 'plain strings', 'thunkhtml', 'ratio'],
  [
    ...compare('a view of 200 fields', views(1, 200)),
    ...compare('500 templates of 8 fields', views(500, 8)),
  ],
);
table(
  ['type-checking props, ms', 'Attributes', 'AttributesOf', 'ratio'],
  [
    ...compare('50 components, 1,000 calls', components(50, 20)),
    ...compare('1,000 components, 1,000 calls', components(1000, 1)),
  ],
);

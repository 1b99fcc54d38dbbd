// npm run bench -- [suite …]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';

const SUITES = [
  'pages',
  'real',
  'view',
  'streaming',
  'serving',
  'scale',
  'size',
  'cold',
  'site',
  'types',
  'check',
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : SUITES;
const unknown = chosen.find((name) => !SUITES.includes(name));
if (unknown) throw new Error(`There is no suite "${unknown}". Choose from: ${SUITES.join(', ')}`);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
for (const name of chosen)
  execFileSync(process.execPath, [`suites/${name}.js`], {
    cwd: import.meta.dirname,
    stdio: 'inherit',
  });

import { fileURLToPath } from 'node:url';
import { data } from '../data.js';
import { answer, timeToBytes } from '../measure.js';

let file = new URL(`../engines/${process.argv[2]}`, import.meta.url);
if (file.pathname.endsWith('.jsx')) {
  const compiled = new URL(`../.scratch/${process.argv[2]}.js`, import.meta.url);
  (await import('esbuild')).buildSync({
    entryPoints: [fileURLToPath(file)],
    outfile: fileURLToPath(compiled),
    jsx: 'automatic',
  });
  file = compiled;
}
const pages = (await import(file)).default;

answer(({ page, ms }) => {
  const [render, given] = [pages[page], data[page]];
  return ms ? timeToBytes(() => render(given), ms) : render(given);
});

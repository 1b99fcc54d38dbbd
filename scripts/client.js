// Shrinks client/defer.ts into the string that a stream sends.
import { buildSync } from 'esbuild';

export const SCRIPT_FILE = 'src/page/defer/script.ts';

// In a <script>, these would end the element or hide its end.
const UPSETS_SCRIPT = /<\/script|<!--/i;

/** The text of `SCRIPT_FILE`. */
export function scriptModule() {
  const { outputFiles } = buildSync({
    entryPoints: ['client/defer.ts'],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2020',
    write: false,
  });
  const script = outputFiles[0].text.trim();
  if (UPSETS_SCRIPT.test(script)) throw new Error('client/defer.ts cannot stand in a <script>');
  return `// Made from client/defer.ts by \`npm run build\`. Edit that file, not this one.
export const DEFER_SCRIPT: string = ${JSON.stringify(script)};
`;
}

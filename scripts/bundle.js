// Bundles a tool with the libraries that it uses, so that the package needs no dependencies.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(?:licen[cs]e|thirdpartynotices)/i;

// Bundled CommonJS libraries call `require` for Node's own modules.
const DEFINE_REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version}`, ...texts].join('\n\n').replaceAll('\r\n', '\n');
}

/** Writes `outfile`, and beside it the licences of the libraries in it. */
export async function bundle({ entry, outfile, format, external = [], minify = false }) {
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    format,
    external,
    minify,
    bundle: true,
    platform: 'node',
    target: 'node20',
    banner: format === 'esm' ? { js: DEFINE_REQUIRE } : {},
    metafile: true,
    logLevel: 'warning',
  });
  const folders = Object.keys(metafile.inputs).flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []);
  const notices = [...new Set(folders)].sort().map(noticeOf);
  writeFileSync(
    join(dirname(outfile), 'THIRD-PARTY-NOTICES.txt'),
    ['This bundle contains the following libraries.', ...notices].join('\n\n----------\n\n') + '\n',
  );
}

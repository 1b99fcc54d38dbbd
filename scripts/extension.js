// Packs the VS Code extension. A .vsix is a zip file with two XML manifests and a folder `extension`.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { zipSync } from 'fflate';
import { bundle } from './bundle.js';

// A fixed date makes the same source give the same bytes.
const FILE_DATE = new Date(2000, 0, 1);

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".md" ContentType="text/markdown"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`;

const vsixManifest = (manifest) => `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${manifest.version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description xml:space="preserve">${manifest.description}</Description>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation>
    <InstallationTarget Id="Microsoft.VisualStudio.Code"/>
  </Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true"/>
  </Assets>
</PackageManifest>
`;

/** The content of each file in the archive, by its path. */
async function archiveFiles(scratch) {
  const code = join(scratch, 'code');
  const manifestModule = join(scratch, 'manifest.mjs');
  await Promise.all([
    bundle({
      entry: 'src/vscode/extension.ts',
      outfile: join(code, 'extension.js'),
      format: 'cjs',
      external: ['vscode'],
      minify: true,
    }),
    bundle({ entry: 'src/vscode/manifest.ts', outfile: manifestModule, format: 'esm' }),
  ]);
  const source = await import(pathToFileURL(manifestModule).href);
  const manifest = source.manifest(JSON.parse(readFileSync('package.json', 'utf8')).version);

  const files = {
    '[Content_Types].xml': Buffer.from(CONTENT_TYPES),
    'extension.vsixmanifest': Buffer.from(vsixManifest(manifest)),
    'extension/README.md': readFileSync('src/vscode/README.md'),
    'extension/LICENSE.txt': readFileSync('LICENSE'),
  };
  for (const name of readdirSync(code)) files[`extension/${name}`] = readFileSync(join(code, name));
  for (const [name, data] of Object.entries({ 'package.json': manifest, ...source.grammarFiles() }))
    files[`extension/${name}`] = Buffer.from(JSON.stringify(data, null, 2));
  return files;
}

export async function buildExtension(outfile = 'dist/thunkhtml.vsix') {
  const scratch = mkdtempSync(join(tmpdir(), 'thunkhtml-extension-'));
  try {
    mkdirSync(dirname(outfile), { recursive: true });
    writeFileSync(outfile, zipSync(await archiveFiles(scratch), { mtime: FILE_DATE }));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

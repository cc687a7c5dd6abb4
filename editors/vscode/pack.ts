// Packs the extension: `npm run pack:vscode [-- FILE]`. A .vsix is a zip file with two lists of what it holds.
import { readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import JSZip from 'jszip';
import { lookup } from 'mrmime';
import { build } from 'rolldown';
import { licences } from '../../scripts/node-build.ts';
import { escapeAttribute, escapeText } from '../../src/model/escape.ts';
import manifest from './package.json' with { type: 'json' };

const read = (path: string): Buffer => readFileSync(join(import.meta.dirname, path));

/** The extension's files, by their names. */
async function extensionFiles(): Promise<Map<string, string | Uint8Array>> {
  const { output } = await build({
    input: join(import.meta.dirname, 'src/extension.ts'),
    platform: 'node',
    external: ['vscode'],
    plugins: [licences],
    write: false,
    output: { format: 'cjs', entryFileNames: 'extension.cjs', codeSplitting: false, minify: true },
  });
  return new Map<string, string | Uint8Array>([
    ['package.json', read('package.json')],
    ['README.md', read('README.md')],
    ['LICENSE.txt', read('../../LICENSE')],
    ...output.map((file) => [file.fileName, file.type === 'chunk' ? file.code : file.source] as const),
  ]);
}

function packageManifest(): string {
  const { name, version, publisher, displayName, description, categories, engines, extensionKind } = manifest;
  const asset = (type: string, file: string): string =>
    `<Asset Type="Microsoft.VisualStudio.${type}" Path="extension/${file}" Addressable="true"/>`;
  return `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${escapeText(displayName)}</DisplayName>
    <Description xml:space="preserve">${escapeText(description)}</Description>
    <Categories>${escapeText(categories.join())}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${escapeAttribute(engines.vscode)}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="${extensionKind.join()}"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    ${asset('Code.Manifest', 'package.json')}
    ${asset('Services.Content.Details', 'README.md')}
    ${asset('Services.Content.License', 'LICENSE.txt')}
  </Assets>
</PackageManifest>
`;
}

function contentTypes(names: string[]): string {
  const extensions = new Set(names.map((name) => extname(name)));
  const types = [...extensions].map(
    (each) => `<Default Extension="${each}" ContentType="${lookup(each) ?? 'text/xml'}"/>`,
  );
  return `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join('')}</Types>
`;
}

const zip = new JSZip();
for (const [name, content] of await extensionFiles()) zip.file(`extension/${name}`, content, { createFolders: false });
zip.file('extension.vsixmanifest', packageManifest());
zip.file('[Content_Types].xml', contentTypes(Object.keys(zip.files)));

const out = process.argv[2] ?? `${manifest.name}-${manifest.version}.vsix`;
writeFileSync(out, await zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' }));
console.log(`Wrote ${out}. Install it with: code --install-extension ${out}`);

// What can be checked of the extension without an editor.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { XMLParser } from 'fast-xml-parser';
import JSZip from 'jszip';
import { expect, onTestFinished, test } from 'vitest';
import { DevServer } from '../../editors/vscode/src/dev-server.ts';
import { findSite, installAdvice } from '../../editors/vscode/src/find-site.ts';
import { whyNotStart } from '../../editors/vscode/src/why-not-start.ts';
import { command, environment, folder, repository } from '../helpers.ts';

const config = `import lectern from 'astro-lectern';\nexport default { base: '/talks/', integrations: [lectern()] };`;

test('the packed extension is whole, needs only the editor, and asks for trust', async () => {
  const file = join(folder(), 'lectern.vsix');
  execFileSync(process.execPath, [join(repository, 'editors/vscode/pack.ts'), file]);
  const zip = await JSZip.loadAsync(readFileSync(file));
  const read = (name: string): Promise<string> => zip.file(name).async('string');
  const manifest = JSON.parse(await read('extension/package.json'));
  expect(manifest.capabilities.untrustedWorkspaces.supported).toBe(false);

  const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' });
  const { Metadata, Assets } = parser.parse(await read('extension.vsixmanifest'), true).PackageManifest;
  expect(Metadata.Identity).toMatchObject({ Id: manifest.name, Version: manifest.version });
  expect(Object.keys(zip.files)).toEqual(expect.arrayContaining(Assets.Asset.map(({ Path }) => Path)));
  expect(await read('extension/licences.txt')).toContain('vscode-languageclient');

  // The client's classes extend the editor's as the bundle loads.
  const editor = new Proxy({}, { get: () => class {} });
  const load = (name: string): unknown => {
    if (name === 'vscode') return editor;
    expect(isBuiltin(name), name).toBe(true);
    return createRequire(import.meta.url)(name);
  };
  const code = await read(`extension/${manifest.main.replace('./', '')}`);
  const exported = {};
  compileFunction(code, ['exports', 'require'])(exported, load);
  expect(Object.keys(exported).sort()).toEqual(['activate', 'deactivate']);
  for (const { command: name } of manifest.contributes.commands) expect(code).toContain(name);
});

test("it finds the site's own Lectern, or says what to install", () => {
  const root = folder({
    'site/astro.config.mjs': config,
    'site/package.json': '{ "dependencies": { "astro-lectern": "1" } }',
    'other/package.json': '{}',
  });
  const file = join(root, 'site/content/deep/a.mdx');
  expect(findSite(join(root, 'other/README.md'))).toBeUndefined();
  expect(findSite(file)).toEqual({ root: join(root, 'site'), lectern: undefined });
  expect(installAdvice(findSite(file))).toContain('npm install');

  // A workspace of npm installs above the site.
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(repository, join(root, 'node_modules/astro-lectern'), 'junction');
  expect(findSite(file).lectern.script).toBe(join(root, 'node_modules/astro-lectern/bin/lectern.js'));
  expect(findSite(join(repository, 'content/index.md')).lectern.script).toBe(command);
});

test('it says why Lectern cannot start', async () => {
  const root = folder({ 'old.js': 'console.error("Too old.\\nGet a newer one."); process.exit(2);' });
  const reason = (node: string, script: string) => whyNotStart({ root, lectern: { node, script } });
  expect(await reason(process.execPath, command)).toBeUndefined();
  expect(await reason(process.execPath, 'old.js')).toBe('Too old. Get a newer one.');
  expect(await reason(join(root, 'no-node'), command)).toContain('needs Node.js');
});

test('the preview finds the section and the slide of a line, and a plain dev checks nothing', async () => {
  const root = folder({
    'astro.config.mjs': config,
    'content/tea.mdx': '# Tea\n\nA drink.\n\n## Water\n\nBoil it.\n\n## Über\n\nWait.\n',
    'content/plain.md': '---\npresent: false\n---\n\n# Plain\n\nText.\n\n## Part\n\nMore.\n',
  });
  const program = { node: process.execPath, script: command };
  const server = new DevServer(root, program, () => undefined, environment);
  onTestFinished(() => server.stop());
  const placeOf = async (name: string, line: number): Promise<string[]> => {
    const place = await server.placeOf(join(root, 'content', name), line);
    return Object.values(place).flatMap((address) => address?.replace(/^http:\/\/127\.0\.0\.1:\d+/, '') ?? []);
  };

  expect((await placeOf('tea.mdx', 1))[0]).toBe('/talks/tea/#');
  expect(await placeOf('tea.mdx', 7)).toEqual(['/talks/tea/#water', '/talks/tea/present/#/water']);
  expect(await placeOf('tea.mdx', 9)).toEqual(['/talks/tea/#%C3%BCber', '/talks/tea/present/#/%C3%BCber']);
  expect(await placeOf('plain.md', 11)).toEqual(['/talks/plain/#part']);
  await expect(placeOf('none.md', 1)).rejects.toThrow('not a document of the site');

  const { page } = await server.placeOf(join(root, 'content/plain.md'), 1);
  expect(await (await fetch(page)).text()).not.toMatch(/ShowFindings|data-source/);
});

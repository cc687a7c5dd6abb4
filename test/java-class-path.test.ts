import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';
import { expect, test, vi } from 'vitest';
import { findJdk } from '../src/java/tools/jdk.ts';
import { withToolchain } from '../src/java/tools/toolchain.ts';
import { environment, folder } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';
import { changeUnseen, check, jarsOf, java, output, settings } from './java-helpers.ts';

test('a snippet runs with a class path longer than any system allows in a command line', async () => {
  vi.stubEnv('LECTERN_CACHE', environment.LECTERN_CACHE);
  const root = folder({ "a #1 'b'/tea.txt": 'Assam' });
  const absent = Array.from({ length: 6000 }, (_, index) => join(root, `${'x'.repeat(180)}${index}`));
  const text = `class Main {
    void $run() throws Exception { System.out.write(Main.class.getResourceAsStream("/tea.txt").readAllBytes()); }
  }`;
  const run = await withToolchain(await findJdk(), ({ runner, support, jdk }) => {
    const classPath = [support, ...absent, join(root, "a #1 'b'")];
    return runner.run([{ name: 'Main.java', text }], ['Main'], {
      release: jdk.version,
      classPath,
      identity: '',
      flags: [],
    });
  });
  expect(run).toMatchObject({ stdout: 'Assam', stderr: '', failure: undefined });
});

test('a pass is not kept when a resource is renamed, or a linked folder or a jar that a manifest names changes', async () => {
  const reads = (library, name) =>
    settings({ libraries: [library] }) +
    java(`System.out.write(ClassLoader.getSystemResourceAsStream("${name}").readAllBytes());`) +
    output('Assam');
  const zipOf = (name, text) => new JSZip().file(name, text).generateAsync({ type: 'nodebuffer' });
  const root = folder({
    '_named/tea.txt': 'Assam',
    '_linking/other.txt': '',
    '_linked/tea.txt': 'Assam',
    '_jars/outer.jar': await zipOf('META-INF/MANIFEST.MF', 'Manifest-Version: 1.0\r\nClass-Path: inn\r\n er.jar\r\n'),
    '_jars/inner.jar': await zipOf('tea.txt', 'Assam'),
    'jar.md': reads('./_jars/outer.jar', 'tea.txt'),
    'link.md': reads('./_linking', 'menu/tea.txt'),
    'name.md': reads('./_named', 'tea.txt'),
  });
  symlinkSync(join(root, '_linked'), join(root, '_linking/menu'), 'junction');
  expect((await check(root)).problems).toEqual([]);

  renameSync(join(root, '_named/tea.txt'), join(root, '_named/tee.txt'));
  changeUnseen(join(root, '_linked/tea.txt'), 'Assam', 'Kenya');
  changeUnseen(join(root, '_jars/inner.jar'), 'Assam', 'Kenya');
  expect((await check(root)).problems.map(({ file }) => file)).toEqual(['jar.md', 'link.md', 'name.md']);
});

test('a class path takes jars, folders and stars', async () => {
  const [scales, tray] = await jarsOf('Scales', 'Tray');
  const code = java('new shop.Scales();');
  const root = folder({
    '_lib [1]/scales.jar': scales,
    '_more/tray.jar': tray,
    'star.md': settings({ libraries: ['./_lib [1]/*.jar'] }) + code,
    'folder.md': settings({ libraries: ['./_lib [1]'] }) + code,
    'flag.md': java('new shop.Tray();'),
    'none.md': settings({ libraries: ['./_none/*'] }) + code,
  });
  const { problems } = await check(root, { args: ['--class-path', '_more/*'] });
  expect(problems).toMatchObject([{ file: 'none.md', message: expect.stringContaining('matches no jar') }]);

  // `dev` and an editor keep their javac too, which still has these jars open.
  const tidy = folder({
    '_tray.jar': tray,
    'a.md': settings({ libraries: ['./_tray.jar'] }) + java('shop.Tray tray;'),
  });
  expect((await check(tidy)).problems).toEqual([]);
  rmSync(tidy, { recursive: true });
  expect((await check(folder({ 'a.md': java('int afterTheJarWasDeleted;') }))).problems).toEqual([]);
});

test.each([
  [['--class-path', 'gone.jar'], 'no jar or folder at gone.jar'],
  [['--java-project', 'docs'], 'no pom.xml or build.gradle in docs'],
])('%s is wrong usage', async (args, message) => {
  const run = await lecternInProcess(['check', ...args], { cwd: folder({ 'docs/index.md': java('int cups;') }) });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

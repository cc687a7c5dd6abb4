// What Windows needs, tried elsewhere with made-up folders and a script in the place of cmd.exe.
import { execFileSync } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../src/snippets/find-program.ts';
import { check, config } from './check-helpers.ts';
import { folder, repository, writeFiles } from './helpers.ts';
import { fence, output } from './java-helpers.ts';

function script(root: string, name: string, text: string) {
  writeFiles(root, { [name]: `#!/bin/sh\n${text}\n` });
  chmodSync(join(root, name), 0o755);
  return join(root, name);
}

describe.skipIf(process.platform === 'win32')('as on Windows', () => {
  const root = folder({
    'Windows/System32/bash.exe': '',
    'WindowsApps/bash.exe': '',
    'Git/cmd/git.exe': '',
    'Git/bin/bash.exe': '',
    'npm tools/tsx': '',
    'npm tools/tsx.cmd': '',
  });
  // Like a program from the Store, this is there, but cannot be followed.
  symlinkSync('nowhere', join(root, 'WindowsApps/python.exe'));
  const folders = ['Windows/System32', 'WindowsApps', 'Git/cmd'].map((name) => join(root, name));
  const path = [...folders, `"${join(root, 'npm tools')}"`].join(';');

  test.each([
    ['python', 'WindowsApps/python.exe'],
    ['bash', 'Git/bin/bash.exe'],
    ['tsx', 'npm tools/tsx.cmd'],
    ['tsx.cmd', 'npm tools/tsx.cmd'],
  ])('%s is %s', (name, file) => expect(findProgram([name], path, 'win32')).toBe(join(root, file)));

  test('a .cmd file is run by cmd.exe, with each argument as text', () => {
    const tool = join(folder({ 'my tool.cmd': '@echo started without a shell' }), 'my tool.cmd');
    const comspec = script(root, 'cmd', 'for word; do printf "%s\\n" "$word"; done');
    const source = (name) => JSON.stringify(join(repository, 'src', name));
    const program = `
      Object.defineProperty(process, 'platform', { value: 'win32' });
      const { execute } = await import(${source('snippets/execute.ts')});
      const { runBuildTool } = await import(${source('java/project/build-tool.ts')});
      const [tool, ...args] = process.argv.slice(1);
      const { stdout } = await execute({ program: tool, args, cwd: '.', env: process.env }, 60);
      const { log } = await runBuildTool(tool, args, '.');
      console.log(JSON.stringify([stdout, log].map((text) => text.trim().split('\\n').at(-1))));`;
    const args = ['--input-type=module', '-e', program, tool, 'tea & rice', 'say "hi"', '%PATH%'];
    const printed = execFileSync(process.execPath, args, { env: { ...process.env, comspec }, encoding: 'utf8' });
    const line = `""${tool}" "tea & rice" "say ""hi""" "%%cd:~,%PATH%%cd:~,%""`;
    expect(JSON.parse(printed)).toEqual([line, line]);
  });

  test('a Python that only offers to install itself is passed over', async () => {
    const store = folder();
    script(store, 'python3', 'echo "Python was not found" >&2; exit 49');
    const site = folder({
      'astro.config.mjs': config({ content: '.', languages: { python: true } }),
      'a.md': fence('python', 'print(1)') + output('1'),
    });
    const run = await check(site, ['--only', 'snippet'], { PATH: store + delimiter + process.env.PATH });
    expect(run.report).toMatchObject({ problems: [], snippets: { ran: 1 } });
  });
});

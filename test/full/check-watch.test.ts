import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { command, environment, folder, lectern, writeFiles } from '../helpers.ts';

const config = (options: string): string =>
  `import lectern from 'astro-lectern';\nexport default { integrations: [lectern({ ${options} })] };`;
const pot = (cups: number): string => `public class Pot { public static int cups() { return ${cups}; } }`;
const snippet = (code: string, output: string): string =>
  `\`\`\`java\n${code}\n\`\`\`\n\n\`\`\`output\n${output}\n\`\`\`\n`;
const touch = (file: string): string => `new java.io.FileWriter(${JSON.stringify(file)}, true).append("x").close();`;
const patiently = { timeout: 120_000 };

test('check --watch follows documents, includes, shared classes and the config', async () => {
  const [marks, temporary] = [folder(), folder()];
  const cwd = folder({
    'astro.config.mjs': config("java: { sources: ['shared'] }"),
    'shared/Pot.java': pot(2),
    'content/index.md': `# Tea\n\n::include{file=./_part.md}\n\n${snippet(`${touch(join(marks, 'runs'))}\nSystem.out.println(Pot.cups());`, '2')}`,
    'content/_part.md': 'Boil the water.',
  });
  const env = { ...environment, TMPDIR: temporary, LECTERN_SNIPPET_TIMEOUT: '3600' };
  const child = spawn(process.execPath, [command, 'check', '--watch', '--format', 'json'], { cwd, env });
  onTestFinished(() => void child.kill());
  let printed = '';
  child.stdout.on('data', (chunk) => (printed += chunk));
  child.stderr.resume();

  /** Saves some files, and gives the problems of the next report. */
  const after = async (files: Record<string, string>): Promise<string[]> => {
    printed = '';
    writeFiles(cwd, files);
    await expect.poll(() => printed, patiently).toMatch(/^}$/m);
    return JSON.parse(printed).problems.map(({ file, rule }) => `${rule} ${file}`);
  };

  expect(await after({})).toEqual([]);
  expect(await after({ 'content/_part.md': '[Water](./water.md)' })).toEqual(['link content/_part.md']);
  expect(await after({ 'content/water.md': '# Water' })).toEqual([]);
  // Those saves left the snippet as it was.
  expect(readFileSync(join(marks, 'runs'), 'utf8')).toBe('x');
  expect(await after({ 'shared/Pot.java': pot(3) })).toEqual(['java content/index.md']);
  expect(await after({ 'astro.config.mjs': 'import lectern from "astro-lectern"; {' })).toEqual([
    'source astro.config.mjs',
  ]);

  // A save stops the run that it has made stale, which would go on for an hour.
  writeFiles(cwd, {
    'astro.config.mjs': config(''),
    'content/index.md': snippet(`${touch(join(marks, 'endless'))}\nThread.sleep(3_600_000);`, 'never'),
  });
  await expect.poll(() => existsSync(join(marks, 'endless')), patiently).toBe(true);
  expect(await after({ 'content/index.md': '# Tea' })).toEqual([]);

  // The process that checks shares standard error, so `close` waits for it too.
  child.kill('SIGINT');
  await once(child, 'close');
  await expect.poll(() => readdirSync(temporary).filter((name) => /^(lectern|playwright)/.test(name))).toEqual([]);
});

test('check --watch refuses what no save can fix, and to write while the author does', async () => {
  const cwd = folder({ 'a.md': '# A' });
  expect(await lectern(['check', '--watch', '--fix'], { cwd })).toMatchObject({ status: 2 });
  expect(await lectern(['check', '--watch', 'b.md'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('There is no file or folder b.md'),
  });
});

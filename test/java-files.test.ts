import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import JSZip from 'jszip';
import { afterAll, describe, expect, test } from 'vitest';
import { command, environment, folder, lectern, lecternInNewProcess, readFiles } from './helpers.ts';
import { check, java, output, settings } from './java-helpers.ts';

const jar = await new JSZip().file('word.txt', 'tea').generateAsync({ type: 'nodebuffer' });
const served = {
  '/tea/lib/1/lib-1.jar': jar,
  '/tea/lib/1/lib-1.jar.sha1': createHash('sha1').update(jar).digest('hex'),
};
/** What to do while a check waits for the library of that name. */
const meanwhile = {};
const server = createServer(({ url, headers }, response) => {
  meanwhile[url.split('/')[2]]?.();
  const path = url.replace(/^\/locked/, '').replaceAll('slow', 'lib');
  if (url.startsWith('/locked') && headers.authorization !== `Basic ${btoa('me:hush@/1')}`)
    response.writeHead(401).end();
  else response.writeHead(served[path] ? 200 : 404).end(served[path]);
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
afterAll(() => void server.close());
const host = `127.0.0.1:${server.address().port}`;

const library = (name, repository = `http://${host}`) => settings({ libraries: [`tea:${name}:1`], repository });
const word = 'new String(ClassLoader.getSystemResourceAsStream("word.txt").readAllBytes())';
const printsWord = java(`System.out.println(${word});`);

describe('--fix', () => {
  test('leaves a file alone that is saved while it runs', async () => {
    const text = (above) => library('slow') + above + printsWord + output('stale');
    const root = folder({ 'a.md': text('') });
    const saved = text('Four\nmore\nlines.\n\n');
    meanwhile.slow = () => writeFileSync(join(root, 'a.md'), saved);
    const { status, problems } = await check(root, { args: ['--fix'] });
    expect(readFiles(root)).toEqual({ 'a.md': saved });
    expect([status, problems[0].message]).toEqual([1, expect.stringContaining('so Lectern did not write to it')]);
  });

  test.skipIf(process.platform === 'win32')('leaves a file whole that cannot be written in full', () => {
    const prose = 'Some words that make the file longer than the limit. '.repeat(3000);
    const text = `${java('System.out.println(1);')}${output('stale')}${prose}\n`;
    const cwd = folder({ 'a.md': text });
    const args = [process.execPath, command, 'check', '--only', 'java', '--fix'];
    // A block is 512 or 1,024 bytes, by the shell.
    const run = spawnSync('sh', ['-c', 'ulimit -f 128; exec "$@"', 'sh', ...args], { cwd, env: environment });
    expect(readFiles(cwd)['a.md'].length).toBe(text.length);
    expect(readFiles(cwd)).toEqual({ 'a.md': text });
    expect([run.status, String(run.stdout)]).toEqual([1, expect.stringContaining('--fix could not write this: EFBIG')]);
  });
});

describe('a repository with a password', () => {
  test.each(['me:hush%40%2F1', 'me:hush@%2F1'])('is read with %s', async (login) => {
    const root = folder({ 'a.md': library('lib', `http://${login}@${host}/locked/`) + printsWord + output('tea') });
    expect((await check(root)).problems).toEqual([]);
  });

  test.each(['text', 'json'])('does not show it in a %s report', async (format) => {
    const cwd = folder({
      'wrong.md': library('none', `http://me:hush@${host}/locked`) + java('int n;'),
      'slash.md': library('none', `http://me:a/hush@${host}/locked`) + java('int n;'),
      'typo.md': library('none', `htp://me:hush@${host}`),
    });
    const { output } = await lectern(['check', '--only', 'java', '--format', format], { cwd });
    expect(output).not.toContain('hush');
    expect(output).toMatch(/slash\.md[^]*answered 401[^]*typo\.md[^]*wrong\.md[^]*answered 401/);
  });
});

test('whatever is deleted or damaged in the cache is made again', async () => {
  const front = settings({ libraries: ['tea:lib:1'], repository: `http://${host}`, sources: ['./_java'] });
  const root = folder({
    '_java/Cup.java': 'public class Cup { public static int size = 2; }',
    'a.md': front + java(`System.out.println(Cup.size + ${word});`) + output('2tea'),
    'b.md': java('int n = "one";'),
  });
  const cache = folder();
  // javac has to start from the classes in this cache.
  const run = () => check(root, { env: { LECTERN_CACHE: cache }, runner: lecternInNewProcess });
  const cold = await run();
  expect(cold.problems.map(({ file }) => file)).toEqual(['b.md']);
  for (const name of Object.keys(readFiles(cache))) {
    const file = join(cache, name);
    if (name.endsWith('.class')) rmSync(file);
    else if (name.endsWith('.jar')) writeFileSync(file, readFileSync(file).subarray(0, 20));
    else if (name.includes('results')) writeFileSync(file, '[]');
  }
  expect(await run()).toEqual(cold);
});

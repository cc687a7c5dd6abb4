import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { command, environment, folder, readFiles } from './helpers.ts';
import { check, checkCases, java, output } from './java-helpers.ts';

const print = (text) => `System.out.println(${text});`;
const notes = folder();

/** Java that starts a long sleep, and writes its own process id and the sleep's to a file. */
const startsChild = (name) =>
  `long child = new ProcessBuilder("sleep", "300").start().pid();
Files.writeString(Path.of(${JSON.stringify(join(notes, name))}), ProcessHandle.current().pid() + " " + child);`;

function survivors(name) {
  return readFileSync(join(notes, name), 'utf8')
    .split(' ')
    .filter((id) => {
      try {
        process.kill(Number(id), 0);
        // A container may have nobody to collect an orphan that has ended.
        return !existsSync('/proc') || !/\) Z /.test(readFileSync(`/proc/${id}/stat`, 'utf8'));
      } catch {
        return false;
      }
    });
}

describe('running', () => {
  const run = checkCases(
    {
      'output that matches': [java(print('2 + 2')) + output('4')],
      'output that has drifted': [java(print('2 + 2')) + output('5'), ['```output', '- 5\n+ 4']],
      'lines in the wrong order': [java(print('"a\\nb"')) + output('b\na'), ['```output', 'differs']],
      unordered: [java(print('"a\\nb"')) + output('b\na', 'unordered')],
      'unordered still counts lines': [java(print('"a\\na"')) + output('a', 'unordered'), ['```output', '+ a']],
      varies: [java(print('System.nanoTime()')) + output('1', 'varies')],
      'varies still runs': [java('int n = 1;\nn /= 0;') + output('1', 'varies'), ['n /= 0', 'ArithmeticException']],
      'without a fence nothing runs': [java('System.exit(3);')],
      throws: [java(`${print('1')}\nList.of().add(1);`, 'throws=UnsupportedOperationException') + output('1')],
      'throws a subclass, named in full': [java('Integer.parseInt("x");', 'throws=java.lang.IllegalArgumentException')],
      'throws nothing': [java('int n;', 'throws=IllegalStateException'), ['```java', 'ended normally']],
      'throws another': [
        java('Optional.empty().get();', 'throws=IllegalStateException'),
        ['Optional', 'NoSuchElementException'],
      ],
      'UTF-8, UTC and one locale': [
        java('System.out.printf("λ %,.1f %s %s%n", 1234.5, new Date(0), "I".toLowerCase());') +
          output('λ 1,234.5 Thu Jan 01 00:00:00 UTC 1970 i'),
      ],
      'standard input is empty': [java(print('System.in.read()')) + output('-1')],
      'endless output': [java(`while (true) ${print('"x".repeat(999)')}`) + output(''), ['```java', 'more than 1 MB']],
      'too much memory': [java('long[] all = new long[200_000_000];') + output(''), ['long[]', 'OutOfMemoryError']],
      'System.exit': [
        java(`${print('1')} System.exit(0);`) + output('1') + java('System.exit(3);') + output(''),
        ['```java', 'status 3'],
      ],
      'a pool that is never shut down': [
        java('Executors.newFixedThreadPool(1).submit(() -> System.out.println(1));') + output('1'),
      ],
      'properties, statics and files are a snippet’s own': [
        java('static int runs;') +
          java(`System.setProperty("mark", "set"); Files.createFile(Path.of("left.txt")); ${print('++runs')}`) +
          output('1') +
          java(print('System.getProperty("mark") + " " + new File("left.txt").exists() + " " + ++runs')) +
          output('null false 1'),
      ],
      'a child process': [java(startsChild('ended')) + output('')],
    },
    { env: { TZ: 'Asia/Tokyo', LC_ALL: 'tr_TR', JAVA_TOOL_OPTIONS: '-Duser.language=tr' } },
  );

  test('no file and no process is left', () => {
    expect(readdirSync(run.root).filter((name) => !name.endsWith('.md'))).toEqual([]);
    expect(survivors('ended')).toEqual([]);
  });
});

test('an endless loop is stopped', async () => {
  const root = folder({ 'a.md': java('while (true) {}') + output('') });
  const { problems } = await check(root, { env: { LECTERN_JAVA_TIMEOUT: '1' } });
  expect(problems).toMatchObject([{ at: '```java', message: expect.stringContaining('timed out') }]);
});

test('no process outlives a command that is killed', async () => {
  const root = folder({ 'a.md': java(`${startsChild('killed')}\nThread.sleep(300_000);`) + output('') });
  const temporary = folder();
  const env = { ...environment, LECTERN_JAVA_TIMEOUT: '300', TMPDIR: temporary };
  const child = spawn(process.execPath, [command, 'check', '.', '--only', 'java'], { cwd: root, env, stdio: 'ignore' });
  try {
    await vi.waitFor(() => expect(survivors('killed')).toHaveLength(2), 60_000);
  } finally {
    child.kill('SIGKILL');
  }
  await vi.waitFor(() => expect(survivors('killed')).toEqual([]), 30_000);
  // The compiler's JVM removes the scratch folder as it ends.
  await vi.waitFor(() => expect(readdirSync(temporary).filter((name) => name.includes('java'))).toEqual([]), 30_000);
});

test('--fix rewrites output fences and no other byte', async () => {
  const code = java(print('"é\\n\\nb"'));
  const indent = (text, prefix) => text.replace(/^(?=[^])/gm, prefix).replace(/ +$/gm, '');
  const documents = (text) => ({
    'plain.md': `#  Odd   spacing \n\n${code}${output(text)}* no last newline`,
    'windows.md': `\uFEFF${code}${output(text)}end\n`.replaceAll('\n', '\r\n'),
    'nested.md': `- item\n\n${indent(code + output(text), '  ')}text\n\n${indent(code + output(text), '> ')}`,
    'wide.md': Buffer.from(`\uFEFF${code}${output(text)}`, 'utf16le'),
    'legacy.md': Buffer.from(`Un café très célèbre, à côté de l'hôtel.\n\n${code}${output(text)}`, 'latin1'),
    'unordered.md': code + output('b\n\né', 'unordered'),
    'later.md': code + output(text) + java('int n = "still wrong";'),
  });
  const ticks = java(print('"`".repeat(3)'));
  const root = folder({ ...documents('old'), 'ticks.md': ticks + output('') });
  const { problems } = await check(root, { args: ['--fix'] });

  const expected = folder({ ...documents('é\n\nb'), 'ticks.md': `${ticks}\`\`\`\`output\n\`\`\`\n\`\`\`\`\n\n` });
  expect(readFiles(root, 'latin1')).toEqual(readFiles(expected, 'latin1'));
  const errors = (list) => list.filter(({ rule }) => rule === 'java').map(({ file, at }) => [file, at]);
  expect(errors(problems)).toEqual([['later.md', '"still wrong";']]);
  expect(errors((await check(root)).problems)).toEqual(errors(problems));
});

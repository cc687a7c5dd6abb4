import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findJdk } from '../src/java/tools/jdk.ts';
import { folder, lectern } from './helpers.ts';
import { check, checkCases, java, output, settings } from './java-helpers.ts';

const { version } = await findJdk();
const results = settings({ results: true });
/** A preview feature of each long-term release. */
const previews = {
  17: 'Object tea = 1;\nswitch (tea) { case Integer n -> System.out.println(n); default -> {} }',
  21: 'int _ = 0;\nSystem.out.println(1);',
  25: 'Object tea = 1;\nif (tea instanceof int n) System.out.println(n);',
};
const preview = previews[version] && {
  'a preview feature runs with java.preview': [settings({ preview: true }) + java(previews[version]) + output('1')],
  'and without it, the advice names it': [java(previews[version]), ['', 'Set java.preview to true']],
};

describe('settings', () =>
  void checkCases({
    'results are comments unless asked for': [java('"tea".length(); // ==> 99')],
    'right results': [
      results +
        java(
          [
            '1 + 2; // ==> 3',
            'String name = "tea"; // ==> "tea"',
            'name.toUpperCase(); // ==> TEA',
            'new int[] { 1, 2 }; // ==> [1, 2]',
            'System.out.println(name.charAt(0)); // ==> t',
            'for (int n = 0; n < 2; n++) {\n  name.isEmpty(); // ==> false\n}',
            'String text = "a; // ==> b";',
          ].join('\n'),
        ) +
        java('name.length() // ==> 3', 'continues'),
    ],
    'wrong results': [
      results +
        java('"tea".length(); // ==> 99\nfor (int n : new int[] { 1, 2 }) {\n  n; // ==> 1\n}') +
        java('int idle() {\n  Math.abs(1); // ==> 1\n  return 2; // ==> 2\n}'),
      ['// ==> 99', 'The value is 3, not 99.'],
      ['// ==> 1', 'gives both 1 and 2'],
      ['// ==> 1', 'never ran'],
      ['// ==> 2', 'no value before this result'],
    ],
    'an error before a result keeps its column': [results + java('"tea".lenght(); // ==> 3'), ['.lenght', 'symbol']],
    'a main that is not static needs release 25': [
      java('class Tea { void main() { System.out.println(1); } }', 'release=17') + output('1'),
      ['main()', 'Before Java 25'],
    ],
    'a space that only looks like one is named': [
      java('System.out.println("9:30\\u202FAM");') + output('9:30 AM'),
      ['```output', '+ 9:30<U+202F>AM'],
    ],
    'a release that the JDK has dropped': [java('int n;', 'release=5'), ['```java', 'cannot compile for Java 5']],
    ...preview,
  }));

test('--fix writes results beside an output fence', async () => {
  const text = (first, second, printed) =>
    results + java(`System.out.println("é");\n6 * 7; // ==>${first}\n"a\\nb"; // ==> ${second}`) + output(printed);
  const root = folder({ 'a.md': text('', 'old', '').replaceAll('\n', '\r\n') });
  expect((await check(root, { args: ['--fix'] })).problems).toEqual([]);
  expect(readFileSync(join(root, 'a.md'), 'utf8')).toBe(text(' 42', '"a\\nb"', 'é').replaceAll('\n', '\r\n'));
});

test('--skip-newer names and counts what needs a later JDK', async () => {
  const text =
    java('class Pot {}\nint n = 1;', `release=${version + 1}`) +
    java('n++;', 'continues') +
    java('new Pot();') +
    java('int cups = "";');
  const args = ['check', '--only', 'java', '--format', 'json', '--skip-newer'];
  const { stdout, stderr } = await lectern(args, { cwd: folder({ 'a.md': text }) });
  const { problems, snippets } = JSON.parse(stdout);
  expect(snippets).toMatchObject({ total: 4, compiled: 1, skipped: 3 });
  expect(stderr).toContain('3 Java snippets could not be checked without a later JDK.');
  expect(problems).toMatchObject([
    { severity: 'warning', message: expect.stringContaining(`not checked: it needs JDK ${version + 1}`) },
    { severity: 'warning', message: expect.stringContaining('it uses a snippet') },
    { severity: 'warning', message: expect.stringContaining('it uses a snippet') },
    { severity: 'error' },
  ]);
});

test('a run with no snippet says so', async () => {
  const run = await lectern(['check', '--only', 'java'], { cwd: folder({ 'a.md': '# Tea\n' }) });
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining('No snippet was found') });
});

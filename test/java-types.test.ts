import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, lectern } from './helpers.ts';
import { check, java, settings } from './java-helpers.ts';

/** Each line of code, the name that a query below it points at, and that name's type. */
const lines = [
  ['var lengths = Stream.of("tea").map(word -> word.length()).toList();', 'lengths', 'List<Integer>'],
  ['Stream.of("tea").map(word -> word.length());', 'word', 'String'],
  ['Stream.of("tea").map(String::length);', 'map', 'Stream<Integer>'],
  ['Map.of(1, new int[0]).entrySet().forEach(entry -> {});', 'entry ', 'Map.Entry<Integer, int[]>'],
  ['Class<?> kind = "tea".getClass();', 'getClass', 'Class<? extends String>'],
  ['var task = new Runnable() { public void run() {} };', 'task', 'Runnable'],
];
const query = (line, name, type) => `${line}\n//${' '.repeat(line.indexOf(name) - 2)}^?${type && ` ${type}`}`;

test('--fix writes the type below each caret', async () => {
  const text = (isFilled) =>
    java(query('Optional<String> tea = Optional.empty();', 'tea', 'java.util.Optional< String >')) +
    lines.map(([line, name, type]) => java(query(line, name, isFilled ? type : ''))).join('');
  const root = folder({ 'a.md': text(false) });
  expect((await check(root, { args: ['--fix'] })).problems).toEqual([]);
  expect(readFileSync(join(root, 'a.md'), 'utf8')).toBe(text(true));
});

test('a wrong type and a caret below nothing are errors', async () => {
  const text = java(query('var cups = 1L;', 'cups', 'int')) + java(query('int cups = 1;', '=', 'int'));
  expect((await check(folder({ 'a.md': text }))).problems).toMatchObject([
    { line: 3, message: expect.stringContaining('The type of cups is long, not int.') },
    { line: 8, message: expect.stringContaining('does not point at a name') },
  ]);
});

test('without a JDK, a site with types builds and says so in one line', async () => {
  const cwd = folder({ 'a.md': settings({ types: true }) + java('int cups;') });
  const { status, stderr } = await lectern(['build'], { cwd, env: { JAVA_HOME: folder() } });
  expect(status).toBe(0);
  expect(stderr).toMatch(/^(?:Compiling.*\n)*Java types are left out\. .*needs a JDK.*\n$/);
});

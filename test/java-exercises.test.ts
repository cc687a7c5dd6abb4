// Exercises with a starter: what is published of them, what `check` proves, and the program that checks itself.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { findPrivateText } from '../src/compile/find-private-text.ts';
import { findJdk } from '../src/java/tools/jdk.ts';
import { unpackProgram } from '../src/model/packed-programs.ts';
import { exercise, four, print, solution, starter, tested, titled } from './exercise-helpers.ts';
import { twice, twiceSolution, twiceTest, wrong } from './exercise-helpers.ts';
import { folder, readFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';
import { check, checkCases, fence, java, output, settings } from './java-helpers.ts';
import { filesWith } from './leaks.ts';
import { siteOf } from './site-helpers.ts';

const jdk = await findJdk();
const start = starter(print('0'));
const secret = print('"secretword"');

async function documentOf(text) {
  const site = await siteOf({ 'page.md': text });
  return { site, document: site.documents.find(({ file }) => file.endsWith('page.md')) };
}

describe('a mistake in an exercise is reported at its fence, and publishes nothing', () => {
  const cases = [
    [exercise(start, four) + wrong(secret), 'java wrong', 'is outside ::::exercise.'],
    [start + exercise(four, java('int a;')), 'java starter', 'is outside ::::exercise.'],
    [exercise(start, four) + exercise(wrong(secret), four), 'java wrong', 'has no starter'],
    [exercise(start, four) + exercise(tested(secret), four), 'java test', 'has no starter'],
    [exercise(start, starter('int a;', 'title=Two'), four), 'title=Two', 'already has a starter, at line 5'],
    [exercise(four, start), 'java starter', 'above the solution'],
    [exercise(solution(start)), 'java starter', 'above the solution'],
    [exercise(start, wrong(secret)), 'java starter', 'no solution in Java'],
    [exercise(start, solution(java('int a = "";', 'fails'))), 'java starter', 'no solution in Java'],
    [exercise(start, solution(java(print('4')))), 'java starter', 'cannot check an answer'],
    [exercise(start, solution(java(print('4')), output('4', 'varies'))), 'java starter', 'solution varies'],
    [exercise(starter('int a;', 'hidden'), four), 'java starter', 'cannot have "hidden"'],
    [exercise(start, wrong(secret, 'fails'), four), 'java wrong', 'cannot have "fails"'],
    [exercise(start, tested(secret, 'throws=Error'), four), 'java test', 'cannot have "throws"'],
    [exercise(start, wrong(secret, 'test'), four), 'java wrong', 'both "test" and "wrong"'],
    [exercise(start, wrong(print('5')), output('secretword', 'unordered'), four), 'unordered', 'follows a "wrong"'],
    [exercise(start, java(secret, 'wrnog'), four), 'wrnog', '"wrnog" is not a code block option'],
    [exercise(start, fence('wrong', secret), four), '```wrong', 'Only a java code block'],
    [exercise(start, `:::speaker\n\n${tested(secret)}:::\n\n`, four), 'java test', 'in speaker notes'],
  ];
  test.each(cases.map((each) => each.toReversed()))('%s', async (message, line, text) => {
    const { site, document } = await documentOf(text);
    const errors = site.problems.filter(({ severity }) => severity === 'error');
    expect(errors.map((error) => [text.split('\n')[error.line - 1], error.message, error.fix])).toEqual([
      [expect.stringContaining(line), expect.stringContaining(message), expect.any(String)],
    ]);
    const assets = [...site.assets.values()].map(({ bytes }) => String(bytes));
    expect([document.html.page, document.html.slides, ...assets].join()).not.toContain('secretword');
  });
});

test('a document without a starter keeps the words as its own', async () => {
  const { site, document } = await documentOf(
    java(secret, 'wrong') + exercise(fence('sh test', 'make'), tested('int older;'), four),
  );
  expect(site.problems.map(({ severity, message }) => [severity, message])).toEqual([
    ['warning', expect.stringContaining('outside ::::exercise, so it is shown as ordinary code')],
    ['warning', expect.stringContaining('no starter, so it is shown as ordinary code')],
  ]);
  expect(document.html.page).toMatch(/secretword[^]*make[^]*older/);
  expect(document.html.page).not.toContain('Expected output');
});

test('a build shows the starter and the expected output, no test, and nothing of a wrong answer', async () => {
  const unshown = [
    wrong(secret),
    `<!-- lectern wrong -->\n${java(secret)}`,
    `<!-- lectern\n${wrong(secret).trim()}\n-->\n\n`,
    wrong('', 'file=./_Wrong.java'),
    tested('int testword = 1;'),
  ];
  const text = exercise(start, ...unshown, solution(java(print('4')), output('4'), wrong(secret)));
  const cwd = folder({
    'page.md': text,
    'decks/talk.md': `# Talk\n\n---\n\n${text}`,
    '_Wrong.java': secret,
    'decks/_Wrong.java': secret,
  });
  const run = await lecternInProcess(['build', '.', '--out', 'out'], { cwd });
  expect(run.status, run.output).toBe(0);
  const out = join(cwd, 'out');
  expect(await filesWith(/secretword/, out)).toEqual([]);
  const withTest = await filesWith(/testword/, out);
  expect(withTest.length).toBeGreaterThan(0);
  for (const file of withTest) expect(file).toMatch(/program[\w.-]*\.json$/);
  const files = readFiles(out);
  for (const view of ['page', 'page/present', 'decks/talk', 'decks/talk/present']) {
    const [task] = files[`${view}/index.html`].split('<details class="solution');
    expect(task, view).toMatch(/data-exercise="\w+"[^]*Expected output<\/span><pre[^>]*><samp>4</);
  }
});

test('a tall exercise keeps its starter and its expected output on one slide, and the solution on the next', async () => {
  const tall = (value) => `${'// A line.\n'.repeat(6)}${print(value)}`;
  const { document } = await documentOf(
    `## Try\n\n${exercise(starter(tall(0)), solution(java(tall(4)), output('4')))}`,
  );
  const slides = document.html.slides.split('<section').filter((slide) => slide.includes('exercise-title'));
  expect(slides.map((slide) => slide.match(/data-exercise|Expected output|>Solution|>Output/g))).toEqual([
    ['data-exercise', 'Expected output'],
    ['>Solution'],
  ]);
});

test('only a site on which an answer can be checked gets the script that shows progress', async () => {
  const progressOf = async (text) => (await siteOf({ 'page.md': text })).progress;
  expect(await progressOf(exercise(start, four))).toBeUndefined();
  expect(await progressOf(settings({ live: true }) + exercise(four))).toBeUndefined();
  expect(await progressOf(settings({ live: true }) + exercise(start, four))).toBeDefined();
});

test('Markdown that Astro would publish by itself counts as private if it has a wrong answer', async () => {
  const text = exercise(start, wrong(secret), four);
  const root = folder({ 'page.md': text });
  expect(await findPrivateText(join(root, 'page.md'), text, root, [])).toMatchObject({ line: 9 });
});

test('an exercise keeps its id when others are added or moved, and when its code is corrected', async () => {
  const idsOf = async (...exercises) => {
    const { document } = await documentOf(exercises.join(''));
    return document.snippets.flatMap(({ exercise }) => exercise?.id ?? []);
  };
  const untitled = (number) => titled('', starter(print(number)), four);
  const [one, two, three] = await idsOf(titled('One', start, four), untitled(1), untitled(2));
  const later = await idsOf(
    untitled(2),
    untitled(3),
    untitled(1),
    titled('One', starter('// Here'), four),
    untitled(1),
  );
  expect(later).toEqual([three, expect.any(String), two, one, expect.any(String)]);
  expect(new Set(later).size).toBe(5);
});

describe('check', () => {
  const main = (value) =>
    `class App {\n  static int cups;\n  public static void main(String[] a) { cups = ${value}; }\n}`;
  checkCases({
    'passes a sound exercise, of which only the solution reaches later snippets': [
      java('int base = 2;') +
        exercise(
          starter(`class FromStarter {}\n${twice('0')}`, 'continues'),
          tested('class FromTest {}\nint base = 7;\nSystem.out.println("not compared");'),
          twiceTest,
          wrong(`class FromWrong {}\n${twice('n * n')}`),
          wrong(`${twice('n * n')}\nSystem.exit(0);`),
          solution(
            java('static int twice(int n) { return n + n; }', 'continues'),
            java(print('twice(base)'), 'continues'),
            output('4'),
          ),
        ) +
        java('new FromStarter();\nnew FromTest();\nnew FromWrong();\ntwice(1);'),
      ['FromStarter();', 'cannot find symbol'],
      ['FromTest();', 'cannot find symbol'],
      ['FromWrong();', 'cannot find symbol'],
    ],
    'reports a starter and a wrong answer that pass, in any order of lines if the output says so': [
      exercise(
        starter(`${print(2)}\n${print(1)}`),
        wrong(`${print(2)}\n${print(1)}`),
        solution(java(`${print(1)}\n${print(2)}`), output('1\n2', 'unordered')),
      ),
      ['```java starter', 'The starter already passes'],
      ['```java wrong', 'This wrong answer passes: it prints the expected output.'],
    ],
    'says that a wrong answer which does not compile proves nothing, and hides the solution from it': [
      exercise(starter(twice('0')), twiceTest, wrong(print('twice(3)')), wrong(print('4')), twiceSolution),
      ['twice(3)', 'This wrong answer does not compile, so it proves nothing'],
      ['```java wrong', 'The tests do not compile with this wrong answer'],
    ],
    'reports a starter that does not compile once': [
      exercise(starter('int a = "";'), four),
      ['"";', 'incompatible types'],
    ],
    'wants a whole starter in a lenient document too': [
      settings({ lenient: true }) + exercise(starter('int a = ...;'), four),
      ['...;', 'A starter must compile as it is'],
    ],
    'reports a test that the solution fails': [
      exercise(start, tested('int a = 1;\nassert a == 2 : "Two, please.";'), four),
      ['assert a', 'The solution does not pass this test: java.lang.AssertionError: Two, please.'],
    ],
    'reports a test that does not compile': [
      exercise(start, tested('int a = missing;'), four),
      ['missing;', 'This test does not compile with the solution'],
    ],
    'reports a solution that needs what an answer cannot see': [
      java('int base = 2;') + exercise(start, solution(java(print('base * 2'), 'continues'), output('4'))),
      ['base * 2', "In the starter's place, the solution does not compile"],
    ],
    'runs the main of an answer before the tests, which may be all that judges it': [
      exercise(starter(main(0)), tested('assert App.cups == 3;'), solution(java(main(3)))),
    ],
  });

  test('--fix fills the expected output, and proves the exercise by it in the same run', async () => {
    const text = exercise(start, wrong(print('4')), solution(java(print('2 + 2')), output('')));
    const root = folder({ 'page.md': text });
    const { problems, snippets } = await check(root, { args: ['--fix'] });
    expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('This wrong answer passes')]);
    expect(snippets).toMatchObject({ total: 3, compiled: 3, skipped: 0 });
    expect(readFileSync(join(root, 'page.md'), 'utf8')).toBe(text.replace('```output\n', '```output\n4\n'));

    const baseline = ['--baseline', 'known.json'];
    await check(root, { args: [...baseline, '--update-baseline'] });
    expect(await check(root, { args: baseline })).toMatchObject({ status: 0, problems: [] });
  });
});

describe('the program of a starter', () => {
  const programs = {};
  beforeAll(async () => {
    const lines = (...values) => values.map(print).join('\n');
    const site = await siteOf({
      '_java/tea/Menu.java': 'package tea;\npublic class Menu { public static final int cups = 2; }',
      'method.md': exercise(starter(twice('0')), twiceTest, twiceSolution),
      'context.md':
        settings({ sources: ['./_java'], imports: ['static tea.Menu.*'] }) +
        java('static String shout(String word) { return word + "!"; }', 'hidden') +
        java(`String tea = "th\\u00e9";\n${print('"earlier"')}`) +
        exercise(
          starter('// Write here.', 'continues'),
          solution(java(lines('shout(tea) /* solutionword */', 'cups'), 'continues'), output('2\nthé!', 'unordered')),
        ),
      'unfinished.md': exercise(
        starter('class Main { static int one; }\nthrow new IllegalStateException("to do");'),
        tested('assert Main.one == 1;'),
        solution(java('class Main { static int one = 1; }')),
      ),
    });
    for (const { html, path } of site.documents) {
      const [, file, key] = /data-exercise="\w+"[^>]* data-program="\/([^#]+)#(\d+)"/.exec(html.page) ?? [];
      if (file) programs[path.replace('.md', '')] = unpackProgram(JSON.parse(site.assets.get(file).bytes), key);
    }
  });

  test('runs with java Main.java, and fails an assert without -ea', () => {
    expect(programs.method).not.toContain('n + n');
    const cwd = folder({ 'Main.java': programs.method.replace('return 0', 'return n * n') });
    const printed = execFileSync(jdk.java, ['-XX:TieredStopAtLevel=1', 'Main.java'], { cwd, encoding: 'utf8' });
    expect(printed).toMatch(/^4\n\nNot yet\. A test failed: twice\(5\) should be 10\. \(line \d+\)\n$/);
  });

  test('says that an answer is right, or what differs', () => {
    expect(programs.context).not.toContain('solutionword');
    const inContext = (code) => programs.context.replace('// Write here.', code);
    const cases = [
      [programs.method, 'Not yet. Line 1 of the output differs.\n  expected: 4\n  printed:  0'],
      [programs.method.replace('return 0', 'return 2 * n'), '4\n\nYour answer is right.'],
      [
        inContext(print('Stream.of(shout(tea), cups + " ").collect(Collectors.joining("\\n"))')),
        'Your answer is right.',
      ],
      [inContext(print('shout(tea)') + print('3')), 'missing:      2\n  not expected: 3'],
      [programs.unfinished, 'Your code threw java.lang.IllegalStateException: to do'],
      [programs.unfinished.replace(/throw new Illegal.*/, 'return;'), 'The tests did not run to their end.'],
    ];
    const cwd = folder(Object.fromEntries(cases.map(([text], at) => [`p${at}/Main.java`, `package p${at};${text}`])));
    const sources = cases.map((_, at) => `p${at}/Main.java`);
    const compiled = spawnSync(jdk.javac, ['-J-XX:TieredStopAtLevel=1', ...sources], { cwd, encoding: 'utf8' });
    expect(compiled.status, compiled.stderr).toBe(0);
    for (const [at, [text, said]] of cases.entries()) {
      const launcher = /^class (\w+)/m.exec(text)[1];
      const printed = execFileSync(jdk.java, [`p${at}.${launcher}`], { cwd, encoding: 'utf8' });
      expect(printed).toContain(said);
      expect(printed).not.toContain('earlier');
    }
  });
});

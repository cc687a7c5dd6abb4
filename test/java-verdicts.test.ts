// Wrong code must not pass, right code must not fail, and the advice must be the fix.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findJdk } from '../src/java/tools/jdk.ts';
import { folder, lectern } from './helpers.ts';
import { all, compile, texts, told } from './inputs-helpers.ts';
import { checkCases, java, output, settings } from './java-helpers.ts';

const { version } = await findJdk();
const lenient = (code) => settings({ lenient: true }) + java(code);
const stock = 'Map<String, Widget> stock = new HashMap<>();\n';
const inThread = 'Thread t = new Thread(() -> {\n  throw new IllegalStateException("boom");\n});\n';
const joined = 't.start();\nt.join();';
const quiz = (task, solution) => `::::exercise\n\n${task}What does it print?\n\n:::solution\n\n${solution}:::\n::::\n`;
const sum = java('System.out.println(1 + 1);');

/** Before Java 25, such a `main` is found, but cannot be launched. */
const launches = (code) => [
  java(code) + output('App'),
  ...(version < 25 ? [['', 'Before Java 25, only a static main']] : []),
];
const ownName = 'System.out.println(getClass().getName());';

describe('check', () => {
  const run = checkCases({
    'counts the arguments beside an unknown type': [
      lenient(
        `${stock}stock.put("bolt", null, 3);\nList<Widget> all = new ArrayList<Widget>(1, 2);\nall.add(1, null, 3);\n` +
          'List<? extends Widget> some = null;\nsome.get();\nList<Widget[]> rows = null;\nrows.set(0);',
      ),
      ['.put(', 'cannot be applied'],
      ['new ArrayList', 'no suitable constructor'],
      ['.add(', 'no suitable method'],
      ['.get(', 'cannot be applied'],
      ['.set(', 'cannot be applied'],
    ],
    'judges the known types beside an unknown one': [
      lenient(`${stock}stock.put(1, null);\nString name = stock;`),
      ['1, null', 'int cannot be converted to String'],
      ['stock;', 'cannot be converted to String'],
    ],
    'lets an unknown type be anything': [
      lenient(
        `${stock}stock.put("a", "b");\nstock.put(...);\nstock.put("a", given);\nString name = stock.get("a");\n` +
          'Map<String, Integer> same = stock;\nList<Widget> all = new ArrayList<>(stock.values());\nall.add(0, 1);\n' +
          'List<? super Widget> sink = all;\nsink.add("a");\nList<Widget[]> rows = null;\nint n = rows.get(0).length;\n' +
          'all.sort(Comparator.comparing(Widget::name));\nall.forEach(each -> each.turn(1));\nfor (String s : all) {}',
      ),
    ],
    "gives up JDBC's Connection for its exception": [
      lenient('Consumer<Connection> shut = c -> c.close();\nConsumer<Connection> end = Connection::close;'),
    ],
    "gives up JDBC's Connection for its result": [lenient('Connection c = open();\nString s = c.createStatement();')],
    "keeps JDBC's Connection for a slip": [
      lenient('Connection c = open();\nc.prepareStatment("");'),
      ['.prepareStatment', 'Did you mean "prepareStatement"?'],
    ],

    'warns of an exception in a thread': [
      java(inThread + joined) + output(''),
      ['throw new', 'A thread of this snippet threw java.lang.IllegalStateException: boom'],
    ],
    'warns once of the same line in a pool': [
      java(
        'var pool = Executors.newFixedThreadPool(2);\nfor (int n : List.of(1, 2))\n  pool.execute(() -> List.of().get(n));\npool.shutdown();',
      ) + output(''),
      ['pool.execute', 'IndexOutOfBounds'],
    ],
    "takes a thread's exception that the fence states": [java(inThread + joined, 'throws=IllegalStateException')],
    "leaves a thread's exception to its handler": [
      java(`${inThread}t.setUncaughtExceptionHandler((thread, e) -> System.out.println("caught"));\n${joined}`) +
        output('caught'),
    ],

    'compares the output in a solution': [quiz(sum, `It prints:\n\n${output('3')}`), ['```output', '+ 2']],
    "compares a solution's output with its own snippet": [quiz(sum, java('System.out.println(5);') + output('5'))],

    'launches a class that inherits main': launches(
      `class App extends Base {}\nabstract class Base { void main() { ${ownName} } }`,
    ),
    'launches a class with a default main': launches(
      `interface Base { default void main() { ${ownName} } }\nclass App implements Base {}`,
    ),
    "launches a class that inherits an earlier snippet's main": [
      java('class Base { public static void main(String[] args) { System.out.println("base"); } }') +
        java('class App extends Base {}') +
        output('base'),
    ],

    'names the import of a class': [
      java('AtomicInteger cups;\nPattern.compile("");\nEntry<String, String> pair;'),
      ['AtomicInteger', 'Add "import java.util.concurrent.atomic.AtomicInteger;"'],
      ['Pattern', 'Add "import java.util.regex.Pattern;"'],
      ['Entry', 'Add "import java.util.Map.Entry;"'],
    ],
    'names the import of a static member': [
      java('Stream.of(1).collect(toList());\nObject charset = UTF_8;\nbrew();'),
      ['toList', 'Add "import static java.util.stream.Collectors.toList;"'],
      ['UTF_8', 'Add "import static java.nio.charset.StandardCharsets.UTF_8;"'],
      ['brew', 'Declare or import "brew"'],
    ],
    'names no import that the release lacks': [
      java('HttpClient client;', 'release=8'),
      ['HttpClient', 'Declare or import'],
    ],
  });

  test("a thread's exception is only a warning", () => {
    const ofThreads = run.problems.filter(({ message }) => message.startsWith('A thread'));
    expect(ofThreads.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  });
});

test("a solution's output stays in the solution, and --fix writes it there", async () => {
  const document = await compile(quiz(sum, output('2')));
  expect(told(document)).toEqual([]);
  expect(texts(document.html.page, 'samp')).toEqual(['2']);
  expect(texts(all(document.html.page, 'details.solution')[0], 'samp')).toEqual(['2']);

  const root = folder({ 'a.md': quiz(sum, output('')), 'right.md': quiz(sum, output('2')) });
  const { stdout } = await lectern(['check', '--only', 'java', '--fix'], { cwd: root });
  expect(stdout.match(/^Updated .*/gm)).toEqual(['Updated a.md.']);
  expect(readFileSync(join(root, 'a.md'), 'utf8')).toBe(quiz(sum, output('2')));
});

test.each(['text', 'json', 'github'])('a snippet for a later JDK hides no other finding, as %s', async (format) => {
  const text = `${java('int n;', `release=${version + 1}`)}${java('int cups = "";')}[gone](./gone.md)\n`;
  const args = ['check', '--only', 'java,link', '--format', format];
  const { status, stdout, stderr } = await lectern(args, {
    cwd: folder({ 'a.md': text }),
    env: { GITHUB_STEP_SUMMARY: undefined },
  });
  expect(status).toBe(2);
  expect(stderr).toContain(`a.md:1 needs JDK ${version + 1}`);
  for (const finding of ['was not checked', 'incompatible types', 'gone.md']) expect(stdout).toContain(finding);
  expect(stdout).not.toContain('Passed');
  if (format === 'json') expect(JSON.parse(stdout).snippets).toMatchObject({ compiled: 1, skipped: 1 });
});

test.each(['Optional<String>', 'Map<String, List<Integer>>', 'List<? extends T>', 'List<int[]>'])(
  'the advice for %s in MDX is backticks',
  async (type) => {
    const [first] = (await compile({ 'a.mdx': `# Tea\n\nIt gives ${type} back.\n` })).problems;
    expect(first).toMatchObject({ line: 3, fix: `In MDX, < starts a tag. Put the type in backticks: \`${type}\`.` });
  },
);

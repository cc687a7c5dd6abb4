// "Copy as program", by the files that a build publishes for it.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { unpackProgram } from '../src/model/packed-programs.ts';
import { findJdk, jvmFlags } from '../src/java/tools/jdk.ts';
import { folder, lectern, readFiles, writeFiles } from './helpers.ts';
import { load } from './inputs-helpers.ts';
import { fence, java, output, settings } from './java-helpers.ts';

const jdk = await findJdk();

describe('a program', () => {
  const prints = (code, text, options) => java(code, options) + output(text);
  const traced = (code, terminal, result) =>
    java(code) +
    fence(
      'trace',
      `IntStream  IntStream.of(2)\n${terminal}\n\nsource: 2 -> ${/\.(\w+)/.exec(terminal)[1]}\nresult: ${result}`,
    );
  const chain = (length) =>
    java('int cups = 0;') +
    Array.from({ length }, (_, step) =>
      prints(
        `int more${step} = ${step} % 2;\ncups += more${step};\nSystem.out.println(cups);`,
        String(Math.ceil(step / 2)),
        'continues',
      ),
    ).join('');
  const cases = {
    'traced-variable': [traced('int[] all = IntStream.of(2).toArray();', 'int[]  .toArray()', '[2]'), '[2]'],
    'traced-expression': [traced('IntStream.of(2).sum()', 'int  .sum()', '2'), '2'],
    'traced-part': [
      traced(
        'int most = 1 + new ArrayList<Integer>(List.of(2)).stream().<Integer>map(n -> n).mapToInt(n -> n).max().orElse(0);',
        'OptionalInt  .max()',
        'OptionalInt[2]',
      ),
      'OptionalInt[2]',
    ],
    'traced-print': [traced('int sum = IntStream.of(2).sum();\nSystem.out.println(sum);', 'int  .sum()', '2'), '2'],
    'earlier-output': [
      settings({ results: true }) +
        java('static int greet() { System.out.println("field"); return 1; }\nstatic int cups = greet();') +
        java('Consumer<Object> say = System.out::println;\nsay.accept("earlier");\nint more = cups + 1; // ==> 2') +
        prints('say.accept(more);\nSystem.out.print("own");', '2\nown', 'continues'),
      '2\nown',
    ],
    'long-chain': [chain(80), '40'],
    annotation: [
      java('class Lid {}', 'hidden') +
        java('class Urn { @Deprecated Lid lid; }', 'hidden') +
        prints('System.out.println(new Urn().lid);', 'null'),
      'null',
    ],
    context: [
      settings({ sources: ['./_java'], imports: ['tea.*', 'static tea.Size.*', 'static tea.Menu.*'] }) +
        java('static int twice(int n) { return 2 * n; }\nstatic int unusedword;', 'hidden') +
        java('record Order(Size size, int cups) {\n  int total() { return twice(cups); }\n}') +
        java('List<Order> orders = List.of(new Order(LARGE, 2));') +
        prints('System.out.println(orders.get(0).total() + first() + tea.Size.SMALL);', '4AssamSMALL', 'continues'),
      '4AssamSMALL',
    ],
    object: [
      prints(
        'private int cups = 2;\nint more() { return cups + 1; }\nIntSupplier next = this::more;\nSystem.out.println(next.getAsInt());',
        '3',
      ),
      '3',
    ],
    results: [
      settings({ results: true }) +
        java(
          'int[] cups = { 1, 2 }; // ==> [1, 2]\ncups[0] + cups[1]; // ==> 3\nSystem.out.println(4); // ==> 4\ncups.length // ==> 2',
        ),
      '[1, 2]\n3\n4\n2',
    ],
    constants: [
      settings({ sources: ['./_java'], imports: ['static tea.Size.*'] }) +
        prints('enum Cup { SMALL, LARGE }\nSystem.out.println(Cup.SMALL + " " + LARGE);', 'SMALL LARGE'),
      'SMALL LARGE',
    ],
    printing: [java('static int cups = 5;', 'hidden') + java('System.out.println(cups);'), '5'],
    main: [
      java('class Leaf {}') +
        prints(
          'public class Pot {\n  public static void main(String[] args) { System.out.println(Leaf.class.getName()); }\n}',
          'Leaf',
        ),
      'Leaf',
    ],
  };
  let out;
  beforeAll(async () => {
    const cwd = folder({
      ...Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [`content/${name}.md`, text])),
      'content/modern.md':
        settings({ release: 25 }) +
        java('import module java.base;\nstatic int cups = 1;\n//         ^? int\nstatic int more = 2;') +
        prints('class Pot {\n  void main() { IO.println(cups + more); }\n}', '3'),
      'content/older.md':
        java('import module java.base;', 'release=25') + prints('System.out.println(1);', '1', 'release=8'),
      'content/short-chain.md': chain(20),
      'content/heir.md':
        settings({ release: 25 }) + prints('abstract class Base { void main() {} }\nclass App extends Base {}', ''),
      'content/fragment.md': java('System.out.println(given);'),
      'content/library.md':
        settings({ libraries: ['io.vavr:vavr:0.10.3'] }) +
        java('public class Bean {}', 'hidden') +
        prints('System.out.println(io.vavr.Tuple.of(new Bean()).arity());', '1'),
      'content/notes.md':
        `## One\n\n:::speaker\n${java('static int privateword = 1;')}:::\n\n${prints('System.out.println(privateword);', '1')}`.replaceAll(
          '= 1',
          '= 4711',
        ),
      'content/_java/tea/Size.java': 'package tea; public enum Size { SMALL, LARGE }',
      'content/_java/tea/Unused.java': 'package tea; public class Unused { int unusedword; }',
      'content/_java/tea/Menu.java':
        'package tea;\nimport java.util.regex.Pattern;\npublic class Menu { public static String first() { return Pattern.compile("Assam").pattern(); } }',
    });
    expect((await lectern(['build', '--no-notes'], { cwd, env: { JAVA_HOME: folder() } })).status).toBe(0);
    out = readFiles(join(cwd, 'dist'));
  });
  const marksIn = (name) => [...out[`${name}/index.html`].matchAll(/data-program="\/([^#]+)#(\d+)"/g)];
  const programOf = (name) => {
    const [, file, key] = marksIn(name).at(-1);
    return unpackProgram(JSON.parse(out[file]), key);
  };

  // The first run stores the compiler's classes, which halves the time of the others.
  const archive = join(folder(), 'javac.jsa');
  const quickStart = () => [
    `-XX:${existsSync(archive) ? 'SharedArchiveFile' : 'ArchiveClassesAtExit'}=${archive}`,
    '-XX:TieredStopAtLevel=1',
    ...jvmFlags,
  ];

  test.each(Object.entries(cases))('runs with its %s', (name, [, printed]) => {
    const cwd = folder({ 'Main.java': programOf(name) });
    expect(execFileSync(jdk.java, [...quickStart(), 'Main.java'], { cwd, encoding: 'utf8' }).trim()).toBe(printed);
  });

  test('is not offered in a document that was not written to be checked', () =>
    expect(out['fragment/index.html']).not.toContain('data-program'));

  test('starts a main of Java 25, and keeps that release out of older programs', () => {
    expect(programOf('modern')).toContain('new Pot().main();');
    expect(programOf('modern')).not.toContain('^?');
    expect(programOf('older')).not.toContain('import module');
  });

  test('starts the class that inherits a main', () => expect(programOf('heir')).toMatch(/class App[^]*class Base/));

  test('of a chain takes room in proportion to its length', () => {
    const [short, long] = ['short-chain', 'long-chain'].map((name) => out[marksIn(name)[0][1]].length);
    expect(long / short).toBeLessThan(5);
  });

  test('follows a change to a shared class', async () => {
    const shared = (text) => ({ '_java/Menu.java': `public class Menu { static String first = "${text}"; }` });
    const root = folder({
      ...shared('Assam'),
      'a.md': settings({ sources: ['./_java'] }) + prints('System.out.println(Menu.first);', 'x'),
    });
    const published = async () => {
      const { assets, documents } = await load(root);
      return String(assets.get(/data-program="\/([^#]+)/.exec(documents[0].html.page)[1]).bytes);
    };
    expect(await published()).toContain('Assam');
    writeFiles(root, shared('Sencha'));
    expect(await published()).toContain('Sencha');
  });

  test('names its library', () => expect(programOf('library')).toMatch(/^\/\/ +io\.vavr:vavr:0\.10\.3$/m));

  test("keeps a class public for its library's reflection", () =>
    expect(programOf('library')).toMatch(/^ +public static class Bean/m));

  test('publishes no note, and no code that it does not need', () => {
    expect(Object.keys(out).filter((file) => /= 4711|unusedword|data-java-snippet/.test(out[file]))).toEqual([]);
  });
});

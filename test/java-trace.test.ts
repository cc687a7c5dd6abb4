import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { folder, readFiles, writeFiles } from './helpers.ts';
import { check, checkCases, fence, java, output, settings } from './java-helpers.ts';

const trace = (text = '') => fence('trace', text);

// Each is a document's snippets, then the lines of the record after its stages.
const runs = {
  'filter, map and peek take one element at a time': [
    java(
      'Stream.of("a", "bb", "c").filter(s -> s.length() < 2).map(String::toUpperCase).peek(s -> {}).collect(Collectors.joining());',
    ),
    'source: "a" -> filter -> map: "A" -> peek -> collect',
    'source: "bb" -> filter drops',
    'source: "c" -> filter -> map: "C" -> peek -> collect',
    'result: "AC"',
  ],
  'distinct and forEach, with output': [
    java('Stream.of(2, 1, 2).distinct().forEach(System.out::println);') + output('2\n1'),
    'source: 2 -> distinct -> forEach',
    'source: 1 -> distinct -> forEach',
    'source: 2 -> distinct drops',
  ],
  'sorted is a barrier, even before findFirst': [
    java('Stream.of(3, 1, 2).sorted().map(n -> n * 10).findFirst()'),
    'source: 3 -> sorted holds',
    'source: 1 -> sorted holds',
    'source: 2 -> sorted holds',
    'sorted: 1 -> map: 10 -> findFirst',
    'result: Optional[10]',
  ],
  'but not for a source that is sorted already': [
    java('int sum = IntStream.range(1, 3).sorted().sum();'),
    'source: 1 -> sorted -> sum',
    'source: 2 -> sorted -> sum',
    'result: 3',
  ],
  'skip drops and limit stops the source': [
    java('List<Integer> some = List.of(1, 2, 3, 4, 5).stream().skip(1).limit(2).collect(Collectors.toList());'),
    'source: 1 -> skip drops',
    'source: 2 -> skip -> limit -> collect',
    'source: 3 -> skip -> limit -> collect',
    'unread: 4',
    'unread: 5',
    'result: [2, 3]',
  ],
  'flatMap, with a pipeline inside it': [
    java('Stream.of(2, 0).flatMap(n -> IntStream.range(0, n).boxed().toList().stream()).reduce(5, Integer::sum)'),
    'source: 2 -> flatMap: 0 -> reduce',
    'flatMap: 1 -> reduce',
    'source: 0 -> flatMap drops',
    'result: 6',
  ],
  'an infinite source and anyMatch': [
    java('if (LongStream.iterate(1, n -> n * 3).anyMatch(n -> n > 2)) System.out.println();'),
    'source: 1 -> anyMatch',
    'source: 3 -> anyMatch',
    'unread: ...',
    'result: true',
  ],
  'between primitives and objects, with one operation twice': [
    java(
      'DoubleStream.of(1.5).map(d -> d * 2).map(d -> d + 1).mapToInt(d -> (int) d).mapToObj(n -> new int[] {n}).toArray()',
    ),
    'source: 1.5 -> map: 3.0 -> map#2: 4.0 -> mapToInt: 4 -> mapToObj: [4] -> toArray',
    'result: [[4]]',
  ],
  'takeWhile and dropWhile': [
    java('IntStream.rangeClosed(1, 99).dropWhile(n -> n < 2).takeWhile(n -> n < 3).max()'),
    'source: 1 -> dropWhile drops',
    'source: 2 -> dropWhile -> takeWhile -> max',
    'source: 3 -> dropWhile -> takeWhile drops',
    ...['4', '5', '6', '... 93 more'].map((value) => `unread: ${value}`),
    'result: OptionalInt[2]',
  ],
  'count reads nothing of a source whose size it knows': [
    java('Stream.of(7).map(n -> n + 1).count()'),
    'unread: 7',
    'result: 1',
  ],
  'through a variable of the snippet before, at release 8': [
    settings({ release: 8 }) +
      java('class Dish {}\nStream<Dish> dishes = Stream.of(new Dish(), null).filter(Objects::nonNull);') +
      java('if (true) dishes.forEach(dish -> {}); else throw new Error();', 'continues'),
    'source: Dish#1 -> filter -> forEach',
    'source: null -> filter drops',
  ],
  'in main, with awkward values': [
    java('class App { public static void main(String[] a) { Stream.of("a -> b\\n").noneMatch(String::isEmpty); } }'),
    'source: "a -\\> b\\n" -> noneMatch',
    'result: true',
  ],
  'what was never read is not computed': [
    java('Stream.concat(Stream.of(1), Stream.of(2).peek(System.out::println)).allMatch(n -> n < 0)'),
    'source: 1 -> allMatch',
    'result: false',
  ],
  'an exception': [
    java('Stream.of(1, 0).map(n -> 1 / n).forEach(n -> {});', 'throws=ArithmeticException'),
    'source: 1 -> map: 1 -> forEach',
    'source: 0 -> map throws',
    'threw: ArithmeticException',
  ],
};

describe('--fix records', () => {
  const cases = Object.entries(runs);
  const query = (limit) =>
    java(
      `Stream.of("a", "bb")\n    .map(String::length) // comment\n    .filter(n ->\n        n > ${limit})\n    .toList()`,
    );
  const root = folder({
    ...Object.fromEntries(cases.map(([, [text]], index) => [`${index}.md`, text + trace()])),
    'whole.md': query(1) + trace('not a record'),
  });
  const read = (name) => /```trace\n([^]*)\n```/.exec(readFileSync(join(root, name), 'utf8'))[1];
  let fixed;
  beforeAll(async () => void (fixed = await check(root, { args: ['--fix'] })));

  cases.forEach(([name, [, ...lines]], index) =>
    test(name, () => expect(read(`${index}.md`).split('\n\n')[1].split('\n')).toEqual(lines)),
  );

  test('the stages with their types, and reports nothing of what it has mended', () => {
    expect(read('whole.md').split('\n\n')[0].split('\n')).toEqual([
      'Stream<String>   Stream.of("a", "bb")',
      'Stream<Integer>  .map(String::length)',
      'Stream<Integer>  .filter(n -> n > 1)',
      'List<Integer>    .toList()',
    ]);
    expect(fixed).toMatchObject({ status: 0, problems: [] });
  });

  test('and only a record that no longer matches its code is stale', async () => {
    writeFiles(root, { 'whole.md': query(0) + trace(read('whole.md')) });
    const before = readFiles(root);
    const { status, problems } = await check(root);
    expect(problems).toMatchObject([{ file: 'whole.md', at: '```trace', message: expect.stringContaining('stale') }]);
    expect(problems[0].message).toContain('+ source: "a" -> map: 1 -> filter -> toList');
    expect(status).toBe(1);
    expect(readFiles(root)).toEqual(before);
  });
});

describe('what cannot be traced', () => {
  const traced = (code) => java(code) + trace('IntStream  IntStream.empty()\nint  .sum()');
  checkCases({
    'a parallel stream': [traced('int n;\nList.of(1).parallelStream().count();'), ['List.of', 'parallel stream']],
    'too many elements': [traced('IntStream.range(0, 21).sum()'), ['IntStream', 'too many elements']],
    'a stream that never ends': [
      traced('Stream.generate(() -> 1).sorted().findFirst()'),
      ['Stream', 'too many elements'],
    ],
    'no pipeline': [traced('Optional.of(1).map(n -> n).filter(n -> true).get()'), ['```trace', 'no stream pipeline']],
    'no terminal operation': [traced('Stream.of(1).map(n -> n)'), ['```trace', 'no stream pipeline']],
    several: [
      traced('Stream.of(1).count();\nStream.of(2).count();'),
      ['```trace', '2 stream pipelines (line 2, line 3)'],
    ],
    'one in a loop': [traced('for (int n : new int[2]) Stream.of(n).count();'), ['Stream', 'more than once']],
    'one that is never called': [traced('long f() { return Stream.of(1).count(); }'), ['Stream', 'never runs']],
    'random elements': [traced('Stream.of(UUID.randomUUID()).findAny()'), ['Stream', 'differently each time']],
    'a toString with side effects': [
      traced(
        'class A { int n; public String toString() { return "" + n++; } }\nStream.of(new A()).forEach(System.out::println);',
      ),
      ['Stream', 'changes what the snippet prints'],
    ],
  });
});

import { describe, expect, test } from 'vitest';
import { checkCases, fence, java, output, settings } from './java-helpers.ts';

const missing = 'cannot find symbol';
const mismatch = 'incompatible types';

describe('snippet forms', () => {
  checkCases({
    'a whole file runs its main': [
      java(`package shop.till;
import java.text.MessageFormat;
public class Till { public static void main(String[] args) { System.out.println(Till.class.getName()); } }`) +
        output('shop.till.Till'),
    ],
    'several public types': [java('public interface A {}\npublic enum B implements A { X }\npublic record C(B b) {}')],
    members: [
      java('private int count;\nstatic final int MAX = 3;\n@Override public String toString() { return "" + count; }'),
    ],
    'a constructor with its fields': [java('private final int x;\npublic Point(int x) { this.x = x; }')],
    'default methods and bare signatures': [
      java('default int one() { return 1; }') + java('<R> List<R> map(Function<String, R> f);'),
    ],
    'statements that throw checked exceptions': [java('Thread.sleep(1);\nFiles.readAllLines(Paths.get("a"));')],
    'the body of a method': [java('int a = 1;\nreturn a + 1;')],
    'bare expressions': [
      ['1 + 2', '"a".length()', 'System.out.println()', '(String s) -> s.length()', 'String::length']
        .map((code) => java(code))
        .join(''),
    ],
    'a mixture in any order': [
      java(`System.out.println(twice(new Box(2).n));
import java.util.concurrent.atomic.AtomicInteger;
class Box { int n; Box(int n) { this.n = new AtomicInteger(n).get(); } }
int twice(int n) { return 2 * n; }
for (int i = 0; i < 1; i++) System.out.println(Box.class.getName());`) + output('4\nBox'),
    ],
    'the standard imports': [
      java(
        'List<Supplier<Stream<Future<Instant>>>> a; DateTimeFormatter b; ChronoUnit c; File d; Path e; BigDecimal f;',
      ),
    ],
    'braces in literals and comments': [java('String s = "}" + \'{\'; // }\n/* { */ String t = """\n  }\n  """;')],
    'a sealed family': [java('sealed interface Shape {}\nrecord Dot() implements Shape {}')],
    'an empty fence, and only a comment': [java('') + java('// nothing')],
    'a wrong expression': [java('"a".size()'), ['.size()', missing]],
    'a wrong lambda by itself': [java('(String s) -> s.size()'), ['.size()', missing]],
    'a wrong member': [java('int size() {\n  return "big";\n}'), ['"big"', mismatch]],
    'a wrong type': [java('class A {\n  int n = true;\n}'), ['true', mismatch]],
    'a wrong import': [java('import java.util.Lisp;'), ['.Lisp', missing]],
    'a missing semicolon': [java('int a = 1 // here\nint b = 2;'), [' // here', "';' expected"]],
    'an unclosed brace': [java('void run() {\n  int a = 1;'), [';', 'reached end of file']],
    'a brace too many': [java('int a = 1;\n} // extra'), ['} // extra', 'expected']],
    'variables are locals': [
      java('int n = 1;\nn++;\nRunnable r = () -> System.out.println(n);'),
      ['n);', 'effectively final'],
    ],
    'flow errors count': [java('int n;\nSystem.out.println(n);'), ['n);', 'might not have been initialized']],
  });
});

describe('places, context and options', () => {
  const run = checkCases(
    {
      'in a list': ['1. Step\n\n   - Inner\n\n     ```java\n     int n = "list";\n     ```\n', ['"list"', mismatch]],
      'in a quotation': ['> ```java\n> int n = "quote";\n> ```\n', ['"quote"', mismatch]],
      'in directives': [`::::tabs\n:::tab[A]\n${java('int n = "tab";')}:::\n::::\n`, ['"tab"', mismatch]],
      'in speaker notes': [`:::speaker\n${java('int n = "note";')}:::\n`, ['"note"', mismatch]],
      'after tabs and wide characters': [java('\tString 流 = "é"; int n = "wide";'), ['"wide"', mismatch]],
      'with the language in capitals or with marks': [
        fence('Java', 'int n = "a";') + fence('java{1}', 'int n = "b";'),
        ['"a"', mismatch],
        ['"b"', mismatch],
      ],
      'in an imported file': [java('', 'file=./_code/Imported.java#part')],
      'a broken snippet hides no other error': [
        java('int a = ;') + java('int b = "b";') + java('class C {') + java('int d; d++;'),
        [';', 'illegal start of expression'],
        ['"b"', mismatch],
        ['', 'reached end of file'],
        ['d++', 'might not have been initialized'],
      ],
      'types, methods and imports stay visible': [
        java('import java.util.regex.Pattern;\nclass Secret {}\nstatic int one() { return 1; }') +
          java('new Secret(); Pattern.compile(""); System.out.println(one());') +
          output('1'),
      ],
      'but not in another document': [java('new Secret();'), ['Secret', missing]],
      'nor by their full name': [
        java('new shop.Secret();') + java('package other;\nclass A {}'),
        ['.Secret', 'does not exist'],
      ],
      'even if it has a package': [java('package shop;\npublic class Secret {}')],
      'nor before they are declared': [java('new Late();') + java('class Late {}'), ['Late', missing]],
      'a later declaration replaces an earlier one': [
        java('class A { int old; }\nint f() { return 1; }') +
          java('class A { int now; }\nint f() { return 2; }') +
          java('System.out.println(new A().now + f());') +
          output('2') +
          java('int n = new A().old;'),
        ['.old', missing],
      ],
      'variables do not stay visible': [java('int n = 1;') + java('n++;'), ['n++', missing]],
      continues: [
        java('int n = 1;\nSystem.out.println("first");') +
          java('n++;', 'continues') +
          java('System.out.println(n);', 'continues') +
          output('2') +
          java('String n = "again";\nSystem.out.println(n);', 'continues') +
          output('again'),
      ],
      'an error is reported once, not again where it is continued': [
        java('int n = "one";') + java('n++;', 'continues'),
        ['"one"', mismatch],
      ],
      hidden: [
        java('class Context {}', 'hidden') + java('new Context();') + java('int n = "h";', 'hidden'),
        ['"h"', mismatch],
      ],
      skip: [java('not Java at all', 'skip="a sketch"')],
      fails: [java('int n = "a";', 'fails="String cannot be converted to int"')],
      'fails, but compiles': [java('int n = 1;', 'fails="x"'), ['```java', 'but it compiles']],
      'fails for another reason': [java('int n = m;', 'fails="incompatible"'), ['```java', missing]],
      'what fails replaces nothing': [
        java('class A { int n; }') + java('class A { int n = ""; }', 'fails="incompatible"') + java('new A().n++;'),
      ],
      'a newer API': [
        settings({ release: 8 }) + java('List.of(1);') + java('List.of(1);', 'release=9'),
        ['.of(1)', missing],
      ],
      'newer syntax': [java('record A() {}', 'release=11'), ['record', 'records are not supported']],
      'imports of the front matter': [
        settings({ imports: ['static java.lang.Math.*', 'java.util.regex.Pattern'] }) + java('Pattern p; abs(-1);'),
      ],
      'an import that is wrong': [
        settings({ imports: ['no.such.Thing'] }) + java('int n;'),
        ['```java', 'no.such does not exist'],
      ],
      'a misspelt name gets its near match': [
        java(
          'Stream.of("a").fliter(s -> true);\nStream.of("a").map(String::lenght);\nSystem.out.printn(Math.PI);\nint most = Integer.MAX_VALEU;',
        ) +
          java('static int total() { return 1; }') +
          java('totl();\nStream.of(1).frobnicate();\nComparator<String> order = String::trim;'),
        ['.fliter', 'Did you mean "filter"?'],
        ['String::lenght', 'Did you mean "length"?'],
        ['.printn', 'Did you mean "print"?'],
        ['.MAX_VALEU', 'Did you mean "MAX_VALUE"?'],
        ['totl', 'Did you mean "total"? If not, declare'],
        ['.frobnicate', 'Check the spelling'],
        ['String::trim', 'Fix the code'],
      ],
      'a missing semicolon and a wrong type get their own fix': [
        java('int first = 1 // one\nint second = 2;') + java('int count = "a";') + java('Use it now please.'),
        [' // one', 'End the statement with ";".'],
        ['"a"', 'Use a value of the type int here'],
        [' now please', 'Fix the code.'],
      ],
      'so do a misspelt parameter or local variable, and a constructor without new': [
        java('static int twice(int amount) {\n  int doubled = amont * 2;\n  return dubled;\n}') +
          java('Stream.of("a").map(letter -> leter + "!");\nObject made = StringBuilder();'),
        ['amont', 'Did you mean "amount"?'],
        ['dubled', 'Did you mean "doubled"?'],
        ['leter', 'Did you mean "letter"?'],
        ['StringBuilder', 'Did you mean "new StringBuilder"?'],
      ],
      'but not one of another kind': [
        java('int task1;\nTask task2;\nTask.run();'),
        ['Task task2', '\nDeclare or import'],
        ['Task.run', '\nDeclare or import'],
      ],
      'an own import wins over the standard ones': [java('import java.sql.*;\nDate.valueOf("2014-03-18");')],
      'shared sources': [
        settings({ sources: ['./_shared'] }) +
          java('System.out.println(new Dish().name + menu.Card.SIZE);') +
          output('rice3'),
      ],
      'a shared class wins over a standard import': [
        settings({ sources: ['./_shared'] }) + java('class Uses { void f(Stack s) { s.pop(); } }'),
        ['.pop', missing],
      ],
      'a folder of sources that is missing': [
        settings({ sources: ['./_nowhere'] }) + java('int n;'),
        ['_nowhere', 'does not exist'],
      ],
      'a broken shared class is reported in its own file': [
        settings({ sources: ['./_broken'] }) + java('new Good(); new Bad();'),
      ],
    },
    {
      files: {
        '_code/Imported.java': 'class Imported {\n  // #region part\n  int n = "imported";\n  // #endregion\n}\n',
        '_shared/Dish.java': 'public class Dish { String name = "rice"; }',
        '_shared/Stack.java': 'public class Stack {}',
        '_shared/menu/Card.java': 'package menu; public class Card { public static int SIZE = 3; }',
        '_broken/Good.java': 'class Good {}',
        '_broken/Bad.java': 'class Bad {\n  int n = "shared";\n}',
      },
    },
  );

  test('errors in Java files point into those files', () => {
    const found = run.problems.filter(({ file }) => file.endsWith('.java'));
    expect(found.map(({ file, line, at }) => [file, line, at])).toEqual([
      ['_broken/Bad.java', 2, '"shared";'],
      ['_code/Imported.java', 3, '"imported";'],
    ]);
  });

  test('the report counts snippets, and the status is 1', () => {
    expect(run.snippets).toMatchObject({ skipped: 1, ran: 5 });
    expect(run.status).toBe(1);
  });
});

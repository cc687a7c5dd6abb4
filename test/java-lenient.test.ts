import { describe, expect, test } from 'vitest';
import { folder } from './helpers.ts';
import { check, checkCases, java, output, settings } from './java-helpers.ts';

const files = {
  '_src/tea/Pot.java': `package tea;
    public class Pot {
      public static Pot of(Leaf leaf) { return new Pot(); }
      public Pot add(Leaf leaf) { return this; }
      public Pot add(String name) { return this; }
      public Pot onPour(java.util.function.Consumer<Leaf> listener) { return this; }
      public <T> T brew(java.util.function.Supplier<T> recipe) { return recipe.get(); }
      public static class Member { public int cups() { return 1; } }
      public <T> T read(Class<T> type) { return null; }
      public int getLastCups() { return 2; }
      public String describe(int cups) { return ""; }
      public Leaf describe(Leaf leaf) { return leaf; }
    }`,
  '_src/tea/Leaf.java': 'package tea; public class Leaf { public String name() { return "Assam"; } }',
  '_src/tea/Strainer.java': 'package tea; public class Strainer {}',
  '_src/tea/Timer.java': 'package tea; public class Timer { public void steep() {} }',
  '_src/tea/Cup.java': 'package tea; public class Cup {}',
  '_src/tea/china/Cup.java': 'package tea.china; public class Cup {}',
};
const front = settings({ sources: ['./_src'] });
const doc = (...snippets) => front + snippets.map((code) => java(code)).join('');

describe('with --lenient', () =>
  void checkCases(
    {
      'a class with one match is imported, from the JDK too': [
        doc('Pot pot = new Pot();\nPattern.compile("tea").matchr("");\npot.getCups();'),
        ['.matchr', 'Did you mean "matcher"?'],
        ['.getCups', 'Did you mean "getLastCups"?'],
      ],
      'a member class of the project wins over one of the JDK': [
        doc(
          'Member member = given;\nmember.cups();',
          'Member other = given;\nother.cusp();',
          'Member third = given;\nthird.getModifiers();',
        ),
        ['.cusp', 'Did you mean "cups"?'],
      ],
      'a result that a known argument fixes must fit': [
        doc('Leaf leaf = Pot.of(given).read(Leaf.class);\nString name = Pot.of(given).read(Leaf.class);'),
        ['(Leaf.class)', 'incompatible bounds'],
      ],
      'a method is not taken for a slip of a class': [
        doc('Pot.members();'),
        ['.members', 'whether it has been renamed'],
      ],
      'one with two matches stays unknown': [doc('new Cup().anything();')],
      'the project’s class wins over a standard import that does not fit': [doc('new Timer().steep();')],
      'a class of the JDK is not forced on the text': [doc('Connection line = dial();\nline.hangUp();')],
      'given names': [doc('log.info("poured " + kettle.cups());\nKettle.boil(water);\nKettle.Lid lid = open();')],
      'this is the reader’s object': [
        doc(
          'Runnable later = this::pour;\nnew Pot().brew(this::recipe);\nnew Pot().add(this).add(this.leaf);\nsuper.pour();',
        ),
      ],
      'a misspelt method with an unknown argument': [doc('new Pot().addd(given);'), ['.addd', 'Did you mean "add"?']],
      'a chain goes on after unknown arguments': [
        doc('Pot.of(given).add(other()).add(new Mystery(1)).onPour(leaf -> log.info(leaf.nme()));'),
        ['.nme', 'cannot find symbol'],
      ],
      'the wrong number of arguments, some unknown': [doc('Pot.of(given, 2);'), ['.of', 'cannot be applied']],
      'the arguments of what is unknown': [
        doc('log.info(new Leaf().colour());\nthrow new Spill(new Leaf().size());'),
        ['.colour', 'cannot find symbol'],
        ['.size', 'cannot find symbol'],
      ],
      'a lambda that returns nothing': [
        doc('Pot.of(given).brew(() -> { boil(); });'),
        ['() ->', 'missing return value'],
      ],
      'a result that depends on an unknown argument is unknown': [
        doc(
          'new Pot().describe(given).length();\nOptional.of(given).get().pour();\nint n = List.of(given).get(0) + 1;\nList<String> all = Arrays.asList(given);\nObjects.requireNonNull(given).pour();',
        ),
      ],
      'an unknown type argument': [
        doc('List<Guest> guests = invite();\nguests.get(0).greet();\nguests.add(new Guest());\nguests.sise();'),
        ['.sise', 'Did you mean "size"?'],
      ],
      'a hole does not hide the next line': [
        doc('String leaf = ...;\nint n = leaf.lenght();'),
        ['.lenght', 'Did you mean "length"?'],
      ],
      'holes of every kind': [
        doc(
          'class Urn {\n  ...\n}\nnew Urn(1).pour();',
          'Pot pot = ...\npot.add(...);\n...\nint[] cups = { 1, 2, ... };\nif (...) { ... } else ...',
          'int count(...) { ... }\nint none() {\n  // ...\n}\nvoid all(String... names) {}',
          'new Pot()\n  .add("a")\n  ...\n  .serve();\nPot other = new Pot(…);\nother.add(/* ... */);',
          'try (...) { pour(); } catch (...) { ... }\nfor (...) { break; }\nList<...> all = new ArrayList<>();',
          '@Deprecated(...)\nclass Jug extends ... implements Runnable { ... }',
          '.add("a")\n.add("b");',
          'Leaf last = new Leaf()',
        ),
      ],
      'a call with a hole still needs its method': [
        doc('Pot.off(...);\nPot.of(...).ad("a");'),
        ['.off', 'cannot find symbol'],
        ['.ad', 'cannot find symbol'],
      ],
      'variables of earlier snippets have their types': [
        doc(
          'var label = new StringBuilder();\nPot pot = Pot.of(given);',
          'var copy = label;',
          'copy.apend("a");\nRunnable later = () -> pot.pour();',
        ),
        ['.apend', 'Did you mean "append"?'],
        ['.pour', 'cannot find symbol'],
      ],
      'a class that a known package lacks': [
        doc(
          'import tea.Pott;\nimport tea.chna.Cup;\nimport org.elsewhere.Leaf;\nnew Leaf().other();\nnew java.util.Lst();',
        ),
        ['.Pott', 'Did you mean "tea.Pot"?'],
        ['.Cup', 'Did you mean'],
        ['.Lst', 'cannot find symbol'],
      ],
      'a slip in a class name is a warning': [doc('new Stranier();'), ['Stranier', 'Did you mean "Strainer"?']],
      'a class with an unknown parent may have any member': [
        doc('class Mug extends Vessel {\n  @Override void fill() { rinse(); }\n}\nnew Mug().empty();'),
      ],
      'one that is shown whole has only its own': [
        doc('class Mug {}\nnew Mug().empty(given);'),
        ['.empty', 'cannot find'],
      ],
      'a statement may only show a value': [
        doc('int[] cups = { 1 };\ncups.length; // 1\ncups.size;'),
        ['.size', 'symbol'],
      ],
      'what is unknown may throw anything': [doc('try { pour(); } catch (IOException spilt) {}')],
      'other faults stay errors': [
        doc('int cups = "two";\ngiven();', 'Pot pot = given;\nPot pot = other;', 'given(1));'),
        ['"two"', 'incompatible types'],
        ['pot = other', 'Give it another name'],
        [');', 'expected'],
      ],
      'a fragment can fail as it says': [front + java('int cups = new Leaf().name();', 'fails="incompatible types"')],
    },
    { files, args: ['--lenient'] },
  ));

test('a fragment counts as partial and is not run, and strict stays the default', async () => {
  const text =
    java('System.out.println(1);') +
    output('1') +
    java('System.out.println(given);') +
    output('wrong') +
    java('class Urn { ... }') +
    java('new Urn();');
  const root = folder({ 'lenient.md': settings({ lenient: true }) + text, 'strict.md': java('log.info("a");') });
  const { problems, snippets } = await check(root);
  expect(snippets).toEqual({ total: 5, compiled: 2, partial: 3, ran: 1, skipped: 0 });
  expect(problems).toMatchObject([
    { file: 'lenient.md', severity: 'warning', at: '```output', message: expect.stringContaining('is not run') },
    { file: 'strict.md', severity: 'error' },
  ]);
});

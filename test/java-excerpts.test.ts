import { expect, test } from 'vitest';
import { folder } from './helpers.ts';
import { check, java, output, settings } from './java-helpers.ts';

const shared = (name, value) => `class ${name} {
  private int count;
  // #region next
  int next() { return ${value}; }
  // #endregion
  void greet() {
    // #region greet
    System.out.println("hello");
    // #endregion
  }
}`;

test('an excerpt of a shared class is proved by its file, unless it states an output', async () => {
  const { problems, snippets } = await check(
    folder({
      'a.md':
        settings({ sources: ['./_java'] }) +
        java('', 'file=./_java/Good.java#next') +
        java('', 'file=./_java/Bad.java#next') +
        java('', 'file=./_java/Good.java#greet') +
        output('goodbye'),
      '_java/Good.java': shared('Good', '++count'),
      '_java/Bad.java': shared('Bad', '++cuont'),
    }),
  );
  expect(problems.map(({ file }) => file)).toEqual(['_java/Bad.java', 'a.md']);
  expect(problems[0].at).toMatch(/^cuont/);
  expect(snippets).toEqual({ total: 3, compiled: 3, partial: 0, ran: 1, skipped: 0 });
});

import { globSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { grammarsFor, javaGrammar } from './grammars.ts';
import { tokenLimits } from './highlight.ts';
import { kindsTheme } from './kinds-theme.ts';

const parts = String.raw`class record enum sealed new return case import var int List Ünï a b.c 0x1F 1e3f "s\n" """ 'c' @A // /** */ -> :: ... < > ( ) { } [ ] , ; = ? : .`;

test("Java has the same tokens with JavaScript's regular expressions as with Oniguruma", async () => {
  const [native, reference] = await Promise.all(
    [javaGrammar, grammarsFor()].map(async (grammars) => {
      await grammars.load('java');
      const core = await grammars.highlighter();
      return (code) => core.codeToTokensBase(code, { lang: 'java', theme: kindsTheme, ...tokenLimits });
    }),
  );
  const real = globSync('content/_java/**/*.java').map((file) => readFileSync(file, 'utf8'));
  const jumble = fc.array(fc.constantFrom(...parts.split(' '), ' ', ' ', ' ', '\n'), { minLength: 20, maxLength: 60 });
  const jumbled = fc.sample(jumble, { seed: 17, numRuns: 100 }).map((each) => each.join(' '));
  expect(real).not.toEqual([]);
  for (const code of [...real, ...jumbled]) expect(native(code), code).toEqual(reference(code));
});

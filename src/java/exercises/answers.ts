// An answer stands in the starter's place, and its tests continue it.
import type { Exercise, Snippet } from '../../model/snippet.ts';

/** Some code as an answer: it has the starter's release, and sees the variables that the starter sees. */
export function asAnswer(snippets: Snippet[], starter: Snippet): Snippet[] {
  return snippets.map(({ language, location, code, lines, options }, index) => {
    const { continues } = index === 0 ? starter.options : options;
    return { language, location, code, lines, options: { continues, release: starter.options.release } };
  });
}

/** The tests, as snippets that continue an answer. */
export function asTests({ tests }: Exercise, starter: Snippet): Snippet[] {
  return tests.map((test) => ({ ...test, options: { continues: true, release: starter.options.release } }));
}

/** Lectern's own statements, as a snippet that continues an answer. */
export function continuation(code: string, { location, options }: Snippet): Snippet {
  return { language: 'java', location, code, lines: [], options: { continues: true, release: options.release } };
}

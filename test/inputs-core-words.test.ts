// Outside src/compat, other tools are named only in advice. Comments and names count.
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repository } from './helpers.ts';

/** `.nojekyll` is a file for GitHub Pages. */
const toolName =
  /marp(?!le)|slidev|reveal-md|quarto|pandoc|mkdocs|docusaurus|vitepress|starlight|mdbook|(?<!\.no)jekyll/i;

/** By their files, the lines that may name a tool. */
const allowed: Record<string, RegExp> = {
  // Hidden folders that hold no secrets, so that a page may link into them.
  'src/site/private-files.ts': /^ +\.tool-versions /,
};

/** Matches a line that tells an author what is wrong, or what to do. */
const advice = /^\s*(message|fix): /;

const files = globSync('{bin,scripts,src,templates}/**/*.{ts,js,mjs,astro,css,java,json,md,mdx}', { cwd: repository })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => !file.startsWith('src/compat/') && !file.endsWith('.test.ts'));

function linesWith(pattern: RegExp) {
  return files.flatMap((file) =>
    readFileSync(join(repository, file), 'utf8')
      .split('\n')
      .flatMap((text, index) => (pattern.test(text) ? { file, text, place: `${file}:${index + 1}` } : [])),
  );
}

test('the core names other tools only in advice', () => {
  expect(files.length).toBeGreaterThan(300);
  const named = linesWith(toolName).filter(({ file, text }) => !advice.test(text) && !allowed[file]?.test(text));
  expect(named.map(({ place, text }) => `${place} ${text.trim()}`)).toEqual([]);
});

test('only the registration names the folder of compat', () => {
  const naming = new Set(linesWith(/(?<![\w-])compat\//).map(({ file }) => file));
  expect([...naming]).toEqual(['src/build/registered-adapters.ts']);
});

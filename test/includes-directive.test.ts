// `::include`, which is Lectern's own, so every case runs without the other tools' syntax.
import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { compileJob } from '../src/build/compile-job.ts';
import { folder } from './helpers.ts';
import { compile, texts, told, words } from './inputs-helpers.ts';

const own = (files: Record<string, string>) => compile(files, { compat: false });
const include = (target: string) => `::include{file=${target}}`;

const part = `---
title: Part
---

First

<!-- #region brew -->

## Region

\`\`\`java
// #endregion
\`\`\`

Brew

<!-- #endregion -->

Last`;

test.each([
  ['./_b.md', 'First Region // #endregion Brew Last'],
  ['./_b.md#brew', 'Region // #endregion Brew'],
  ['./_b.md#L5', 'First'],
  ['"./_b.md#L5-L6"', 'First'],
  ['./\\_b.md#L5', 'First'],
  ['<rootDir>/_b.md#L5', 'First'],
])('%s shows that text, as blocks of its own', async (target, shown) => {
  for (const name of ['a.md', 'a.mdx']) {
    const document = await own({ [name]: `# T\n\nAbove\n${include(target)}\nBelow`, '_b.md': part });
    const paragraphs = texts(document.html.page, 'p');
    expect([told(document), paragraphs[0], paragraphs.at(-1)]).toEqual([[], 'Above', 'Below']);
    expect(words(document.html.page, 'button, figcaption, .slide-label, a')).toBe(`Above ${shown} Below`);
  }
});

test.each([
  ['li', `- ${include('./_b.md')}`],
  ['blockquote', `> ${include('./_b.md')}`],
  ['.callout', `:::tip\n${include('./_b.md')}\n:::`],
])('it works inside %s', async (selector, text) => {
  const document = await own({ 'a.md': text, '_b.md': 'One\n\nTwo' });
  expect([told(document), texts(document.html.page, selector)]).toEqual([[], [expect.stringContaining('One Two')]]);
});

test('in code and in a sentence it is text', async () => {
  const typed = include('./missing.md');
  const document = await own({ 'a.md': `Write \`${typed}\` or ${typed}.\n\n\`\`\`md\n${typed}\n\`\`\`` });
  expect([told(document), words(document.html.page).split(typed).length]).toEqual([[], 4]);
});

test.each([
  [include('./_c.md'), /^3 error .*"\.\/_c\.md" does not exist\. Did you mean/],
  [include('./_b.md#brwe'), /^3 error .*no region "brwe".*Did you mean "brew"/],
  [include('./_b.md#tea'), /^3 error .*no region "tea".*<!-- #region tea -->/],
  [include('./_b.md#L90'), /^3 error .*no lines L90/],
  [include('./a.md'), /^3 error .*cycle/],
  [include('./.env'), /^3 error .*takes a Markdown or MDX file/],
  ['::include{src=./_b.md}', /^3 error This ::include line cannot be read/],
  ['::include ./_b.md', /^3 error This ::include line cannot be read/],
  ['::inclde{file=./_b.md}', /^3 error .*Did you mean ::include/],
])('%s is an error at its line', async (text, said) => {
  const document = await own({ 'a.md': `# T\n\n${text}`, '_b.md': part, '.env': 'SECRET' });
  expect(told(document)).toEqual([expect.stringMatching(said)]);
  expect(document.html.page).not.toContain('SECRET');
});

test('included lines keep their own place, and paths start from their own file', async () => {
  const { problems } = await own({
    'a.md': include('./parts/_b.md'),
    'parts/_b.md': include('./_c.md'),
    'parts/_c.md': 'Text\n\n:::tpi\nTea\n:::',
  });
  expect(problems.map(({ file, line }) => [basename(file), line])).toEqual([['_c.md', 3]]);
});

test('it stays inside the project, and the document depends on what it includes', async () => {
  const outer = folder({
    'private.md': 'SECRET',
    'site/_part.md': 'Public',
    'site/a.md': ['../private.md', './link.md', './_part.md', './_later.md'].map(include).join('\n\n'),
  });
  const root = join(outer, 'site');
  symlinkSync(join(outer, 'private.md'), join(root, 'link.md'));
  const job = { file: join(root, 'a.md'), contentRoot: root, projectRoot: root, compat: false };
  const { document, dependencies } = await compileJob({ ...job, inDecks: false, notes: true, sourceLines: false });
  expect(told(document)).toEqual([
    expect.stringMatching(/^1 error .*outside the project/),
    expect.stringMatching(/^3 error .*outside the project/),
    expect.stringMatching(/^7 error .*does not exist/),
  ]);
  expect(words(document.html.page)).toBe('Public');
  expect(Object.keys(dependencies)).toEqual(expect.arrayContaining([join(root, '_part.md'), join(root, '_later.md')]));
});

// Real decks and documentation by other people, which cannot be part of this repository. LECTERN_CORPUS names their folder.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folder, lectern, readFiles } from './helpers.ts';
import { compile, load, slidesOf, told, words } from './inputs-helpers.ts';

const corpus = process.env.LECTERN_CORPUS && resolve(process.env.LECTERN_CORPUS);
const json = (path) => JSON.parse(readFileSync(join(corpus, path), 'utf8'));

const rawSyntax =
  /:::|::(slide|left|right|default)\b|<!--|\.(element|slide):|[<{]\/?(\w+ )?v-click|\{\{ *[#$]|<<< |\[!(NOTE|TIP|WARNING|code)|!\[bg|```|\{#[\w-]+\}|\b_class: |\blayout: (cover|center|default|image|intro|section|two-cols)|<\/?(div|br|img|span|Tabs|TabItem)\b/i;
const prose = (html) => words(html, 'pre, code, math, style, script');

function expectClean(site) {
  expect(told({ problems: site.problems.filter(({ severity }) => severity === 'error') })).toEqual([]);
  for (const document of site.documents) {
    const page = prose(document.html.page);
    expect(`${page} ${prose(document.html.slides)}`.match(rawSyntax)?.[0], document.file).toBeUndefined();
    if (document.kind !== 'deck') continue;
    const shown = slidesOf(document)
      .map(({ text }) => text)
      .join(' ');
    const leaked = slidesOf(document).filter(({ notes }) => notes.length > 60 && (page + shown).includes(notes));
    expect(leaked.map(({ notes }) => notes)).toEqual([]);
  }
}

if (corpus) {
  const { decks, folders, locatedErrors } = json('manifest.json');

  test.each(decks)('$path has $slides slides', async ({ path, slides, dialect }) => {
    const site = await load(join(corpus, path), { dialect });
    expect(site.documents.map((document) => [document.kind, slidesOf(document).length])).toEqual([['deck', slides]]);
    expectClean(site);
  });

  test.each(folders)('$path builds $pages pages', async ({ path, pages }) => {
    const cwd = folder();
    const { status, output } = await lectern(['build', join(corpus, path), '--out', 'dist'], { cwd });
    expect(status, output).toBe(0);
    const built = Object.keys(readFiles(join(cwd, 'dist')));
    expect(built.filter((name) => name.endsWith('present/index.html'))).toHaveLength(pages);
    const site = await load(join(corpus, path));
    expect(site.documents.map(({ kind }) => kind)).toEqual(Array(pages).fill('article'));
    expectClean(site);
  });

  test.each(locatedErrors)('$path fails with located errors', async ({ path }) => {
    const { status, output } = await lectern(['build', join(corpus, path), '--out', 'dist'], { cwd: folder() });
    expect(status).toBe(1);
    expect(output).not.toMatch(/^\s+at .*:\d+:\d+/m);
    const errors = output.match(/^.* error \[.*/gm);
    expect(errors.filter((line) => !/\.mdx:\d+:\d+ error .*import .* cannot be resolved/.test(line))).toEqual([]);
  });

  test('every word that the CommonMark examples render is on the page', async () => {
    const examples = json('spec-commonmark/spec.json').filter(({ section }) => !/HTML/.test(section));
    expect(examples.length).toBeGreaterThan(500);
    for (const { markdown, html } of examples) {
      const document = await compile(markdown);
      const page = `${words(document.heading.html)} ${words(document.html.page)}`;
      const lost = (words(html).match(/[\p{L}\p{N}]+/gu) ?? []).filter((word) => !page.includes(word));
      expect(lost, markdown).toEqual([]);
    }
  });
}

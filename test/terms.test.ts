import { expect, test } from 'vitest';
import { parseFenceOptions } from '../src/code/fence-options.ts';
import { fenceOptions } from '../src/code/fence-terms.ts';
import { constructs } from '../src/constructs/index.ts';
import { allFenceOptions, directivesOf, frontMatterKeysOf, languagesOf } from '../src/lsp/markdown/terms.ts';

const site = { project: { config: { compat: true } }, themes: {}, tags: new Map() };

/** Each term and those that it holds, by their paths. */
const flatten = (terms = {}, above = '') =>
  Object.entries(terms).flatMap(([name, term]) => [
    [above + name, term],
    ...flatten(term.attributes ?? term.keys, `${above}${name}.`),
  ]);

test('every built-in directive, attribute, language, fence option and front matter key has a description', () => {
  const tables = [directivesOf(site, true), directivesOf(site, false), languagesOf(site), allFenceOptions];
  const all = [...tables, frontMatterKeysOf(site)].flatMap((terms) => flatten(terms));
  expect(all.map(([path]) => path)).toEqual(
    expect.arrayContaining(['slide.layout', 'include.file', 'steps', 'mermaid', 'starter', 'java.release', 'slug']),
  );
  const isSentence = (text = '') => /^[A-Z].{8,140}\.$/.test(text);
  expect(all.filter(([, { description }]) => !isSentence(description)).map(([path]) => path)).toEqual([]);
});

test('a construct that is made of a directive or a fence lists its names', () => {
  expect(constructs.filter((type) => type.build && !type.directives)).toEqual([]);
  expect(constructs.filter((type) => type.draw && !type.languages)).toEqual([]);
});

test('every fence option that is offered has an effect', () => {
  const effectOf = (info: string) => ({ ...parseFenceOptions(info), meta: '' });
  for (const name of Object.keys(fenceOptions)) {
    expect(effectOf(`java ${name}=17`), name).not.toEqual(effectOf('java'));
    expect(effectOf(`java ${name}=17`).mistakes, name).toEqual([]);
  }
});

import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from './helpers.ts';
import { read, told } from './inputs-helpers.ts';
import { ProjectFiles } from '../src/input/project-files.ts';
import { readSource } from '../src/source/read-source.ts';

const spellings = {
  VitePress: (path) => `<!--@include: ${path}-->`,
  mdBook: (path) => `{{#include ${path}}}`,
  Slidev: (path) => `---\ndialect: slidev\nsrc: ${path}\n---`,
  Docusaurus: (path) => `import Part from '${path}'\n\n<Part />`,
};
const tools = Object.entries(spellings);

test.each(tools)('%s: imported lines keep their own file and line', (_, include) => {
  const { text, origins } = read({ 'a.md': include('./_b.md'), '_b.md': '---\ntitle: B\n---\n\nWord' });
  const { file, line } = origins[text.split('\n').indexOf('Word')];
  expect([basename(file), line]).toEqual(['_b.md', 5]);
});

test.each(tools)('%s: a missing file is left to `check`', (_, include) => {
  expect(told(read(include('./b.md')))).toEqual([expect.stringMatching(/check .*"\.\/b\.md" does not exist/)]);
});

test.each(tools)('%s: a cycle is an error', (_, include) => {
  expect(told(read({ 'a.md': include('./b.md'), 'b.md': include('./a.md') }))).toEqual([
    expect.stringMatching(/error .*cycle/),
  ]);
});

test.each(tools)('%s: imports may be 16 deep and no more', (_, include) => {
  const chain = (depth) =>
    read(
      Object.fromEntries(
        Array.from({ length: depth + 1 }, (_, n) => [`p${n}.md`, n < depth ? include(`./p${n + 1}.md`) : 'End']),
      ),
    );
  expect(chain(16)).toMatchObject({ text: expect.stringContaining('End'), problems: [] });
  expect(told(chain(17))).toEqual([expect.stringMatching(/error .*limit is 16 levels/)]);
});

test('includes that multiply are refused', () => {
  const files = Array.from({ length: 12 }, (_, n) => [
    `p${n}.md`,
    n < 11 ? `{{#include p${n + 1}.md}}\n`.repeat(9) : 'End',
  ]);
  expect(told(read(Object.fromEntries(files)))).toEqual([expect.stringMatching(/error .*limit is 2000 imports/)]);
});

test.each([...tools, ['<<<', (path) => `<<< ${path}`]])('%s: an import cannot leave the project', (_, include) => {
  const outer = folder({
    'private.md': 'Secret',
    'site/a.md': include('../private.md'),
    'site/b.md': include('./link.md'),
  });
  const root = join(outer, 'site');
  symlinkSync(join(outer, 'private.md'), join(root, 'link.md'));
  for (const name of ['a.md', 'b.md']) {
    const source = readSource(join(root, name), { files: new ProjectFiles(root), contentRoot: root, inDecks: false });
    expect(source.text).not.toContain('Secret');
    expect(told(source)).toEqual([expect.stringMatching(/error .*outside the project/)]);
  }
});

test('a separator that never finishes is an error', () => {
  const source = read(`---\ndialect: reveal\nseparator: (a+)+b\n---\n${'a'.repeat(60)}`);
  expect(told(source)).toEqual([expect.stringMatching(/^3 error .*takes too long/)]);
});

import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from './helpers.ts';
import { compile, told } from './inputs-helpers.ts';
import { compileJob } from '../src/build/compile-job.ts';

const spellings = {
  VitePress: (path) => `<!--@include: ${path}-->`,
  mdBook: (path) => `{{#include ${path}}}`,
  Slidev: (path) => `---\ndialect: slidev\nsrc: ${path}\n---`,
  Docusaurus: (path) => `import Part from '${path}'\n\n<Part />`,
};
const tools = Object.entries(spellings);

test.each(tools)('%s: imported lines keep their own file and line', async (_, include) => {
  const { references } = await compile({ 'a.md': include('./_b.md'), '_b.md': '---\ntitle: B\n---\n\n[Word](c.md)' });
  const { file, line } = references.find(({ url }) => url === 'c.md').location;
  expect([basename(file), line]).toEqual(['_b.md', 5]);
});

test.each(tools)('%s: a missing file is left to `check`', async (_, include) => {
  expect(told(await compile(include('./b.md')))).toEqual([expect.stringMatching(/check .*"\.\/b\.md" does not exist/)]);
});

test.each(tools)('%s: a cycle is an error', async (_, include) => {
  expect(told(await compile({ 'a.md': include('./b.md'), 'b.md': include('./a.md') }))).toEqual([
    expect.stringMatching(/error .*cycle/),
  ]);
});

test.each(tools)('%s: imports may be 16 deep and no more', async (_, include) => {
  const chain = (depth) =>
    compile(
      Object.fromEntries(
        Array.from({ length: depth + 1 }, (_, n) => [`p${n}.md`, n < depth ? include(`./p${n + 1}.md`) : 'End']),
      ),
    );
  expect(await chain(16)).toMatchObject({ html: { page: expect.stringContaining('End') }, problems: [] });
  expect(told(await chain(17))).toEqual([expect.stringMatching(/error .*limit is 16 levels/)]);
});

test('includes that multiply are refused', async () => {
  const files = Array.from({ length: 12 }, (_, n) => [
    `p${n}.md`,
    n < 11 ? `{{#include p${n + 1}.md}}\n`.repeat(9) : 'End',
  ]);
  expect(told(await compile(Object.fromEntries(files)))).toEqual([
    expect.stringMatching(/error .*limit is 2000 imports/),
  ]);
});

test.each([...tools, ['<<<', (path) => `<<< ${path}`]])(
  '%s: an import cannot leave the project',
  async (_, include) => {
    const outer = folder({
      'private.md': 'Secret',
      'site/a.md': include('../private.md'),
      'site/b.md': include('./link.md'),
    });
    const root = join(outer, 'site');
    symlinkSync(join(outer, 'private.md'), join(root, 'link.md'));
    for (const name of ['a.md', 'b.md']) {
      const { document: source } = await compileJob({
        compat: true,
        file: join(root, name),
        projectRoot: root,
        contentRoot: root,
      });
      expect(JSON.stringify(source)).not.toContain('Secret');
      expect(told(source)).toEqual([expect.stringMatching(/error .*outside the project/)]);
    }
  },
);

test('a separator that never finishes is an error', async () => {
  const source = await compile(`---\ndialect: reveal\nseparator: (a+)+b\n---\n${'a'.repeat(60)}`);
  expect(told(source)).toEqual([expect.stringMatching(/^3 error .*takes too long/)]);
});

test.each([
  ['includes', '<!--@include: ./big.txt-->\n\n'],
  ['fences', '```java file=./big.txt\n```\n\n'],
])('%s of more than 10 MB in all are refused, and none of them is read as code or text', async (_, use) => {
  const document = await compile({ 'a.md': use.repeat(11), 'big.txt': 'int word = 1; // x\n'.repeat(55_000) });
  expect(told(document)).toEqual([expect.stringMatching(/error .*imports too much.*10 MB/)]);
  expect([document.html.page, document.snippets]).toEqual(['', []]);
});

import { expect, test } from 'vitest';
import { compile, told } from './inputs-helpers.ts';

const nested = {
  quotes: (n) => `${'>'.repeat(n)} a`,
  'lists on one line': (n) => `${'- '.repeat(n)}a`,
  'indented lists': (n) => Array.from({ length: n }, (_, depth) => `${'  '.repeat(depth)}- a`).join('\n'),
  containers: (n) => ':::note\n'.repeat(n),
  brackets: (n) => ':a['.repeat(n) + ']'.repeat(n),
  emphasis: (n) => `${'*a '.repeat(n)}x${' b*'.repeat(n)}`,
  elements: (n) => '<div>\n'.repeat(n),
  components: (n) => '<A>\n'.repeat(n) + '</A>\n'.repeat(n),
  expressions: (n) => `{${'('.repeat(n)}1${')'.repeat(n)}}`,
};

test.each(Object.keys(nested))('%s may nest 90 deep, but not 1000', async (kind) => {
  expect(told(await compile({ 'a.mdx': nested[kind](90) })).join()).not.toContain('limit');
  const source = await compile({ 'a.mdx': nested[kind](1000) });
  expect(told(source)).toEqual([expect.stringMatching(/error .*limit is 100 levels/)]);
  expect(source.html.page).toBe('');
});

test('MDX with thousands of tags left open is refused', async () => {
  expect(told(await compile({ 'a.mdx': '<a>\n\n'.repeat(2000) }))).toEqual([expect.stringMatching(/error .*too deep/)]);
  expect(told(await compile({ 'a.mdx': '<br> <a>b</a> <https://example.org>\n\n'.repeat(2000) }))).toEqual([]);
});

test('code, and marks without a partner, are not nesting', async () => {
  expect(told(await compile(`~~~\n${nested.quotes(500)}\n~~~\n\n${'[0m List<T> <br> '.repeat(500)}`))).toEqual([]);
});

test('a deck may have 5000 slides and no more', async () => {
  const deck = (slides) => compile(Array(slides).fill('A').join('\n\n---\n\n'), { inDecks: true });
  expect(told(await deck(5000))).toEqual([]);
  expect(told(await deck(5001))).toEqual([expect.stringMatching(/error This deck has 5001 slides; the limit is 5000/)]);
});

test('a file beyond 10 MB is refused', async () => {
  expect(told(await compile('word '.repeat(2_300_000)))).toEqual([
    expect.stringMatching(/^1 error .*11.0 MB.*limit is 10 MB/),
  ]);
});

test('a diagram may have 500 edges and no more', async () => {
  const edges = Array.from({ length: 501 }, (_, n) => `a${n} --> a${n + 1}`).join('\n');
  expect(told(await compile(`\`\`\`mermaid\ngraph LR\n${edges}\n\`\`\``))).toEqual([
    expect.stringMatching(/^2 warning .*Edge limit exceeded.*500/),
  ]);
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../../test/helpers.ts';
import { compileDocument } from '../compile/compile.ts';

async function present(text) {
  const root = folder({ 'a.md': text });
  const job = {
    file: join(root, 'a.md'),
    contentRoot: root,
    projectRoot: root,
    inDecks: false,
    notes: true,
    sourceLines: false,
  };
  const { document } = await compileDocument(job);
  const slides = document.html.slides
    .trim()
    .split(/(?=<section id)/)
    .map((html, index) => {
      const [body, notes = ''] = html.split('<aside class="notes">');
      return { ...document.slides[index], body, notes };
    });
  return { slides, page: document.html.page };
}

const long = (word) => `${word} ${'is a word in a long paragraph that '.repeat(6)}ends.`;
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1)).join('\n');

test('a title slide comes first, and each heading starts a slide with the id of its anchor', async () => {
  const { slides, page } = await present(
    '# Title\n\n## Über\n\na\n\n### 2014\n\nb\n\n## Über\n\nc\n\n## Maps {#own}\n\nd',
  );
  expect(slides.map(({ id }) => id)).toEqual(['title', 'über', 'section-2014', 'über-1', 'own']);
  expect(slides.map(({ location }) => location.line)).toEqual([1, 3, 7, 11, 15]);
  for (const { id } of slides.slice(1)) expect(page).toContain(`id="${id}"`);
});

test('long paragraphs are spoken, unless the section has nothing else', async () => {
  const { slides } = await present(
    `# T\n\n## A\n\n${long('Spoken')}\n\nShort lead:\n\n- item\n\n## B\n\n${long('Shown')}`,
  );
  expect(slides[1].body).toMatch(/Short lead.*item/s);
  expect([slides[1].body.includes('Spoken'), slides[1].notes.includes('Spoken')]).toEqual([false, true]);
  expect(slides[2].body).toContain('Shown');
});

test('a closing remark that finds no room is spoken', async () => {
  const { slides } = await present(`# T\n\n## A\n\n${lines(10, (n) => `- item ${n}`)}\n\nA remark.`);
  expect(slides.map(({ notes }) => notes.includes('A remark.'))).toEqual([false, true]);
});

test('what is written for the slides stays on them', async () => {
  const { slides, page } = await present(`# T\n\n## A\n\n:::slides\n${long('Shown')}\n:::\n\n- item`);
  expect([slides[1].body.includes('Shown'), page.includes('Shown')]).toEqual([true, false]);
});

test.each([
  ['list', lines(40, (n) => `${n}. item${n}x`), /<ol start="\d+">/],
  ['table', `| head |\n| - |\n${lines(40, (n) => `| item${n}x |`)}`, /<th>head<\/th>/],
  ['listing', `\`\`\`text showLineNumbers\n${lines(40, (n) => `item${n}x`)}\n\`\`\``, /counter-reset:line [1-9]/],
  ['paragraph', lines(40, (n) => `This is item${n}x, a sentence of the usual length, with a clause.`), /<p>This is/],
])('a long %s continues on further slides, each part once', async (_, block, continued) => {
  const [, ...slides] = (await present(`# T\n\n## Long\n\n${block}`)).slides;
  expect(slides.length).toBeGreaterThan(2);
  expect(
    slides
      .map(({ body }) => body)
      .join()
      .match(/item\d+x/g)
      .join('\n'),
  ).toBe(lines(40, (n) => `item${n}x`));
  expect(slides.map(({ anchor }) => anchor)).toEqual(slides.map(() => 'long'));
  expect(slides[1].body).toMatch(continued);
});

test('::slide starts a slide, or sets that of the heading beside it', async () => {
  const { slides, page } = await present(
    '# T\n\n## A\n\n::slide{layout=center}\n\na\n\n::slide{#next}\n\nb\n\n::slide{layout=quote}\n\n## C\n\n> c',
  );
  expect(slides.map(({ id, body }) => `${id} ${/layout-(\w+)/.exec(body)[1]}`)).toEqual([
    't cover',
    'a center',
    'next default',
    'c quote',
  ]);
  expect(page).toContain('id="next"');
});

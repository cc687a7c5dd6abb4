import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { align } from '../src/diff/align.ts';
import { UnitReader } from '../src/diff/units.ts';
import { config, picture } from './check-helpers.ts';
import { commit, git } from './git-helpers.ts';
import { folder, lectern, readFiles, writeFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';

const repository = (files) => commit(folder(files));

async function diff(cwd, args = [], env = {}) {
  const out = join(folder(), 'report');
  const run = await lectern(['diff', ...args, '--against', 'main', '--out', out], { cwd, env });
  expect(run.status, run.output).toBe(0);
  const blocks = run.stdout
    .split('\n\n')
    .slice(0, -1)
    .map((block) => block.split('\n'));
  const lists = Object.fromEntries(
    blocks.map(([name, ...lines]) => [name, lines.map((line) => line.trim().replace(/ +/g, ' '))]),
  );
  return { ...run, out, lists, page: readFileSync(join(out, 'index.html'), 'utf8') };
}

const deck = (...slides) => `${slides.join('\n\n---\n\n')}\n`;
const tabs = (first) => `## Tabs\n\n::::tabs\n:::tab[A]\n${first}\n:::\n:::tab[B]\nSecond\n:::\n::::`;
const [one, two, three, four] = ['One', 'Two', 'Three', 'Four'].map((name) => `## ${name}\n\nThe text of ${name}.`);
const tail = [
  '## Example\n\nAn old example[^a].\n\n[^a]: A note.',
  'No heading',
  tabs('First'),
  '```dot\ndigraph { a -> b }\n```',
  '```mermaid\ngraph LR\n  A --> B\n```',
];
const article = (middle) => `# Article\n\n## First\n\n- a\n\n## Second\n\n- ${middle}\n\n## Third\n\n- c\n`;
const component = (text) => `<p class="box">${text}</p>\n<style>.box { color: teal }</style>\n`;
const usesComponent = (name) => `import Box from '../_${name}.astro';\n\n${deck('# Parts', '## Box\n\n<Box />')}`;
const styled = (colour) => deck(`<style>em { color: ${colour} }</style>\n\n# Styled`, '## Slanted\n\n*Emphasis*', one);

const before = {
  'astro.config.mjs': config({}),
  'public/logo.svg': picture('teal'),
  'content/_java/Dish.java': 'class Dish {\n  int calories = 100;\n}\n',
  'content/_Same.astro': component('Same'),
  'content/_Other.astro': component('Old'),
  'content/article.md': article('b'),
  'content/old-name.md': '---\npresent: false\n---\n\n# Renamed\n\nThe same words.\n',
  'content/gone.md': '---\npresent: false\n---\n\n# Gone\n',
  'content/decks/added.md': deck('# Added', ...tail),
  'content/decks/removed.md': deck('# Removed', one, two, three),
  'content/decks/moved.md': deck('# Moved', one, two, three, four),
  'content/decks/changed.md': deck(
    '# Changed',
    one,
    `${two}\n\n:::speaker\nOld note\n:::`,
    `${three}\n\n:::article\nOld remark\n:::`,
    tabs('First'),
    four,
  ),
  'content/decks/imports.md': deck(
    '# Imports',
    '## Dish\n\n```java file=../_java/Dish.java\n```',
    '## Logo\n\n![Logo](/logo.svg)',
    one,
  ),
  'content/decks/same.mdx': usesComponent('Same'),
  'content/decks/other.mdx': usesComponent('Other'),
  'content/decks/styled.md': styled('teal'),
  'content/decks/mended.mdx': deck('# Mended', "## Sum\n\n{JSON.parse('wrong')}"),
};

describe('a change of every kind', () => {
  let root, run, files;
  beforeAll(async () => {
    root = repository(before);
    for (const name of ['old-name', 'gone']) rmSync(join(root, `content/${name}.md`));
    writeFiles(root, { 'content/article.md': article('b, and more') });
    git(root, 'add', 'content/article.md');
    writeFiles(root, {
      'public/logo.svg': picture('orange'),
      'content/_java/Dish.java': 'class Dish {\n  int calories = 250;\n}\n',
      'content/_Other.astro': component('New'),
      'content/new-name.md': before['content/old-name.md'],
      'content/fresh.md': '---\npresent: false\ndraft: true\n---\n\n# `<script>alert(1)</script>` @all\n',
      'content/decks/added.md': deck(
        '# Added',
        `${tabs('New').replace('Tabs', 'Example')}\n\n\`\`\`dot\ndigraph { c }\n\`\`\``,
        ...tail,
      ),
      'content/decks/removed.md': deck('# Removed', one, three),
      'content/decks/moved.md': deck('# Moved', four, one, two, three),
      'content/decks/changed.md': deck(
        '# Changed',
        one.replace('text', 'words'),
        `${two}\n\n:::speaker\nNew note\n:::`,
        `${three}\n\n:::article\nNew remark\n:::`,
        tabs('Altered'),
        four.replace(' of', '\nof'),
      ),
      'content/decks/styled.md': styled('purple'),
      'content/decks/mended.mdx': deck('# Mended', "## Sum\n\n{JSON.parse('12')}"),
    });
    files = readFiles(root, 'base64');
    run = await diff(root);
  }, 400_000);

  test.each([
    [
      'an inserted slide is one change, though ids after it are renumbered',
      'decks/added.md',
      ['added slide #example Example'],
    ],
    ['a removed slide', 'decks/removed.md', ['removed slide #two Two']],
    ['a moved slide', 'decks/moved.md', ['moved slide #four Four (from position 5 to 2)']],
    [
      'text, notes, an early step and commentary count, and wrapping does not',
      'decks/changed.md',
      [
        'changed slide #one One',
        'changed slide #two Two (speaker notes only)',
        'changed slide #tabs Tabs (shown before its first step)',
        'changed section #three Three',
      ],
    ],
    [
      'an imported Java file and a picture',
      'decks/imports.md',
      ['changed slide #dish Dish', 'changed slide #logo Logo'],
    ],
    ['a component', 'decks/other.mdx', ['changed slide #box Box']],
    ['an untouched document', 'decks/same.mdx', undefined],
    [
      'a style counts where it shows',
      'decks/styled.md',
      ['changed slide #slanted Slanted (by a style)', 'changed section #slanted Slanted (by a style)'],
    ],
    ['an old revision that could not be built', 'decks/mended.mdx', ['changed slide #sum Sum']],
    ['an article', 'article.md', ['changed slide #second Second', 'changed section #second Second']],
    ['a deleted document', 'gone.md', ['removed section #gone Gone']],
    ['a renamed document', 'new-name.md (was old-name.md)', ['moved section #renamed Renamed']],
    ['an untracked draft', 'fresh.md', [expect.stringMatching(/^added section/)]],
  ])('%s', (_, name, expected) => expect(run.lists[name]).toEqual(expected));

  test('the working tree, the index and the rest of the repository are untouched', () =>
    expect(readFiles(root, 'base64')).toEqual(files));

  test('the report has both pictures, with a mark around what differs and nothing else', () => {
    const entry = run.page.split('<article').find((each) => /^ id.*\n<h3>.*#dish/.test(each));
    const [old, now] = Array.from(entry.matchAll(/<img src="([^"]+)"/g), ([, path]) =>
      readFileSync(join(run.out, path)),
    );
    expect([old.readUInt32BE(16), now.readUInt32BE(20), old.equals(now)]).toEqual([1280, 720, false]);
    const widths = Array.from(entry.matchAll(/class="mark"[^>]*width:([\d.]+)%/g), (match) => Number(match[1]));
    expect(widths).toHaveLength(2);
    expect(widths[0]).toBeLessThan(8);
    expect(entry).toContain('<del>100</del><ins>250</ins>');
  });

  test("an author's words stay text in the report and the summary", () => {
    expect(run.page).not.toContain('<script');
    const summary = readFileSync(join(run.out, '_summary.md'), 'utf8');
    expect(summary).toContain('`<script>alert(1)</script> @all`');
    expect(summary).toContain('### `decks/removed.md`\n\n- **removed** slide `#two` `Two`\n');
  });
});

test.each([
  ['a linked style sheet', () => '<link rel="stylesheet" href="/custom.css">'],
  ['a <style>', (css) => `<style>${css}</style>`],
])('%s in the head counts among the styles of a page', (_, headWith) => {
  const stylesWith = (css) => {
    const html = `<!doctype html><html><head>${headWith(css)}</head><body><div class="prose">Tea</div></body></html>`;
    const built = { folder: folder({ 'index.html': html, 'custom.css': css }), site: { project: { base: '/' } } };
    return new UnitReader(built).sections({ route: '/', url: '/', ids: { page: [] } }).styles;
  };
  expect(stylesWith('p { color: teal }')).toBe(stylesWith('p { color: teal }'));
  expect(stylesWith('p { color: teal }')).not.toBe(stylesWith('p { color: purple }'));
});

test('no change is said so, and needs no browser', async () => {
  const { 'astro.config.mjs': settings, 'content/decks/added.md': added } = before;
  const root = repository({ 'astro.config.mjs': settings, 'content/decks/added.md': added, 'content/b.md': '# B\n' });
  writeFiles(root, { 'content/b.md': '# Outside the path\n' });
  const run = await diff(root, ['content/decks/added.md'], { LECTERN_BROWSER: '/nowhere' });
  expect(run.stdout).toMatch(/^No changes against main \(\w{7}\)\./);
  expect(run.page).toContain('No changes');
});

test('a file with no config and no past is all new', async () => {
  const root = repository({ 'README.md': '# Readme\n' });
  writeFiles(root, { 'talks/a.md': '---\nkind: deck\n---\n\n# A\n' });
  expect((await diff(root, ['talks/a.md'])).lists).toEqual({ 'a.md': ['added slide #a A'] });
});

test.each([
  ['an unknown ref', true, ['--against', 'nope', '--out', 'out'], 'There is no commit "nope"'],
  ['a folder outside git', false, ['--against', 'main', '--out', 'out'], 'not in a git repository'],
  ["a folder of the user's", true, ['--against', 'main', '--out', 'keep'], 'is not empty'],
])('%s exits with 2', async (_, inGit, args, message) => {
  const cwd = (inGit ? repository : folder)({ 'a.md': '# A\n', 'keep/mine.txt': '' });
  expect(await lecternInProcess(['diff', ...args], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('one insertion is one addition, among any namesakes and twins', () => {
  const units = (texts) =>
    texts.map((text, index) => ({ id: `slide-${index + 1}`, title: '', text, fingerprint: text }));
  const text = fc.constantFrom('a', 'b', 'c', 'a b');
  const property = fc.property(fc.array(text), text, fc.nat(12), (texts, added, place) => {
    const pairs = align(units(texts), units(texts.toSpliced(place, 0, added)));
    const differing = pairs.filter(({ before, after, moved }) => moved || before?.text !== after?.text);
    expect(differing.map(({ before, after }) => [before, after.text])).toEqual([[undefined, added]]);
  });
  fc.assert(property, { seed: 1 });
});

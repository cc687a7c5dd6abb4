// Notes, hidden slides, hidden code and comments either stay private, or the build stops.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { folder, lectern } from './helpers.ts';
import { compile, slidesOf, told } from './inputs-helpers.ts';

const settings = { seed: Number(process.env.LECTERN_SEED ?? 7), numRuns: Number(process.env.LECTERN_RUNS ?? 120) };

/** Public blocks, among them all that can swallow the line below. */
const neighbours = [
  ...['Text', '# Heading', 'Underlined\n===', '- item', '1. item\n   - inner', '> quote', '> - quoted item'],
  ...['| a | b |\n|---|---|\n| 1 | 2 |', '```text\ncode\n```', '    indented', '~~~~\nnever closed', '---', '***'],
  ...['<img src="https://example.org/a.png" alt="a">', '<br/>', '<div>', '</div>', '<div>\ntext\n</div>', '<p>text'],
  ...['<table>\n<tr><td>', '<details>\n<summary>More</summary>', '<template>', '<section>', '<textarea>', '<?x'],
  ...['<svg viewBox="0 0 1 1">\n\n<rect/>\n</svg>', '<style>\np { color: red }\n</style>', '<pre>\ntext\n</pre>'],
  ...['$$\na\n$$', '$$a\n= b$$', '$$', 'costs $5', '[label]: https://example.org', 'Cited[^1]\n\n[^1]: Source'],
  ...['![alt](https://example.org/a.png)', '[open](', 'List<String>', ':::note\nText\n:::', ':::tip', ':::', '\\'],
];

/** `SECRET` stands where nobody but the speaker may look. */
const everywhere = [
  '<!-- SECRET -->',
  '<!--\nSECRET\n\nSECRET\n-->',
  'Text <!-- SECRET\n\nSECRET --> text',
  ':::speaker\nSECRET\n\n- SECRET\n:::',
  ':::speaker\n![SECRET](SECRET.png) [a](SECRET.txt)\n:::',
  '<aside class="notes">\nSECRET\n\nSECRET\n</aside>',
  'Text <aside class="notes">SECRET\n\nSECRET</aside>',
  '<section data-notes="SECRET">Text</section>',
  '<section data-visibility="hidden">\n\nSECRET\n\n</section>',
  '```text hidden\nSECRET\n```',
  '```dot hidden\ndigraph { SECRET }\n```',
  '<!-- lectern\n```text\nSECRET\n```\n-->',
  '$$\na % SECRET\n$$',
];
const lecternSlide = '\n---\n\n::slide{hidden}\nSECRET ![](SECRET.png)\n\n---\n';
const kinds = {
  'an article': { head: 'kind: article', own: [] },
  'a deck': { head: 'kind: deck', own: [lecternSlide] },
  'an MDX deck': { head: 'kind: deck', extension: 'mdx', own: [lecternSlide, '{/* SECRET */}'] },
  MkDocs: { head: 'dialect: mkdocs', own: ['!!! note\n    :::speaker\n    SECRET\n    :::'] },
  Marp: { head: 'dialect: marp', own: ['    <!-- SECRET -->', '- item <!-- SECRET\n:::\n```\nSECRET -->'] },
  Slidev: { head: 'dialect: slidev', own: ['<!-- SECRET -->\n---', '---\nhide: true\n---\nSECRET\n\n---\n'] },
  Quarto: {
    head: 'format: revealjs',
    own: [
      '::: notes\nSECRET\n\nSECRET\n:::',
      '::: {.content-visible when-profile="staff"}\nSECRET\n:::',
      '## Later {visibility="hidden"}\n\nSECRET\n\n## Next',
      '```{r}\n#| include: false\nSECRET\n```',
    ],
  },
  'reveal.js': {
    head: 'dialect: reveal',
    own: ['Note: SECRET\n\nSECRET', '---\n<!-- .slide: data-visibility="hidden" -->\nSECRET\n---'],
  },
};

function documents({ head, own }) {
  const gap = fc.constantFrom('\n', '\n', '\n\n');
  const blocks = fc.array(fc.tuple(fc.constantFrom(...neighbours), gap), { maxLength: 2 });
  const secret = fc.tuple(fc.constantFrom(...everywhere, ...own, ...own), gap);
  return fc
    .tuple(blocks, secret, blocks, fc.option(secret))
    .map((parts) => `---\n${head}\n---\n\nStart\n\n${parts.flat(2).join('')}`);
}

const stops = (document) => document.problems.some(({ severity }) => severity === 'error');

describe.each(Object.entries(kinds))('beside any block of %s', (_, kind) => {
  test('private text is in the notes or nowhere', () =>
    fc.assert(
      fc.asyncProperty(documents(kind), async (text) => {
        const document = await compile({ [`a.${kind.extension ?? 'md'}`]: text });
        if (stops(document)) return;
        const { html, heading, sections, description, title, outline } = document;
        const shown = slidesOf(document).map((slide) => slide.text);
        expect(JSON.stringify([html.page, heading, sections, description, title, outline, shown])).not.toContain(
          'SECRET',
        );
      }),
      settings,
    ));
});

test('with --no-notes, no file of a site holds any of it', async () => {
  const files = { 'SECRET.png': 'SECRET', 'SECRET.txt': 'SECRET', 'package.json': '{}' };
  for (const [index, kind] of Object.values(kinds).entries()) {
    for (const [number, text] of fc.sample(documents(kind), { ...settings, numRuns: 25 }).entries()) {
      const name = `d${index}-${number}.${kind.extension ?? 'md'}`;
      const document = await compile({ [name]: text });
      if (!stops(document)) files[name] = text;
    }
  }
  files['imported.mdx'] = "import picture from './SECRET.png';\n\n:::speaker\n<img src={picture.src} alt='' />\n:::";
  expect(Object.keys(files).length).toBeGreaterThan(90);
  const cwd = folder(files);
  const { status, output } = await lectern(['build', '.', '--no-notes', '--site', 'https://example.org'], { cwd });
  expect(status, output).toBe(0);

  const written = readdirSync(join(cwd, 'dist'), { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const leaks = written.filter(({ parentPath, name }) => {
    const bytes = readFileSync(join(parentPath, name));
    // The search index is compressed.
    const content = bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes;
    return (
      /secret/i.test(name) ||
      /SECRET/.test(content.toString('latin1')) ||
      (/\.pf_/.test(name) && content.includes('secret'))
    );
  });
  expect(written.some(({ name }) => name.endsWith('.pf_fragment'))).toBe(true);
  expect(leaks.map(({ parentPath, name }) => join(parentPath, name))).toEqual([]);
});

test.each([
  ['below an image tag', '<img src="a.png" alt="A">\n:::speaker\nSECRET\n:::'],
  ['in an attribute of a section', '<section data-notes="SECRET">Text</section>'],
])('notes %s are notes', async (_, text) => {
  const document = await compile(`---\nkind: deck\n---\n${text}`);
  expect([told(document), slidesOf(document)[0].notes]).toEqual([[], 'SECRET']);
  expect(document.html.page).not.toContain('SECRET');
});

test('a comment in a template is left out', async () => {
  expect((await compile('<template><b>a</b><!-- SECRET --></template>')).html.page).toContain(
    '<template><b>a</b></template>',
  );
});

test.each([
  ['Text :::speaker\nSECRET', /^1 error .*not read as markup/],
  ['Text\n\n    :::speaker\n    SECRET\n    :::', /^3 error .*read as code/],
  ['```java\nint a;\n\n:::speaker\nSECRET\n:::', /^4 error .*read as code/],
  ['<!-- a -->\n---\ndraft: true\n---\nSECRET', /^3 error .*not in the front matter/],
  ['---\nmarp: true\n---\nText <!-- SECRET', /^4 error .*not read as markup/],
  [{ 'a.md': '::: private\nSECRET\n:::', '.vitepress/config.js': '' }, /^1 error .*not a directive/],
  [{ 'a.md': ':::speaker\nSECRET', '.vitepress/config.js': '' }, /^1 error .*never closed/],
])('%j stops the build', async (text, said) => {
  expect(told(await compile(text))).toContainEqual(expect.stringMatching(said));
});

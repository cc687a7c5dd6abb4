import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterAll, describe, expect, test } from 'vitest';
import { otherServer, picture, readPdf, readPptx } from './export-helpers.ts';
import { folder, lectern, readFiles } from './helpers.ts';
import { exportedInProcess, lecternInProcess } from './in-process-helpers.ts';

const longNotes = Array.from({ length: 120 }, (_, index) => `Remark ${index}.`);
const talk = `---
title: Tea & <Biscuits>
---

# Opening

Glyphs: λ → ≥

[Onward](#the-table), [article](../other.md#part) and [outside](https://example.org/a?b=1&c=2)

:::speaker
Secretword **first**.

- A point
:::

---

::slide{layout=section}

## A section whose heading is so long that it has to wrap onto another line

---

## Layers

::::tabs
:::tab[Before]
Oldtext
:::
:::tab[After]
Newtext
:::
::::

:::morph
\`\`\`java
int firstVersion;
\`\`\`
\`\`\`java
int secondVersion;
\`\`\`
:::

:::speaker
${longNotes.join('\n\n')}
:::

---

## The table

<style>td { color: #123456 }</style>

| Type | Size |
| --- | ---: |
| \`List<T>\` | 12 |

3. Three
   - Nested $$x^2$$
4. Four

---

## Code

\`\`\`java showLineNumbers {1|3}
if (a < b) {

    return "x & y";
}
\`\`\`

---

![A red box](./red.png)

\`\`\`dot
digraph { Source -> Sink }
\`\`\`
`;
const site = folder({
  'astro.config.mjs': `import lectern from 'astro-lectern';\nexport default { site: 'https://example.org', base: '/j8/', integrations: [lectern()] };`,
  'content/decks/talk.md': talk,
  'content/decks/red.png': await picture('#ff0000'),
  'content/other.md': '# Other\n\n## Part\n\nText.',
  'content/broken.md': ':::note\nNever closed, and no concern of the talk.',
});
const inSite = (format, ...args) => exportedInProcess(site, 'content/decks/talk.md', format, args);

const stepped = `---\nkind: deck\n---\n\n## One\n\n[Gone](/elsewhere/)\n\n:::speaker\nSecretword\n:::\n\n---\n\n## Two\n\n:::steps\n- Alpha\n- Beta\n- Gamma\n:::\n`;

describe('pdf', () => {
  test('has a page a slide with all that the audience saw, links, an outline, tags and fonts', async () => {
    const { out, stdout } = await inSite('pdf');
    const { pages, outline, title, source } = await readPdf(out);
    expect(stdout).toContain('Exported 6 slides');
    expect(pages.map(({ size }) => size)).toEqual(Array(6).fill([960, 540]));
    expect(pages[0].text).toContain('λ → ≥');
    expect(pages[2].text).toMatch(/Before Oldtext After Newtext int firstVersion; int secondVersion;/);
    const places = pages[2].items.filter(({ str }) => /text|Version/.test(str)).map(({ transform }) => transform[5]);
    expect(new Set(places).size).toBe(4);
    expect(pages[5].text).toContain('Sink');
    expect(pages.map(({ text }) => text).join()).not.toContain('Secretword');
    expect(pages.flatMap(({ links }) => links)).toEqual([
      4,
      'https://example.org/j8/other/#part',
      'https://example.org/a?b=1&c=2',
    ]);
    expect(outline).toEqual([
      ['Opening', 1],
      [
        'A section whose heading is so long that it has to wrap onto another line',
        2,
        ['Layers', 3],
        ['The table', 4],
        ['Code', 5],
        ['Slide 6', 6],
      ],
    ]);
    expect(title).toBe('Tea & <Biscuits>');
    expect(source).toContain('/StructTreeRoot');
    expect(source).toMatch(/\/FontName \/\w+\+Inter/);
    expect(source).not.toMatch(/\/Type3|127\.0\.0\.1/);
  });

  test('--steps has a page for each state, and a link with no site to lead to is text', async () => {
    const { out } = await exportedInProcess(folder({ 'a.md': stepped }), 'a.md', 'pdf', [
      '--steps',
      '--handout',
      '--no-notes',
    ]);
    const { pages, outline } = await readPdf(out);
    expect(pages.map(({ text }) => text.match(/[A-Z][a-z]+/g).join(' '))).toEqual([
      'One Gone',
      'Two',
      'Two Alpha',
      'Two Alpha Beta',
      'Two Alpha Beta Gamma',
    ]);
    expect(pages[0].links).toEqual([]);
    expect(outline).toEqual([
      ['One', 1],
      ['Two', 2],
    ]);
  });

  test('--handout puts the notes under each slide, and long ones run on', async () => {
    const { pages } = await readPdf((await inSite('pdf', '--handout')).out);
    expect(pages[0].size).toEqual([595, 842]);
    const heightOf = (word) => pages[0].items.find(({ str }) => str.includes(word)).transform[5];
    expect(heightOf('Secretword')).toBeLessThan(heightOf('Onward'));
    const text = pages.map((page) => page.text).join(' ');
    expect(text.match(/Remark \d+\./g)).toEqual(longNotes);
    expect(pages.every((page) => page.text.trim())).toBe(true);
    expect(pages[pages[0].links[0] - 1].text).toMatch(/^The table/);
  });
});

describe('pptx', () => {
  test('holds titles, lists, tables, code, pictures, links and notes as PowerPoint does', async () => {
    const { slides, parts, zip } = await readPptx((await inSite('pptx')).out);
    const [opening, section, layers, table, code, pictures] = slides;
    expect(slides.map(({ title }) => title?.slice(0, 9))).toEqual([
      'Opening',
      'A section',
      'Layers',
      'The table',
      'Code',
      undefined,
    ]);
    expect(parts['docProps/core.xml']).toContain('Tea &amp; &lt;Biscuits&gt;');
    expect(opening.notes).toEqual(['Secretword first.', 'A point']);
    expect(opening.xml).not.toContain('Secretword');
    expect(opening.relationships).toMatch(/slide4\.xml.*example\.org\/j8\/other\/#part.*b=1&amp;c=2/);
    expect(section.xml).toContain('<p:bg>');
    expect(layers.notes).toEqual(longNotes);
    expect(layers.text).toEqual(
      expect.arrayContaining(['Oldtext', 'Newtext', 'int firstVersion;', 'int secondVersion;']),
    );

    const grid = table.shapes.find(({ xml }) => xml.includes('<a:tbl>'));
    const list = table.shapes.find(({ xml }) => xml.includes('<p:ph type="body"'));
    expect(grid.text).toEqual(['Type', 'Size', 'List<T>', '12']);
    expect(grid.xml).toContain('srgbClr val="123456"');
    expect([grid.x, grid.width]).toEqual([64, 1152]);
    expect(list.text).toEqual(['Three', 'Nested x2', 'Four']);
    expect(list.y).toBeGreaterThan(grid.y + grid.height);
    expect(list.xml).toMatch(/startAt="3".*lvl="1".*<a:buChar.*baseline="30000".*startAt="3"/);

    const listing = code.shapes.find(({ xml }) => xml.includes('name="Code'));
    expect(listing.text).toEqual(['if (a < b) {', '', '    return "x & y";', '}']);
    const colourOf = (word) =>
      listing.xml
        .split('<a:r>')
        .find((run) => run.includes(word))
        .match(/srgbClr val="(\w+)"/)[1];
    expect(new Set(['return', 'x &amp; y', '>}<'].map(colourOf)).size).toBe(3);

    expect(pictures.xml.match(/<p:pic>/g)).toHaveLength(2);
    const [, id] = /descr="A red box".*?r:embed="(\w+)"/.exec(pictures.xml);
    const [, name] = new RegExp(`Id="${id}".*?media/(.*?)"`).exec(pictures.relationships);
    const { dominant } = await sharp(await zip.file(`ppt/media/${name}`).async('nodebuffer')).stats();
    expect(dominant).toEqual({ r: 248, g: 8, b: 8 });
  });

  test('mirrors a right-to-left table, but not code', async () => {
    const deck = '---\nkind: deck\nlang: ar\n---\n## قائمة\n\nالأول `f()`\n\n| أ | ب |\n|-|-|\n|1|2|';
    const [slide] = (await readPptx((await exportedInProcess(folder({ 'a.md': deck }), 'a.md', 'pptx')).out)).slides;
    expect(slide.text).toContain('الأول \u200Ef()\u200E');
    expect(slide.shapes.find(({ xml }) => xml.includes('<a:tbl>')).text).toEqual(['ب', 'أ', '2', '1']);
  });

  test('takes an article, --steps and --no-notes', async () => {
    const article = `# Essay\n\n## First\n\n:::steps\n- Alpha\n:::\n\n:::speaker\nSecretword\n:::\n`;
    const { out } = await exportedInProcess(folder({ 'a.md': article }), 'a.md', 'pptx', ['--no-notes', '--steps']);
    const { slides, parts } = await readPptx(out);
    expect(slides.map(({ title, text }) => [title, text.includes('Alpha')])).toEqual([
      ['Essay', false],
      ['First', false],
      ['First', true],
    ]);
    expect(Object.values(parts).join()).not.toContain('Secretword');
  });
});

describe('png', async () => {
  const server = await otherServer();
  afterAll(server.close);
  const slides = [
    `![bg](${server.url}/green.png)`,
    `<!-- _backgroundColor: "#0000ff" -->\n\n![](${server.url}/gone.png)\n\n<script src="${server.url}/a.js"></script>`,
  ];
  const centreOf = async (file) => [
    ...(await sharp(file).extract({ left: 1500, top: 540, width: 1, height: 1 }).removeAlpha().raw().toBuffer()),
  ];

  test("loads remote images unless --offline, and replaces its own pictures but none of the user's files", async () => {
    const cwd = folder({ 'a.md': [...slides, '# Third'].join('\n\n---\n\n'), 'out/mine.png': 'mine' });
    const run = (...args) =>
      lectern(['export', 'a.md', '--dialect', 'marp', '--format', 'png', '--out', 'out', ...args], { cwd });
    const first = await run();
    expect(first.status, first.output).toBe(0);
    expect(readdirSync(join(cwd, 'out'))).toEqual(['mine.png', 'slide-001.png', 'slide-002.png', 'slide-003.png']);
    expect(await sharp(join(cwd, 'out/slide-001.png')).metadata()).toMatchObject({ width: 1920, height: 1080 });
    expect(await centreOf(join(cwd, 'out/slide-001.png'))).toEqual([0, 255, 0]);
    expect(await centreOf(join(cwd, 'out/slide-002.png'))).toEqual([0, 0, 255]);
    expect(server.requests.splice(0).sort()).toEqual(['/gone.png', '/green.png']);
    expect(first.stderr).toMatch(/a\.md:7:\d+ warning .*gone\.png is not in the export: the server answered 404/);

    writeFileSync(join(cwd, 'a.md'), slides.join('\n\n---\n\n'));
    const second = await run('--offline');
    expect(second.stderr).toContain('green.png is not in the export: --offline');
    expect(server.requests).toEqual([]);
    expect(readdirSync(join(cwd, 'out'))).toEqual(['mine.png', 'slide-001.png', 'slide-002.png']);
    expect(readFileSync(join(cwd, 'out/mine.png'), 'utf8')).toBe('mine');
  });
});

describe('a failed export changes nothing', () => {
  const cwd = folder({
    'a.md': '# A\n\n![Logo](./logo.png)',
    'logo.png': 'logo',
    'unclosed.md': ':::note\nText',
    'throws.mdx': '# A\n\n{missing.name}',
    'page.md': '---\npresent: false\n---\n\n# A',
    'old.pdf': 'the previous export',
    'pictures/slide-001.png': 'drawn by the user',
  });
  symlinkSync('a.md', join(cwd, 'link.pdf'));
  const before = readFiles(cwd);
  const env = { LECTERN_BROWSER: join(cwd, 'no-browser') };

  test.each([
    ['unclosed.md --format pdf --out old.pdf', 1, 'unclosed.md:1:1'],
    ['throws.mdx --format pdf --out old.pdf', 1, 'throws.mdx:3'],
    ['a.md --format html --out a.md', 2, 'is the name of a document'],
    ['a.md --format pdf --out link.pdf', 2, 'is the name of a document'],
    ['a.md --format pdf --out logo.png', 2, 'a file that the documents use'],
    ['a.md --format pdf --out pictures', 2, 'is a folder'],
    ['a.md --format png --out old.pdf', 2, 'png needs a folder'],
    ['a.md --format png --out pictures', 2, 'slide-001.png was not written by Lectern'],
    ['a.md --format html --out old.pdf/a.html', 2, 'Cannot write to old.pdf/a.html'],
    ['a.md --format pptx --out new.pptx --handout', 2, '--handout is for pdf and png'],
    ['a.md --format key --out new.key', 2, 'pdf, pptx, png, html'],
    ['page.md --format pdf --out old.pdf', 2, 'present: false'],
    ['pictures --format pdf --out old.pdf', 2, 'is a folder'],
  ])('%s', async (args, status, message) => {
    const all = ['export', ...args.split(' ')];
    // An expression needs Astro's bundler. All the others are refused before they need a browser.
    const result = args.includes('.mdx') ? await lectern(all, { cwd }) : await lecternInProcess(all, { cwd, env });
    expect(result.stderr).toContain(message);
    expect(result.status).toBe(status);
    expect(readFiles(cwd)).toEqual(before);
  });

  test('without a browser, it says how to get one', async () => {
    const { status, stderr } = await lecternInProcess(['export', 'a.md', '--format', 'pdf', '--out', 'old.pdf'], {
      cwd,
      env,
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('install chromium')]);
    expect(readFiles(cwd)).toEqual(before);
  });
});

// Notes, hidden slides, hidden code and comments either stay private, or the build stops.
import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readPdf } from './export-helpers.ts';
import { environment, folder, lectern, repository } from './helpers.ts';
import { exportedInProcess } from './in-process-helpers.ts';
import { compile, slidesOf, told, words } from './inputs-helpers.ts';
import { filesWith } from './leaks.ts';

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
const lecternSlide =
  '\n---\n\n::slide{hidden}\n## SECRET\nSECRET ![](SECRET.png)\n\n<style>.SECRET { top: 0 }</style>\n\n---\n';

/** A way for a text to enter a document: the document's own text, and its other files. Their names start with `part`. */
type Way = (text: string, part: string) => [body: string, files?: Record<string, string>];

const direct: Way = (text) => [text];
/** `spelling` has `PART` in the place of the file's name. */
const from =
  (extension: string, spelling: string): Way =>
  (text, part) => [spelling.replaceAll('PART', `${part}.${extension}`), { [`${part}.${extension}`]: text }];
const nested =
  (outer: Way, inner: Way): Way =>
  (text, part) => {
    const [middle, innerFiles] = inner(text, `${part}-inner`);
    const [body, files] = outer(middle, part);
    return [body, { ...files, ...innerFiles }];
  };
/** As the children of a partial. */
const inPartial: Way = (text, part) => [
  `import Frame from './${part}.mdx';\n\n<Frame>\n${text}\n</Frame>`,
  { [`${part}.mdx`]: 'Framed\n\n{props.children}' },
];
/** In the slot of a component. */
const inSlot: Way = (text, part) => [
  `import Box from './${part}.astro';\n\n<Box>\n${text}\n</Box>`,
  { [`${part}.astro`]: '<div><slot /></div>' },
];

const withProps = from('mdx', 'import Part from \'./PART\';\n\n<Part name="tea" />');
const includes = [
  from('md', '::include{file=./PART}'),
  nested(from('md', '::include{file=./PART}'), withProps),
  from('md', '<!--@include: ./PART-->'),
  from('md', '{{#include PART}}'),
  from('md', "import Part from './PART';\n\n<Part />"),
  from('mdx', "import Part from './PART';\n\n<Part />"),
  from('md', "import { Content } from './PART';\n\n<Content />"),
  from('mdx', 'import { default as Part } from \'./PART\';\n\n<Part name="tea"></Part>'),
  from('mdx', "import * as part from './PART';\n\n<part.Content />"),
  withProps,
  nested(withProps, withProps),
  nested(from('md', '{{#include PART}}'), withProps),
  inPartial,
];
const ofMdx = [
  inSlot,
  nested(withProps, inSlot),
  nested(inSlot, (text) => [`<div slot="side">\n${text}\n</div>`]),
  from('mdx', "import Part from './PART';\n\n<Part size={1 + 1} {...{ name: 'tea' }} />"),
];
const ofJekyll: Way = (text, part) => [
  `{% include ${part}.md %}`,
  { [`_includes/${part}.md`]: text, '_config.yml': 'title: Tea' },
];
const ofMkDocs = ['--8<-- "PART"', '{% include-markdown "./PART" %}', '{!PART!}'].map((each) => from('md', each));

const kinds = {
  'an article': { head: 'kind: article', ways: includes, own: [] },
  'a deck': { head: 'kind: deck', ways: includes, own: [lecternSlide] },
  'an MDX deck': {
    head: 'kind: deck',
    extension: 'mdx',
    ways: [...includes, ...ofMdx],
    own: [lecternSlide, '{/* SECRET */}'],
  },
  MkDocs: { head: 'dialect: mkdocs', ways: ofMkDocs, own: ['!!! note\n    :::speaker\n    SECRET\n    :::'] },
  Jekyll: { head: 'layout: default', ways: [ofJekyll], own: [] },
  Marp: { head: 'dialect: marp', own: ['    <!-- SECRET -->', '- item <!-- SECRET\n:::\n```\nSECRET -->'] },
  Slidev: {
    head: 'dialect: slidev',
    ways: [from('md', '---\nsrc: ./PART\n---')],
    own: ['<!-- SECRET -->\n---', '---\nhide: true\n---\nSECRET\n\n---\n'],
  },
  Quarto: {
    head: 'format: revealjs',
    ways: [from('qmd', '{{< include PART >}}')],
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

interface Kind {
  head: string;
  extension?: string;
  ways?: Way[];
  own: string[];
}

/** The files of a document called `name`, the document itself first. */
function filesOf({ head, extension = 'md' }: Kind, way: Way, text: string, name = 'a'): Record<string, string> {
  const [body, others] = way(text, `_${name}`);
  return { [`${name}.${extension}`]: `---\n${head}\n---\n\nStart\n\n${body}`, ...others };
}

/** Private text between public blocks, and the way by which all of it enters its document. */
function texts({ own, ways = [direct] }: Kind) {
  const gap = fc.constantFrom('\n', '\n', '\n\n');
  const blocks = fc.array(fc.tuple(fc.constantFrom(...neighbours), gap), { maxLength: 2 });
  const secret = fc.tuple(fc.constantFrom(...everywhere, ...own, ...own), gap);
  const text = fc.tuple(blocks, secret, blocks, fc.option(secret)).map((parts) => parts.flat(2).join(''));
  return fc.record({ text, way: fc.oneof(fc.constant(direct), fc.constantFrom(...ways)) });
}

const stops = (document) => document.problems.some(({ severity }) => severity === 'error');

/** All of a compiled document but its notes. */
function publicPartsOf(document): string {
  const { html, heading, sections, description, title, outline, program } = document;
  const shown = slidesOf(document).map((slide) => slide.text);
  return JSON.stringify([html.page, heading, sections, description, title, outline, shown, program?.statements]);
}

describe.each<[string, Kind]>(Object.entries(kinds))('in %s', (_, kind) => {
  test('beside any block, private text is in the notes or nowhere', () =>
    fc.assert(
      fc.asyncProperty(texts(kind), async ({ text, way }) => {
        const files = filesOf(kind, way, text);
        const document = await compile(files);
        if (!stops(document)) expect(publicPartsOf(document), JSON.stringify(files)).not.toContain('SECRET');
      }),
      settings,
    ));

  test('by every way, Lectern itself reads the text and its notes', async () => {
    for (const way of kind.ways ?? [direct]) {
      const files = filesOf(kind, way, 'Brewing\n\n<aside class="notes">SECRET</aside>\n');
      const document = await compile(files);
      const notes = slidesOf(document).map((slide) => slide.notes);
      expect([told(document), document.html.page, notes.join()], JSON.stringify(files)).toEqual([
        [],
        expect.stringContaining('Brewing'),
        expect.stringContaining('SECRET'),
      ]);
    }
  });
});

const secret = /secret/i;
const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\``;
const secretPicture = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><title>SECRET</title></svg>';

/** What private text can declare for the rest of its document. */
const declarations = [
  fence('java', 'import secret.*;\nrecord SecretName() {}\nstatic SecretName make() { return new SecretName(); }'),
  fence('java hidden', 'static String word() { return "SECRET"; }'),
  '<style>{".x::after { content: \'SECRET\'; background: url(SECRET.png) }"}</style>',
  '[plan]: https://example.org/SECRET\n[chart]: SECRET.png\n\n[^why]: SECRET',
  '<Part picture={picture} /> <img src={copy.src} alt="" />',
].join('\n\n');

/** Public text that uses those declarations. A link that it used would be public. */
const uses = [
  'See why.[^why]',
  fence('java', 'var made = make();\nvar brewing = 1;'),
  fence('java', 'System.out.println(word());'),
].join('\n\n');

const declaring = (privateText: string) =>
  [
    '---\nkind: deck\ndate: 2024-05-01\njava:\n  types: true\n---',
    "import Part from './parts/_part.mdx';\nimport picture from './SECRET.svg';\nexport const copy = picture;",
    `# Brewing\n\n${fence('java', 'System.out.println("Brewing");')}`,
    privateText,
    uses,
  ].join('\n\n');

/** A site whose private text brings types, programs, styles, scripts and files. */
const declared = {
  'package.json': '{}',
  'SECRET.png': 'SECRET',
  'SECRET.txt': 'SECRET',
  'SECRET.svg': secretPicture,
  'parts/SECRET.css': '.SECRET { top: 0 }',
  'parts/Clock.astro': '<p>SECRET</p><style>p::after { content: "SECRET" }</style><script>alert("SECRET")</script>',
  'parts/_part.mdx': `import Clock from './Clock.astro';\nimport './SECRET.css';\n\n<Clock /> <img src={props.picture.src} alt="" />`,
  'in-notes.mdx': declaring(`:::speaker\n${declarations}\n:::`),
  'on-hidden-slide.mdx': declaring(`---\n\n::slide{hidden}\n\nimport './parts/SECRET.css';\n\n${declarations}\n\n---`),
  'article.mdx': `import picture from './SECRET.svg';\n\n# Article\n\n## Hidden\n\n::slide{hidden}\n\nBrewing\n\n:::slides\n<img src={picture.src} alt="" />\n\n<style>{".SECRET { top: 0 }"}</style>\n:::`,
  'draft.md': '---\ndraft: true\ntags: [SECRET]\n---\n\n# SECRET\n\n![](SECRET.png)',
  'source.md': '# Source\n\n[The source](./parts/_part.mdx) <embed src="./draft.md">',
  '_commented.md': 'Brewing <!-- SECRET -->',
  '_spoken.mdx':
    "---\ntitle: Kettle\n---\n\nimport picture from './SECRET.svg';\nexport const cups = 7;\n\n:::speaker\nSECRET <img src={picture.src} />\n:::",
  '_spoken.md': '---\ntitle: Teapot\n---\n\n:::speaker\nSECRET ![](./SECRET.svg)\n:::',
  // Code may read the front matter and the exports of any file, and show one that has only comments to hide.
  'List.astro': `---
import * as commented from './_commented.md';
import { cups } from './_spoken.mdx';
const all = Object.values(import.meta.glob('./_spoken.*', { eager: true }));
---
<p>{all.map(({ frontmatter }) => frontmatter.title).join()} {cups}</p>
<commented.Content />{commented.rawContent()}`,
  'list.mdx': "import List from './List.astro';\n\n# List\n\n<List />",
};

test('with --no-notes, no file of a site holds any of it', async () => {
  const files = { ...declared };
  let count = 0;
  for (const kind of Object.values<Kind>(kinds)) {
    const plain = (kind.ways ?? []).map((way) => ({ way, text: ':::speaker\nSECRET\n:::' }));
    const samples = [...plain, ...fc.sample(texts(kind), { ...settings, numRuns: 15 })];
    for (const { text, way } of samples) {
      // The number is not part of the title, so most documents share one social picture.
      const own = filesOf(kind, way, text, `${count++}-tea`);
      // Another tool's config would make the whole site that tool's.
      if (!('_config.yml' in own) && !stops(await compile(own))) Object.assign(files, own);
    }
  }
  expect(Object.keys(files).length).toBeGreaterThan(200);
  const cwd = folder(files);
  const { status, output } = await lectern(['build', '.', '--no-notes', '--site', 'https://example.org'], { cwd });
  expect(status, output).toBe(0);

  const dist = join(cwd, 'dist');
  expect(await filesWith(secret, dist)).toEqual([]);
  // The same search finds a public word in each kind of file.
  const withPublicWord = (await filesWith(/brew/i, dist)).join(' ');
  for (const kind of 'present/index.html types.json program.json .pf_fragment .pf_index rss.xml llms.txt'.split(' '))
    expect(withPublicWord).toContain(kind);
  expect(readFileSync(join(dist, 'list/index.html'), 'utf8')).toContain('Teapot,Kettle 7');
  expect(output).toMatch(/in-notes\.mdx:\d+:9\b.*defined only in private text/);
});

test('with notes, only the presentation and the files that its notes show hold them', async () => {
  const files = { ...declared, 'in-notes.mdx': '# Empty' };
  const notes =
    ':::speaker\nSECRET[^why]\n\n[plan]: /SECRET\n\n[^why]: SECRET\n\n<style>.SECRET { top: 0 }</style>\n:::';
  const cwd = folder({ ...files, 'talk.md': `---\nkind: deck\n---\n\n# Talk\n\n${notes}\n\nThe plan.[^why]` });
  const { status, output } = await lectern(['build', '.', '--site', 'https://example.org'], { cwd });
  expect(status, output).toBe(0);
  expect(await filesWith(secret, join(cwd, 'dist'))).toEqual(['talk/present/index.html']);
});

test.each(['html', 'pdf', 'pptx', 'png'])('with --no-notes, an export to %s holds none of it', async (format) => {
  const talk = [
    "---\nkind: deck\n---\n\nimport Part from './_part.mdx';",
    '# Talk\n\n<Part name="Brewing" />',
    `${lecternSlide}\n## End`,
  ];
  const cwd = folder({
    'talk.mdx': talk.join('\n\n'),
    '_part.mdx': '{props.name}\n\n:::speaker\nSECRET ![](SECRET.svg)\n:::',
    'SECRET.svg': secretPicture,
  });
  const { out } = await exportedInProcess(cwd, 'talk.mdx', format, ['--no-notes']);
  expect(await filesWith(secret, out)).toEqual([]);
  // A picture has no text to search, and a PDF has only glyphs.
  if (format === 'png') {
    expect(readdirSync(out)).toHaveLength(2);
  } else if (format === 'pdf') {
    const { pages } = await readPdf(out);
    expect(pages.map(({ text }) => text)).toEqual([expect.stringContaining('Brewing'), expect.stringContaining('End')]);
    expect(JSON.stringify(pages)).not.toMatch(secret);
  } else {
    expect(await filesWith(/Brewing/, out)).toHaveLength(1);
  }
});

describe('Markdown that Astro reads by itself', () => {
  const spoken = 'Text\n\n:::speaker\nSECRET\n:::';
  const inComponent = (code: string, markup = '<Part />') => `---\n${code}\n---\n${markup}`;
  /** The files with private text on line 3, and the code that would publish each. */
  const privateFiles = {
    '_by-component.mdx': spoken,
    '_by-component.md': spoken,
    '_exported-again.mdx': spoken,
    '_in-braces.mdx': spoken,
    '_as-value.md': spoken,
    '_inner.mdx': spoken,
    '_glob/eager.md': spoken,
    '_glob/lazy.mdx': spoken,
    '_raw.md': spoken,
    '_raw-content.md': spoken,
    '_url.md': spoken,
    '_in-script.md': spoken,
    '_hidden-slide.mdx': 'Text\n\n::slide{hidden}\n\nSECRET',
    '_hidden-code.md': `Text\n\n${fence('java hidden', 'int SECRET;')}`,
    '_hidden-element.md': 'Text\n\n<section data-visibility="hidden">SECRET</section>',
    '_aside.md': 'Text\n\n<aside class="notes">SECRET</aside>',
    '_unread.md': 'Text\n\nText :::speaker\nSECRET',
    '_other-tool.md': '---\nmarp: true\n---\n<!-- SECRET -->',
    'draft.md': '---\ntitle: Draft\ndraft: true\n---\nSECRET',
  };
  const shown = ['_by-component.mdx', '_by-component.md', '_outer.mdx', ...Object.keys(privateFiles).slice(-7)];
  const components = {
    'Imports.astro': inComponent(
      shown.map((file, index) => `import { Content as P${index} } from './${file}';`).join('\n'),
      shown.map((_, index) => `<P${index} />`).join(''),
    ),
    'Globs.astro': inComponent(
      `const [{ Content: Eager }] = Object.values(import.meta.glob('./_glob/*.md', { eager: true }));
      const { Content: Lazy } = await import.meta.glob('./_glob/*.mdx')['./_glob/lazy.mdx']();`,
      '<Eager /><Lazy />',
    ),
    'Sources.astro': inComponent(
      "import raw from './_raw.md?raw';\nimport url from './_url.md?url';\nimport { rawContent } from './_raw-content.md';",
      `<a href={url}>{raw} {rawContent()}</a><script>import { frontmatter } from './_in-script.md'; alert(frontmatter);</script>`,
    ),
  };
  const document = [
    ...Object.keys(components).map((file) => `import ${file.replace('.astro', '')} from './${file}';`),
    "import { Again } from './parts.js';\nimport InBraces from './_in-braces.mdx';\nimport Value from './_as-value.md';",
    'export const Alias = Value;\n\n# Tea\n\n<Imports /><Globs /><Sources /><Again /><Alias />',
    '{[1].map((size) => <div><InBraces size={size} /></div>)}',
  ];

  test('stops the build at the private text of each file that it would publish', async () => {
    const cwd = folder({
      ...privateFiles,
      ...components,
      'package.json': '{}',
      '_outer.mdx': "import Inner from './_inner.mdx';\n\n<Inner name='tea' />",
      'parts.js': "export { default as Again } from './_exported-again.mdx';",
      'index.mdx': document.join('\n'),
    });
    const { status, output } = await lectern(['build', '.'], { cwd });
    const places = Array.from(
      output.matchAll(/^(\S+):(\d+):\d+\b.*private text would be published/gm),
      ([, file, line]) => [file.replaceAll('\\', '/'), Number(line)],
    );
    const expected = Object.keys(privateFiles).map((file) => [file, file === '_other-tool.md' ? 4 : 3]);
    expect([status, places.sort()], output).toEqual([1, expected.sort()]);
    expect(output).toContain('Import the file in a document');
    expect(readdirSync(cwd)).not.toContain('dist');
  });

  test("stops astro build too, in a project's own pages and collections, and leaves none of it behind", async () => {
    const cwd = folder({
      'package.json': '{ "type": "module" }',
      'astro.config.mjs': "import lectern from 'astro-lectern';\nexport default { integrations: [lectern()] };",
      'content/index.md': '# Tea',
      'src/pages/own.md': spoken,
      'src/posts/plain.md': spoken,
      'src/posts/rich.mdx': spoken,
      'src/content.config.ts':
        "import { glob } from 'astro/loaders';\nexport const collections = { posts: { type: 'content_layer', loader: glob({ pattern: '*', base: './src/posts' }) } };",
      'src/pages/posts.astro': inComponent(
        "import { getCollection, render } from 'astro:content';\nconst all = await Promise.all((await getCollection('posts')).map(render));",
        '{all.map(({ Content }) => <Content />)}',
      ),
    });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(realpathSync(join(repository, 'node_modules/astro')), join(cwd, 'node_modules/astro'), 'junction');
    symlinkSync(repository, join(cwd, 'node_modules/astro-lectern'), 'junction');
    const quiet = { ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' };
    const env = { ...environment, ...quiet, VITEST: undefined, NODE_ENV: undefined };
    const building = promisify(execFile)(process.execPath, ['node_modules/astro/bin/astro.mjs', 'build'], { cwd, env });
    const { code, stdout, stderr } = await building.catch((error) => error);
    expect(code, stdout + stderr).toBe(1);
    for (const file of ['own.md', 'plain.md', 'rich.mdx']) expect(stdout + stderr).toContain(`${file}:3:1`);
    expect(await filesWith(secret, join(cwd, 'dist'))).toEqual([]);
  });
});

test.each([
  ['a deck', 'kind: deck', 'Text\n\n---\n\n::slide{hidden}\n\n[a]: /pot\n[unused]: /SECRET\n\n[^b]: SECRET\n\n---'],
  ['an article', 'kind: article', ':::speaker\n[a]: /pot\n[unused]: /SECRET\n\n[^b]: SECRET\n:::'],
  ['Marp', 'dialect: marp', '<aside class="notes">\n\n[a]: /pot\n[unused]: /SECRET\n\n[^b]: SECRET\n\n</aside>\n\n---'],
  ['reveal.js', 'dialect: reveal', 'Text\n\nNote: Spoken\n\n[a]: /pot\n[unused]: /SECRET\n\n[^b]: SECRET\n\n---'],
  ['Slidev', 'dialect: slidev', 'Text\n\n---\nhide: true\n---\n\n[a]: /pot\n[unused]: /SECRET\n\n[^b]: SECRET\n\n---'],
  ['Quarto', 'format: revealjs', '## A {visibility="hidden"}\n\n[a]: /pot\n[unused]: /SECRET\n\n[^b]: SECRET\n\n## B'],
])('in %s, public text keeps a link that private text defines, and loses such a footnote', async (_, head, text) => {
  const shown = '[One][a] and[^b] [two][c]\n\n[c]: https://example.org/tea';
  const document = await compile(`---\n${head}\n---\n\n${text}\n\n${shown}`);
  expect(JSON.stringify([document.html, document.references])).not.toContain('SECRET');
  expect(document.references.map(({ url }) => url)).toContain('/pot');
  expect(document.html.page).toContain('>One</a> and <a href="https://example.org/tea">two</a>');
  expect(told(document)).toEqual([expect.stringMatching(/warning This footnote is defined only in private text/)]);
});

test('notes keep their own links and footnotes, and public text its own of the same label', async () => {
  const notes = ':::speaker\n[Plan][a][^b]\n\n[a]: https://example.org/SECRET\n\n[^b]: SECRET\n:::';
  const document = await compile(`---\nkind: deck\n---\n\n${notes}\n\n---\n\nText[^b]\n\n[^b]: Public`);
  expect([told(document), slidesOf(document)[0].notes]).toEqual([[], expect.stringContaining('SECRET')]);
  expect(document.html.slides).toContain('href="https://example.org/SECRET"');
  expect(publicPartsOf(document)).not.toContain('SECRET');
  expect(document.html.page).toContain('Public');
});

test('a link definition above a slide is no slide of its own', async () => {
  const document = await compile('---\nformat: revealjs\n---\n\n[a]: https://example.org\n\n## One\n\n[Tea][a]');
  expect([told(document), document.slides.length]).toEqual([[], 1]);
});

test.each([
  ['below an image tag', '<img src="a.png" alt="A">\n:::speaker\nSECRET\n:::'],
  ['in an attribute of a section', '<section data-notes="SECRET">Text</section>'],
])('notes %s are notes', async (_, text) => {
  const document = await compile(`---\nkind: deck\n---\n${text}`);
  expect([told(document), slidesOf(document)[0].notes]).toEqual([[], 'SECRET']);
  expect(document.html.page).not.toContain('SECRET');
});

test.each([withProps, from('mdx', '{{#include PART}}')])(
  'a comment of MDX is left out of a .md document',
  async (way) => {
    const text = 'Tea {/* SECRET */} time\n\n{/*\nSECRET\n\nSECRET\n*/}';
    const document = await compile(filesOf(kinds['an article'], way, text));
    expect([told(document), words(document.html.page)]).toEqual([[], 'Start Tea time']);
    expect(document.html.slides).not.toContain('SECRET');
  },
);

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
  [{ 'a.mdx': '{true && <div>\n:::speaker\nSECRET\n:::\n</div>}' }, /^2 error .*inside JavaScript/],
  [{ 'a.mdx': 'export const A = () => <aside class="notes">SECRET</aside>;' }, /^1 error .*inside JavaScript/],
  [{ 'a.mdx': '<section id={String(1)} data-notes="SECRET">Text</section>' }, /^1 error .*inside JavaScript/],
  [{ 'a.md': '{{#include b.md}}', 'b.md': '---\nkind: deck\n---\n::slide{hidden}\nSECRET' }, /^4 error .*hidden slide/],
])('%j stops the build', async (text, said) => {
  expect(told(await compile(text))).toContainEqual(expect.stringMatching(said));
});

test('in a string of JavaScript, a mark of private text is text', async () => {
  const document = await compile({
    'a.mdx': 'export const sample = `\n:::speaker\nText\n:::\n`;\n\n<b title={sample + ":::speaker"}>A</b>',
  });
  expect(told(document)).toEqual([]);
});

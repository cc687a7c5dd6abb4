import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ProjectFiles } from '../src/input/project-files.ts';
import { compileJob } from '../src/build/compile-job.ts';
import { folder, lectern, readFiles, writeFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';
import { all, compile, load, slidesOf, texts, told, words } from './inputs-helpers.ts';

const deck = (text, options = {}) => compile(text, { inDecks: true, ...options });
const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;
const dialects = ['lectern', 'marp', 'slidev', 'reveal'];

describe.each(dialects)('slide breaks in a %s deck', (dialect) => {
  test.each([
    ['a tilde fence', '~~~yaml\na: 1\n---\nb: 2\n~~~', 'a: 1 --- b: 2'],
    ['a four-backtick fence', '````md\n```\nx\n```\n\n---\n\ny\n````', '``` x ``` --- y'],
    ['a style sheet', '<style>\np { color: red }\n\n---\n\n</style>', ''],
    ['a comment', '<!--\none\n\n---\n\ntwo\n-->', ''],
  ])('a separator inside %s is none', async (_, block, shown) => {
    const slides = slidesOf(await deck(`Above\n\n${block}\n\nBelow`, { dialect }));
    expect(slides.map((slide) => slide.text)).toEqual([['Above', shown, 'Below'].filter(Boolean).join(' ')]);
  });

  test('a separator may have spaces after it', async () => {
    expect(slidesOf(await deck('A\n\n--- \n\nB', { dialect })).map((slide) => slide.text)).toEqual(['A', 'B']);
  });

  test('repeated and unusual headings have ids of their own, the same in both views', async () => {
    const headings = ['Example', 'Example', 'Über', '8 features', '2014', '流', '???'];
    const document = await deck(`# T\n\n---\n\n${headings.map((each) => `## ${each}`).join('\n\n---\n\n')}`, {
      dialect,
    });
    const ids = slidesOf(document).map((slide) => slide.properties.id);
    expect(ids).toEqual(['t', 'example', 'example-1', 'über', '8-features', 'section-2014', '流', 'section']);
    expect(all(document.html.page, 'section.slide').map((section) => section.properties.id)).toEqual(ids);
  });

  test.each(['', '\n\n', '---\n---\n', '---\ntitle: Only\n---'])('nothing there: %j', async (text) => {
    const document = await deck(text, { dialect });
    expect(document.problems.filter((problem) => problem.severity === 'error')).toEqual([]);
    expect(document.title).toBe(text.includes('Only') ? 'Only' : 'a');
  });
});

test('an underlined heading in a deck is a heading, with a warning', async () => {
  const document = await deck('Streams\n---\nLazy.');
  expect(texts(document.html.slides, 'h2')).toEqual(['Streams']);
  expect(told(document)).toEqual([expect.stringMatching(/^2 warning .*needs a blank line above/)]);
});

describe('as editors save', () => {
  const text =
    '---\ntitle: Le café\nkind: deck\n---\n\n# Le café\n\nDéjà vu, à la crème.\n\n---\n\n```java\nint a;\n```\n';
  const utf16 = Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  test.each([
    ['CRLF', text.replaceAll('\n', '\r\n'), []],
    ['CR', text.replaceAll('\n', '\r'), []],
    ['a byte-order mark', `\uFEFF${text}`, []],
    ['UTF-16', utf16, []],
    ['UTF-16 big-endian', Buffer.from(utf16).swap16(), []],
    ['keys in capitals', text.replace('title', 'Title').replace('kind: deck', 'KIND: Deck'), []],
    ['Windows-1252', Buffer.from(text, 'latin1'), [expect.stringMatching(/^2 warning .*windows-1252/i)]],
  ])('%s', async (_, bytes, problems) => {
    const [document, clean] = [await compile(bytes), await compile(text)];
    expect([document.title, document.html, told(document)]).toEqual(['Le café', clean.html, problems]);
  });
});

describe('text stays as it was typed', () => {
  test.each(['md', 'mdx'])('colons in .%s', async (extension) => {
    const prose = 'Break at 10:30, see key:value, String::length, a:b[c] and :smile_not:.';
    expect(words((await compile({ [`a.${extension}`]: prose })).html.page)).toBe(prose);
  });

  test('generics in a fence', async () => {
    const document = await compile(fence('java', 'Map<K, List<V>> m;'));
    expect([texts(document.html.page, 'pre'), document.snippets[0].code]).toEqual([
      ['Map<K, List<V>> m;'],
      'Map<K, List<V>> m;',
    ]);
  });

  const generics = [
    ...['String', 'Object', 'Table', 'Option', 'Link', 'Input', 'Script', 'Style', 'Title', 'B', 'P', 'a', 'int'].map(
      (name) => `Returns List<${name}> now`,
    ),
    'Map<K, List<V>> and Map<K,V> and List<int[]> and List<java.lang.Long>',
    'Class<?> or List<?> or Map<?, ?>',
    '<? extends T> reads and <? super T> writes',
    '<T extends Comparable<T>> T max(List<T> all)',
    '<Option> is a type',
    'if a<b and c>d',
  ];
  test.each(generics)('generics in .md: %s', async (prose) => {
    const html = '<B>bold</B> <a href="https://example.org">link</a>';
    const document = await compile(`${prose}\n\n${html}\n\n<table><tr><td>${prose}</td></tr></table>\n\n    ${prose}`);
    expect(words(document.html.page)).toBe(`${prose} bold link ${prose} ${prose}`);
    expect(texts(document.html.page, 'b, a')).toEqual(['bold', 'link']);
  });

  test('generics in headings, labels and links', async () => {
    const { html, outline } = await compile(
      '## The List<T>\n\n:::tip[Use Set<E>]\n[Class<?>](https://example.org "A<B>")\n:::',
    );
    expect([outline[0].text, words(html.page)]).toEqual(['The List<T>', 'The List<T> Use Set<E> Class<?>']);
    expect(all(html.page, 'a').at(-1).properties.title).toBe('A<B>');
  });

  test('real HTML works beside them', async () => {
    const { html } = await compile(
      'Java<sup>TM</sup><Br>H<sub>2</sub>O <kbd>K</kbd>\n\n<details open>\n<summary>More</summary>\n\nText\n</details>\n\n<script>if (a<b || c>d) f()</script>',
    );
    expect(
      all(html.page, 'sup, br, sub, kbd, details, summary')
        .map((node) => node.tagName)
        .join(),
    ).toBe('sup,br,sub,kbd,details,summary');
    expect(html.page).toContain('if (a<b || c>d) f()');
  });

  test.each([
    ['Returns List<String> now', 13],
    ['Write x -> { return x; } here', 14],
    ['See the {name} field', 9],
    ['While i<10 holds', 8],
  ])('in .mdx, %s is located', async (prose, column) => {
    const { problems } = await compile({ 'a.mdx': `---\ntitle: T\n---\n\n${prose}\n` });
    expect(problems).toMatchObject([
      { line: 5, column, severity: 'error', fix: expect.stringMatching(/in backticks/) },
    ]);
  });

  test('a comment and a heading id in .mdx', async () => {
    const document = await compile({ 'a.mdx': '<!-- later -->\n\n## Maps {#the-maps}\n\nText' });
    expect([told(document), words(document.html.page), document.outline[0].id]).toEqual([[], 'Maps Text', 'the-maps']);
  });

  test('an unclosed tag below front matter is reported at its own line', async () => {
    const { problems } = await compile({ 'a.mdx': `---\ntitle: T\n---\n${'\nText\n'.repeat(17)}\n\n<div>\n\nMore\n` });
    expect(problems).toMatchObject([{ line: 40, severity: 'error' }]);
  });

  test('titles, tags, fence titles and file names are text in pages, attributes and feeds', async () => {
    const odd = `<b class='x'>&amp;"]]></title></script>`;
    const name = `a&b <i class=x> 'c'`;
    const cwd = folder({
      [`${name}.md`]: 'Text',
      'b.md': `---\ntitle: ${JSON.stringify(odd)}\ndescription: ${JSON.stringify(odd)}\ntags: [${JSON.stringify(odd)}]\nauthors: [${JSON.stringify(odd)}]\ndate: 2026-01-02\n---\n\n${fence(`java title="<b class='x'>"`, 'int a;')}`,
    });
    const { status, output } = await lectern(['build', '.', '--site', 'https://example.org'], { cwd });
    expect(status, output).toBe(0);
    const files = readFiles(join(cwd, 'dist'));
    for (const [path, content] of Object.entries(files)) {
      if (path.endsWith('.html')) expect(all(content, '.x'), path).toEqual([]);
      if (path.endsWith('.xml')) expect(content, path).not.toMatch(/<[bi] |\]\]>|&(?!\w+;|#\d+;)/);
    }
    for (const path of ['b/index.html', 'b/present/index.html']) {
      expect(texts(files[path], 'h1')).toEqual([odd]);
      expect(texts(files[path], 'title')[0]).toContain(odd);
      expect(all(files[path], 'meta').map(({ properties }) => properties.content)).toContain(odd);
      expect(texts(files[path], 'figcaption')).toEqual(["<b class='x'>"]);
    }
    expect(files['rss.xml']).toContain('&amp;amp;');
    expect(words(files['index.html']).toLowerCase()).toContain(name);
  });
});

test('links keep their lines in a document with HTML', async () => {
  const { references } = await compile('A\n\n<div>\n<img src="a.png">\n</div>\n\n[b](b.md) <a href="c.md">c</a>');
  expect(references.map(({ location }) => `${location.line}:${location.column}`)).toEqual(['4:1', '7:1', '7:11']);
});

test('the language of a fence', async () => {
  const code = 'int a;\nint b;\nint c;';
  const document = await compile(['Java', 'java{1,3}', 'jaav'].map((info) => fence(info, code)).join('\n\n'));
  expect(document.snippets.map(({ location }) => location.line)).toEqual([1, 7]);
  expect(all(document.html.page, 'pre').map((pre) => all(pre, 'span.k').length)).toEqual([3, 3, 0]);
  expect(told(document)).toEqual([expect.stringMatching(/^13 warning .*Did you mean "java"/)]);
});

describe('front matter as it is typed', () => {
  test.each([
    ['date: 21 Dec 2026', { date: '2026-12-21' }],
    ['tags: a, b', { tags: ['a', 'b'] }],
    ['title: 2014', { title: '2014' }],
    ['title: Java 8: lambdas', { title: 'Java 8: lambdas' }],
    ['', { tags: [] }],
  ])('%j', async (line, meant) => {
    const document = await compile(`---\n${line}\n---\nText`);
    expect([document.frontMatter, told(document), words(document.html.page)]).toMatchObject([meant, [], 'Text']);
  });

  test('a date that may be two', async () => {
    expect(told(await compile('---\ndate: 03/04/2026\n---'))).toEqual([expect.stringMatching(/^2 error .*ambiguous/)]);
  });
});

test('odd file names, and links as they are written for GitHub', async () => {
  const root = folder({
    'My Talk.md': '![d](./my%20café.svg) [x](./Optional.MD#map) [y](./Optional.MD#mpa)',
    'Optional.MD': '# Optional\n\n## Map',
    'my café.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
  });
  const site = await load(root);
  const [talk, optional] = ['My Talk.md', 'Optional.MD'].map((name) =>
    site.documents.find(({ file }) => file.endsWith(name)),
  );
  expect(talk.url).toMatch(/^\/[\w%-]+\/$/);
  expect(all(talk.html.page, 'a')[0].properties.href).toBe(`${optional.url}#map`);
  expect([...site.assets.values()].map((file) => JSON.stringify(file)).join()).toMatch(/caf/);
  expect(told(site)).toEqual([expect.stringMatching(/^1 check .*#mpa.*Did you mean "#map"/)]);
});

test('an empty file and an empty folder give a page or a message', async () => {
  const cwd = folder({ 'one/a.md': '', 'none/.keep': '' });
  expect((await lecternInProcess(['build', 'one'], { cwd })).status).toBe(0);
  expect(readFiles(join(cwd, 'dist'))).toHaveProperty(['a/index.html']);
  const { output } = await lecternInProcess(['build', 'none'], { cwd });
  expect(output).toMatch(/no (Markdown|documents|pages)|0 pages/i);
  expect(output).not.toMatch(/^\s+at /m);
});

test.each([
  ['lectern', 'Shown\n\n:::speaker\nhush\n:::'],
  ['marp', 'Shown\n\n<!-- hush -->'],
  ['slidev', 'Shown\n\n<!--\n:::\nhush\n-->'],
  ['reveal', 'Shown\n\nNote: hush'],
  ['reveal', 'Shown\n\n<aside class="notes">\n\nhush\n\n</aside>'],
])('notes in %s are private', async (dialect, text) => {
  const document = await deck(text, { dialect });
  expect(slidesOf(document)).toMatchObject([{ text: 'Shown', notes: expect.stringContaining('hush') }]);
  expect(JSON.stringify({ ...document, html: document.html.page })).not.toContain('hush');
  expect(JSON.stringify(await deck(text, { dialect, notes: false }))).not.toContain('hush');
});

describe('imports cannot leave the project', () => {
  test.each([
    ['a.md', (path) => `\`\`\`text file=${path}\n\`\`\``],
    ['a.md', (path) => `<<< ${path}`],
    ['a.md', (path) => `{{#include ${path}}}`],
    ['a.md', (path) => `<!--@include: ${path}-->`],
    ['a.md', (path) => `---\ndialect: slidev\nsrc: ${path}\n---`],
    ['a.md', (path) => `---\ndialect: reveal\ncss: ${path}\n---`],
    ['a.mdx', (path) => `import text from '${path}?raw';\n\n{text}`],
    [
      'a.mdx',
      (path) =>
        `import { Code } from '@astrojs/starlight/components';\nimport text from '${path}?raw';\n\n<Code code={text} />`,
    ],
  ])('%s, form %#', async (name, write) => {
    const outer = folder({ 'private.txt': 'hush', 'site/package.json': '{}' });
    const root = join(outer, 'site');
    symlinkSync(join(outer, 'private.txt'), join(root, 'link.txt'));
    for (const path of ['../private.txt', './link.txt', join(outer, 'private.txt')]) {
      writeFiles(root, { [name]: write(path) });
      const job = { file: join(root, name), contentRoot: root, projectRoot: root };
      const { document } = await compileJob({ compat: true, ...job, inDecks: false, notes: true, sourceLines: false });
      expect(JSON.stringify(document)).not.toContain('hush');
      expect(told(document).join(), path).toMatch(
        path.startsWith('.') ? /error .*outside the project/ : /(error|check) /,
      );
    }
  });
});

test.each([
  ['a nearer file for @/', { 'docs/a.md': '<<< @/A.java', 'A.java': 'far' }, 'docs/A.java'],
  ['the file of an example include', { 'docs/a.md': fence('md', '{{#include b.txt}}') }, 'docs/b.txt'],
  ['an asset of reveal-md', { 'docs/a.md': '---\ndialect: reveal\n---\n![](_assets/a.png)' }, 'a.png'],
])('a compiled document is out of date once %s appears', async (_, files, added) => {
  const root = folder(files);
  const job = { file: join(root, 'docs/a.md'), contentRoot: join(root, 'docs'), projectRoot: root };
  const { dependencies } = await compileJob({ compat: true, ...job, inDecks: false, notes: true, sourceLines: false });
  expect(new ProjectFiles(root).matches(dependencies)).toBe(true);
  writeFiles(root, { [added]: 'new' });
  expect(new ProjectFiles(root).matches(dependencies)).toBe(false);
});

import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Editor, startEditor } from '../scripts/lsp-client.ts';
import { environment, folder, lectern } from './helpers.ts';

const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const long = Array.from({ length: 24 }, (_, index) => `- item ${index}`).join('\n');

const files = {
  'package.json': '{ "type": "module" }',
  'astro.config.mjs': `import lectern from 'astro-lectern';
    export default { integrations: [lectern({ plugins: ['./acme.js'], themes: { brand: './brand.css' } })] };`,
  'acme.js': `export default { name: 'acme', constructs: [{ names: ['box'], page: ({ children }) => children }],
    fences: { sheet: () => [] } };`,
  'brand.css': '',
  'public/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'content/typed.md': '',
  'content/typed-x.mdx': '',
  'content/a tree.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'content/code/my script.txt': 'one\n// #region greet\ntwo\n// #endregion\n',
  'content/code/hello.txt': 'one\n// #region greet\ntwo\n// #endregion\n',
  'content/Badge.astro': '<b>new</b>',
  'content/_part.md': crlf(
    'Intro\n\n<!-- #region steps -->\n\n## Shared 🍵\n\nSee [😀](./tea.md#brewing).\n\n<!-- #endregion -->\n',
  ),
  'content/_example.md': '[shown as code](./tea.md#brewing)\n',
  'content/tea.md': crlf(`---
title: Tea
tags: [drinks]
---

## Brewing

😀 [twin](#brewing-1) \`[code](#brewing)\` [own][own]

${long}

### Théière 𠮷

Text.

## Brewing

[back](#brewing)

## Serving {#cups}

::include{file=./_part.md#steps}

[own]: #Brewing "Title"
`),
  'content/links.mdx': crlf(`# Links

😀 [a](./tea.md#brewing) 😀 [b](/tea/#brewing-1) [c](</tea/present/#/brewing-part-2/1>) [d][ref]

[e](./tea.md#th%C3%A9i%C3%A8re-%F0%A0%AE%B7) [f](./tea.md#théière-𠮷) [g](./tea.md#cups) [h](./tea.md#shared-)

<a href="./tea.md#brewing">i</a> [j](./decks/talk.md#plan) [k](/decks/talk/present/#/end)

## Brewing

[l](#brewing) [m](https://example.org/tea#brewing)

\`\`\`md file=./_example.md
\`\`\`

[ref]: ./tea.md#brewing
[unused]: ./tea.md#brewing
`),
  'content/decks/talk.md': `# Talk

---

## Plan

:::speaker
[notes](../tea.md#brewing)
:::

---

::slide{hidden}

[hidden](../tea.md#brewing)

---

No heading. [up](#/plan)

---

::slide{#end}

## Thanks
`,
};

let root: string;
let editor: Editor;

beforeAll(async () => {
  root = folder(files);
  editor = await startEditor(root, environment);
});
afterAll(() => editor.quit());

/** Opens a file with a text in which ‸ marks the cursor, and asks about that place. */
async function askAt(method: string, marked: string, name = 'content/typed.md', client = editor) {
  await client.open(name, crlf(marked.replace('‸', '')));
  const position = client.document(name).positionAt(crlf(marked).indexOf('‸'));
  return client.ask(method, name, undefined, { position });
}

const labelsAt = async (marked: string, name?: string) =>
  (await askAt('completion', marked, name)).map(({ label }) => label);

async function accept(marked: string, label: string, client = editor) {
  const items = await askAt('completion', marked, undefined, client);
  await client.edit('content/typed.md', [items.find((item) => item.label === label).textEdit]);
  return client.text('content/typed.md').replaceAll('\r\n', '\n');
}

describe.each(['content/typed.md', 'content/typed-x.mdx'])('completion in %s', (name) => {
  test.each([
    [':::‸', ['note', 'tabs', 'steps', 'box'], ['slide', 'include', 'warning']],
    ['😀\n\n- > ::‸', ['slide', 'include', 'box'], ['note']],
    ['::slide{hidden ‸}', ['layout', 'background', 'time'], ['hidden']],
    ['::slide{header="😀 x" layout=‸', ['cover', 'image-left'], ['fade']],
    [':::details[A {b} 😀]{‸}\n:::', ['open'], ['layout']],
    ['```‸', ['java', 'output', 'mermaid', 'sheet', 'python'], []],
    ['```text title="😀" ‸\n```', ['file', 'showLineNumbers'], ['title', 'fails', 'unordered']],
    ['~~~output ‸\n~~~', ['unordered', 'varies'], ['throws']],
    ['<!-- lectern ‸ -->\n```output\n```', ['varies'], ['throws']],
    ['---\ntitle: 😀\n‸\n---', ['draft', 'java', 'slug'], ['title']],
    ['---\nti‸\n---', ['title'], []],
    ['---\ntheme: ‸\n---', ['dark', 'brand'], []],
    ['---\ndraft: t‸\n---', ['true', 'false'], []],
    ['---\ntags: [😀, ‸]\n---', ['drinks'], []],
    ['---\njava:\n  release: 17\n  ‸\n---', ['lenient'], ['release', 'title']],
    ['---\njava: { release: 17, types: ‸ }\n---', ['true'], []],
    ['😀 [a](./‸)', ['tea.md', 'decks/'], ['_part.md']],
    ['[a](/‸', ['/tea/', '/tea/present/', 'logo.svg'], []],
    ['![a](‸)', ['a tree.svg'], ['tea.md']],
    ['[a]: ./tea.md#‸', ['tea', 'brewing', 'brewing-1', 'cups', 'shared-'], ['brewing-part-2']],
    ['[a](/tea/present/#/‸)', ['brewing-part-2'], []],
    ['## Unsaved\n\n😀 [a](#‸)', ['unsaved'], ['brewing']],
    ['::include{file=./‸}', ['_part.md'], ['a tree.svg']],
    ['::include{file=./_part.md#‸}', ['steps'], []],
    ['```text file=code/hello.txt#‸\n```', ['greet'], []],
  ])('%j', async (marked, offered, absent) => {
    const labels = await labelsAt(marked, name);
    expect(labels).toEqual(expect.arrayContaining(offered));
    expect(labels.filter((label) => absent.includes(label))).toEqual([]);
  });

  test.each([
    '```text\n:::‸\n```',
    '```text\n[a](./‸)\n```',
    '```text\n```‸',
    '`[a](./‸)`',
    'At 10:‸',
    ':::note\nText\n:::‸',
    '[a](https://example.org/‸)',
    '[a](../../‸)',
    '---\ntitle: A\n---\n‸',
  ])('nothing is offered in %j', async (marked) => {
    expect(await labelsAt(marked, name)).toEqual([]);
  });
});

test.each([
  ['::::ta‸', 'tabs', '::::tabs\n$0\n::::'],
  ['> :::‸', 'tab', '> :::tab[${1:Label}]\n> $0\n> :::'],
  [':::no‸pe\nText\n:::', 'note', ':::note\nText\n:::'],
  ['::in‸', 'include', '::include{file=$1}'],
  ['```text ti‸\n```', 'title', '```text title="$1"\n```'],
  ['```text ti‸l="😀"\n```', 'title', '```text title="😀"\n```'],
  ['```text file=code/m‸\n```', 'my script.txt', '```text file="code/my script.txt"\n```'],
  ['---\ndr‸\n---', 'draft', '---\ndraft: \n---'],
  ['😀 ![😀](./a‸)', 'a tree.svg', '😀 ![😀](./a%20tree.svg)'],
  ['😀 [a](./t‸x.md#cups)', 'tea.md', '😀 [a](./tea.md#cups)'],
  ['😀 [a](./tea.md#c‸x)', 'cups', '😀 [a](./tea.md#cups)'],
])('in %j, the completion %s gives %j', async (marked, label, expected) => {
  expect(await accept(marked, label)).toBe(expected);
});

test.each([
  [':::spea‸ker\n:::', 'speaker window', 'speaker'],
  [':::warn‸ing\n:::', 'warns of a likely mistake', 'warning'],
  ['::bo‸x', 'plugin "acme"', 'box'],
  ['::slide{ti‸me=5m}', 'share of the talk', 'time'],
  ['::slide{header="😀" lay‸out=cover}', '`image-left`', 'layout'],
  ['```out‸put\n```', 'prints', 'output'],
  ['```text title="😀" SKI‸P="a"\n```', 'not checked', 'SKIP'],
  ['---\nunli‸sted: true\n---', 'readers need its address', 'unlisted'],
  ['---\njava:\n  rel‸ease: 17\n---', 'javac --release', 'release'],
])('hover in %j says %j', async (marked, said, word) => {
  const { contents, range } = await askAt('hover', marked);
  expect(contents.value).toContain(said);
  expect(editor.text('content/typed.md', range)).toBe(word);
});

test.each(['Some no‸te', '```text\n:::no‸te\n```', ':::constr‸uctor\n:::'])('no hover in %j', async (marked) => {
  expect(await askAt('hover', marked)).toBeNull();
});

test.each([
  ['😀 [te‸xt](./tea.md#brewing-1)', 'content/tea.md', '## Brewing\r\n\r\n[back]'],
  ['[a](/tea/#th%C3%A9i%C3%A8re-𠮷‸)', 'content/tea.md', '### Théière'],
  ['[a](t‸ea.md)', 'content/tea.md', '---\r\ntitle'],
  ['[a](tea.md#sh‸ared-)', 'content/_part.md', '## Shared'],
  ['[a](#be‸low)\n\n## Below', 'content/typed-x.mdx', '## Below'],
  ['[a](/decks/talk/present/#/‸1)', 'content/decks/talk.md', '## Plan'],
  ['[a](decks/talk.md#e‸nd)', 'content/decks/talk.md', '::slide{#end}'],
  ['😀 [a‸][The Ref]\n\n[the ref]: ./tea.md#cups', 'content/tea.md', '## Serving'],
  ['[fa‸r]\n\n[far]: https://example.org/', 'content/typed-x.mdx', '[far]:'],
  ['[![a](./a%20tr‸ee.svg)](tea.md)', 'content/a tree.svg', '<svg'],
  ['::slide{background=/lo‸go.svg}', 'public/logo.svg', '<svg'],
  ['::include{file=./_pa‸rt.md#L5-L7}', 'content/_part.md', '## Shared'],
  ['```text title="😀" file="code/my scr‸ipt.txt#greet"\n```', 'content/code/my script.txt', 'two'],
  ["import Part from './_p‸art.md';\n\n<Part />", 'content/_part.md', 'Intro'],
  ["import Badge from './Badge.astro';\n\n<Ba‸dge />", 'content/Badge.astro', '<b>'],
])('the definition of %j is in %s', async (marked, name, start) => {
  const [{ uri, range }] = await askAt('definition', marked, 'content/typed-x.mdx');
  expect(uri).toBe(editor.uri(name));
  const text = name.includes('typed') ? editor.text(name) : files[name];
  expect(text.split('\n').slice(range.start.line).join('\n').slice(0, start.length)).toBe(start);
});

test.each(['[a](./mis‸sing.md)', '`[a](./te‸a.md)`', '[a](https://exa‸mple.org)'])(
  '%j leads nowhere',
  async (marked) => {
    expect(await askAt('definition', marked)).toEqual([]);
  },
);

test('the outline has nested sections, or slides', async () => {
  const shape = (symbols) =>
    symbols.map(({ name, range, children }) => [name, range.start.line + 1, range.end.line + 1, ...shape(children)]);
  expect(shape(await askAt('documentSymbol', files['content/tea.md'].replaceAll('\r', ''), 'content/tea.md'))).toEqual([
    ['Brewing', 6, 38, ['Théière 𠮷', 35, 38]],
    ['Brewing', 39, 42],
    ['Serving', 43, 48],
  ]);
  await editor.open('content/decks/talk.md');
  const slides = await editor.ask('documentSymbol', 'content/decks/talk.md');
  expect(slides.map(({ name }) => name)).toEqual(['Talk', 'Plan', 'Slide 3', 'Thanks']);
});

describe('rename', () => {
  const documents = ['tea.md', 'links.mdx', '_part.md', 'decks/talk.md', 'typed.md', 'typed-x.mdx'];

  /** Renames in the site as it is on the disk but for `unsaved`, and lists what was replaced in each file. */
  async function rename(name: string, marked: string, newName: string, unsaved = {}) {
    for (const each of documents) await editor.close(`content/${each}`);
    for (const [each, text] of Object.entries<string>(unsaved)) await editor.open(`content/${each}`, text);
    if (!(name in unsaved)) await editor.open(`content/${name}`);
    const edit = await editor.ask('rename', `content/${name}`, marked, { newName });
    const replaced = {};
    for (const [uri, edits] of Object.entries(edit.changes)) {
      const path = relative(root, fileURLToPath(uri)).replaceAll('\\', '/');
      const short = path.replace('content/', '');
      await editor.open(path, unsaved[short]);
      replaced[short] = edits.map(({ range, newText }) => `${editor.text(path, range)} > ${newText}`);
    }
    await editor.apply(edit);
    return replaced;
  }

  test('updates every link to a heading and to its twin, and check then finds no dead link', async () => {
    const moved = 'brewing > steeping';
    expect(await rename('tea.md', '## Bre‸wing', 'Steeping', { 'typed.md': '😀 [new](tea.md#brewing)' })).toEqual({
      'tea.md': ['Brewing > Steeping', 'brewing-1 > brewing', moved, 'Brewing > steeping'],
      'links.mdx': [moved, 'brewing-1 > brewing', '/brewing-part-2/1 > /steeping-part-2/1', moved, moved, moved],
      '_part.md': [moved],
      'decks/talk.md': [moved, moved],
      'typed.md': [moved],
    });
    const names = documents.slice(0, 5).map((name) => `content/${name}`);
    const copy = folder({ ...files, ...Object.fromEntries(names.map((name) => [name, editor.text(name)])) });
    const { status, output } = await lectern(['check', '--only', 'link'], { cwd: copy });
    expect(status, output).toBe(0);
  });

  test('a new twin shifts the ids below it', async () => {
    const replaced = await rename('tea.md', '### Thé‸ière', 'Brewing');
    expect(replaced['tea.md']).toEqual(['Théière 𠮷 > Brewing', 'brewing-1 > brewing-2']);
  });

  test('an encoded anchor stays encoded, and a plain one plain', async () => {
    expect((await rename('tea.md', '### Thé‸ière', 'Café'))['links.mdx']).toEqual([
      'th%C3%A9i%C3%A8re-%F0%A0%AE%B7 > caf%C3%A9',
      'théière-𠮷 > café',
    ]);
  });

  test('an explicit id keeps its links, and can be renamed itself', async () => {
    expect(await rename('tea.md', 'Ser‸ving', 'Pouring')).toEqual({ 'tea.md': ['Serving > Pouring'] });
    expect(await rename('tea.md', '{#cu‸ps}', 'mugs')).toEqual({
      'tea.md': ['cups > mugs'],
      'links.mdx': ['cups > mugs'],
    });
  });

  test('a heading of an included file, a slide, and the id of a slide', async () => {
    expect(await rename('_part.md', 'Sha‸red', 'Ours')).toEqual({
      '_part.md': ['Shared 🍵 > Ours'],
      'links.mdx': ['shared- > ours'],
    });
    expect(await rename('decks/talk.md', 'Pl‸an', '2027')).toEqual({
      'decks/talk.md': ['Plan > 2027', '/plan > /section-2027'],
      'links.mdx': ['plan > section-2027'],
    });
    expect((await rename('decks/talk.md', '#e‸nd', 'last'))['links.mdx']).toEqual(['/end > /last']);
  });

  test.each([
    ['## A `b` 😀‸ ##', 'A `b` 😀'],
    ['> ## Qu‸oted {#id}', 'Quoted'],
    ['Under‸lined\n===', 'Underlined'],
    ['<h2 class="a">Ta‸g</h2>', 'Tag'],
    ['## C#‸', 'C#'],
    ['## A {#i‸d}', 'id'],
    ['Plain te‸xt', undefined],
    ['```md\n## Co‸de\n```', undefined],
  ])('in %j it offers to rename %j', async (marked, text) => {
    for (const name of ['content/typed.md', 'content/typed-x.mdx']) {
      const prepared = await askAt('prepareRename', marked, name);
      expect(prepared?.placeholder).toBe(text);
      if (prepared) expect(editor.text(name, prepared.range)).toBe(text);
    }
  });

  test('says why it refuses', async () => {
    await expect(rename('tea.md', 'Te‸xt.', 'A')).rejects.toThrow('Put the cursor on a heading');
    await expect(rename('tea.md', 'Ser‸ving', ' ')).rejects.toThrow('one line of text');
    await expect(rename('tea.md', '#cu‸ps', 'a b')).rejects.toThrow('without spaces');
    await expect(rename('links.mdx', '## Bre‸wing', 'A {b')).rejects.toThrow('would cause an error');
    const including = '## Twin\n\n::include{file=./_part.md}\n';
    const unsaved = { 'typed.md': including, 'typed-x.mdx': including, '_part.md': '[up](#twin)' };
    await expect(rename('typed.md', 'Tw‸in', 'Other', unsaved)).rejects.toThrow(/_part.md:1 is included in several/);
  });
});

test('an editor without snippets or nested symbols gets plain text and a list', async () => {
  const plain = new Editor(root, environment);
  try {
    await plain.initialize({});
    expect(await accept(':::‸', 'note', plain)).toBe(':::note');
    const symbols = await askAt('documentSymbol', '## A\n\n### B', undefined, plain);
    expect(symbols.map(({ name, containerName }) => [name, containerName])).toEqual([
      ['A', undefined],
      ['B', 'A'],
    ]);
  } finally {
    await plain.quit();
  }
});

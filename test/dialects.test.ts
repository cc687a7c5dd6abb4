import { describe, expect, test } from 'vitest';
import { all, compile, slidesOf, texts, told, words } from './inputs-helpers.ts';

const fence = (info, code = 'a\nb\nc') => `\`\`\`${info}\n${code}\n\`\`\``;

/** Compiles a deck that must be recognised by itself. */
async function deck(dialect, input) {
  const document = await compile(input);
  expect([document.kind, document.frontMatter.dialect]).toEqual(['deck', dialect]);
  return { ...document, slides: slidesOf(document), shown: slidesOf(document).map(({ text }) => text) };
}

describe('Marp', () => {
  const marp = (text, head = '') => deck('marp', `---\nmarp: true\n${head}---\n\n${text}`);

  test('any rule and headingDivider start a slide', async () => {
    const { shown } = await marp('# A\n\n***\n\nB\n\n- - -\n\nC\n\n## D\n\n### E\n\nF\n---', 'headingDivider: [2]\n');
    expect(shown).toEqual(['A', 'B', 'C', 'D E', 'F']);
  });

  test('a directive lasts, one with an underscore does not, and other comments are notes', async () => {
    const { slides } = await marp(
      '<!-- class: a -->\nA\n\n---\n<!-- _class: b\nfooter: Foot -->\n<!-- Say: this -->\n\n---\nC <!-- prettier-ignore -->',
    );
    expect(slides.map(({ properties, text, notes }) => [properties.className.at(-1), text, notes])).toEqual([
      ['a', 'A', ''],
      ['b', 'Foot', 'Say: this'],
      ['a', 'C Foot', ''],
    ]);
  });

  test('only * and 1) step', async () => {
    const { html } = await marp('* a\n  * b\n\nx\n\n- c\n\n1) d\n\ny\n\n1. e');
    expect(texts(html.slides, 'li.fragment')).toEqual(['a b', 'b', 'd']);
  });

  test('backgrounds and sizes', async () => {
    const { html, slides, references } = await marp(
      '![bg contain](a.png)\n\n---\n\n![bg right:30%](b.png)\n![w:200 A cat](c.png)',
    );
    const places = references.map(({ url, location }) => `${url} ${location.line}`);
    expect([...new Set(places)]).toEqual(['a.png 5', 'b.png 9', 'c.png 10']);
    expect(all(slides[0], 'figure')[0].properties.style).toContain('background-size:contain');
    expect(all(slides[1], '.slide-flow')[0].properties.style).toContain('split:30%');
    expect(all(slides[1], 'img')[0].properties).toMatchObject({ alt: 'A cat', style: 'width: 200px' });
    expect([all(html.page, 'img').length, all(html.page, '.marp')]).toEqual([3, []]);
  });

  test('the containers of a plugin are no mistake', async () => {
    const document = await marp('::: left\nA\n:::\n\n::: {.right}\nB\n:::\n\n:::notes\nsaid\n:::\n\n::before');
    expect([told(document), texts(document.html.slides, '.left, .right')]).toEqual([[], ['A', 'B']]);
    expect(document.slides).toMatchObject([{ text: 'A B ::before', notes: 'said' }]);
  });
});

describe('Slidev', () => {
  const slidev = (text, files = {}) =>
    deck('slidev', { 'slides.md': `---\nmdc: true\n---\n\n# T\n\n---\n${text}`, ...files });

  test('front matter, hidden and imported slides', async () => {
    const { slides, shown } = await slidev(
      'layout: center\nrouteAlias: mid\n---\nA\n\n---\nhide: true\n---\nB\n\n---\nsrc: ./more.md#1,3\n---\n',
      {
        'more.md': 'C\n\n---\n\nD\n\n---\n\nE',
      },
    );
    expect(shown).toEqual(['T', 'A', 'C', 'E']);
    expect([slides[1].properties.id, texts(slides[1], '.slidev-layout.center')]).toEqual(['mid', ['A']]);
  });

  test('only the last comment is a note', async () => {
    const { slides } = await slidev('\n<!-- first -->\nA\n\n<!--\n[click] last\n-->');
    expect(slides[1]).toMatchObject({ text: 'A', notes: '▸ last' });
  });

  test('clicks, columns and attributes', async () => {
    const { html, slides } = await slidev(
      'layout: two-cols\n---\n<v-clicks>\n\n- a\n- b\n\n</v-clicks>\n\n::right::\n\n<div v-click>c</div>\n\n**d**{.text-red} e',
    );
    expect(texts(slides[1], '.col-left, .col-right')).toEqual(['a b', 'c d e']);
    expect(texts(html.page, '.column')).toEqual(['a b', 'c d e']);
    expect(texts(slides[1], '.fragment')).toEqual(['a', 'b', 'c']);
    expect(texts(slides[1], 'strong.text-red')).toEqual(['d']);
  });

  test('line steps, Magic Move and imported code', async () => {
    const { slides, snippets } = await slidev(
      `\n${fence('text {1|2|all}')}\n\n---\n\n\`\`\`\`md magic-move\n${fence('text', 'one')}\n${fence('text', 'two')}\n\`\`\`\`\n\n<<< @/A.java#x java`,
      { 'A.java': 'class A {\n  // #region x\n  int x;\n  // #endregion\n}' },
    );
    expect(all(slides[1], '.fragment')).toHaveLength(2);
    expect(texts(slides[2], '.layer')).toEqual(['one', 'two']);
    expect(snippets).toMatchObject([{ code: 'int x;', lines: [{ line: 3 }] }]);
  });

  test('a component gets one warning, and keeps its text', async () => {
    const document = await slidev('\n<Fancy :a="1">one</Fancy>\n\n<Fancy>two</Fancy>');
    expect([document.shown[1], told(document)]).toEqual(['one two', [expect.stringMatching(/^9 warning .*<Fancy>/)]]);
  });
});

describe('reveal-md', () => {
  const reveal = (text, head = '') => deck('reveal', `---\nrevealOptions: {}\n${head}---\n\n${text}`);

  test('vertical stacks, and links to them', async () => {
    const { html, shown, references } = await reveal('[to](#/1/1)\n---\nB\n----\n## C');
    expect(shown).toEqual(['to', 'B', 'C']);
    expect(texts(html.slides, 'section')).toEqual(['to', 'B C', 'B', 'C']);
    expect(references.find(({ kind }) => kind === 'link').url).toBe('#c');
  });

  test('separators of its own', async () => {
    const { shown } = await reveal(
      'A\n<!--s-->\nB\n\n---\n\nC\n<!--v-->\nD',
      'separator: <!--s-->\nverticalSeparator: <!--v-->\n',
    );
    expect(shown).toEqual(['A', 'B C', 'D']);
  });

  test('a notes marker in code stays code', async () => {
    const { slides } = await reveal(`${fence('text', '// Note: lazy\nNote: too')}\n\nnotes: said`);
    expect(slides).toMatchObject([{ text: '// Note: lazy Note: too', notes: 'said' }]);
  });

  test('.element marks the item, the paragraph, the picture or the listing', async () => {
    const mark = '<!-- .element: class="fragment" data-fragment-index="2" -->';
    const { slides } = await reveal(
      `## H ${mark}\n\n- a ${mark}\n\n- b\n\nc\n${mark}\n\n![](d.png) ${mark}\n\n${fence('text', 'e')}\n${mark}`,
    );
    const marked = all(slides[0], '.fragment');
    expect(marked.map((node) => `${node.tagName} ${words(node)}`)).toEqual(['h2 H', 'li a', 'p c', 'img ', 'div e']);
    expect(marked.map(({ properties }) => properties.dataFragmentIndex)).toEqual(Array(5).fill('2'));
    expect(slides[0].properties.id).toBe('h');
  });

  test('HTML listings, sections, formulas and included files', async () => {
    const code =
      '<pre><code class="language-java" data-trim data-line-numbers="1|2">\nList&lt;T> a;\nint b;\n</code></pre>';
    const { html, slides, snippets } = await deck('reveal', {
      'a.md': `---\ndialect: reveal\n---\n${code}\n\n<section>x</section>\n\n\`$$a$$\` $b$\n\n---\nFILE: b.md`,
      'b.md': 'B\n---\nC',
    });
    expect(snippets).toMatchObject([{ code: 'List<T> a;\nint b;', lines: [{ line: 5 }, { line: 6 }] }]);
    expect(['section', '.fragment', 'math'].map((each) => all(html.slides, each).length)).toEqual([3, 1, 2]);
    expect(slides.slice(1).map(({ text }) => text)).toEqual(['B', 'C']);
  });

  test('.slide and line steps', async () => {
    const { slides } = await reveal(
      `<!-- .slide: id="x" data-background="#f00" -->\n${fence('text [1|2-3]')}\n---\n<!-- .slide: data-visibility="hidden" -->`,
    );
    expect(slides).toMatchObject([{ properties: { id: 'x', dataBackgroundColor: '#f00' } }]);
    expect(all(slides[0], '.fragment')).toHaveLength(1);
  });
});

describe('documentation', () => {
  async function page(input) {
    const document = await compile(input);
    expect([document.kind, told(document)]).toEqual(['article', []]);
    return document.html.page;
  }
  const tabs = (html) => [texts(html, 'button').filter(Boolean), texts(html, 'pre')];

  test.each([
    ['> [!WARNING]\n> Text', 'caution', 'Warning'],
    [':::tip[Own]{icon="heart"}\nText\n:::', 'tip', 'Own'],
    [':::info Own title\n\nText\n\n:::', 'note', 'Own title'],
    ['::: danger Own\nText\n:::', 'danger', 'Own'],
  ])('the callout %j', async (text, kind, title) => {
    expect(texts(await page(text), `.callout.${kind}`)).toEqual([`${title} Text`]);
  });

  test.each([
    ['VitePress', 'a.md', `::: code-group\n${fence('text [A]', 'one')}\n${fence('text [B]', 'two')}\n:::`],
    ...[
      ['Docusaurus', 'a.md', "import Tabs from '@theme/Tabs';\nimport TabItem from '@theme/TabItem';"],
      ['Starlight', 'a.mdx', "import { Tabs, TabItem } from '@astrojs/starlight/components';"],
    ].map(([tool, name, imports]) => [
      tool,
      name,
      `${imports}\n\n<Tabs>\n<TabItem label="A">\n\n${fence('text', 'one')}\n\n</TabItem>\n<TabItem label="B">\n\n${fence('text', 'two')}\n\n</TabItem>\n</Tabs>`,
    ]),
  ])('the tabs of %s', async (_, name, text) => {
    const html = await page({ [name]: text });
    expect(tabs(html)).toEqual([
      ['A', 'B'],
      ['one', 'two'],
    ]);
    expect(words(html)).not.toContain('import');
  });

  test.each([
    ['text {2}', 'a\nb\nc'],
    ['text:line-numbers{2}', 'a\nb\nc'],
    ['text', 'a\n// highlight-next-line\nb\nc'],
    ['text', 'a\nb // [!code highlight]\nc'],
  ])('marked lines: %s %j', async (info, code) => {
    const html = await page(fence(info, code));
    expect([texts(html, '.line'), texts(html, '.highlighted')]).toEqual([['a', 'b', 'c'], ['b']]);
  });

  test('attributes of headings, links and images', async () => {
    const html = await page(
      '## A { #one .wide }\n\n[b](https://example.org){target="_self"} ![c](c.png){width=20} f(x){y=1}',
    );
    expect(words(html)).toBe('A b f(x){y=1}');
    expect(all(html, 'h2, a, img').map((node) => node.properties)).toMatchObject([
      { id: 'one' },
      {},
      { target: '_self' },
      { width: 20 },
    ]);
  });

  test("Docusaurus's frontMatter and mdBook's admonish", async () => {
    expect(words(await page({ 'a.mdx': '---\ntitle: T\n---\nIn {frontMatter.title}' }))).toBe('In T');
    const book = await page({ 'a.md': fence('admonish warning title="Own"', '*Text*'), 'SUMMARY.md': '[A](a.md)' });
    expect(texts(book, '.callout.caution')).toEqual(['Own Text']);
  });

  test('includes', async () => {
    const html = await page({
      'a.md': `<!--@include: ./_b.md-->\n\n${fence('text', '{{#include c.txt:x}}')}\n\n<<< ./c.txt#x`,
      '_b.md': 'Included',
      'c.txt': 'no\n// ANCHOR: x\nyes\n// ANCHOR_END: x',
    });
    expect(words(html)).toBe('Included yes yes');
  });

  test('an article about slide tools stays an article, and shows its "Note:"', async () => {
    const html = await page(
      `Write \`<!-- _class: lead -->\`.\n\n---\n\n${fence('md', '<v-click>\n::right::')}\n\nNote: this shows.`,
    );
    expect(words(html)).toContain('Note: this shows.');
  });

  test('an import that cannot be resolved is an error at its line', async () => {
    const document = await compile({ 'a.mdx': "# T\n\nimport A from './A.astro';\n\n<A />" });
    expect(told(document)).toEqual([expect.stringMatching(/^3 error .*cannot be resolved/)]);
  });
});

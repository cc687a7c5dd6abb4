import { describe, expect, test } from 'vitest';
import { all, compile, texts, told, words } from './inputs-helpers.ts';

const fence = (info, code = 'a\nb\nc') => `\`\`\`${info}\n${code}\n\`\`\``;
const indent = (text) => text.replace(/^(?=.)/gm, '    ');

describe('MkDocs', () => {
  const config =
    'site_name: T\nextra:\n  lib: { version: 1.10 }\nmarkdown_extensions:\n  - pymdownx.keys\n  - pymdownx.emoji:\n      emoji_index: !!python/name:a.b';
  async function page(text, files = {}, problems = []) {
    const document = await compile({ 'a.md': text, 'mkdocs.yml': config, ...files });
    expect([document.kind, told(document)]).toEqual(['article', problems]);
    return { ...document, page: document.html.page };
  }

  test('admonitions and folded blocks, also in lists and in each other', async () => {
    const inner = `!!! bug\n${indent('*Inner*')}`;
    const { page: html } = await page(
      `1. Step\n\n${indent(`!!! warning "Very \`hot\`"\n\n${indent(inner)}`)}\n\n???+ tip\n    Open\n\nAfter`,
    );
    expect(texts(all(html, 'li')[0], '.callout.caution')).toEqual(['Very hot Bug Inner']);
    expect([texts(html, '.callout.danger'), all(html, 'details')[0].properties.open]).toEqual([['Bug Inner'], true]);
    expect(texts(html, 'details')).toEqual(['Tip Open']);
  });

  test('tabs, whose Java is a snippet at its own line', async () => {
    const { page: html, snippets } = await page(
      `=== "Java"\n\n${indent(fence('java', 'int a;'))}\n\n=== "Text"\n    b\n\n===! "New"\n    c`,
    );
    expect(all(html, '.tabs').map((tabs) => texts(tabs, 'button'))).toEqual([['Java', 'Text'], ['New']]);
    expect(snippets).toMatchObject([{ code: 'int a;', lines: [{ line: 4, column: 5 }] }]);
  });

  test.each(['{ .java title="A" hl_lines="2" linenums="5" }', 'java title="A" hl_lines="2" linenums="5"'])(
    'a fence with %s',
    async (info) => {
      const { page: html, snippets } = await page(fence(info));
      expect([texts(html, 'figcaption'), texts(html, '.highlighted'), snippets.length]).toEqual([['A'], ['b'], 1]);
      expect(html).toContain('counter-reset:line 4');
    },
  );

  test('snippets and codeinclude', async () => {
    const java = 'class A {\n  // --8<-- [start:f]\n  int f;\n  // --8<-- [end:f]\n  // fill {\n  int g;\n  // }\n}';
    const text = `--8<-- "b.txt"\n\n${fence('java', '--8<-- "A.java:f"')}\n\n<!--codeinclude-->\n[Filling](A.java) inside_block:fill\n<!--/codeinclude-->`;
    const { page: html, snippets } = await page(text, { 'A.java': java, 'b.txt': '**Bold**' });
    expect([texts(html, 'strong'), texts(html, 'figcaption')]).toEqual([['Bold'], ['Filling']]);
    expect(snippets).toMatchObject([
      { code: 'int f;', lines: [{ line: 3 }] },
      { code: 'int g;', lines: [{ line: 6 }] },
    ]);
  });

  test('a block that a file lacks is left to `check`', () =>
    page('<!--codeinclude-->\n[](A.java) block:gone\n<!--/codeinclude-->', { 'A.java': 'class A {}' }, [
      expect.stringMatching(/^2 check .*no block "gone"/),
    ]));

  test('what a plugin would take from the source code is named once', async () => {
    const { page: html } = await page('::: pot.Kettle\n    :members:\n\nText\n\n::: pot', {}, [
      expect.stringMatching(/^1 warning Documentation that a plugin takes/),
    ]);
    expect(texts(html, 'p')).toEqual(['pot.Kettle', 'Text', 'pot']);
  });

  test('a heading without a space, and what only a plugin would read', async () => {
    const { page: html } = await page('# T\n\n##Tight\n\n{% raw %}JVM{% endraw %}\n\n*[JVM]: A machine', {}, [
      expect.stringMatching(/^7 warning An abbreviation/),
    ]);
    expect([all(html, 'h2').length, texts(html, 'p')]).toEqual([1, ['JVM']]);
  });

  test('attributes, definitions, variables, keys and cards', async () => {
    const { page: html } = await page(
      `# T\n\n## A { #one }\n\n[b](https://example.org){ .wide }\n\nTerm\n:   Meaning ++ctrl+c++\n\n${fence('xml', '<v>{{ lib.version }}</v> {{ other }}')}\n\n<div class="grid cards" markdown>\n\n-   **One** card\n\n</div>`,
    );
    expect([all(html, 'h2')[0].properties.id, texts(html, 'a.wide'), texts(html, 'dd')]).toEqual([
      'one',
      ['b'],
      ['Meaning Ctrl+C'],
    ]);
    expect([texts(html, 'pre'), texts(html, '.card-list')]).toEqual([['<v>1.10</v> {{ other }}'], ['One card']]);
  });
});

test("Jekyll's includes, values and attributes", async () => {
  const document = await compile({
    'a.md':
      '# T\n\n## A\n{: #one }\n\nFill the [kettle] of {{ site.title }}.\n{% comment %}\nhush\n{% endcomment %}\n\n{% include links.md %}\n\n{% highlight java %}\nint a;\n{% endhighlight %}',
    '_config.yml': 'title: Teapot',
    '_includes/links.md': '[kettle]: https://example.org',
  });
  expect([told(document), words(document.html.page), document.outline[0].id]).toEqual([
    [],
    'A Fill the kettle of Teapot. int a;',
    'one',
  ]);
});

test("mdBook's admonish in a list", async () => {
  const { html } = await compile({
    'a.md': '- Item\n\n  ```admonish tip\n  **Advice**\n  ```',
    'SUMMARY.md': '[A](a.md)',
  });
  expect(texts(all(html.page, 'li')[0], '.callout.tip')).toEqual(['Tip Advice']);
});

test.each([
  ['a.md', '::: tip\nText', /^1 warning .*never closed/],
  ['a.md', ':::tpi\nText\n:::', /^1 warning .*Did you mean "tip"/],
  ['a.md', '<VideoLink href="a">Text</VideoLink>', /^1 warning The component <VideoLink>/],
  ['a.md', 'Text {{ version }}', /^1 warning \{\{ version \}\} has no value/],
  ['a.md', '<Team>\n  <template #title>Text</template>\n</Team>', /^1 warning The component <Team>/],
  [
    'a.mdx',
    '<Tabs>\n<TabItem label="A">\n:::tip\n````sh\nText\n:::\n</TabItem>\n</Tabs>',
    /^4 warning This code block is never closed/,
  ],
  ['a.md', '<p v-for="a in all">{{ a.name }}</p>\n\nText', /^1 warning An element with v-for/],
  ['a.mdx', '<Global>Text</Global>', /^1 warning The component <Global>/],
  ['a.mdx', "import A from '@site/src/A';\n\nText", /^1 warning .*cannot be resolved/],
])("in another tool's site, %s with %j is built", async (name, text, said) => {
  const document = await compile({ [name]: text, '.vitepress/config.js': '' });
  expect([told(document), words(document.html.page), document.mdxModule]).toEqual([
    [expect.stringMatching(said)],
    expect.stringContaining('Text'),
    undefined,
  ]);
});

test.each(['a.md', 'a.mdx'])('in %s, a component that cannot run leaves no gap in its sentence', async (name) => {
  const text = [
    'Pass <Terms.InputSelectors /> to <Ref href="https://a.example" text="it" /><IconCheck /><Secret text="no" />.',
    '<Banner />',
    '## Pot <Since />',
    '<Panel title="Why">\n\nBecause\n\n</Panel>',
  ].join('\n\n');
  const { html } = await compile({ [name]: text, '.vitepress/config.js': '' });
  expect([words(html.page), texts(html.page, 'a').filter(Boolean)]).toEqual([
    'Pass Input Selectors to it. Pot Why Because',
    ['it'],
  ]);
});

test("MkDocs's admonitions are read in any tool's site, for sites keep them when they move", async () => {
  const document = await compile({ 'a.md': '!!! tip "Hot"\n    Boil it.', 'docusaurus.config.js': '' });
  expect([told(document), texts(document.html.page, '.callout')]).toEqual([[], ['Hot Boil it.']]);
});

test('each fence that is left open ends with its container', async () => {
  const document = await compile({
    'a.md': ':::tip\n```\na\n:::\n\n:::tip\n```\nb\n:::\n\nc',
    '.vitepress/config.js': '',
  });
  expect(texts(document.html.page, 'pre')).toEqual(['a', 'b']);
  expect(document.problems.map(({ line }) => line)).toEqual([2, 7]);
});

test("a hero's actions are buttons, and features and Starlight's cards are cards", async () => {
  const { html } = await compile({
    'a.mdx': `---
hero: { tagline: Hot, image: { file: a.png }, actions: [{ text: Go, link: 'https://a.example' }, { link: /b }] }
features: [{ title: Fast, details: Very }]
---
import { Card, CardGrid, LinkCard } from '@astrojs/starlight/components';

<CardGrid>
  <Card title="One">Text</Card>
  <LinkCard title="Two" href="https://b.example" />
</CardGrid>`,
  });
  expect(all(html.page, 'img')).toHaveLength(1);
  expect(texts(html.page, 'a.button')).toEqual(['Go']);
  expect(all(html.page, '.card-list').map((list) => texts(list, '.item-title'))).toEqual([['Fast'], ['One', 'Two']]);
});

test("Docusaurus's .md may hold what MDX does", async () => {
  const text = [
    '<head>\n  <title>Other</title>\n</head>',
    'export const Hi = () => (\n  <b>Hi</b>\n);',
    "{/* hush\n\nhush */}\n\nOne{' '}two `{/* code */}`",
    '<details>\n  <summary>Sum</summary>\n  Some **bold**\n</details>',
    '<div className="row">\n    <div>\n        **Deep**\n    </div>\n</div>',
  ].join('\n\n');
  const { html } = await compile({ 'a.md': text, 'docusaurus.config.js': '' });
  expect([words(html.page), texts(html.page, 'summary, strong'), texts(html.page, '.row')]).toEqual([
    'One two {/* code */} Sum Some bold Deep',
    ['Sum', 'bold', 'Deep'],
    ['Deep'],
  ]);
});

test('an import that Prettier has escaped is followed, and one that is not used is not shown', async () => {
  const { html } = await compile({
    'a.md': "import Part from './\\_part.md';\nimport { Pot } from '@site/pot';\n\n<Part />",
    '_part.md': 'Shared',
  });
  expect(words(html.page)).toBe('Shared');
});

test("a plugin's tabs, pictures for one scheme, and a video's component", async () => {
  const { html } = await compile({
    'a.md':
      ':::tabs\n== npm\nOne\n== yarn\nTwo\n:::\n\n<img src="a.png" class="dark:hidden">\n\n<YouTube id="abc" title="Film" />',
    '.vitepress/config.js': '',
  });
  expect([texts(html.page, 'button'), all(html.page, 'img.light-only').length]).toEqual([['npm', 'yarn'], 1]);
  expect(html.page).toContain('<a href="https://youtu.be/abc">Film</a>');
});

test("Docusaurus's imported picture is its address", async () => {
  const text = 'import pot from \'./pot.png\';\n\n<img src={pot} alt="Pot" />';
  const { references, mdxModule } = await compile({ 'a.mdx': text, 'docusaurus.config.js': '' });
  expect([references, mdxModule]).toMatchObject([[{ url: './pot.png' }], undefined]);
});

test('tabs and spaces may be mixed in the content of a component', async () => {
  const item = '    1.  Run\n\n        ```text\n\t\tone\n        ```\n\n    2.  Stop';
  const document = await compile(`<Tabs>\n  <TabItem label="A">\n\n${item}\n\n  </TabItem>\n</Tabs>`);
  expect([told(document), texts(document.html.page, 'li')]).toEqual([[], ['Run one', 'Stop']]);
});

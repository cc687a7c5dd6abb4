// Text that is easy to misread: mathematics, code, East Asian scripts, SVG and CSS.
import { describe, expect, test } from 'vitest';
import { all, compile, slidesOf, texts, told, words } from './inputs-helpers.ts';

const formulasOf = (html) => all(html, 'math').map(({ properties }) => properties.alttext);

/** The page of a document that must have no problems. */
async function page(input, options) {
  const document = await compile(input, options);
  expect(told(document)).toEqual([]);
  return document.html.page;
}

describe.each(['md', 'mdx'])('mathematics in .%s', (extension) => {
  const file = (text) => ({ [`a.${extension}`]: text });

  test.each([
    ['$$\n\\frac{a}{b}\n$$', ['\\frac{a}{b}']],
    ['So $$a_{1} < b$$ holds.', ['a_{1} < b']],
    ['$$a + b\n= c$$', ['a + b\n= c']],
    ['```math\nx^2\n```', ['x^2']],
    ['So $`x^2`$ holds.', ['x^2']],
    ['> $$\n> a\n> $$', ['a']],
    ['- item\n\n  $$\n  a % why\n  $$', ['a']],
    ['| a |\n|---|\n| $$|x|$$ |', ['|x|']],
    ['From $5 to $6, and $x$.', []],
    ['---\nmath: dollars\n---\nFrom $5 to $6, and $x$.', ['x']],
    ['The proxy is Shop$$EnhancerByCGLIB$$1a2b.', []],
    ['`$$a$$` and \\$\\$b\\$\\$', []],
  ])('%j', async (text, formulas) => expect(formulasOf(await page(file(text)))).toEqual(formulas));

  test("the site's option, which a document can turn off", async () => {
    expect(formulasOf(await page(file('$x$'), { math: 'dollars' }))).toEqual(['x']);
    expect(formulasOf(await page(file('---\nmath: none\n---\n$x$'), { math: 'dollars' }))).toEqual([]);
  });
});

test('a formula that is never closed ends with its slide', async () => {
  const document = await compile('$$\na\n\n---\n\n# B\n\n$$\nb\n$$', { inDecks: true });
  expect([slidesOf(document).length, formulasOf(document.html.slides)]).toEqual([2, ['b']]);
  expect(told(document)).toEqual([expect.stringMatching(/^1 warning This \$\$ does not open a block/)]);
});

test.each(['\\gdef\\cost{c}', '\\newcommand{\\cost}{c}'])('%s holds for the document', async (definition) => {
  const { html, problems } = await compile(`---\nmarp: true\n---\n$$${definition} 1$$\n\n---\n\n$$\\cost$$`);
  expect([problems, texts(html.slides, 'math')]).toEqual([[], ['1', 'c']]);
});

test('equations are numbered alike in both views, and references name them', async () => {
  const equation = (name) => `$$\n\\begin{equation} ${name} \\label{${name}} \\end{equation}\n$$`;
  const { html } = await compile(`See $$\\eqref{b}$$.\n\n${equation('a')}\n\n---\n\n${equation('b')}`, {
    inDecks: true,
  });
  for (const view of [html.page, html.slides]) expect(texts(view, 'math')).toEqual(['(2)', 'a(1)', 'b(2)']);
});

test.each([
  ['Use `a\n:smile: b` and `c\n[[toc]]\nd`.', 'Use a :smile: b and c [[toc]] d.'],
  ['    <<< ./a.java\n    :smile:', '<<< ./a.java :smile:'],
  ['---\nmarp: true\n---\n    echo $a$ b', 'echo $a$ b'],
  ['<code>$$a$$</code>', '$$a$$'],
])('code stays as it is: %j', async (text, shown) => expect(words(await page(text))).toBe(shown));

test("a colon in an image's text stays", async () => {
  const html = await page(':::note\n![At 10:30, key:value](https://example.org/a.png)\n:::');
  expect(all(html, 'img')[0].properties.alt).toBe('At 10:30, key:value');
});

test('a pipe that cuts a row short is reported', async () => {
  const document = await compile('| a | b |\n|---|---|\n| `x \\|\\| y` | one |\n| `x || y` | two |');
  expect(told(document)).toEqual([expect.stringMatching(/^4 warning .*\\\|/)]);
});

describe('East Asian text', () => {
  test('bold beside punctuation', async () => {
    const html = await page('**注意：**次は**「これ」**です。\n\n**람다(lambda)**는');
    expect([texts(html, 'strong'), words(html).includes('*')]).toEqual([['注意：', '「これ」', '람다(lambda)'], false]);
  });

  test('ranges, addresses and line breaks', async () => {
    const html = await page(
      '3~5分、10~20円。~~旧~~\n\nhttps://example.org/a。次へ。\n\nラムダ式は\n関数です。\n\n람다\n함수',
    );
    expect(texts(html, 'p')).toEqual([
      '3~5分、10~20円。旧',
      'https://example.org/a。次へ。',
      'ラムダ式は関数です。',
      '람다 함수',
    ]);
    expect([texts(html, 'del'), all(html, 'a')[0].properties.href]).toEqual([['旧'], 'https://example.org/a']);
  });
});

describe('inline SVG', () => {
  test('a blank line in it is no code', async () => {
    const html = await page('<svg viewBox="0 0 9 9">\n    <rect/>\n\n    <rect/>\n</svg>');
    expect([all(all(html, 'svg')[0], 'rect').length, all(html, 'pre')]).toEqual([2, []]);
  });

  test('each has its own ids and styles', async () => {
    const svg = (colour) =>
      `<svg><style>rect { stroke: ${colour} }</style><linearGradient id="g"/><rect fill="url(#g)"/></svg>`;
    const pictures = all(await page(`${svg('red')}\n\n${svg('blue')}`), 'svg');
    const ids = pictures.map((picture) => all(picture, 'linearGradient')[0].properties.id);
    expect(new Set(ids).size).toBe(2);
    expect(pictures.map((picture) => all(picture, 'rect')[0].properties.fill)).toEqual(ids.map((id) => `url(#${id})`));
    for (const picture of pictures)
      expect(all(picture, 'style')[0].children[0].value).toContain(`.${picture.properties.className[0]} *`);
    expect(pictures[0].properties.className).not.toEqual(pictures[1].properties.className);
  });
});

test.each(['lectern', 'marp', 'slidev'])(
  'a semicolon in an address of a %s style sheet ends no rule',
  async (dialect) => {
    const css = '@import url("https://example.org/f?w=400;700");\nh1 { color: red }';
    const { html } = await compile(`# A\n\n<style>\n${css}\n</style>`, { dialect, inDecks: true });
    expect(html.slides).toMatch(/[{}][^{};"]*\bh1\)? \{\s*color: red/);
  },
);

test.each(['plain', '{1 + 1}'])('an Astro layout in MDX means the same with %s', async (text) => {
  const document = await compile({ 'a.mdx': `---\nlayout: ./L.astro\n---\n${text}` });
  expect([told(document), document.mdxModule?.data.layout]).toEqual([
    [expect.stringMatching(/^2 warning The layout/)],
    undefined,
  ]);
});

test('each slide may define the same footnote, or use that of another', async () => {
  const text = 'A[^1]\n\n[^1]: one\n\n---\n\nB[^1] [link]\n\n[^1]: two\n\n---\n\nC[^1]\n\n[link]: https://example.org';
  for (const dialect of ['lectern', 'marp', 'slidev', 'reveal']) {
    const slides = slidesOf(await compile(text, { dialect, inDecks: true }));
    expect(
      slides.map((slide) => slide.text),
      dialect,
    ).toEqual(['A1 one', 'B2 link two', 'C1 one']);
  }
});

test.each([
  ['!!! note\n    Text', /^1 warning !!! note is MkDocs's/],
  ['Text {% include a.html %}', /^1 warning \{% include a.html %\} is another tool's/],
  ['Text\n{: .wide }', /^2 warning \{: .wide \}/],
  ['\n<Video id="1">Watch</Video>\n\n<Player>Watch</Player>', /^4 warning The component <Player>/],
  ['<!-- lectern skip="x" -->\nText', /^1 warning .*no code block below these options/],
  ['<script src="a.js">\n\nText', /^1 warning .*never closed/],
])('markup that is left over is reported: %j', async (text, said) => {
  expect(told(await compile(text))).toEqual([expect.stringMatching(said)]);
});

test.each(['`{% a %}` and `!!! note`', '\\:::note', '{\\% a %}', 'Wow!!! Great'])('and text is not: %j', (text) =>
  page(text).then((html) => expect(html).toContain('<p>')),
);

test.each(['md', 'mdx'])('options and hidden code in comments, in .%s', async (extension) => {
  const text = '<!-- lectern\n```java\nint a;\n```\n-->\n\n<!-- lectern skip="slow" -->\n```java\nint b;\n```';
  const document = await compile({ [`a.${extension}`]: text });
  expect(document.snippets).toMatchObject([
    { code: 'int a;', options: { hidden: true }, lines: [{ line: 3 }] },
    { code: 'int b;', options: { skip: 'slow' } },
  ]);
  expect([told(document), texts(document.html.page, 'pre')]).toEqual([[], ['int b;']]);
});

describe('cards, timelines and exercises', () => {
  test.each([
    [':::cards\n- **A** a\n- b **B**\n:::', 'ul.card-list', '--columns:2'],
    [':::cards{columns=4}\n1. **A** a\n\n2. b **B**\n:::', 'ol.card-list', '--columns:4'],
    [':::timeline\n1. **A** a\n2. b **B**\n:::', 'ol.timeline-list', '--columns:2'],
  ])('%j', async (text, selector, style) => {
    const { html, problems } = await compile(text, { inDecks: true });
    for (const view of [html.page, html.slides])
      expect([problems, all(view, selector)[0].properties.style, texts(view, '.item-title')]).toEqual([
        [],
        style,
        ['A'],
      ]);
  });

  test('all that follows the title of a card is one box, which lines up with its neighbours', async () => {
    const { html } = await compile(':::cards\n- **A** a `b`\n\n  c\n\n- **D**\n\n  e\n:::', { inDecks: true });
    for (const view of [html.page, html.slides]) {
      expect(texts(view, '.item-title')).toEqual(['A', 'D']);
      expect(all(view, '.item-text').map((box) => texts(box, 'p'))).toEqual([['a b', 'c'], ['e']]);
    }
  });

  test.each(['::::steps\n:::cards\n- a\n- b\n:::\n::::', '::::cards\n:::steps\n- a\n- b\n:::\n::::'])(
    'steps: %j',
    async (text) => {
      const { html } = await compile(text, { inDecks: true });
      expect(texts(all(html.slides, '.card-list')[0], 'li.fragment')).toEqual(['a', 'b']);
    },
  );

  test('a solution is folded on the page, a step on the slide, and checked', async () => {
    const { html, snippets } = await compile('::::exercise[Sum]\nAdd.\n:::solution\n```java\nint a;\n```\n:::\n::::', {
      inDecks: true,
    });
    expect([texts(html.page, '.exercise-title'), all(html.page, 'details')[0].properties.open]).toEqual([
      ['Exercise Sum'],
      undefined,
    ]);
    expect([texts(html.slides, '.fragment'), snippets.length]).toEqual([['Solution int a;'], 1]);
  });

  test.each([
    [':::cards\nText\n:::', /does not contain a list/],
    [':::cards{columns=many}\n- a\n:::', /number from 1 to 6/],
    [':::solution\nText\n:::', /outside ::::exercise/],
  ])('%j is a mistake', async (text, said) => expect(told(await compile(text))).toEqual([expect.stringMatching(said)]));
});

test('search gets no empty section for a slide that continues the opening of an article', async () => {
  const list = (name) => Array.from({ length: 9 }, (_, index) => `- ${name} ${index}`).join('\n');
  const document = await compile(
    `# Tea\n\n${['Green', 'Black', 'White'].map((name) => `${name}:\n\n${list(name)}`).join('\n\n')}`,
  );
  expect(document.slides.length).toBeGreaterThan(2);
  expect(document.sections.map(({ id }) => id)).toEqual(['tea']);
});

test('a footnote brings along an earlier one that it cites', async () => {
  const notes = ':::speaker\nOne[^a]\n:::';
  const { html } = await compile(`---\nkind: deck\n---\n\n${notes}\n\n---\n\nTwo[^b]\n\n[^a]: First\n[^b]: Second[^a]`);
  expect(all(html.page, 'li').map(({ properties }) => properties.id)).toEqual(['lectern-fn-a', 'lectern-fn-b']);
  expect(texts(html.slides, 'ol.footnotes')).toEqual(['First', 'First Second1']);
});

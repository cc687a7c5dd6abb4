import { expect, test } from 'vitest';
import { all, compile, slidesOf, texts, told, words } from './inputs-helpers.ts';

async function deck(text, { head = '', files = {}, problems = [] } = {}) {
  const document = await compile({ 'a.qmd': `---\nformat: revealjs\n${head}---\n\n${text}`, ...files });
  expect([document.kind, document.frontMatter.dialect, told(document)]).toEqual(['deck', 'quarto', problems]);
  return { ...document, slides: slidesOf(document) };
}

test('the front matter, headings and rules make the slides', async () => {
  const { slides } = await deck(
    '# Part\n\n## A {#first .center background-color="red"}\n\n### Inner\n\n---\n\nB\n\n## Later {visibility="hidden"}\n\nhush\n\n## {background-image="a.png"}',
    { head: 'title: The *Kettle*\nsubtitle: Short\nauthor: Ann\ndate: 2024-05-01\n' },
  );
  expect(slides.map(({ text, properties }) => [text, properties.className[0]])).toEqual([
    ['The Kettle Short Ann 2024-05-01', 'layout-cover'],
    ['Part', 'layout-section'],
    ['A Inner', 'layout-center'],
    ['B', 'layout-default'],
    ['', 'layout-default'],
  ]);
  expect(slides[2].properties).toMatchObject({ id: 'first', dataBackgroundColor: 'red' });
});

test('a QR code is drawn, in its size and colour', async () => {
  const { slides } = await deck("## A\n\n{{< qrcode https://example.org/?a=1 qr width=400 colorDark='#01b' >}}");
  const [code] = all(slides[0], '.qrcode');
  expect(code.properties).toMatchObject({ ariaLabel: 'https://example.org/?a=1', viewBox: '0 0 29 29' });
  expect(String(code.properties.width)).toBe('400');
  // The top of the corner square, which is seven modules wide.
  const top = [2, 3, 4, 5, 6, 7, 8].map((x) => `M${x} 2h1v1h-1z`).join('');
  expect(code.children[1].properties).toEqual({ fill: '#01b', d: expect.stringContaining(top) });
});

test('notes, columns, callouts and tabsets', async () => {
  const { slides } = await deck(
    [
      '## A\n\n:::: {.columns}\n::: {.column width="40%"}\nL\n:::\n::: column\nR\n:::\n::::',
      '::: {.callout-warning}\n## Hot\nMind\n:::',
      '::: panel-tabset\n### One\n1\n\n### Two\n2\n:::',
      '::: {.notes}\nSaid\n:::',
    ].join('\n\n'),
  );
  expect([slides.length, slides[0].notes, texts(slides[0], '.column')]).toEqual([1, 'Said', ['L', 'R']]);
  expect([texts(slides[0], '.callout.caution'), all(slides[0], '.layer').length]).toEqual([['Hot Mind'], 2]);
  expect(all(slides[0], '.column')[0].properties.style).toContain('40%');
});

test('pauses, incremental lists and fragments', async () => {
  const { slides } = await deck(
    '## A\n\n- a\n\n. . .\n\nb\n\n## B\n\n::: incremental\n- c\n- d\n:::\n\n[e]{.fragment}',
  );
  expect(slides.map((slide) => texts(slide, '.fragment'))).toEqual([['b'], ['c', 'd', 'e']]);
  const stepped = await deck('## A\n\n- a\n\n::: nonincremental\n- b\n:::', { head: 'incremental: true\n' });
  expect(texts(stepped.slides[0], '.fragment')).toEqual(['a']);
});

test('cells are shown and not run, with line steps', async () => {
  const text =
    '## A\n\n```{r}\n#| code-line-numbers: "1|2"\nx <- 1\ny <- 2\n```\n\n```{r setup, include=FALSE}\nhush\n```\n\n```{.java filename="A.java"}\nint a;\n```\n\n```{=latex}\nhush\n```';
  const { slides, snippets } = await deck(text, { problems: [expect.stringMatching(/^7 warning .*shown, not run/)] });
  expect([slides[0].text, all(slides[0], '.fragment').length, snippets.length]).toEqual([
    'A x <- 1 y <- 2 A.java int a;',
    1,
    1,
  ]);
});

test('when-format chooses the view', async () => {
  const div = (condition, word) => `::: {.content-${condition}}\n${word}\n:::`;
  const { html, slides } = await deck(
    [
      '## A',
      div('visible when-format="revealjs"', 'stage'),
      div('hidden when-format="revealjs"', 'page'),
      div('visible when-format="pdf"', 'print'),
      div('visible when-format="html"', 'both'),
    ].join('\n\n'),
  );
  expect([slides[0].text, words(html.page)]).toEqual(['A stage both', 'page both']);
});

test('an article, with includes, values and what Pandoc adds to a line', async () => {
  const document = await compile({
    'a.qmd':
      '---\ntitle: T\n---\n{{< include _b.qmd >}}\n\nH~2~O $x$ in {{< var place >}}^[Noted.]\n\n![Cap](https://example.org/a.png){width=50%}\n\n| a |\n|---|\n| 1 |\n\n: Numbers',
    '_b.qmd': '## B {#sec-b}',
    '_variables.yml': 'place: Oslo',
  });
  const { page } = document.html;
  expect([document.kind, told(document), document.outline[0].id]).toEqual(['article', [], 'sec-b']);
  expect([texts(page, 'sub'), all(page, 'math').length, texts(page, 'figcaption, caption')]).toEqual([
    ['2'],
    1,
    ['Cap', 'Numbers'],
  ]);
  expect([words(page).includes('in Oslo1'), texts(page, '.footnotes')]).toEqual([true, ['Noted. ↩']]);
});

test("the look comes from the format's extension, the author's Sass and a built-in theme", async () => {
  const document = await compile({
    'a.qmd':
      '---\ntitle: T\nformat:\n  acme-revealjs:\n    theme: own.scss\n    width: 1600\n    footer: "[Us](https://example.org)"\n---\n\n## A\n\n![](a.png)\n\n## B {footer=false}\n\n![](a.png){height=90}',
    'own.scss':
      '/*-- scss:defaults --*/\n@import "part";\n$body-bg: $deep;\n/*-- scss:rules --*/\n.reveal { .x { color: $brand } }',
    '_part.scss': '$deep: #102030;',
    '_extensions/us/acme/_extension.yml':
      'contributes:\n  formats:\n    revealjs:\n      theme: [night, acme.scss]\n      logo: logo.png',
    '_extensions/us/acme/acme.scss': '/*-- scss:defaults --*/\n$brand: #123456;\n$body-bg: red !default;',
    '_extensions/us/acme/logo.png': '',
  });
  expect([told(document), document.canvasTheme]).toEqual([
    [],
    expect.objectContaining({ label: 'Quarto', width: 1600 }),
  ]);
  for (const css of [
    /--r-background-color: ?#102030/,
    /\.reveal \.x\{color:#123456/,
    /--r-link-color: ?#e7ad52;--r-link-color-hover/,
  ])
    expect(document.html.slides).toMatch(css);
  const counts = (selector) => slidesOf(document).map((slide) => all(slide, selector).length);
  expect(['.slide-logo', '.footer', '.r-stretch'].map(counts)).toEqual([
    [1, 1, 1],
    [1, 1, 0],
    [0, 1, 0],
  ]);
  expect(document.html.page).not.toMatch(/slide-logo|example\.org/);
});

test('a mistake in a theme is told at its line, and the deck is still built', async () => {
  const files = { 'own.scss': '/*-- scss:rules --*/\na { color: $none }\n/*-- scss:defaults --*/\n$a: 1;' };
  const problems = [expect.stringMatching(/2 warning .*Undefined variable/)];
  const { slides } = await deck('## A\n\n## B', { head: 'theme: own.scss\ntoc: true\n', files, problems });
  expect(slides.map(({ text }) => text)).toEqual(['Table of contents A B', 'A', 'B']);
});

test('citations come from BibTeX, and those of the notes are not listed', async () => {
  const bib = String.raw`@article{a, author = {M{\"u}ller, Ann and Bo van Dyk}, title = {{Tea}, Hot}, journal = "Pots", year = 2020}
@book{b, author = {{Tea and Co}}, title = {Cups}, date = {1999-01}}
@misc{c, author = {A B and C D and E F}, title = {Hush}}`;
  const text =
    '## A\n\n::: columns\n::: column\n::: aside\n@a\n:::\n[see @b, p. 3; -@a] me@a.org @you\n:::\n:::\n\n::: notes\n@c\n:::\n\n## Sources';
  const { slides } = await deck(text, { head: 'bibliography: a.bib\n', files: { 'a.bib': bib } });
  expect(slides.map(({ text, notes }) => [text, notes || ''])).toEqual([
    ['A (see Tea and Co 1999, p. 3; 2020) me@a.org @you Müller and van Dyk (2020)', 'B et al. (n.d.)'],
    ['Sources Müller, Ann and Bo van Dyk. 2020. Tea, Hot. Pots. Tea and Co. 1999. Cups.', ''],
  ]);
});

test('dashes, quotes and hard spaces are set, and a tag may have bare values', async () => {
  const { slides } = await deck(
    '## A -- "b"\n\nAt 10:30 --- `--x`\\ <a href=https://a.org/b title="x=a/b">it\'s</a>...',
  );
  expect([slides[0].text, all(slides[0], 'a')[0].properties]).toMatchObject([
    expect.stringMatching(/^A – “b” At 10:30 — --x\sit’s…$/),
    { href: 'https://a.org/b', title: 'x=a/b' },
  ]);
});

test('columns keep their own styles, and a layout its shares', async () => {
  const { slides } = await deck(
    '## A\n\n:::: columns\n::: {.column .x width="30%" style="color:red"}\nL\n:::\n::::\n\n::: {layout="[[1, -1, 3], [1]]"}\na\n\nb\n\nc\n:::',
  );
  expect(all(slides[0], '.column').map(({ properties }) => `${properties.className} ${properties.style}`)).toEqual([
    'column,x flex:0 1 30%;color:red',
    'column flex:0 1 25%',
    'column flex:0 1 75%',
    'column flex:1',
  ]);
});

test('the title slide may be hidden, and the text below a tag is Markdown', async () => {
  const head = 'title: T\ntitle-slide-attributes: { data-visibility: hidden }\n';
  const { slides } = await deck('## A\n\n<blockquote>\nso **b**\n</blockquote>', { head });
  expect(slides.map((slide) => texts(slide, 'strong'))).toEqual([['b']]);
});

test("headings and rules in a div for a format start slides, and an extension's icons have its sheet", async () => {
  const div = (format, text) => `::: {.content-visible when-format="${format}"}\n${text}\n:::`;
  const files = {
    '_extensions/bsicons/_extension.yml': '',
    '_extensions/bsicons/assets/css/all.css': '.bi-cup { top: 7px }',
  };
  const text = `## A {{< bi cup >}}\n\n${div('html', 'a\n\n---\n\nb')}\n\n${div('revealjs', '## C\n\nc')}`;
  const { slides, html } = await deck(text, { files });
  expect(slides.map(({ text }) => text)).toEqual(['A a', 'b', 'C c']);
  expect([words(html.page), all(slides[0], '.bi-cup').length]).toEqual(['a b', 1]);
  expect(html.slides).toContain('top: 7px');
});

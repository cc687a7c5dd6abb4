import { describe, expect, test } from 'vitest';
import { all, compile, slidesOf, texts, told } from './inputs-helpers.ts';

const acme = '/* @theme acme */\n@import "default";\nsection { background: url(paper.png) rgb(1, 2, 3) }';

describe('Marp', () => {
  const talk = (head) => `---\nmarp: true\n${head}\n---\n\n# A`;

  test.each([
    ['.marprc.yml', 'themeSet: look/a.css'],
    ['marp.config.js', "const x = require('x');\nmodule.exports = { engine: x({ theme: 'y' }), themeSet: './look' };"],
    ['package.json', '{ "scripts": { "build": "marp --theme look/a.css a.md" } }'],
    ['.vscode/settings.json', '{\n  // Ours\n  "markdown.marp.themes": ["./look/a.css",],\n}'],
  ])('finds a theme through %s', async (name, config) => {
    const document = await compile({ 'a.md': talk('theme: acme'), [name]: config, 'look/a.css': acme });
    expect(told(document)).toEqual([]);
    expect(document.html.slides).toContain('rgb(1, 2, 3)');
    expect(document.html.page).not.toContain('rgb(1, 2, 3)');
    expect(document.references).toContainEqual(expect.objectContaining({ url: 'paper.png' }));
  });

  test("a theme that is missing is named, and one of Lectern's or of the site's is chosen", async () => {
    expect(told(await compile(talk('theme: acme')))).toEqual([expect.stringMatching(/^3 warning The theme "acme"/)]);
    for (const theme of ['dark', 'acme']) {
      const document = await compile(talk(`theme: ${theme}`), { themes: ['acme'] });
      expect([told(document), document.frontMatter.theme]).toEqual([[], theme]);
    }
  });

  test('themes that import each other end', async () => {
    const files = { 'a.css': '/* @theme a */ @import "b"; h1 { top: 1px }', 'b.css': '/* @theme b */ @import "a";' };
    expect((await compile({ 'a.md': talk('theme: a'), ...files })).html.slides).toContain('top: 1px');
  });

  test('page numbers hold and skip', async () => {
    const slides = ['', '<!-- _paginate: hold -->', '<!-- _paginate: skip -->', '<!-- _paginate: false -->', ''];
    const { html } = await compile(`${talk('paginate: true')}${slides.join('\n\n---\n\n')}`);
    const numbers = all(html.slides, '.marp').map(({ properties }) => properties.dataMarpitPagination);
    expect(numbers).toEqual(['1', '1', undefined, undefined, '3']);
  });
});

describe('Slidev', () => {
  const slidev = (text, files = {}, head = '') =>
    compile({ 'slides.md': `---\ndialect: slidev\n${head}---\n\n# T\n\n---\n${text}`, ...files });
  const clicks = ({ html }) =>
    all(html.slides, '.fragment').map(
      (node) => `${node.children[0]?.value.trim() ?? 'gone'} ${node.properties.dataFragmentIndex}`,
    );

  test.each(['.slidev-slide-content', '#slide-content'])('a rule for %s applies to the slide', async (selector) => {
    const { html } = await slidev('\n# A', { 'style.css': `${selector} { top: 17px }` });
    expect(html.slides).toContain('.slidev-page { top: 17px }');
  });

  test('v-clicks goes as deep as it is told, and shows as many at once', async () => {
    const list = '\n\n- a\n  - b\n- c\n- d\n\n</v-clicks>';
    expect(clicks(await slidev(`\n<v-clicks depth="2">${list}`))).toEqual(['a 1', 'b 2', 'c 3', 'd 4']);
    expect(clicks(await slidev(`\n<v-clicks every="2">${list}\n\n<p v-click>e</p>`))).toEqual([
      'a 1',
      'c 1',
      'd 2',
      'e 3',
    ]);
  });

  test("Slidev's own components may be written in lower case", async () => {
    const { html } = await slidev('\n<arrow x1="1" y1="2" x2="90" y2="2" color="red" />');
    expect(all(html.slides, 'path').map(({ properties }) => properties.stroke ?? properties.fill)).toEqual([
      'red',
      'red',
    ]);
  });

  test('a range of clicks ends, unless the slide has fewer', async () => {
    const ranged = '---\n<p v-click="[2, 4]">a</p>';
    expect(clicks(await slidev(`class: x\n${ranged}`))).toEqual(['a 2', 'gone 4']);
    expect(clicks(await slidev(`clicks: 3\n${ranged}`))).toEqual(['a 2']);
  });

  test('an icon is drawn from the set of the project, or has a stand-in and a warning', async () => {
    const set = 'node_modules/@iconify-json/mdi';
    const icons = JSON.stringify({
      prefix: 'mdi',
      width: 24,
      height: 24,
      icons: { check: { body: '<path d="M1 2h3"/>' } },
    });
    const document = await slidev('\n<mdi-check /> <MdiCheck/> <i class="i-mdi-check"></i> <carbon:add /> <Chart />', {
      [`${set}/package.json`]: '{}',
      [`${set}/icons.json`]: icons,
    });
    expect(all(document.html.slides, 'path').map(({ properties }) => properties.d)).toEqual(Array(3).fill('M1 2h3'));
    expect(texts(document.html.slides, '.stand-in')).toEqual(['add', 'Chart']);
    expect(told(document)).toEqual([
      expect.stringMatching(/^9 warning .*npm install @iconify-json\/carbon/),
      expect.stringMatching(/^9 warning The component <Chart>/),
    ]);
  });

  test("a theme's layouts, layers and components are drawn as far as they need no script", async () => {
    const theme = 'node_modules/slidev-theme-acme';
    const document = await slidev(
      "layout: named\nwho: Ann\n---\n<Tags :names=\"['x', 'y']\">z</Tags>\n\n---\nlayout: clock\n---\nB",
      {
        [`${theme}/package.json`]: '{ "slidev": { "colorSchema": "dark", "defaults": { "canvasWidth": 800 } } }',
        [`${theme}/layouts/named.vue`]: `<script setup>const props = defineProps({ who: String, hi: { default: 'Hi' } })
const line = computed(() => \`\${props.hi} \${props.who}\`)</script><template><div><p v-if="!who">None</p><p v-else>{{ line }}</p><slot /></div></template>`,
        [`${theme}/layouts/clock.vue`]: '<script setup>onMounted(tick)</script><template><slot /></template>',
        'components/Tags.vue': '<template><b v-for="name in names">{{ name }}</b><slot /></template>',
        'global-bottom.vue': `<template><footer v-if="$nav.currentLayout !== 'cover'">{{ $page }}/<SlidesTotal /></footer></template>`,
      },
      'theme: acme\n',
    );
    expect(slidesOf(document).map(({ text }) => text)).toEqual(['T', '2/3 Hi Ann xyz', '3/3 B']);
    expect(document.html.page).not.toContain('2/');
    expect(document.canvasTheme).toMatchObject({ width: 800, height: 450 });
    expect(told(document)).toEqual([expect.stringMatching(/The layout "clock" is not supported/)]);
  });

  test('a component may take markup as a prop, and call a method of what may be missing', async () => {
    const box = `<template><p v-if="!tags?.includes('x')" v-html="text" /></template>
<script setup>defineProps({ text: {
  validator: (value) => value,
} })</script>`;
    const document = await slidev('\n<Box text="12 <b>b</b>" p-2 />', { 'components/Box.vue': box });
    expect([texts(document.html.slides, 'b'), told(document)]).toEqual([['b'], []]);
    expect(all(document.html.slides, '.p-2').map(({ properties }) => properties.className)).toEqual([['p-2']]);
  });

  test("an expression reaches nothing but the deck's own values", async () => {
    const document = await slidev("\n{{ ''.constructor.constructor('return 1')() }} {{ $slidev.nav.total + 1 }}");
    expect([slidesOf(document)[1].text, told(document)]).toEqual(['3', [expect.stringContaining('A Vue expression')]]);
  });
});

test("reveal-md's front matter wins over its two files", async () => {
  const document = await compile({
    'a.md':
      '---\nrevealOptions: { height: 600 }\n---\n\n<!-- .slide: data-background-video="v.webm" -->\n<img data-src="a.png">',
    'reveal.json': '{ "width": 800, "height": 500 }',
    'reveal-md.json': '{ "theme": "mine.css", "highlightTheme": "code", "scripts": "a.js" }',
    'code.css': '.hljs { color: rgb(4, 5, 6) }',
    'mine.css': '.reveal { color: rgb(1, 2, 3) }',
  });
  expect(document.canvasTheme).toMatchObject({ width: 800, height: 600 });
  expect(document.html.slides).toMatch(/rgb\(1, 2, 3\).*rgb\(4, 5, 6\)/s);
  expect(document.references.map(({ url }) => url)).toEqual(expect.arrayContaining(['v.webm', 'a.png']));
  expect(told(document)).toEqual([expect.stringContaining('"scripts" is not supported')]);
});

test('a reveal-md deck with a preprocessor and no separators is cut at its headings, with a warning', async () => {
  const text = '---\ndialect: reveal\n---\n# A\n\n## B\nb\n\n```sh\n# no\n```\n\n# C\n\n# D\n\n# E\n\n# F';
  const document = await compile({ 'a.md': text, 'preproc.js': '' });
  expect(slidesOf(document).map(({ text }) => text)).toEqual(['A', 'B b # no', 'C', 'D', 'E', 'F']);
  expect(told(document)).toEqual([expect.stringContaining('Each heading starts a slide')]);
});

test("a deck for reveal.js's extension for VS Code has its stacks and its sheet", async () => {
  const text = '---\ncustomTheme: own\n---\n# A\n\n--\n\n# B\n\n---\n\n# C';
  const document = await compile({ 'a.md': text, 'own.css': 'h1 { color: rgb(1, 2, 3) }' });
  expect(slidesOf(document).map(({ text }) => text)).toEqual(['A', 'B', 'C']);
  expect(document.html.slides).toContain('rgb(1, 2, 3)');
});

import { readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Compiler } from '../src/build/compiler.ts';
import { loadSite } from '../src/build/load.ts';
import { openProject } from '../src/cli/open-project.ts';
import { resolveConfig } from '../src/config/site.ts';
import { folder, repository, writeFiles } from './helpers.ts';
import { all, slidesOf, texts, told, words } from './inputs-helpers.ts';

const configOf = (options: string) =>
  `import lectern from 'astro-lectern';\n\nexport default {\n  integrations: [lectern({\n    ${options},\n  })],\n};`;

/** A plugin's module. `h` makes an element. */
const plugin = (fields: string, name = 'acme') => `import { definePlugin } from 'astro-lectern/plugin';
const node = (child) => (typeof child === 'string' ? { type: 'text', value: child } : child);
const h = (tagName, properties, ...children) => ({ type: 'element', tagName, properties, children: children.flat().map(node) });
export default definePlugin({ name: '${name}', ${fields} });`;

/** A site without a node_modules of its own. */
const siteWith = (files: Record<string, string>, options = "plugins: ['./acme.js']") =>
  folder({ '.git/HEAD': '', 'astro.config.mjs': configOf(options), 'content/a.md': '# A', ...files });

const load = async (root: string, options = {}, compiler?: Compiler) =>
  loadSite((await openProject(root, options)).project, { compiler });

const documentOf = (site, name: string) => site.documents.find(({ file }) => basename(file).startsWith(`${name}.`));

/** The problems that keep a site from loading, as `file:line message fix`. */
const refusals = (root: string) =>
  load(root).then(
    () => [],
    ({ problems }) => problems.map((p) => `${basename(p.file)}:${p.line} ${p.message} ${p.fix}`),
  );

afterEach(() => vi.unstubAllEnvs());

describe('what a plugin makes', async () => {
  const paragraphs = Array.from({ length: 24 }, (_, index) => `Point ${index + 1}.`).join('\n\n');
  const root = siteWith({
    'acme.js': plugin(`
      constructs: [
        {
          names: ['box', 'sidenote'],
          page: ({ name, attributes, children }) => h('aside', { class: name, title: attributes.title }, children),
          slide: ({ children }) => h('div', { className: ['on-slide'] }, children),
        },
        { names: ['dump'], page: ({ attributes, children }) => h('pre', {}, JSON.stringify({ attributes, children })) },
        { names: ['drop'], page: () => [] },
        { names: ['cue'], page: ({ children }) => h('aside', { className: ['notes'] }, children) },
        { names: ['panel'], page: ({ children, t }) => h('nav', {}, h('b', {}, t('note')), children) },
        {
          names: ['promo'],
          page: ({ attributes: { to } }) =>
            h('div', {}, h('h2', {}, 'Offer'), h('a', { href: to }, 'zebra'), h('img', { src: './dot.svg', alt: 'Dot' })),
        },
        { names: ['shape'], page: () => ({ type: 'raw', value: '<svg><path id="p"/><use href="#p"/></svg>' }) },
      ],
      fences: {
        async csv({ code, attributes }) {
          await new Promise((resolve) => setTimeout(resolve, 1));
          const rows = code.split('\\n').map((row) => h('tr', {}, row.split(',').map((cell) => h('td', {}, cell))));
          return h('table', { title: JSON.stringify(attributes) }, h('tbody', {}, rows));
        },
      }`),
    'content/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
    'content/_rows.csv': 'tea,3\n',
    'content/forms.md':
      '# Forms\n\n## One\n\n:::box[A *label*]{title="Hi"}\nBody\n\n:::article\nRead\n:::\n\n:::slides\nSeen\n:::\n:::\n\n::SideNote[Short]\n',
    'content/mdx.mdx': '# Mdx\n\n::::box\n:::sidenote{title="In"}\nSum {1 + 1}\n:::\n::::\n',
    'content/decks/notes.md': [
      '# Notes\n\n::::dump\nOpen <!-- secret remark -->\n\n:::speaker\nsecret one\n:::\n\n- item\n\n  :::speaker\n  secret two\n  :::',
      '```java hidden\nint secret;\n```\n::::\n\n::::drop\n:::speaker\nsecret three\n:::\n::::\n\n:::cue\nsecret four\n:::',
      '---\n\n::slide{hidden}\n\n:::dump\nhidden words\n:::',
    ].join('\n\n'),
    'content/java.md': '# Java\n\n:::box\n```java\nSystem.out.println(1);\n```\n\n```output\n1\n```\n:::\n',
    'content/links.md': '# Links\n\n::promo{to=./java.md}\n\n::promo{to=./gone.md}\n\n::shape\n\n::shape\n',
    'content/tall.md': `---\nlang: de\n---\n\n# Tall\n\n## Points\n\n:::panel\n${paragraphs}\n:::\n\n## Kept\n\n:::box\n### Inner\n\nText\n:::`,
    'content/fences.md':
      '# Fences\n\n```CSV {sep=comma} title="Two words" head\na,<b>\n```\n\n```csv file=./_rows.csv\n```\n',
    'content/sounds.md': '# Sounds\n\n:::sidenote\n```js\n1\n```\n:::\n\n:::speaker\n```js\n2\n```\n:::\n',
    'content/slips.md': '# Slips\n\n:::boxx\nText\n:::\n\n::prommo{to=a}\n\n::promo{to="a}\n',
  });
  const site = await load(root, {}, new Compiler(true));

  test('both forms of a directive reach it, with the label and the content of each view', () => {
    const { html, problems } = documentOf(site, 'forms');
    expect(html.page).toContain('<aside class="box" title="Hi"><p>A <em>label</em></p>');
    expect(texts(html.page, 'aside')).toEqual(['A label Body Read', 'Short']);
    expect(texts(html.slides, 'div.on-slide')).toEqual(['A label Body Seen', 'Short']);
    expect(problems).toEqual([]);
  });

  test('directives nest, and keep the expressions of MDX', () => {
    const { html, mdxModule, problems } = documentOf(site, 'mdx');
    expect(html.page).toMatch(/<aside class="box"><aside class="sidenote" title="In"><p>Sum \uFDD2/);
    expect(all(html.slides, 'div.on-slide')).toHaveLength(2);
    expect(mdxModule.pieces.filter(({ text }) => text.includes('1 + 1'))).toHaveLength(2);
    expect(problems).toEqual([]);
  });

  test('a plugin never gets private text, and cannot lose the notes', async () => {
    const notes = documentOf(site, 'notes');
    expect(notes.html.page).toContain('Open');
    expect(JSON.stringify([notes.html.page, notes.sections, slidesOf(notes)[0].text])).not.toMatch(/secret|hidden w/);
    expect(slidesOf(notes).map((slide) => slide.notes)).toEqual(['secret one secret two secret three secret four']);
    const { html } = documentOf(await load(root, { notes: false }), 'notes');
    expect(html.page + html.slides).not.toMatch(/secret|hidden w/);
  });

  test('a snippet among the children is shown and checked as any other', () => {
    const { html, snippets } = documentOf(site, 'java');
    expect(snippets).toMatchObject([{ location: { line: 4 }, output: { text: '1' } }]);
    for (const view of [html.page, html.slides]) expect(all(view, '.listing')).toHaveLength(1);
  });

  test("its text is searched, and its links, images and ids are treated as the author's", () => {
    const { html, sections } = documentOf(site, 'links');
    expect(sections.filter(({ text }) => text.includes('zebra')).map(({ id }) => id)).toEqual(['offer', 'offer-1']);
    expect(html.page).toContain('href="/java/"');
    expect(html.slides).toContain('href="/java/');
    for (const view of [html.page, html.slides]) {
      expect(view).toMatch(/src="\/_lectern\/[^"]*dot/);
      expect(new Set(all(view, 'path').map(({ properties }) => properties.id)).size).toBe(2);
    }
    const problems = site.problems.filter(({ file }) => file.endsWith('links.md'));
    expect([...new Set(told({ problems }))]).toEqual([expect.stringMatching(/^5 check .*gone\.md/)]);
  });

  test('in an article, a tall box goes on over several slides, and a heading does not break a box open', () => {
    const slides = slidesOf(documentOf(site, 'tall'));
    const pieces = slides.flatMap((slide) => texts(slide, 'nav'));
    expect(pieces.length).toBeGreaterThan(2);
    expect(pieces.map((piece) => piece.split(' ')[0])).toEqual(pieces.map(() => 'Hinweis'));
    expect(pieces.join(' ').match(/Point \d+/g)).toHaveLength(24);
    expect(texts(slides.at(-1), 'div.on-slide')).toEqual(['Inner Text']);
  });

  test('a fence gets its code and attributes, also from a file', () => {
    const { html, otherSnippets, problems } = documentOf(site, 'fences');
    for (const view of [html.page, html.slides]) expect(texts(view, 'table')).toEqual(['a <b>', 'tea 3']);
    expect(JSON.parse(all(html.page, 'table')[0].properties.title)).toEqual({
      sep: 'comma',
      title: 'Two words',
      head: '',
    });
    expect([otherSnippets, problems]).toEqual([[], []]);
  });

  test('a misspelt or unreadable directive is reported', () => {
    expect(told(documentOf(site, 'slips')).sort()).toEqual([
      '3 error :::boxx is not a directive. Did you mean "box"?',
      '7 error ::prommo is not a directive. Did you mean ::promo?',
      expect.stringMatching(/^9 error This ::promo line cannot be read/),
    ]);
  });

  test('a name that only sounds private keeps its code public', () => {
    const { otherSnippets } = documentOf(site, 'sounds');
    expect(otherSnippets.map(({ isPrivate }) => Boolean(isPrivate))).toEqual([false, true]);
  });
});

test("Lectern's steps and details give the same HTML as a site's plugin", async () => {
  const sources = ['steps', 'details'].map((name) =>
    readFileSync(join(repository, `src/constructs/${name}.ts`), 'utf8'),
  );
  for (const source of sources) expect(source.match(/from '.*'/g)).toEqual(["from '../plugin.ts'"]);
  const text = (prefix: string) =>
    `# T\n\n:::${prefix}steps[Label]\n- a\n- b\n\nText\n\n\`\`\`js\n1\n\`\`\`\n:::\n\n:::${prefix}details[A *b*]{open}\nC\n:::\n\n:::${prefix}details\nD\n:::`;
  const site = await load(
    siteWith({
      'steps.mts': sources[0],
      'details.mts': sources[1],
      'acme.js': `import { steps } from './steps.mts';\nimport { details } from './details.mts';
        export default { name: 'acme', constructs: [steps, details].map((each) => ({ ...each, names: ['my-' + each.names[0]] })) };`,
      'content/decks/own.md': text(''),
      'content/decks/theirs.md': text('my-'),
    }),
  );
  expect(site.problems).toEqual([]);
  // Lectern leaves the line breaks between blocks to itself.
  const htmlOf = (name: string) => {
    const { page, slides } = documentOf(site, name).html;
    return (page + slides).replaceAll('\n', '');
  };
  expect(htmlOf('theirs')).toBe(htmlOf('own'));
  expect(all(htmlOf('own'), '.fragment')).toHaveLength(5);
});

test("a package's themes and styles are found from its module, and the site's own theme wins", async () => {
  const site = await load(
    siteWith(
      {
        'node_modules/@acme/look/package.json': '{ "type": "module", "exports": { "import": "./lib/index.js" } }',
        'node_modules/@acme/look/lib/index.js': plugin(
          "themes: { acme: '../acme.css', both: '../acme.css' }, css: ['./all.css']",
        ),
        'node_modules/@acme/look/acme.css': ':root { --paper: #123456 }',
        'node_modules/@acme/look/lib/all.css': "@import 'reset/reset.css';\n.box { background: url(./dot.svg) }",
        'node_modules/@acme/look/lib/dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
        'node_modules/reset/reset.css': '.box { margin: 0 }',
        'own.css': ':root { --paper: #abcdef }',
        'content/a.md': '---\ntheme: acme\n---\n\n# A',
      },
      "plugins: ['@acme/look'], theme: 'acme', themes: { both: './own.css' }",
    ),
  );
  const sheet = (url: string) => String(site.assets.get(url.slice(1)).bytes);
  expect(site.problems).toEqual([]);
  expect(sheet(site.themesUrl)).toMatch(/'acme'.*#123456.*'both'.*#abcdef/s);
  expect(sheet(site.pluginCssUrl)).toMatch(/margin: 0.*url\("\/_lectern\/[^"]*dot/s);
});

describe('the cache', () => {
  const files = {
    'acme.js': `import { appendFileSync } from 'node:fs';
      import { threadId } from 'node:worker_threads';
      import word from 'words';
      ${plugin(`fences: {
        async say() {
          appendFileSync(new URL('./calls.txt', import.meta.url), threadId + '\\n');
          return h('p', {}, word + ' ' + (await import('late')).default);
        },
      }`)}`,
    'node_modules/words/index.js': "module.exports = require('./word.json');",
    'node_modules/words/word.json': '"one"',
    'node_modules/late/index.js': "module.exports = 'red';",
    'calls.txt': '',
  };
  const page = '# A\n\n```say\n```';
  const calls = (root: string) => readFileSync(join(root, 'calls.txt'), 'utf8').split('\n').length - 1;
  const said = (site) => [...new Set(site.documents.map(({ html }) => words(html.page)))];

  test.each([
    ['on workers', 12, () => undefined],
    ['as dev keeps it', 1, (resident) => resident],
  ])('notices a change in all that a plugin imports, %s', async (_, count, compilerOf) => {
    const names = ['a', ...Array.from({ length: count - 1 }, (_, index) => `b${index}`)];
    const root = siteWith({ ...files, ...Object.fromEntries(names.map((name) => [`content/${name}.md`, page])) });
    const compiler = compilerOf(new Compiler(true));
    const first = await load(root, {}, compiler);
    expect(said(first)).toEqual(['one red']);
    for (const file of ['acme.js', 'node_modules/words/word.json', 'node_modules/late/index.js'])
      expect(first.inputs).toContain(join(root, file));
    expect(said(await load(root, {}, compiler))).toEqual(['one red']);
    expect(calls(root)).toBe(count);

    writeFiles(root, { 'node_modules/words/word.json': '"two"' });
    expect(said(await load(root, {}, compiler))).toEqual(['two red']);
    writeFiles(root, { 'node_modules/late/index.js': "module.exports = 'blue';" });
    expect(said(await load(root, {}, compiler))).toEqual(['two blue']);
  });
});

describe('mistakes', () => {
  test('a plugin that cannot be used is named at its line of the config', async () => {
    const modules: Record<string, [source: string | undefined, message: RegExp]> = {
      './gone.js': [undefined, /"\.\/gone\.js" cannot be loaded: there is no such file/],
      '@acme/gone/x': [undefined, /is not an installed package.*npm install @acme\/gone"/],
      './syntax.js': ['export default {\n  name: ,\n};', /cannot be loaded: Unexpected token.* at .*syntax\.js:2\./],
      './throws.js': ['\n\nthrow new Error("No licence");', /cannot be loaded: No licence\. .* at .*throws\.js:3\./],
      './imports.js': ['import "left-pad";', /Cannot find package 'left-pad'/],
      './waits.js': ['await new Promise(() => {});', /waits for a promise that never resolves/],
      './exits.js': ['process.exit(0);', /ended its thread/],
      './factory.js': ['export default () => ({});', /its default export must be an object/],
      './nameless.js': ['export default {};', /its "name" must be text/],
      './key.js': [plugin('fence: {}'), /its "fence" is not known\. Did you mean "fences"/],
      './pageless.js': [plugin("constructs: [{ names: ['a'] }]"), /"constructs\.0\.page" must be a function/],
      './colon.js': [plugin("constructs: [{ names: ['::a'], page() {} }]"), /cannot be the name of a directive/],
      './sheet.js': [plugin("css: ['./gone.css']"), /"css\.0" is a file that does not exist/],
      './tip.js': [
        plugin("constructs: [{ names: ['Warning'], page() {} }]"),
        /"warning", but Lectern already uses that name/,
      ],
      './notes.js': [
        plugin("constructs: [{ names: ['notes'], page() {} }]"),
        /"notes", but Lectern already uses that name/,
      ],
      './java.js': [
        plugin('fences: { java() {} }'),
        /the code block language "java", but Lectern already uses that name/,
      ],
      './dark.js': [plugin("themes: { dark: './a.css' }"), /the theme "dark", but Lectern already uses that name/],
      './rival.js': [
        plugin('fences: { csv() {} }', 'rival'),
        /"rival" has the code block language "csv", and so does the plugin "first"/,
      ],
    };
    const entries = Object.entries(modules);
    const written = entries.filter(([, [source]]) => source).map(([name, [source]]) => [name, source]);
    const root = siteWith(
      { ...Object.fromEntries(written), 'first.js': plugin('fences: { csv() {} }', 'first'), 'a.css': '' },
      `plugins: ['./first.js',\n${entries.map(([name]) => `'${name}'`).join(',\n')}]`,
    );
    const found = await refusals(root);
    expect(found).toEqual(entries.map(([, [, message]]) => expect.stringMatching(message)));
    expect(found.map((line) => line.split(' ')[0])).toEqual(entries.map((_, index) => `astro.config.mjs:${index + 6}`));
  });

  test('the options that concern plugins are checked', async () => {
    expect(() => resolveConfig({ plugins: [{ name: 'acme' }] }, folder())).toThrow(
      '"plugins.0" must be the name of a module',
    );
    const files = { 'acme.js': plugin("themes: { acme: './a.css' }"), 'a.css': '' };
    const root = siteWith(files, "plugins: ['./acme.js'],\ntheme: 'acne'");
    expect(await refusals(root)).toEqual([
      'astro.config.mjs:6 The option "theme" is not a theme. Did you mean "acme"?',
    ]);
  });

  test('a plugin that was missing is used once it is there', async () => {
    const root = siteWith({ 'acme.js': "export { default } from './inner.js';" });
    await expect(load(root)).rejects.toMatchObject({ files: expect.arrayContaining([join(root, 'inner.js')]) });
    writeFiles(root, { 'inner.js': plugin('') });
    expect(await refusals(root)).toEqual([]);
    rmSync(join(root, 'inner.js'));
    expect(await refusals(root)).toHaveLength(1);
  });

  test("a function that fails is named at the author's line, and the others still run", async () => {
    vi.stubEnv('LECTERN_WORK_TIMEOUT', '0.6');
    const cases: Record<string, [body: string, message: RegExp]> = {
      throws: ['throw new Error("No url")', /No url\. .* at .*acme\.js:\d+\.$/],
      nothing: ['', /it returned nothing\. Return hast/],
      string: ['return "<b>"', /it returned '<b>', which is not a hast node\. Write text as/],
      mdast: ['return { type: "paragraph" }', /type: 'paragraph' }, which is not a hast node/],
      forged: ['return { type: "jsx", open: "{1}" }', /which is not a hast node/],
      tag: ['return h("a b", {})', /'a b' as a tagName/],
      number: ['return { type: "text", value: 1 }', /1 as a node's text/],
      handler: ['return h("a", { onClick() {} })', /as the "onClick" of <a>/],
      circle: ['const a = h("a", {}); a.children.push(a); return a', /too deep/],
      waits: ['return new Promise(() => {})', /waits for a promise that never resolves/],
      timer: ['return new Promise(() => setTimeout(() => { throw new Error("Late") }))', /Late\./],
      loops: ['for (;;);', /took more than 0\.6 seconds of processor time/],
    };
    const names = Object.keys(cases);
    const constructs = names.map((name) => `{ names: ['${name}'], page() { ${cases[name][0]} } }`);
    const fine = "{ names: ['fine'], page: () => h('p', {}, 'Fine') }";
    const root = siteWith({
      'acme.js': plugin(`constructs: [${[...constructs, fine].join(',\n')}], fences: { csv: async () => 7 }`),
      'content/a.md': [...names, 'loops', 'fine'].map((name) => `::${name}\n\n`).join('') + '```csv\n```',
    });
    const document = documentOf(await load(root), 'a');
    const [fence, ...others] = told(document);
    expect(fence).toMatch(/^29 error The plugin "acme" failed on this csv code block: it returned 7/);
    expect(others).toEqual([
      ...names.map((name) => expect.stringMatching(cases[name][1])),
      expect.stringMatching(/^25 .*at an earlier use, it took more/),
    ]);
    for (const [index, name] of names.entries())
      expect(others[index]).toContain(`${2 * index + 1} error The plugin "acme" failed on the directive "${name}": `);
    expect(document.html.page).toContain('Fine');
  });
});

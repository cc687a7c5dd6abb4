import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { openProject } from '../src/cli/open-project.ts';
import { requireDocuments } from '../src/cli/render.ts';
import { folder, lectern, readFiles } from './helpers.ts';
import { messages, outline, pages, siteOf } from './site-helpers.ts';

const paths = ({ documents }) => documents.map(({ path }) => path).sort();
const errors = ({ problems }) => problems.filter(({ severity }) => severity === 'error');
const inFolder = (name: string, ...names: string[]) => pages(...names.map((each) => `${name}/${each}`));

test("VitePress's srcExclude has braces, classes and folders, and starts from the documents' folder", async () => {
  const files = {
    'docs/.vitepress/config.mjs': `export default { locales: { root: { lang: 'en' }, de: { lang: 'de' } },
      srcExclude: ['**/{TODO,NOTES}.md', 'd[0-9].md', 'internal', './de/plan.md', 'guide/?.md', '!index.md', ''] };`,
    ...inFolder('docs', 'TODO.md', 'guide/NOTES.md', 'd1.md', 'internal/a.md', 'de/plan.md', 'guide/x.md'),
    ...inFolder('docs', 'da.md', 'de/index.md', 'guide/internal/b.md'),
    'docs/index.md': '[Vite bundles what a page uses](internal/list.csv)',
    'docs/internal/list.csv': '',
  };
  const site = await siteOf(files, 'docs');
  expect([paths(site), messages(site)]).toEqual([['da.md', 'de/index.md', 'guide/internal/b.md', 'index.md'], []]);
  expect(paths(await siteOf(files, 'docs/guide'))).toEqual(['internal/b.md']);
  expect(paths(await siteOf(files, 'docs/internal'))).toEqual(['a.md']);
  expect(paths(await siteOf(files, 'docs', { locales: { en: 'English', de: 'Deutsch' } }))).toEqual(paths(site));
});

test("each of Docusaurus's plugins has its own include and exclude", async () => {
  const site = await siteOf({
    'docusaurus.config.js': `module.exports = {
      presets: [['classic', { docs: { include: ['{a,b}/**/*.md', '!b/no.md'], exclude: ['**/wip'] },
        blog: { exclude: ['*-soon.md'] }, pages: { exclude: ['plan.md'] } }]],
      plugins: [['@docusaurus/plugin-content-docs', { id: 'api', path: 'api', routeBasePath: 'api', exclude: ['x.md'] }]] };`,
    'versions.json': '["1.0"]',
    ...inFolder('docs', 'a/one.md', 'a/wip/two.md', 'b/no.md', 'c/three.md'),
    ...inFolder('versioned_docs/version-1.0', 'a/one.md', 'c/three.md'),
    ...pages('blog/news.md', 'blog/news-soon.md', 'api/x.md', 'api/wip/y.md', 'src/pages/plan.md'),
  });
  expect(paths(site)).toEqual(['api/wip/y.md', 'blog/news.md', 'docs/a/one.md', 'versioned_docs/version-1.0/a/one.md']);
});

test("the same keys in another plugin's options, which cannot be read, stop nothing", async () => {
  const site = await siteOf({
    'docusaurus.config.js': `import loader from 'loader';
      export default { presets: [['classic', { docs: {} }]], plugins: [loader({ include: /src/, exclude: /lib/ })] };`,
    ...pages('docs/a.md'),
  });
  expect([paths(site), errors(site)]).toEqual([['docs/a.md'], []]);
});

test('MkDocs excludes files of any kind as git would, even if a page links to them', async () => {
  const secrets = ['internal/a.md', 'guide/internal/b.csv', 'keys.txt', 'drafts/plan.txt', 'v1.md', 'templates/t.html'];
  const byPlugin = ['guide/old/a.tmp', 'guide/backup-7.md'];
  const site = await siteOf({
    'mkdocs.yml': `exclude_docs: |
  # Private
  internal/
  /keys.txt  # only this one
  v[0-9].md
  !v2.md
draft_docs: drafts/
plugins:
  - exclude: { glob: ['*.tmp'], regex: ['.*backup-[0-9]'] }`,
    ...Object.fromEntries([...secrets, ...byPlugin, 'guide/keys.txt', 'v2.md'].map((path) => [`docs/${path}`, 'Text'])),
    'docs/index.md': '[keys](keys.txt)',
  });
  expect([paths(site), [...site.staticFiles.keys()]]).toEqual([['docs/index.md', 'docs/v2.md'], ['guide/keys.txt']]);
  expect([...site.assets.keys()]).toEqual([]);
  expect(messages(site)).toEqual(['check: The link "keys.txt" leads to a file that mkdocs.yml keeps out of the site.']);
});

test("Jekyll's exclude, include and defaults hold, from its folder and from the repository's", async () => {
  const files = {
    'docs/_config.yml': `exclude: [internal, TODO.md, '*.old.md', 'a[!0-9].md', 'notes/', '*/tmp/*']
include: [notes/shared.md]
defaults:
  - { scope: { path: wip/ready }, values: { published: true } }
  - { scope: { path: wip }, values: { published: no } }
  - { scope: { path: 'guide/*/plan.md', type: pages }, values: { published: false } }
  - { scope: { path: '', type: posts }, values: { published: false } }`,
    ...inFolder('docs', 'internal/a.md', 'TODO.md', 'guide/b.old.md', 'ab.md', 'notes/own.md', 'x/y/tmp/z/a.md'),
    ...inFolder('docs', 'wip/a.md', 'guide/v1/plan.md', 'vendor/bundle/gem/README.md'),
    ...inFolder('docs', 'a1.md', 'guide/TODO.md', 'notes/shared.md', 'wip/ready/b.md'),
    'docs/wip/done.md': '---\npublished: true\n---',
  };
  const published = ['a1.md', 'guide/TODO.md', 'notes/shared.md', 'wip/done.md', 'wip/ready/b.md'];
  expect(paths(await siteOf(files, 'docs'))).toEqual(published);
  expect(paths(await siteOf(files))).toEqual(published.map((path) => `docs/${path}`));
});

test("Jekyll's config says nothing of another tool's site, and is named if it excludes every document", async () => {
  const files = { '_config.yml': "exclude: ['*.md']", ...pages('docs/a.md') };
  expect(paths(await siteOf({ ...files, 'mkdocs.yml': 'site_name: Tea' }))).toEqual(['docs/a.md']);
  const opened = await openProject(folder(files), {});
  await expect(requireDocuments(opened)).rejects.toThrow('_config.yml keeps the documents');
});

test.each([
  ['.vitepress/config.js', `import { list } from 'secrets';\nexport default { srcExclude: list };`, 'srcExclude'],
  ['.vitepress/config.js', `\nexport default { srcExclude: ['a.md', /b/] };`, 'srcExclude'],
  ['.vitepress/config.js', `\nexport default { srcExclude: ['a.md' };`, 'srcExclude'],
  [
    'docusaurus.config.js',
    `import f from 'f';\nexport default { presets: f({ docs: { exclude: ['a.md'] } }) };`,
    'exclude',
  ],
  ['mkdocs.yml', 'site_name: "Tea\nexclude_docs: a.md', 'exclude_docs'],
  ['mkdocs.yml', "plugins:\n  - exclude: { regex: ['a.md\\Z'] }", 'regex'],
  ['_config.yml', 'title: Tea\nexclude: { a.md: true }', 'exclude'],
  ['_config.yml', 'title: "Tea\ndefaults: []', 'defaults'],
])('a rule that cannot be read stops the build: %s with %j', async (name, config, key) => {
  const site = await siteOf({ [name]: config, ...pages('docs/a.md') });
  expect(errors(site)).toMatchObject([{ message: expect.stringContaining(`cannot read "${key}"`) }]);
  expect(errors(site)[0].file).toContain(name);
});

test('mdBook builds only the chapters that it lists, without their hidden lines', async () => {
  const fence = (info: string, marker: string) => `\`\`\`${info}\n  ${marker}int secret;\nint shown;\n\`\`\`\n`;
  const files = {
    'book.toml': '[output.html.code.hidelines]\njava = "~"',
    'src/SUMMARY.md': '- [A](./a.md)\n- [B](b/README.md)\n- [C][c]\n<!-- - [Soon](soon.md) -->\n\n[c]: c.md',
    'src/a.md': [fence('java', '~'), fence('java,ignore', '~'), fence('java,hidelines=!!,ignore', '!!')].join('\n'),
    'src/c.md': `{{#include part.md}}\n\n${fence('text', '~').replace('secret', 'kept')}`,
    ...inFolder('src', 'b/README.md', 'soon.md', 'part.md', '404.md'),
  };
  const site = await siteOf(files);
  expect(paths(site)).toEqual(['src/404.md', 'src/SUMMARY.md', 'src/a.md', 'src/b/README.md', 'src/c.md']);
  expect(site.problems).toMatchObject([{ severity: 'warning', file: expect.stringContaining('soon.md') }]);
  expect(site.problems[0].message).toContain('This document is left out');
  expect(site.routes.get('/c/').document.html.page).toContain('kept');
  for (const { documents } of [site, await siteOf(files, 'src/a.md')]) {
    const { html, snippets } = documents.find(({ file }) => file.endsWith('a.md'));
    expect(html.page.match(/shown/g)).toHaveLength(3);
    expect(html.page + html.slides + JSON.stringify(snippets)).not.toContain('secret');
  }
  const broken = await siteOf({ ...files, 'book.toml': '[output.html.code.hidelines]\njava = "~' });
  expect(errors(broken)[0].message).toContain('which lines of code to hide');
  expect(paths(await siteOf(files, '.', { sidebar: ['soon'] }))).toContain('src/soon.md');
});

const unlisted = (title: string) => `---\nunlisted: true\ntags: [tea, rare]\n---\n# ${title}\n\nOolong`;

test('an unlisted page is built, and nothing else in the output names it', async () => {
  const cwd = folder({
    'astro.config.mjs': `import lectern from 'astro-lectern';
      export default { site: 'https://example.org', integrations: [lectern({ locales: { en: 'English', de: 'Deutsch' } })] };`,
    'content/a.md': '---\ntags: [tea]\n---\n# A',
    'content/hush.md': unlisted('Hush'),
    'content/decks/hush.md': unlisted('Hush'),
    'content/de/a.md': unlisted('Hush'),
    'content/guide/index.md': unlisted('Hush'),
    'content/hidden.md': '---\nsidebar: { hidden: true }\n---\n# Only under all pages',
    ...inFolder('content', 'index.md', 'guide/b.md', 'z.md'),
  });
  const { status, output } = await lectern(['build'], { cwd });
  expect(status, output).toBe(0);
  const files = readFiles(join(cwd, 'dist'));
  const isOwn = (path: string) => /hush\/|^de\/a\/|guide\/(present\/)?index/.test(path);
  const naming = Object.keys(files).filter((path) => /hush|rare|\/de\/a\/|\/guide\/["<)]/i.test(path + files[path]));
  expect(naming.filter((path) => !isOwn(path) && !path.startsWith('_lectern/'))).toEqual(['.lectern']);
  for (const path of ['hush/index.html', 'hush/present/index.html', 'de/hush/index.html'])
    expect(files[path]).toContain('<meta name="robots" content="noindex">');
  expect(files['index.html']).not.toContain('href="/hidden/"');
  expect(files['all-pages/index.html']).toContain('href="/hidden/"');
  const index = readFiles(join(cwd, 'dist/pagefind'), 'latin1');
  const fragments = Object.keys(index).filter((path) => path.includes('fragment'));
  const searched = fragments.map((path) => gunzipSync(Buffer.from(index[path], 'latin1'))).join();
  expect(searched).toContain('Only under all pages');
  expect(searched).not.toMatch(/hush|oolong/i);
});

test('a written sidebar leaves unlisted pages out without a warning, and a slip in the key is an error', async () => {
  const files = { ...pages('a.md'), 'hush.md': unlisted('Hush'), 'more/hush.md': unlisted('Hush') };
  const sidebar = ['a', 'hush', { label: 'Link', link: '/hush/#top' }, { label: 'More', folder: 'more' }];
  const site = await siteOf(files, '.', { sidebar });
  expect([outline(site.navigation), messages(site), site.routes.has('/all-pages/')]).toEqual(['a', [], false]);
  const slips = await siteOf({ 'a.md': '---\nunlistd: true\n---', 'b.md': '---\nunlisted: ture\n---' });
  expect(errors(slips)).toHaveLength(2);
});

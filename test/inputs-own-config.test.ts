// What a site's owner has set wins over the configs of other tools.
import { expect, test } from 'vitest';
import { loadSite } from '../src/build/load.ts';
import { openProject } from '../src/cli/open-project.ts';
import { resolveConfig } from '../src/config/site.ts';
import { folder } from './helpers.ts';
import { messages, outline, pages } from './site-helpers.ts';

/** Loads `docs` as if the repository had a config with these options. */
async function configured(files: Record<string, string>, options = {}) {
  const root = folder({ '.git/HEAD': '', ...files });
  const { project } = await openProject(`${root}/docs`, {});
  const config = resolveConfig({ content: 'docs', ...options }, root);
  return loadSite({ ...project, root, config, hasOwnConfig: true });
}

const mistake = '# Home\n\n:::tpi\nx\n:::';
const severities = (site) => site.problems.map(({ severity }) => severity);

test.for([
  ['mkdocs.yml', 'site_name: Old'],
  ['docusaurus.config.js', "export default { title: 'Old' };"],
  ['docs/.vitepress/config.mjs', "export default { title: 'Old' };"],
  ['_config.yml', 'title: Old'],
])('a leftover %s does not turn an error into a warning', async ([name, text]) => {
  const without = await configured({ 'docs/index.md': mistake });
  expect(severities(without)).toEqual(['error']);
  const site = await configured({ 'docs/index.md': mistake, [name]: text });
  expect(messages(site)).toEqual(messages(without));
  expect(site.plan.severities).toEqual(without.plan.severities);
});

test("a Lectern config around another tool's documents keeps that tool's syntax, sidebar and forgiveness", async () => {
  const files = { 'mkdocs.yml': 'site_name: Old', 'docs/index.md': mistake, 'docs/a.md': '# A\n\n!!! note\n    Hot.' };
  const written = await configured(files);
  expect(severities(written)).toEqual(['warning']);
  expect(written.routes.get('/a/').document.html.page).toContain('callout');

  const listed = { ...files, 'mkdocs.yml': 'nav:\n  - Listed: a.md', 'docs/a.md': '# A' };
  const arranged = await configured(listed);
  expect([severities(arranged), outline(arranged.navigation)]).toEqual([['warning'], 'Listed']);
  expect(severities(await configured(listed, { sidebar: ['a'] }))).toEqual(['error']);
});

test('what a leftover config excludes stays private', async () => {
  const site = await configured({ 'mkdocs.yml': 'exclude_docs: b.md', ...pages('docs/a.md', 'docs/b.md') });
  expect(site.documents.map(({ path }) => path)).toEqual(['a.md']);
});

test("a language that the owner names wins, even if it is Lectern's default", async () => {
  const files = { 'mkdocs.yml': 'site_name: Alt\ntheme: { language: de }', ...pages('docs/index.md') };
  expect((await configured(files)).editions[0].lang).toBe('de');
  expect((await configured(files, { lang: 'en' })).editions[0].lang).toBe('en');
});

test("compat: false reads no other tool's config", async () => {
  const files = {
    'mkdocs.yml': 'site_name: Old\nexclude_docs: b.md\nnav:\n  - Listed: a.md',
    'docs/guide/_category_.json': '{ "label": "From the file" }',
    ...pages('docs/a.md', 'docs/b.md', 'docs/guide/c.md'),
  };
  const withCompat = await configured(files);
  expect([withCompat.title, outline(withCompat.navigation)]).toEqual(['Old', 'Listed']);
  const without = await configured(files, { compat: false });
  expect(without.title).not.toBe('Old');
  expect(outline(without.navigation)).toBe('a, b, Guide[c]');
  expect([...without.inputs].filter((file) => /mkdocs|_category_/.test(file))).toEqual([]);
});

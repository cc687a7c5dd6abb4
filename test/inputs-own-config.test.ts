// What a site's owner has set wins over the configs of other tools.
import { expect, test } from 'vitest';
import { loadSite } from '../src/build/load.ts';
import { openProject } from '../src/cli/open-project.ts';
import { resolveConfig } from '../src/config/site.ts';
import { folder } from './helpers.ts';
import { outline, pages } from './site-helpers.ts';

/** Loads `docs` as if the repository had a config with these options. */
async function configured(files: Record<string, string>, options = {}) {
  const root = folder({ '.git/HEAD': '', ...files });
  const { project } = await openProject(`${root}/docs`, {});
  const config = resolveConfig({ content: 'docs', ...options }, root);
  return loadSite({ ...project, root, config, hasOwnConfig: true });
}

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
  expect([...without.inputs].filter((file) => /_category_/.test(file))).toEqual([]);
});

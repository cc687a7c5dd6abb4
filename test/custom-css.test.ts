import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSite } from '../src/build/load.ts';
import { openProject } from '../src/cli/open-project.ts';
import { renderingOf } from '../src/cli/rendering.ts';
import { folder } from './helpers.ts';

async function open(files, options = "customCss: ['own.css']", astro = '') {
  const root = folder({
    'astro.config.mjs': `import { defineConfig } from 'astro/config';\nimport lectern from 'astro-lectern';
      export default defineConfig({ base: '/x/', integrations: [lectern({ ${options} }), ${astro}] });`,
    'content/a.md': '# A',
    'own.css': 'a { top: 0 }',
    ...files,
  });
  const { project, found } = await openProject(root, {});
  const site = await loadSite(project);
  const sheet = (url) => String(site.assets.get(url.replace('/x/', '')).bytes).replace(/\s+/g, ' ');
  return { root, site, sheet, rendering: renderingOf(found, site) };
}

const packages = {
  'node_modules/by-style/package.json': '{ "main": "index.js", "style": "dist/a.css" }',
  'node_modules/by-style/index.js': '',
  'node_modules/by-style/dist/a.css': '.by-style { top: 0 }',
  'node_modules/@by/exports/package.json': '{ "exports": { ".": { "style": "./b.css" }, "./*": "./parts/*.css" } }',
  'node_modules/@by/exports/b.css': '@font-face { font-family: B; src: url(b.woff2?v=1) }',
  'node_modules/@by/exports/b.woff2': 'font',
  'node_modules/@by/exports/parts/c.css': '.by-pattern { top: 0 }',
};
const importsPackages = `@import 'by-style';\n@import '@by/exports';\n@import '@by/exports/c';`;

test('custom CSS is published with its imports, fonts and pictures, and needs no bundler', async () => {
  const { root, site, sheet, rendering } = await open({
    ...packages,
    'own.css': `${importsPackages}
      @import url(deep/print.css) layer(low) supports(display: grid) print;
      @import 'https://example.org/remote.css';
      /* For the authors only. */
      a { background: url(/served.png) }`,
    'deep/print.css': 'b { mask: url("icons.svg#one") }',
    'deep/icons.svg': '<svg/>',
  });
  const css = sheet(site.customCssUrl);
  expect(rendering).toBe('prebuilt');
  expect(css).toMatch(/^@import 'https:.*by-style.*url\("\/x\/_lectern\/files\/\w+\/b.woff2"\).*by-pattern/);
  expect(css).toMatch(/@media print ?{ ?@supports \(display: grid\) ?{ ?@layer low ?{ ?b .*\/icons.svg#one"/);
  expect(css).toContain('url("/x/served.png")');
  expect(css).not.toContain('authors');
  expect(site.inputs).toContain(join(root, 'deep/print.css'));
});

test('a theme imports packages by their names', async () => {
  const { site, sheet } = await open({ ...packages, 'own.css': importsPackages }, "themes: { own: 'own.css' }");
  expect(site.problems).toEqual([]);
  expect(sheet(site.themesUrl)).toMatch(/b\.woff2.*by-style.*by-pattern/);
});

test.each([
  ['bundle', 'CSS with an alias', { 'own.css': '@import "@styles/a.css";' }],
  ['bundle', 'broken CSS', { 'own.css': 'a { top: 0' }],
  ['bundle', 'Sass', { 'own.scss': '' }, "customCss: ['own.scss']"],
  ['bundle', 'an expression', { 'content/b.mdx': '# B\n\n{1 + 1}' }],
  ['bundle', 'a footer', { 'F.astro': '' }, "components: { Footer: 'F.astro' }"],
  ['prebuilt', 'an unused framework', {}, '', "{ name: '@astrojs/vue', hooks: {} }"],
  ['astro', 'a PostCSS config', { 'postcss.config.mjs': '' }],
  ['astro', 'pages of its own', { 'src/pages/b.astro': '' }],
  ['astro', 'a sitemap', {}, '', "{ name: '@astrojs/sitemap', hooks: {} }"],
  ['astro-first', "another's integration", {}, '', "{ name: 'other', hooks: {} }"],
])('the rendering is "%s" for a site with %s', async (expected, _, files, options, astro) => {
  expect((await open(files, options, astro)).rendering).toBe(expected);
});

import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSite } from '../src/build/load.ts';
import { openProject } from '../src/cli/open-project.ts';
import { resolveConfig } from '../src/config/site.ts';
import { sidebarHtml } from '../src/site/sidebar.ts';
import { folder } from './helpers.ts';
import { linksOn, messages, outline, pages, redirects, siteOf } from './site-helpers.ts';

test('a written sidebar gives labels, order and neighbours, and reports what it cannot find', async () => {
  const files = {
    ...pages('index.md', 'a.md', 'b.md', 'ref/index.md', 'ref/x.md', 'aside.md'),
    'soon.md': '---\ndraft: true\n---',
  };
  const sidebar = [
    'b',
    { label: 'More', collapsed: true, items: ['a', 'soon', 'asid', { label: 'Gone', link: '/gone/' }] },
    { label: 'Reference', folder: 'ref' },
    { label: 'Away', link: 'https://example.org/' },
  ];
  const site = await siteOf(files, '.', { sidebar });
  expect(outline(site.navigation)).toBe('b, More+[a], Reference[index, x], Away');
  expect(site.routes.get('/a/')).toMatchObject({ previous: { route: '/b/' }, next: { route: '/ref/' } });
  expect(site.problems).toMatchObject([
    { severity: 'check', message: expect.stringContaining('"asid"'), fix: 'Did you mean "aside"?' },
    { severity: 'check', message: expect.stringContaining('"/gone/"') },
  ]);
  const html = (route) => sidebarHtml(site.routes.get(route), '/', (key) => key);
  expect(html('/b/')).toContain('<details><summary>More');
  expect(html('/a/')).toContain('<details open><summary>More');
  expect(html('/b/')).toContain('href="/all-pages/"');
  expect(html('/all-pages/')).toContain('href="/aside/"');
});

test.each([
  [{ sidebar: [{ label: 'A', items: [{ label: 'B', lnk: '/' }] }] }, '"sidebar.0.items.0.lnk" is not part'],
  [{ sidebar: [{ label: 'A' }] }, 'needs exactly one of'],
  [{ locales: { German: 'Deutsch' } }, 'is not a language code'],
  [{ versions: { '1.x': '../old' } }, 'is outside the content folder'],
  [{ versions: { 2: '.', 1: 'v1' } }, 'has a whole number'],
])('the options %j are refused', (options, message) => {
  expect(() => resolveConfig(options, folder())).toThrow(message);
});

test('every page of a large site is reached through sidebars that stay small', async () => {
  const paths = Array.from({ length: 260 }, (_, index) =>
    index < 220 ? `flat/p${index}.md` : `deep/${index % 5}/p${index}.md`,
  );
  const site = await siteOf(pages(...paths));
  const reached = new Set(['/']);
  for (const route of reached) {
    const links = [...sidebarHtml(site.routes.get(route), '/', String).matchAll(/href="([^"]*)"/g)];
    expect(links.length).toBeLessThan(110);
    for (const [, url] of links) reached.add(url);
  }
  expect(site.documents.filter(({ route }) => !reached.has(route))).toEqual([]);
});

test('a slug moves a page, and its old routes lead to it', async () => {
  const site = await siteOf({
    'guide/timing.md': '---\nslug: steeping\naliases: [/old, old/tea.html, /taken/]\n---\n# Timing',
    'taken.md': '[a](guide/timing.md) [b](/guide/timing/) [c](/old/) [d](/steeping)',
    'twin.md': '---\nslug: /taken\n---',
  });
  expect(outline(site.navigation)).toBe('taken, twin, Guide[Timing]');
  expect(linksOn(site, '/taken/')).toEqual(Array(4).fill('/steeping/'));
  expect(redirects(site)).toEqual({
    '/guide/timing/': '/steeping/',
    '/guide/timing/present/': '/steeping/present/',
    '/old/': '/steeping/',
    '/old/tea.html': '/steeping/',
  });
  expect(messages(site)).toEqual([
    'warning: twin.md and taken.md both have the route /taken/.',
    'warning: The alias "/taken/" is the address of another page.',
  ]);
});

test('ignoreLinks excuses the addresses that it names, and no others', async () => {
  const files = { 'tea.md': '[a](/api/pot.html#pour) [b](../api/cup.html) [c](/api) [d](/apiary)' };
  const site = await siteOf(files, '.', { ignoreLinks: ['/api/**'] }, '/book/');
  expect(linksOn(site, '/tea/').slice(0, 3)).toEqual(['/api/pot.html#pour', '/api/cup.html', '/api']);
  expect(messages(site)).toEqual(['check: The link "/apiary" leads nowhere.']);
});

test("a default language with a folder is also the site's home, and has its 404 page", async () => {
  const files = { ...pages('en/index.md', 'en/404.md', 'en/b.md', 'es/index.md'), 'en/a.md': '[b](/en/b/) [c](c.md)' };
  const site = await siteOf(files, '.', { locales: { en: 'English', es: 'Español' } });
  expect(site.editions.map(({ navigation }) => outline(navigation))).toEqual(['a, b', 'a, b']);
  expect(['/', '/404/'].map((route) => site.routes.get(route).document.path)).toEqual(['en/index.md', 'en/404.md']);
  expect(linksOn(site, '/es/a/')[0]).toBe('/es/b/');
  expect(messages(site)).toEqual(['check: The link "c.md" leads nowhere.']);
});

test('symbolic links and imports work across the packages of one repository', async () => {
  const root = folder({
    '.git/HEAD': '',
    'README.md': '# Tea\n\n[core](packages/core/docs/pot.md) [own](site/docs/own.md)',
    'packages/core/docs/pot.md': '# Pot',
    'packages/core/Pot.java': 'class Pot {}',
    'site/package.json': '{}',
    'site/docs/own.md': '```java file=../../packages/core/Pot.java\n```',
  });
  symlinkSync('../../packages/core/docs', join(root, 'site/docs/core'));
  symlinkSync('../../README.md', join(root, 'site/docs/index.md'));
  const site = await loadSite((await openProject(join(root, 'site/docs'), {})).project);
  expect(messages(site)).toEqual([]);
  expect(linksOn(site, '/')).toEqual(['/core/pot/', '/own/']);
});

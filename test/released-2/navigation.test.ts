import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { hrefOf, openTab, shown } from '../released/browser.ts';
import { folder, read, routesIn, serve, succeed } from '../released/helpers.ts';
import { check, config, placeOf } from './helpers.ts';

const poll = (get) => expect.poll(get, { timeout: 30_000 });
const attribute = (selector, name) => tab.locator(selector).first().getAttribute(name);
const addressesIn = (selector) =>
  tab.locator(`${selector} a`).evaluateAll((links) => links.map((link) => link.getAttribute('href')));
const sidebar = () =>
  tab
    .getByRole('navigation')
    .filter({ has: tab.locator('[aria-current="page"]') })
    .first();
const labels = async () => (await sidebar().locator('a').allTextContents()).map((text) => text.trim());

let tab;
beforeAll(async () => {
  tab = await openTab();
});

describe('a written sidebar, slugs and aliases', () => {
  const files = {
    ...config({
      ignoreLinks: ['/api/**'],
      sidebar: [
        'start',
        { label: 'Guides', items: ['guides/pour', 'guides/boil'] },
        { label: 'Reference', folder: 'reference', collapsed: true },
        { label: 'Source', link: 'https://tea.example/source' },
      ],
    }),
    'content/index.md': '# Home\n',
    'content/start.md': '---\nlabel: Begin\n---\n\n# Start\n\n[Pots](/api/pot.html), [Heat](./guides/boil.md#heat)\n',
    'content/guides/boil.md': '---\nslug: boiling\naliases: [/hot/, /old/boil.html]\n---\n\n# Boil\n\n## Heat\n',
    'content/guides/pour.md': '# Pour\n',
    'content/reference/aroma.md': '# Aroma\n',
    'content/reference/2-cups.md': '# Cups\n',
    'content/reference/10-bowls.md': '# Bowls\n',
    'content/reference/water.md': '---\norder: 1\n---\n\n# Water\n',
  };
  let url, built;
  beforeAll(async () => {
    const root = folder(files);
    built = await succeed(['build', '--base', '/tea/'], root);
    url = await serve(['preview'], root);
  });

  test('the entries come in their order, and a folder by order, number and name', async () => {
    const expected = ['Begin', 'Pour', 'Boil', 'Water', 'Cups', 'Bowls', 'Aroma', 'Source'];
    await tab.goto(`${url}start/`);
    expect((await labels()).filter((label) => expected.includes(label))).toEqual(expected);
    expect(await hrefOf(tab, 'Source')).toBe('https://tea.example/source');
  });

  test('a collapsed group is folded unless it holds the page', async () => {
    const isShown = (name) => sidebar().getByRole('link', { name, exact: true }).isVisible();
    await tab.goto(`${url}start/`);
    expect([await isShown('Pour'), await isShown('Cups')]).toEqual([true, false]);
    await tab.goto(`${url}reference/aroma/`);
    expect(await isShown('Cups')).toBe(true);
  });

  test('Previous and Next follow the sidebar', async () => {
    await tab.goto(`${url}guides/pour/`);
    expect(await tab.getByRole('link', { name: /^Previous/ }).getAttribute('href')).toBe('/tea/start/');
    expect(await tab.getByRole('link', { name: /^Next/ }).getAttribute('href')).toBe('/tea/boiling/');
  });

  test.each(['hot/', 'old/boil.html', 'guides/boil/'])('%s leads to the slug, and keeps the anchor', async (old) => {
    await tab.goto(`${url}${old}#heat`);
    await poll(() => tab.url()).toBe(`${url}boiling/#heat`);
  });

  test('a link goes straight to the slug, and an ignored one stays as written', async () => {
    await tab.goto(`${url}start/`);
    expect([await hrefOf(tab, 'Heat'), await hrefOf(tab, 'Pots')]).toEqual(['/tea/boiling/#heat', '/api/pot.html']);
    expect(built.output).not.toMatch(/\bwarning\b/);
  });

  test('an entry that leads nowhere is an error of check', async () => {
    const root = folder({ ...config({ sidebar: ['index', 'gone'] }), 'content/index.md': '# Home\n' });
    const { status, problems } = await check(['--only', 'link'], root);
    expect(status).toBe(1);
    expect(problems.map(placeOf)).toEqual([expect.stringMatching(/^astro\.config\.mjs:2 \w+ error$/)]);
  });
});

describe('languages and versions', () => {
  let out, url;
  beforeAll(async () => {
    const root = folder({
      ...config({
        locales: { en: 'English', de: 'Deutsch', ar: 'العربية' },
        versions: { '2.x': '.', '1.x': 'v1' },
        labels: { de: { 'On this page': 'Teeinhalt' }, ar: { search: 'searchword' } },
      }),
      'content/index.md': '# Home\n',
      'content/start.md': '# Start\n\n## Leaves\n\nCurrent sencha.\n\n## Water\n\nHot.\n',
      'content/extra.md': '# Extra\n\nuntranslatedword, and [back](./start.md).\n',
      'content/v1/index.md': '# Old home\n',
      'content/v1/start.md': '# Old start\n\nFormer sencha.\n',
      'content/de/index.md': '# Startseite\n',
      'content/de/start.md': '# Anfang\n\n## Blätter\n\nFrischer Sencha.\n\n## Wasser\n\n:::note\nHeiß.\n:::\n',
      'content/de/v1/start.md': '# Alter Anfang\n',
      'content/ar/index.md': '# شاي\n',
    });
    await succeed(['build', '--site', 'https://tea.example'], root);
    out = join(root, 'dist');
    url = await serve(['preview'], root);
  });

  test('each part has its routes', () => {
    const parts = ['/', '/v1/', '/de/', '/de/v1/'];
    const routes = parts.flatMap((part) => [part, `${part}start/`, `${part}start/present/`, `${part}search/`]);
    expect(routesIn(out)).toEqual(expect.arrayContaining(routes));
  });

  test('a page leads to itself in the other parts, or to their home page', async () => {
    await tab.goto(`${url}de/start/`);
    expect(await addressesIn('header')).toEqual(expect.arrayContaining(['/start/', '/de/v1/start/']));
    expect(await attribute('link[hreflang="en"]', 'href')).toBe('https://tea.example/start/');
    await tab.goto(`${url}extra/`);
    expect(await addressesIn('header')).toContain('/v1/');
  });

  test('the interface follows the language and the labels', async () => {
    await tab.goto(`${url}de/start/`);
    expect(await attribute('html', 'lang')).toBe('de');
    expect(await tab.locator('body').textContent()).toContain('Teeinhalt');
    expect(await shown(tab)).not.toContain('Note');
    await tab.goto(`${url}ar/`);
    expect(await attribute('html', 'dir')).toBe('rtl');
    expect(await tab.content()).toContain('searchword');
  });

  test('a page without a translation shows the original, with links in the language', async () => {
    await tab.goto(`${url}de/extra/`);
    expect(await shown(tab)).toContain('untranslatedword');
    expect(await hrefOf(tab, 'back')).toBe('/de/start/');
    expect(await attribute('link[rel="canonical"]', 'href')).toBe('https://tea.example/extra/');
  });

  test('an old version names itself, and links to the current one', async () => {
    await tab.goto(`${url}v1/start/`);
    expect(await shown(tab)).toContain('1.x');
    expect(await addressesIn('main')).toContain('/start/');
  });

  test("the feeds hold the default language's current version, and the sitemap all", () => {
    expect(read(out, 'llms.txt')).toContain('https://tea.example/start/');
    for (const feed of ['rss.xml', 'llms.txt']) expect(read(out, feed)).not.toMatch(/example\/(de|v1)\/start/);
    for (const route of ['/start/', '/de/start/']) expect(read(out, 'sitemap.xml')).toContain(`example${route}`);
  });

  test.each(['', 'v1/', 'de/'])('the search of "/%s" finds only its own part', async (part) => {
    const pagesFound = async () => {
      const hits = (await addressesIn('main')).filter((address) => address.includes('start/'));
      return [...new Set(hits.map((address) => new URL(address, url).pathname.replace('present/', '')))];
    };
    await tab.goto(`${url}${part}search/?q=sencha`);
    await poll(pagesFound).toEqual([`/${part}start/`]);
  });
});

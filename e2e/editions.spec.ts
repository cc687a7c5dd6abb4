import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { violations } from './axe.ts';
import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';

const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
let site;

test.beforeAll(async () => {
  site = await serveSite({
    'astro.config.mjs': `import lectern from 'astro-lectern';
      export default { site: 'https://example.org', base: '/tea/', integrations: [lectern({
        title: 'Teapot',
        locales: { en: 'English', de: 'Deutsch', ar: 'العربية' },
        versions: { '2.x': '.', '1.x': 'v1' },
        labels: { de: { Output: 'Ergebnis' } },
        sidebar: ['start', { label: 'More', collapsed: true, items: ['guide/cups', 'guide/timing'] }],
      })] };`,
    'content/index.md': '# Teapot',
    'content/start.md': '# Start\n\nKettles boil.\n\n## Water {#water}\n\nFresh.',
    'content/guide/cups.md': [
      '# Cups\n\nPorcelain, after the [start](../start.md).',
      '![Day](a.svg#gh-light-mode-only) ![Night](a.svg#gh-dark-mode-only)',
      ':::details[More]\nFolded words.\n:::',
    ].join('\n\n'),
    'content/guide/a.svg': picture,
    'content/guide/timing.md': '---\nslug: steeping\naliases: [/old/]\n---\n# Timing',
    'content/v1/start.md': '# Old start\n\nKettles whistle.',
    'content/de/start.md': [
      '---\ndate: 2026-03-04\n---\n# Anfang\n\n## Wasser {#water}\n\nDie Häuser.',
      ':::tip\nHeiß.\n:::\n\n```output\nTee\n```',
    ].join('\n\n'),
    'content/ar/start.md': '# البداية\n\nالماء يغلي.',
  });
});
test.afterAll(() => site.stop());

async function choose(page, menu: RegExp, name: string) {
  await page.getByLabel(menu).click();
  await page.getByRole('banner').getByRole('link', { name, exact: true }).click();
}

const hits = (page) => page.locator('.hit');

test('the menus keep the reader on the page, and each part says what it is', async ({ page }) => {
  await page.goto(`${site.url}start/#water`);
  await choose(page, /^Language/, 'Deutsch');
  await expect(page).toHaveURL(`${site.url}de/start/#water`);
  await expect(page.locator('html')).toHaveAttribute('lang', 'de');
  await expect(page.getByRole('main')).toContainText(/4\. März 2026.*Tipp.*Ergebnis/s);
  await expect(page.locator('link[hreflang=ar]')).toHaveAttribute('href', 'https://example.org/tea/ar/start/');

  await choose(page, /^Version/, '1.x');
  await expect(page).toHaveURL(/\/tea\/de\/v1\/start\//);
  await expect(page.getByRole('note')).toHaveText([/Version 1\.x/, /noch nicht übersetzt/]);
  await expect(page.locator('.prose')).toHaveAttribute('lang', 'en');
  await expect(page.locator('link[rel=canonical]')).toHaveAttribute('href', 'https://example.org/tea/v1/start/');
  await page.getByRole('link', { name: /aktuellen Version/ }).click();
  await expect(page.locator('h1')).toHaveText('Anfang');

  await page.getByRole('link', { name: 'Präsentieren' }).click();
  await expect(page.locator('section.present')).toContainText('4. März 2026');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog', { name: 'Tasten' })).toBeVisible();

  const sitemap = readFileSync(join(site.out, 'sitemap.xml'), 'utf8');
  expect(sitemap).toContain('hreflang="de" href="https://example.org/tea/de/start/"');
  expect(sitemap).not.toContain('/de/guide/cups/');
});

test('each part has a search of its own, in its language', async ({ page }) => {
  const found = {
    'search/?q=kettle': 'start/#start',
    'v1/search/?q=kettle': 'v1/start/#old-start',
    'de/search/?q=haus': 'de/start/#water',
    'de/search/?q=porcelain': 'de/guide/cups/#cups',
  };
  for (const [search, place] of Object.entries(found)) {
    await page.goto(site.url + search);
    await expect(hits(page), search).toHaveAttribute('href', `/tea/${place}`);
  }
});

test('a picture follows the theme, and what is folded is printed', async ({ page }) => {
  await page.goto(`${site.url}guide/cups/`);
  const shown = page.locator('.prose img:visible');
  await expect(shown).toHaveAttribute('alt', 'Day');
  await page.getByLabel('Theme').selectOption('dark');
  await expect(shown).toHaveAttribute('alt', 'Night');
  await expect(page.getByText('Folded words.')).toBeHidden();
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByText('Folded words.')).toBeVisible();
  await expect(shown).toHaveAttribute('alt', 'Day');
});

test('axe finds nothing, right to left or on a phone, with the menus open', async ({ page }) => {
  await page.goto(`${site.url}ar/v1/start/`);
  await expect(page.getByRole('note').first()).toContainText('\u20681.x\u2069');
  for (const [path, width] of [
    ['ar/guide/cups/', 1280],
    ['ar/v1/start/', 360],
    ['de/start/', 360],
  ] as const) {
    await page.setViewportSize({ width, height: 720 });
    await page.goto(site.url + path);
    await page.locator('.switch.language summary').click();
    expect(await violations(page), path).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(width);
  }
});

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('groups fold, the menus open, and a page without a translation keeps its links in the language', async ({
    page,
  }) => {
    await page.goto(`${site.url}start/`);
    await choose(page, /^Language/, 'العربية');
    await expect(page.locator('html')).toHaveAttribute('dir', 'rtl');
    const cups = page.locator('.sidebar').getByRole('link', { name: 'Cups' });
    await expect(cups).toBeHidden();
    await page.locator('.sidebar summary').click();
    await cups.click();
    await expect(page.locator('.prose')).toHaveCSS('direction', 'ltr');
    await page.locator('.prose').getByRole('link', { name: 'start' }).click();
    await expect(page).toHaveURL(`${site.url}ar/start/`);
  });
});

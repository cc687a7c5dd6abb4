import { beforeAll, describe, expect, test } from 'vitest';
import { goToSlide, look, openTab, present, shown } from '../released/browser.ts';
import { read, serve, succeed } from '../released/helpers.ts';
import { copyOf, install } from './helpers.ts';

const textOf = async (selector) => (await tab.locator(selector).first().textContent()).trim();
const pinkOfDracula = 'rgb(255, 121, 198)';

let root, url, tab;
beforeAll(async () => {
  root = install(copyOf('extended'), 'astro', '@astrojs/markdown-satteri');
  await succeed(['build'], root);
  url = await serve(['preview'], root);
  tab = await openTab();
});

describe('collections', () => {
  test('have an entry for each published document', () => {
    const { articles, decks } = JSON.parse(read(root, 'dist/entries.json'));
    expect(articles.map(({ id }) => id).sort()).toEqual(['brewing', 'index']);
    expect(decks.map(({ id }) => id)).toEqual(['decks/talk']);
    expect(articles.find(({ id }) => id === 'brewing')).toMatchObject({
      data: { title: 'Brewing', leaf: 'sencha', date: '2024-05-06', links: 1, presentUrl: '/brewing/present/' },
      body: expect.stringContaining('secretword'),
      filePath: 'content/brewing.md',
    });
  });

  test("render an entry on the project's own page, with styles and without notes", async () => {
    await tab.goto(`${url}latest/`);
    expect(await shown(tab)).toContain('Two minutes.');
    expect(await tab.content()).not.toContain('secretword');
    expect(await textOf('#headings')).toContain('water time');
    expect((await look(tab, 'const')).color).toBe(pinkOfDracula);
  });
});

test("components replace the page's parts, and get their props", async () => {
  await tab.goto(url);
  expect(await textOf('#own-home')).toBe('Welcome to Home');
  await tab.goto(`${url}brewing/`);
  expect(await tab.locator('meta[name="own-head"]').getAttribute('content')).toMatch(/^Brewing.* at \/brewing\/$/);
  expect(await textOf('#own-sidebar')).toBe('Tea House: 3 pages, listed');
  expect(await textOf('h1#brewing')).toBe('Own Brewing');
  expect(await textOf('.own-outline')).toBe('/brewing/ /brewing/present/ 2024-05-06 2');
  expect(await tab.locator('nav a[href="/decks/talk/"]').count()).toBeGreaterThan(0);
});

test.each(['page', 'slide'])("Markdown plugins and Shiki's settings apply on the %s", async (view) => {
  if (view === 'page') {
    await tab.goto(`${url}brewing/`);
  } else {
    await present(tab, `${url}brewing/present/`);
    await goToSlide(tab, 'water');
  }
  expect(await tab.locator('body').textContent()).toContain('Some mdastword');
  expect(await tab.locator('em').first().getAttribute('title')).toBe('hastword');
  expect(await tab.locator('[data-meta]').first().getAttribute('data-meta')).toContain('pot.js');
  expect((await look(tab, 'const')).color).toBe(pinkOfDracula);
});

test('reveal.js gets its options and plugins', async () => {
  await present(tab, `${url}decks/talk/present/`);
  expect(await tab.evaluate(() => [window.clockSlides, window.Reveal.getConfig().controls])).toEqual([2, true]);
});

test("a theme of the site's applies to the presentation that chooses it, until T is pressed", async () => {
  const ink = 'rgb(250, 250, 210)';
  await present(tab, `${url}decks/talk/present/`);
  expect((await look(tab, 'Talk')).textTransform).toBe('uppercase');
  await goToSlide(tab, 'second');
  expect(await look(tab, 'plainword')).toMatchObject({
    color: ink,
    backgrounds: expect.arrayContaining(['rgb(16, 36, 62)']),
  });
  await tab.keyboard.press('t');
  await expect.poll(async () => (await look(tab, 'plainword')).color, { timeout: 30_000 }).not.toBe(ink);
  await tab.goto(`${url}decks/talk/`);
  expect((await look(tab, 'plainword')).color).not.toBe(ink);
});

// The Java site, built once.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from '../test/helpers.ts';
import { testEveryPage, testPages } from './every-page.ts';
import { serveSite } from './helpers.ts';
import { testSearchQueries } from './search-queries.ts';
import { expect, test } from './shared-page.ts';
import { open } from './stage-helpers.ts';

const deck = 'decks/java-8-and-best-practices/';
let site;

test.beforeAll(async () => {
  site = await serveSite(repository, ['--base', '/sub/path/']);
});
test.afterAll(() => site?.stop());

test('the keyboard reaches all 92 slides, and none shrinks', async ({ page }) => {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await open(page, `${site.url}${deck}present/`);

  const look = () =>
    page.evaluate(async () => {
      await document.fonts.ready;
      const slide = window.Reveal.getCurrentSlide();
      return {
        id: slide.id,
        fit: slide.dataset.fit,
        opener: slide.matches('.layout-section'),
        notes: slide.querySelector('aside.notes')?.textContent ?? '',
        traced: Boolean(slide.querySelector('.trace-journey')),
        stepsLeft: slide.querySelectorAll('.fragment:not(.visible)').length,
      };
    });
  const slides = [];
  while (slides.length < 92) {
    if (slides.length > 0) await page.keyboard.press('Space');
    let slide = await look();
    while (slide.stepsLeft > 0) {
      await page.keyboard.press('Space');
      const next = await look();
      expect(next.id).toBe(slide.id);
      expect(next.stepsLeft).toBeLessThan(slide.stepsLeft);
      slide = next;
    }
    slides.push(slide);
  }

  const all = await page.evaluate(() => window.Reveal.getSlides().map(({ id }) => id));
  expect(slides.map(({ id }) => id)).toEqual(all);
  expect(slides.filter(({ fit }) => fit !== '1').map(({ id, fit }) => `${id}: ${fit}`)).toEqual([]);
  expect(slides.filter(({ opener, notes }) => !opener && notes.length < 150).map(({ id }) => id)).toEqual([]);
  expect(slides.flatMap(({ traced }, index) => (traced ? index + 1 : []))).toEqual([38, 44, 46, 47, 49]);
  expect(errors).toEqual([]);
});

test("the site's search leads to a slide", async ({ page }) => {
  await page.goto(site.url);
  await page.keyboard.press('/');
  await page.getByRole('searchbox', { name: 'Search' }).fill('getCommonPoolParallelism');
  await page.getByRole('link', { name: 'Slide: Sizing the common pool' }).click();

  await expect(page).toHaveURL(new RegExp(`${deck}present/#/sizing-the-common-pool`));
  await expect(page.locator('section.present').getByRole('heading')).toHaveText('Sizing the common pool');
  expect(await page.evaluate(() => window.Reveal.getSlidePastCount() + 1)).toBe(79);
});

test('every published route and anchor is still there', () => {
  const lines = readFileSync(join(repository, 'e2e/java-site-addresses.txt'), 'utf8').match(/^\/.*/gm);
  const published = new Map(lines.map((line) => line.split(' ')).map(([route, ...ids]) => [route, ids]));
  const lost = [...published].flatMap(([route, ids]) => {
    const file = join(site.out, route, 'index.html');
    if (!existsSync(file)) return [route];
    const html = readFileSync(file, 'utf8');
    const ofPage = route.endsWith('/present/') ? published.get(route.replace(/present\/$/, '')) : [];
    return [...ofPage, ...ids].filter((id) => !html.includes(` id="${id}"`)).map((id) => `${route}#${id}`);
  });
  expect(lost).toEqual([]);
});

testPages('each kind of page of the Java site', () => site, [
  '',
  'articles/comparators/',
  'articles/',
  'tags/streams/',
  'search/?q=stream',
  '404.html',
]);
testEveryPage('the Java site', () => site);
testSearchQueries(() => site);

import { globSync, statSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { makeDeck, makePages } from '../bench/make-corpus.ts';
import { folder } from '../test/helpers.ts';
import { serveSite } from './helpers.ts';
import { expect, test, testFirstVisit } from './shared-page.ts';

const article = 'part-0/page-7/';
let site;

test.beforeAll(async () => {
  const root = folder({
    'odd.md': '---\nkind: deck\ntags: [first]\n---\n## Über\n\n---\n\n## 8 features\n\n---\n\n## 2014\n\n---\n\n## 流',
    'wide.md': `# Wide\n\n## One\n\n<div class="problems">Sums</div>\n\n## Two\n\n~~~java\n// ${'x'.repeat(77)}\n~~~`,
    'arabic.md':
      '---\nlang: ar\n---\n# مرحبا\n\n```java\nint a;\n```\n\n::::tabs\n:::tab[A]\nfirst\n:::\n:::tab[B]\nsecond\n:::\n::::',
  });
  makePages(root, 60);
  makeDeck(`${root}/decks/long.md`, 92);
  site = await serveSite(root);
});
test.afterAll(() => site.stop());

/** The gzipped bytes of HTML, CSS and script on a first visit. */
async function weigh(page, path) {
  const files = [];
  page.on('response', (response) => {
    const type = /html|css|javascript/.exec(response.headers()['content-type'] ?? '')?.[0];
    if (type) files.push(response.body().then((body) => ({ type, size: gzipSync(body).length })));
  });
  await page.goto(site.url + path, { waitUntil: 'networkidle' });
  // A presentation goes on to fetch its other parts, for use offline.
  page.removeAllListeners('response');
  const sum = async (pattern) =>
    (await Promise.all(files)).reduce((total, { type, size }) => total + (pattern.test(type) ? size : 0), 0);
  return { all: await sum(/./), script: await sum(/javascript/) };
}

testFirstVisit('an article is within its budget, and nothing shifts while it loads', async ({ page }) => {
  await page.route('**/*.woff2', (route) => setTimeout(() => route.continue().catch(() => {}), 400));
  const { all, script } = await weigh(page, article);
  expect(all).toBeLessThan(25_000);
  expect(script).toBeGreaterThan(0);
  expect(script).toBeLessThan(5000);
  const shifts = () => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'layout-shift', buffered: true });
    return observer.takeRecords().reduce((sum, { value }) => sum + value, 0);
  };
  expect(await page.evaluate(shifts)).toBe(0);
  await expect(page.locator('.sidebar a[href*="part-1/page"]')).toHaveCount(0);
});

testFirstVisit('a presentation of 92 slides is within its budget', async ({ page }) => {
  expect((await weigh(page, 'decks/long/present/')).all).toBeLessThan(66_400);
  expect(await page.evaluate(() => window.Reveal.getTotalSlides())).toBe(92);
});

test('the search index comes in small chunks', () => {
  const sizes = globSync(`${site.out}/pagefind/**/*.pf_index`).map((file) => statSync(file).size);
  expect(sizes.length).toBeGreaterThan(10);
  expect(Math.max(...sizes)).toBeLessThan(12_000);
});

test('80 columns of code fit between the sidebar and the outline on a small laptop', async ({ page }) => {
  await page.goto(`${site.url}wide/`);
  await expect(page.locator('.outline')).toBeVisible();
  expect(await page.locator('main pre').evaluate((pre) => pre.scrollWidth - pre.clientWidth)).toBe(0);
  // The box of problems that `dev` shows must not style an author's class.
  await expect(page.locator('.problems')).toHaveCSS('position', 'static');
});

test('the sidebar marks the page, and the outline follows the scroll', async ({ page }) => {
  await page.goto(site.url + article);
  await expect(page.locator('.sidebar [aria-current=page]')).toHaveText(await page.locator('h1').textContent());
  const heading = page.locator('main h2').nth(4);
  await heading.evaluate((element) => element.scrollIntoView());
  await expect(page.locator('.outline [aria-current]')).toHaveText(await heading.textContent());
  await page.locator('.anchor').nth(4).click();
  await page.getByRole('link', { name: 'Present', exact: true }).click();
  await expect(page.locator('section.present h2')).toHaveText(/\w/);
  expect(await page.locator('section.present').getAttribute('id')).toBe(new URL(page.url()).hash.slice(2));
});

test('each view links to the other at the same place, whatever the heading', async ({ page }) => {
  await page.goto(`${site.url}odd/`);
  for (const [index, heading] of ['Über', '8 features', '2014', '流'].entries()) {
    await page.getByRole('link', { name: 'Present from here' }).nth(index).click();
    await expect(page.locator('section.present')).toHaveText(heading);
    await page.reload();
    await expect(page.locator('section.present')).toHaveText(heading);
    await page.locator('[data-read]').press('Enter');
    await expect(page.locator(':target')).toContainText(`Slide ${index + 1}`);
  }
});

test("a chosen theme holds before the page's main script loads, until it is set back", async ({ page }) => {
  const [dark, light] = ['rgb(21, 23, 28)', 'rgb(253, 251, 247)'];
  await page.goto(site.url);
  await page.getByLabel('Theme').selectOption('Dark');
  await page.route('**/site-*.js', (route) => route.abort());
  await page.goto(site.url + article);
  await expect(page.locator('body')).toHaveCSS('background-color', dark);
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await expect(page.locator('.masthead')).toBeHidden();
  await page.emulateMedia({ media: 'screen' });
  await page.unrouteAll();
  await page.reload();
  await page.getByLabel('Theme').selectOption('System');
  await expect(page.locator('body')).toHaveCSS('background-color', light);
});

test.describe('on a phone without JavaScript', () => {
  test.use({ javaScriptEnabled: false, viewport: { width: 360, height: 740 } });

  test('the menu, tags, tabs and slides all work, right to left too', async ({ page }) => {
    await page.goto(`${site.url}odd/`);
    await page.getByRole('link', { name: 'first' }).click();
    await expect(page.locator('.card-title')).toHaveText(['Über']);
    await page.getByRole('button', { name: 'Menu' }).click();
    await page.getByRole('link', { name: 'مرحبا' }).click();
    await expect(page.locator('h1')).toHaveCSS('direction', 'rtl');
    await expect(page.locator('pre')).toHaveCSS('direction', 'ltr');
    await expect(page.getByRole('tabpanel')).toHaveText(['first', 'second']);
    await page.goto(`${site.url}odd/present/`);
    await expect(page.getByRole('heading')).toHaveText(['Über', '8 features', '2014', '流']);
  });
});

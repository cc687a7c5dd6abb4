// The places and sizes expected here are those that Marp, Slidev, reveal-md and Quarto give the same slides.
import { exported, readPdf } from '../test/export-helpers.ts';
import { folder } from '../test/helpers.ts';
import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { open } from './stage-helpers.ts';

const box = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><rect width="40" height="20"/></svg>';
const files = {
  'box.svg': box,
  'marp.md': `---
marp: true
theme: gaia
size: 4:3
paginate: true
footer: '[Foot](https://example.com/)'
---

## Top

<style scoped>section > h2 { color: rgb(1, 2, 3) }</style>

---

![bg left:25% opacity:0.1](box.svg) ![bg](box.svg)

# <!-- fit --> Wide
`,
  'slidev/slides.md': `---
drawings: { persist: false }
colorSchema: light
---

# Cover

---
layout: center
routeAlias: utilities
---

<div class="space-y-4" text="xl" p-2><p id="first">One</p><p class="own">Two</p></div>

<arrow x1="100" y1="300" x2="500" y2="300" color="red" />

\`\`\`js {1|2}
a;
b;
\`\`\`

<p v-click>Later</p>

<style>.own { @apply text-blue-500 dark:text-red-500; border-color: var(--accent) }</style>

---

Shown

<v-click>

Cited[^note]

</v-click>

[^note]: The footnote
`,
  'slidev/style.css': ':root { --accent: rgb(247, 247, 247) }',
  'quarto.qmd': `---
format:
  revealjs: { theme: dark, logo: box.svg }
---

## Top

:::: columns
::: column
![](tall.svg){width=100%}
:::
::::
`,
  'padded.qmd':
    '---\nformat:\n  revealjs: { footer: Tea club, logo: box.svg, css: padded.css, highlight-style: github-dark }\n---\n\n## Top\n\n```js\nlet a;\n```',
  'padded.css': '.reveal .slides section { padding: 1em }',
  'tall.svg': box.replace('height="20"', 'height="60"'),
  'reveal.md': '---\ntheme: white\nrevealOptions: {}\n---\n\n## Middle\n\n```js\nlet a;\n```',
};

let site;
test.beforeAll(async () => (site = await serveSite(files)));
test.afterAll(() => site.stop());

const placeOf = async (locator) => Object.values(await locator.boundingBox()).map(Math.round);

test("a Marp deck has its theme and size, and T gives it Lectern's look", async ({ page }) => {
  await open(page, `${site.url}marp/present/`);
  const heading = page.getByRole('heading', { name: 'Top' });
  expect((await placeOf(heading)).slice(0, 3)).toEqual([160 + 70, 70, 820]);
  await expect(heading).toHaveCSS('color', 'rgb(1, 2, 3)');
  await expect(heading).toHaveCSS('font-family', /^Lato/);
  expect(
    await page.evaluate(() => [...document.fonts].some((font) => font.family === 'Lato' && font.status === 'loaded')),
  ).toBe(true);
  await expect(page.locator('#top .marp')).toHaveCSS('background-color', 'rgb(255, 248, 225)');
  await expect(page.getByRole('link', { name: 'Foot' })).toBeVisible();

  await page.keyboard.press('Space');
  const pictures = page.locator('#wide figure');
  expect([await placeOf(pictures.first()), await placeOf(pictures.last())]).toEqual([
    [160, 0, 120, 720],
    [280, 0, 120, 720],
  ]);
  await expect(pictures.first()).toHaveCSS('filter', 'opacity(0.1)');
  await expect.poll(async () => (await placeOf(page.getByText('Wide').first()))[2]).toBeGreaterThan(570);

  await page.keyboard.press('t');
  await expect(page.locator('#wide h1')).toHaveCSS('font-family', /^"Source Serif"/);
  for (let press = 0; press < 3; press++) await page.keyboard.press('t');
  await expect(page.locator('#wide h1')).toHaveCSS('font-family', /^Lato/);
});

test('its PDF has the same shape and page numbers', async () => {
  const { pages } = await readPdf((await exported(folder(files), 'marp.md', 'pdf')).out);
  expect(pages.map(({ size }) => size)).toEqual(Array(2).fill([720, 540]));
  expect(pages[1].text).toContain('2');
});

test('a Slidev deck has its canvas and real utilities, and its variables stay its own', async ({ page }) => {
  await open(page, `${site.url}slidev/slides/present/#/utilities`);
  const own = page.locator('.own');
  await expect(own).toHaveCSS('font-size', '20px');
  await expect(own).toHaveCSS('color', 'rgb(59, 130, 246)');
  await expect(own).toHaveCSS('border-color', 'rgb(247, 247, 247)');
  await expect(page.locator('.space-y-4')).toHaveCSS('padding', '8px');
  await expect(page.locator('.progress')).not.toHaveCSS('color', 'rgb(247, 247, 247)');
  const shaft = await page.locator('.slidev-arrow path').first().boundingBox();
  expect(Math.abs(shaft.y - (300 * 720) / 552)).toBeLessThan(8);

  // The listing's step comes first, as it stands first.
  await page.keyboard.press('Space');
  await expect(page.locator('.line.focused')).toHaveText('b;');
  await expect(page.getByText('Later', { exact: true }).first()).toBeHidden();
});

test('a footnote shows with the step that cites it', async ({ page }) => {
  await open(page, `${site.url}slidev/slides/present/#/2`);
  const footnote = page.locator('.footnotes li');
  await expect(footnote).toBeHidden();
  await page.keyboard.press('Space');
  await expect(footnote).toBeInViewport();
  await expect(footnote).toBeVisible();
});

test("a reveal-md deck has reveal.js's theme, and stands in the middle", async ({ page }) => {
  await open(page, `${site.url}reveal/present/`);
  await expect(page.locator('h2').first()).toHaveCSS('text-transform', 'uppercase');
  await expect(page.locator('pre code')).toHaveCSS('background-color', 'rgb(56, 56, 56)');
  const [, top, , height] = await placeOf(page.locator('.reveal-slide'));
  expect(Math.abs(top + height / 2 - 360)).toBeLessThan(2);
});

test("a Quarto deck has its logo in the window's corner, and a picture shrinks with its slide", async ({ page }) => {
  await open(page, `${site.url}quarto/present/`);
  await expect(page.locator('h2').first()).toHaveCSS('font-size', '64px');
  await expect(page.locator('h2').first()).toHaveCSS('color', 'rgb(255, 255, 255)');
  expect(await placeOf(page.locator('.slide-logo'))).toEqual([1197, 685, 71, 35]);
  await expect(page.locator('section.present')).toHaveAttribute('data-fit', /^0\.[78]/);
});

test("a Quarto deck's footer and logo stay in the window when its slides have padding, and its code has its style", async ({
  page,
}) => {
  await open(page, `${site.url}padded/present/`);
  expect(await placeOf(page.locator('.slide-logo'))).toEqual([1197, 685, 71, 35]);
  await expect(page.locator('.footer')).toBeInViewport({ ratio: 0.99 });
  await expect(page.locator('.listing pre')).toHaveCSS('background-color', 'rgb(13, 17, 23)');
  await expect(page.locator('.listing .k')).toHaveCSS('color', 'rgb(255, 123, 114)');
});

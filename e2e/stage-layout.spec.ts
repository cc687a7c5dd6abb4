// The layouts on screens of three sizes, and the way between an article's page and its slides.
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { expectAt, open, press, settled } from './stage-helpers.ts';

const box = (colour: string, width: number, height: number) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="${colour}"/></svg>`;
const list = (name: string, items = 7) => Array.from({ length: items }, (_, n) => `- ${name} ${n}`).join('\n');

const files = {
  'package.json': '{}',
  'astro.config.mjs': `import lectern from 'astro-lectern';
export default { integrations: [lectern({ logo: 'public/logo.svg', themes: { acme: './acme.css' } })] };`,
  'public/logo.svg': box('#ff00ff', 56, 56),
  'skyline.svg': box('#00ffff', 1280, 100),
  'acme.css': `
.layout-cover { background: url(./skyline.svg) bottom / 100% no-repeat; }
.stamped { border-left: 20px solid #ffff00; background: url(./public/logo.svg) center / 40px no-repeat; }
.stamped::after { content: ''; position: absolute; inset: 20px 20px auto auto; padding: 20px; background: #00ff00; }`,
  'content/photo.svg': box('#0000ff', 320, 180),
  'content/talk.md': `---
kind: deck
theme: acme
---

# Cover

---

::slide{class=stamped}

## Stamped

Text

---

::slide{layout=image-right background=./photo.svg}

## Beside

---

::slide{layout=image background=./photo.svg}

## Filled

---

::slide{animate}

## Glides

Text

---

::slide{#glided animate}

Text

## Glides
`,
  'content/article.md': `# Article

## Long

${list('First')}

Second list:

${list('Second')}

Third list:

${list('Third', 20)}

## Steps

:::steps

${list('Step', 3)}

:::

:::article

## Only on the page

${list('Aside', 30)}

:::

:::slides

## Only a slide

- One

:::

## Last

${list('Last', 3)}
`,
};

let site;
test.beforeAll(async () => {
  site = await serveSite(files);
});
test.afterAll(() => site.stop());

/** Takes a screenshot, and returns a function that gives the box around all pixels of a colour. */
async function look(page: Page) {
  const { data, width } = PNG.sync.read(await page.screenshot());
  return (colour: string) => {
    const wanted = parseInt(colour.slice(1), 16);
    const found = { left: Infinity, top: Infinity, right: 0, bottom: 0 };
    for (let pixel = 0; pixel < data.length / 4; pixel++) {
      if (data.readUIntBE(4 * pixel, 3) !== wanted) continue;
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      found.left = Math.min(found.left, x);
      found.top = Math.min(found.top, y);
      found.right = Math.max(found.right, x + 1);
      found.bottom = Math.max(found.bottom, y + 1);
    }
    return { ...found, width: found.right - found.left, height: found.bottom - found.top };
  };
}

/** Looks until each colour has its box. A picture from a style sheet starts to load only when its slide shows. */
async function expectBoxes(page: Page, boxes: Record<string, object>): Promise<void> {
  const boxesOnScreen = async () => {
    const boxOf = await look(page);
    return Object.fromEntries(Object.keys(boxes).map((colour) => [colour, boxOf(colour)]));
  };
  await expect.poll(boxesOnScreen).toMatchObject(boxes);
}

for (const [width, height] of [
  [1280, 720],
  [1920, 1080],
  [1024, 768],
]) {
  test(`at ${width}×${height}, what a class draws is there once, and pictures reach the edge`, async ({ page }) => {
    const scale = width / 1280;
    const near = (size: number) => expect.closeTo(size * scale, -0.7);
    await page.setViewportSize({ width, height });
    await open(page, `${site.url}talk/present/`);
    await expectBoxes(page, {
      '#ff00ff': { width: near(56), height: near(56) },
      '#00ffff': { width, height: near(100), bottom: height },
    });

    await page.addStyleTag({ content: '.slide-number { display: none !important }' });
    await press(page, 'Space');
    await expectBoxes(page, {
      '#00ff00': { width: near(40), height: near(40) },
      '#ffff00': { width: near(20), top: (height - 720 * scale) / 2 },
      '#ff00ff': { width: near(40), height: near(40) },
    });

    await press(page, 'Space');
    await expectBoxes(page, { '#0000ff': { left: width / 2, right: width, height } });

    await press(page, 'Space');
    const boxOf = await look(page);
    expect(boxOf('#0000ff').bottom, 'the shade goes on to the bottom').toBeLessThan(height / 2);
  });
}

test('a deck with `animate` loads the code for it', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await open(page, `${site.url}talk/present/#/glides`);
  await press(page, 'Space');
  await expect(page.locator('#glided [data-auto-animate-target]').first()).toBeAttached();
});

const present = (page: Page) => page.getByRole('link', { name: 'Present', exact: true });

test('R and Present lead back to the same slide and step', async ({ page }) => {
  for (const [place, text] of [
    ['long-part-2', 'Second 0'],
    ['long-part-4', 'Third 0'],
    ['steps/1', 'Step 0'],
    ['only-a-slide', 'Article'],
    ['last', 'Last 0'],
  ]) {
    await open(page, `${site.url}article/present/#/${place}`);
    await expectAt(page, place);
    await press(page, 'r');
    await expect(page.getByRole('article').getByText(text, { exact: true })).toBeInViewport();
    await present(page).click();
    await settled(page);
    await expectAt(page, place);
  }
});

test('the address of a part that is gone opens its section', async ({ page }) => {
  await open(page, `${site.url}article/present/#/long-part-99`);
  await expectAt(page, 'long');
});

test('from the middle of an article, Present opens the slide for that place', async ({ page }) => {
  for (const [address, text, place] of [
    ['', 'Second list:', 'long-part-2'],
    ['#last', 'First 3', 'long'],
    ['', 'Aside 5', 'steps'],
    ['', 'Article', 'article'],
  ]) {
    await page.goto(`${site.url}article/${address}`);
    const passage = page.getByRole('article').getByText(text, { exact: true });
    await passage.evaluate((element) => element.scrollIntoView({ behavior: 'instant' }));
    await expect(present(page)).toBeInViewport();
    await present(page).click();
    await expectAt(page, place);
  }
});

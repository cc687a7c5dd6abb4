import { PNG } from 'pngjs';
import { violations } from './axe.ts';
import { serveSite, stopClock } from './helpers.ts';
import { expect, test } from './shared-page.ts';

const longLine = `const kettle = boil(${'water, '.repeat(12)}salt);`;
const wide = `# Wide things

Split \`"two  spaces"\`, and \`one
line\`.

~~~js
${longLine}
~~~

~~~js title="a-long-name-for-a-file-that-reaches-the-buttons.js"
pour();
~~~

| ${'Temperature | '.repeat(6)}
| ${'--- | '.repeat(6)}
| ${'ninety | '.repeat(6)}

| Error | Meaning | Look at |
| --- | --- | --- |
| \`ExceptionInInitializerError\` | A class is gone, or it failed before | The dependency tree |

| Tea | Taste | Time |
| --- | --- | --- |
| Green | Fresh, and a little like grass | Two minutes in water that is not too hot |

<details><summary>More</summary>

~~~js
${longLine}
~~~

</details>

~~~mermaid alt="From leaf to cup"
flowchart LR
  Pick --> Wither --> Roll --> Oxidise --> Dry --> Pack --> Steep --> Drink
~~~

![A tea garden](./garden.png)

[![A linked garden](./garden.png)](./copying.md)

![A dot](./dot.png)
`;

const copying = `# Copying

~~~js
let a = 1; // [!code --]
let a = 2; // [!code ++]
~~~

~~~js del={1} ins={2}
let b = 1;
let b = 2;
~~~

~~~console
$ echo tea
tea
~~~
`;

const picture = (width, height) => PNG.sync.write(new PNG({ width, height }));
const parts = Array.from({ length: 30 }, (_, index) => [
  `course/part-${index + 1}.md`,
  `---\nlabel: ${index + 1}. Lesson\npresent: false\n---\n# Lesson\n\n[A link](/copying/)`,
]);

let site;
test.beforeAll(async () => {
  site = await serveSite({
    'wide.md': wide,
    'copying.md': copying,
    'garden.png': picture(1200, 600),
    'dot.png': picture(20, 20),
    'course/about.md': '# About the course',
    'notes/black.md': '# Black',
    'notes/green.md': '# Green',
    ...Object.fromEntries(parts),
  });
});
test.afterAll(() => site.stop());
test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 700 } });

test('Copy covers no code and no caption', async ({ page }) => {
  await page.goto(`${site.url}wide/`);
  for (const listing of await page.locator('.listing:visible').all()) {
    const button = await listing.getByRole('button', { name: 'Copy' }).boundingBox();
    const textTop = await listing.evaluate((figure) => {
      const range = new Range();
      range.selectNodeContents(figure.querySelector('.title, .line'));
      return range.getBoundingClientRect().top;
    });
    expect(button.y + button.height).toBeLessThanOrEqual(textTop);
    expect(button.height).toBeGreaterThanOrEqual(24);
  }
});

test('Copy leaves out removed lines, prompts and output, with or without a clipboard', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`${site.url}copying/`);
  await stopClock(page);
  const pasted = () => page.evaluate(() => navigator.clipboard.readText());
  for (const [index, text] of ['let a = 2;', 'let b = 2;', 'echo tea'].entries()) {
    await page.locator('.copy').nth(index).tap();
    await expect(page.locator('.copy').nth(index)).toHaveText('Copied');
    expect(await pasted()).toBe(text);
  }
  await page.evaluate(() => void (navigator.clipboard.writeText = () => Promise.reject(new Error('denied'))));
  await page.locator('.copy').first().tap();
  await expect(page.locator('.copy').first()).toHaveText('Selected');
  await page.keyboard.press('ControlOrMeta+c');
  expect(await pasted()).toBe('let a = 2;');
});

test('code, tables and diagrams are shaded at the edge that hides more', async ({ page }) => {
  await page.goto(`${site.url}wide/`);
  await page.getByText('More', { exact: true }).tap();
  /** Whether each edge differs from how it looks without a shadow. */
  const shadedEdges = async (box) => {
    const shaded = PNG.sync.read(await box.screenshot());
    const plain = PNG.sync.read(await box.screenshot({ style: '* { box-shadow: none !important }' }));
    const differsAt = (x) => {
      const column = Array.from({ length: shaded.height }, (_, y) => 4 * (y * shaded.width + x));
      return column.filter((at) => Math.abs(shaded.data[at] - plain.data[at]) > 25).length > shaded.height / 3;
    };
    return { left: differsAt(2), right: differsAt(shaded.width - 3) };
  };
  for (const selector of ['.prose > .listing pre', '.table >> nth=0', 'details pre']) {
    const box = page.locator(selector).first();
    await expect.poll(() => shadedEdges(box), selector).toEqual({ left: false, right: true });
    await box.evaluate((element) => (element.scrollLeft = element.scrollWidth));
    await expect.poll(() => shadedEdges(box)).toEqual({ left: true, right: false });
  }
  await expect(page.locator('.drawing')).toHaveCSS('box-shadow', /inset/);
  await expect(page.locator('pre', { hasText: 'pour' })).toHaveCSS('box-shadow', 'none');
});

test('a tap or a key enlarges a picture or a diagram, and Esc, Back and Close return to the page', async ({ page }) => {
  await page.goto(`${site.url}copying/`);
  await page.goto(`${site.url}wide/`);
  const dialog = page.getByRole('dialog');
  const buttons = page.getByRole('button', { name: 'Enlarge' });
  await expect(buttons).toHaveCount(2);
  const isClosed = async () => {
    await expect(dialog).toHaveCount(0);
    await page.waitForFunction(() => !history.state?.enlarged && history.state?.enlarged !== 0);
    await expect(page).toHaveURL(`${site.url}wide/`);
  };

  await page.locator('.drawing').tap();
  await expect(dialog).toHaveAccessibleName('From leaf to cup');
  expect((await dialog.getByText('Oxidise').boundingBox()).height).toBeGreaterThanOrEqual(14);
  expect(await violations(page)).toEqual([]);
  const scrolled = await page.evaluate(() => scrollY);
  await page.goBack();
  await isClosed();
  expect(await page.evaluate(() => scrollY)).toBe(scrolled);

  await buttons.last().press('Enter');
  const enlarged = dialog.getByRole('img', { name: 'A tea garden' });
  await expect.poll(async () => (await enlarged.boundingBox()).width).toBeGreaterThan(700);
  await page.keyboard.press('Escape');
  await isClosed();
  await expect(buttons.last()).toBeFocused();

  await page.getByRole('img', { name: 'A tea garden' }).tap();
  await expect(dialog).toBeVisible();
  await page.reload();
  await dialog.getByRole('button', { name: 'Close' }).tap();
  await isClosed();
  await page.goBack();
  await expect(page).toHaveURL(`${site.url}copying/`);
});

test('code uses the whole width of the screen, and code in a sentence keeps its spaces', async ({ page }) => {
  await page.goto(`${site.url}wide/`);
  expect(await page.locator('.listing').first().boundingBox()).toMatchObject({ x: 0, width: 390 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(await page.locator('p > code').allInnerTexts()).toEqual(['"two  spaces"', 'one line']);
});

test('a table that scrolls keeps its prose readable, and a small one does not scroll', async ({ page }) => {
  await page.goto(`${site.url}wide/`);
  expect((await page.getByRole('cell', { name: 'A class is gone' }).boundingBox()).width).toBeGreaterThan(160);
  const small = page.locator('.table', { hasText: 'Green' });
  expect(await small.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
});

test('a page says which part it is, where the sidebar does not', async ({ page }) => {
  await page.goto(`${site.url}course/part-3/`);
  await expect(page.getByText('Course · Part 3 of 30')).toBeInViewport();
  await page.goto(`${site.url}notes/green/`);
  await expect(page.getByText('Notes · 2 of 2')).toBeInViewport();
  await page.setViewportSize({ width: 1280, height: 720 });
  await expect(page.getByText('Notes · 2 of 2')).toBeHidden();
});

test('the menu opens at the current page, and Tab stays in it', async ({ page }) => {
  await page.goto(`${site.url}course/part-28/`);
  const button = page.getByRole('button', { name: 'Menu' });
  const current = page.getByRole('link', { name: '28. Lesson', exact: true });
  await button.tap();
  await expect(current).toBeInViewport({ ratio: 1 });
  await expect(current).toBeFocused();
  const last = page.locator('.sidebar a').last();
  await last.press('Tab');
  await expect(button).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await expect(last).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(current).toBeHidden();
  await expect(button).toBeFocused();
});

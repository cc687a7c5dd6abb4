import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { exported } from '../test/export-helpers.ts';
import { folder } from '../test/helpers.ts';
import { afterTimers, serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { expectAt, open } from './stage-helpers.ts';

const lines = Array.from({ length: 80 }, (_, index) => `step(${index + 1});`).join('\n');
const dot = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>';
const files = {
  'package.json': '{}',
  'astro.config.mjs': `import lectern from 'astro-lectern';
export default { integrations: [lectern({ themes: { acme: './look/acme.css' } })] };`,
  'look/acme.css': `@import './parts/type.css'; :root { --paper: rgb(1, 2, 3) }`,
  'look/parts/type.css': 'h2 { letter-spacing: 5px; background: url(dot.svg) }',
  'look/parts/dot.svg': dot,
  'content/talk.md': `---
kind: deck
theme: acme
---

## Long

\`\`\`js {1|70-72}
${lines}
\`\`\`

---

## Box

<label><input type="checkbox"> On</label>

---

## Frame

<iframe src="./demo/chart.html" title="Chart" width="600" height="300"></iframe>

---

## End

![Code](./scalable.svg)

---

## Arrow

\`\`\`js
brew();
\`\`\`

<svg style="position: absolute; top: 0" width="1280" height="720"><path d="M9 9L99 99" stroke="red"/></svg>

<div style="position: absolute; top: 0">Look here</div>

---

## Full width

\`\`\`js
${'x'.repeat(69)}
${'brew();\n'.repeat(8)}\`\`\`
`,
  'content/scalable.svg': dot.replace('width="9" height="9"', 'viewBox="0 0 9 9"'),
  'content/article.md': `---\ntheme: acne\n---\n\n# Article\n\n## Sparse\n\n- One\n\n## Full\n\n${'- Many\n'.repeat(9)}`,
  'content/demo/chart.html':
    '<!doctype html><link rel=stylesheet href=chart.css><p>not run</p><img src="../dot.svg"><script src="js/chart.js"></script>',
  'content/demo/chart.css': 'p { color: rgb(0, 128, 0) }',
  'content/demo/js/chart.js': 'document.querySelector("p").textContent = "ran"; void "../.env.local";',
  'content/demo/unnamed.txt': 'private',
  'content/.env.local': 'private',
  'content/dot.svg': dot,
};

let cwd, site;
test.beforeAll(async () => {
  cwd = folder(files);
  site = await serveSite(cwd);
});
test.afterAll(() => site.stop());

test('a long listing scrolls in readable type, and follows its line steps', async ({ page }) => {
  await open(page, `${site.url}talk/present/`);
  const [first, later] = ['step(1);', 'step(72);'].map((text) => page.locator('#long .line', { hasText: text }));
  await expect(first).toBeInViewport({ ratio: 0.9 });
  await expect(later).not.toBeInViewport();
  expect((await first.boundingBox()).height).toBeGreaterThan(28);
  await page.keyboard.press('Space');
  await expect(later).toBeInViewport({ ratio: 0.9 });
  await expect(first).not.toBeInViewport();

  // This line fits only if the widths of its letters are not rounded up.
  await open(page, `${site.url}talk/present/#/full-width`);
  await expect(page.locator('#full-width')).toHaveAttribute('data-fit', '1');
  await expect(page.locator('#full-width .listing')).toHaveCSS('font-size', '26px');
});

test('the clicker works after a click on a checkbox or into an embedded page', async ({ page }) => {
  await open(page, `${site.url}talk/present/#/box`);
  await page.getByRole('checkbox').click();
  await page.keyboard.press('ArrowRight');
  await expect(page).toHaveURL(/#\/frame/);
  await page.frameLocator('iframe').getByText('ran').click();
  // The deck starts to listen to the frame on a timer.
  await afterTimers(page);
  await page.keyboard.press('PageDown');
  await expect(page).toHaveURL(/#\/end/);
  await page.keyboard.press('Home');
  await expect(page).toHaveURL(/#\/long/);
});

test('an embedded page has the files that it names, and no others, also in an exported file', async ({ page }) => {
  const { out } = await exported(cwd, 'content/talk.md', 'html');
  expect(readFileSync(out, 'utf8')).toContain('letter-spacing: 5px');
  for (const path of [pathToFileURL(out).href, `${site.url}talk/present/`]) {
    await open(page, `${path}#/frame`);
    const frame = page.frameLocator('iframe');
    await expect(frame.getByText('ran')).toHaveCSS('color', 'rgb(0, 128, 0)');
    await expect(frame.locator('img')).toHaveJSProperty('naturalWidth', 9);
  }
  const source = await page.locator('iframe').getAttribute('src');
  for (const name of ['unnamed.txt', '../.env.local'])
    expect(() => readFileSync(join(site.out, source, '..', name))).toThrow(/ENOENT/);
});

test("a theme of the site's applies only while it is chosen", async ({ page }) => {
  expect(site.buildOutput).toMatch(/article\.md:2:1.*warning.*"acne".*Did you mean "acme"/s);
  await open(page, `${site.url}talk/present/`);
  const heading = page.locator('#long h2');
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(1, 2, 3)');
  const picture = await heading.evaluate((element) => getComputedStyle(element).backgroundImage.slice(5, -2));
  expect((await page.request.get(picture)).ok()).toBe(true);
  for (const theme of ['light', 'dark', 'contrast']) {
    await page.keyboard.press('t');
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
    await expect(heading).not.toHaveCSS('letter-spacing', '5px');
  }
  await page.keyboard.press('t');
  await expect(heading).toHaveCSS('letter-spacing', '5px');
});

test('panels follow the theme, an SVG without a size fills its room, and an arrow takes none', async ({ page }) => {
  await open(page, `${site.url}talk/present/#/end`);
  await expect.poll(async () => (await page.locator('#end img').boundingBox()).height).toBeGreaterThan(400);
  await expect(page.locator('#end')).toHaveAttribute('data-fit', '1');
  await page.keyboard.press('Space');
  await expect(page.locator('#arrow')).toHaveAttribute('data-fit', '1');
  await expect(page.locator('#arrow svg[width="1280"]')).toBeVisible();
  // The hue of rgb(1, 2, 3) is blue, and that of the default panel is yellow.
  await expect(page.locator('#arrow .listing')).toHaveCSS('background-color', /^oklch\(0\.93 \S+ 2[345]\d/);

  await page.goto(`${site.url}talk/`);
  await expect(page.locator('#arrow svg[width="1280"]')).toBeHidden();
  const [code, remark] = [page.locator('#arrow .listing'), page.getByText('Look here')];
  expect((await remark.boundingBox()).y).toBeGreaterThan((await code.boundingBox()).y);
});

test("an article's slides have one size of type, and a sparse one uses its lower half", async ({ page }) => {
  const boxes = [];
  for (const id of ['sparse', 'full']) {
    await open(page, `${site.url}article/present/#/${id}`);
    await expectAt(page, id);
    boxes.push(await page.locator(`#${id} li`).first().boundingBox());
  }
  expect(boxes[0].height).toBeCloseTo(boxes[1].height, 0);
  expect(boxes[0].y).toBeGreaterThan(340);
});

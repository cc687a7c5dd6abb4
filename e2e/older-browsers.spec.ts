import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { settled } from './stage-helpers.ts';

const blocks = `A [link](/), <mark>a mark</mark> and \`code\`.

:::tip
A tip.
:::

\`\`\`java
String cup = brew("tea", 2); // hot
\`\`\``;

let site;
test.beforeAll(async () => {
  site = await serveSite({
    'index.md': `# Home\n\n## Blocks\n\n${blocks}`,
    'decks/talk.md': [
      `## Plain\n\n${blocks}`,
      `## Dark\n\n::slide{background="#101010"}\n\n${blocks}`,
      `## Light\n\n::slide{background="#fafafa"}\n\n${blocks}`,
    ].join('\n\n---\n\n'),
  });
});
test.afterAll(() => site.stop());

/** The colours of every element, in each theme. */
async function colours(page, path, themes) {
  await page.goto(site.url + path);
  if (path.endsWith('/present/')) await settled(page);
  const found = {};
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    for (const theme of themes) {
      found[`${theme} on a ${colorScheme} system`] = await page.evaluate((name) => {
        if (name === 'system') delete document.documentElement.dataset.theme;
        else document.documentElement.dataset.theme = name;
        document.getAnimations().forEach((animation) => animation.cancel());
        return [...document.querySelectorAll('body, body *')].map((element) => {
          const { color, backgroundColor, borderLeftColor } = getComputedStyle(element);
          return `${element.localName} ${color} ${backgroundColor} ${borderLeftColor}`;
        });
      }, theme);
    }
  }
  return found;
}

for (const [view, path, themes] of [
  ['a page', '', ['system', 'light', 'dark']],
  ['a deck', 'decks/talk/present/', ['system', 'light', 'dark', 'contrast']],
] as const) {
  test(`${view} has the same colours in a browser without light-dark()`, async ({ page }) => {
    const modern = await colours(page, path, themes);
    expect(modern['dark on a light system']).not.toEqual(modern['light on a light system']);
    // Under a name that it does not know, Chromium treats the function as an older browser does.
    let renamed = 0;
    await page.route(/(\.css|\/)$/, async (route) => {
      const response = await route.fetch();
      const body = (await response.text()).replaceAll('light-dark(', () => `unknown-${++renamed}(`);
      await route.fulfill({ response, body });
    });
    await page.goto('about:blank');
    expect(await colours(page, path, themes)).toEqual(modern);
    expect(renamed).toBeGreaterThan(0);
  });
}

test('the search field takes a slash in a browser without checkVisibility()', async ({ page }) => {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(site.url);
  await page.keyboard.press('/');
  const field = page.locator('dialog input');
  await expect(field).toBeFocused();
  await page.evaluate(() => delete Element.prototype.checkVisibility);
  await page.keyboard.type('a/b');
  await expect(field).toHaveValue('a/b');
  expect(errors).toEqual([]);
});

test("a site's own light-dark() follows the theme, and a slide's own background", async ({ page }) => {
  const content = ':root { --ink: light-dark(rgb(1, 2, 3), rgb(251, 252, 253)) }';
  await page.goto(site.url);
  await page.addStyleTag({ content });
  await expect(page.locator('body')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await page.getByLabel('Theme').selectOption('dark');
  await expect(page.locator('body')).toHaveCSS('color', 'rgb(251, 252, 253)');
  await page.goto(`${site.url}decks/talk/present/`);
  await page.addStyleTag({ content });
  await expect(page.locator('section#dark')).toHaveCSS('color', 'rgb(251, 252, 253)');
  await expect(page.locator('section#light')).toHaveCSS('color', 'rgb(1, 2, 3)');
});

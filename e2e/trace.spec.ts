import { violations } from './axe.ts';
import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { open } from './stage-helpers.ts';

const record = `Stream<String>   fruit.stream()
Stream<String>   .filter(name -> name.length() > 3)
Stream<String>   .sorted()
Stream<Integer>  .map(String::length)
boolean          .anyMatch(n -> n > 4)

source: "cherry" -> filter -> sorted holds
source: "fig" -> filter drops
source: "pineapple" -> filter -> sorted holds
source: "<b>kiwi</b>" -> filter -> sorted holds
sorted: "<b>kiwi</b>" -> map: 11 -> anyMatch
result: true`;
const slide = (title, options, text) =>
  `## ${title}\n\n\`\`\`java ${options}\nsketch();\n\`\`\`\n\n\`\`\`trace\n${text}\n\`\`\`\n\n`;
const deck = [slide('Run', '', record), slide('Alone', 'hidden', record), slide('Empty', '', '')].join('---\n\n');

let site;
test.beforeAll(async () => void (site = await serveSite({ 'decks/a.md': deck })));
test.afterAll(() => site.stop());

const middle = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
};

test.describe('without JavaScript', () => {
  test.use({ javaScriptEnabled: false });

  test('the page shows the whole run, and says it in words', async ({ page }) => {
    await page.goto(`${site.url}decks/a/`);
    await expect(page.locator('main figure.trace')).toHaveCount(2);
    await expect(page.locator('main figure.listing')).toHaveCount(2);
    expect(site.buildOutput).toContain('This trace is empty');

    const figure = page.locator('figure.trace').first();
    const picture = figure.getByRole('img', { name: /fruit\.stream\(\).*which gives true/ });
    await expect(picture.locator('[data-look=dropped]')).toHaveText('"fig"');
    await expect(picture.locator('[data-look=held]')).toHaveText(['"cherry"', '"pineapple"', '"<b>kiwi</b>"']);
    await expect(picture.locator('[data-look=changed]')).toBeVisible();
    await expect(picture.locator('.trace-result')).toHaveText('true');
    await figure.getByText('This run in words').click();
    await expect(figure.getByRole('listitem').nth(4)).toHaveText(
      'sorted gives "<b>kiwi</b>"; map gives 11; anyMatch receives it.',
    );
  });
});

test('at 360 px the page keeps its width, and passes axe, in both themes', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 900 });
  await page.goto(`${site.url}decks/a/#run`);
  const figure = page.locator('figure.trace').first();
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    expect(await page.evaluate(() => document.documentElement.scrollWidth), colorScheme).toBe(360);
    for (const part of await figure.locator('.trace-stage code, .trace-result').all()) {
      const { x, width } = await part.boundingBox();
      expect(x + width, colorScheme).toBeLessThanOrEqual(360);
    }
    expect(await violations(page, { within: '.trace' }), colorScheme).toEqual([]);
  }
});

test('a slide advances one element at a time, with the code beside it', async ({ page }) => {
  await open(page, `${site.url}decks/a/present/`);
  const figure = page.locator('#run figure.trace');
  for (let step = 0; step <= 5; step++) {
    await expect(figure.locator('.trace-journey:visible')).toHaveCount(step);
    await expect(figure.locator('.trace-result')).toBeHidden();
    await page.keyboard.press('ArrowRight');
  }
  await expect(figure.locator('.trace-result')).toBeInViewport({ ratio: 1 });

  const code = await middle(figure.locator('.trace-stage', { hasText: '.filter' }));
  const dropped = await middle(figure.locator('[data-look=dropped]'));
  expect(Math.abs(code.y - dropped.y)).toBeLessThan(2);
  expect(code.x).toBeLessThan(dropped.x);
});

import { violations } from './axe.ts';
import { serveSite, stopClock } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { open } from './stage-helpers.ts';

const text = `---
kind: deck
java: { types: true, release: 17 }
---

## Lengths

~~~java
List<String> words = List.of("tea", "rice");
int gone = 0; // [!code --]
words.stream().map(word -> word.length()).forEach(System.out::println);
~~~

~~~output
3
4
~~~

---

## The end
`;

let site;
test.beforeAll(async () => void (site = await serveSite({ 'talk.md': text })));
test.afterAll(() => site.stop());

/** The middle of some text in the visible listing. */
const placeOf = (page, wanted) =>
  page.locator('pre.shiki:visible').evaluate(async (pre, wanted) => {
    await document.fonts.ready;
    const texts = document.createTreeWalker(pre, NodeFilter.SHOW_TEXT);
    let at = pre.textContent.indexOf(wanted) + 1;
    while (at >= texts.nextNode().length) at -= texts.currentNode.length;
    const range = new Range();
    range.setStart(texts.currentNode, at);
    range.setEnd(texts.currentNode, at + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  }, wanted);

for (const path of ['talk/', 'talk/present/#/lengths']) {
  test(`${path} shows a type to the mouse, loading it on first use`, async ({ page }) => {
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    if (path === 'talk/') {
      await page.goto(site.url + path, { waitUntil: 'networkidle' });
      expect(requests.join()).not.toMatch(/types\.json|type-tip/);
    } else {
      await open(page, site.url + path);
    }
    const tip = page.getByRole('tooltip');
    await page.mouse.move(...(await placeOf(page, 'word ->')));
    await expect(tip.locator('code')).toHaveText('String word');
    await page.mouse.move(...(await placeOf(page, 'map(')));
    await expect(tip.locator('code')).toHaveText('Stream<Integer> map(Function<? super String, ? extends Integer>)');
    await tip.hover();
    await expect(tip.getByRole('link')).toHaveAttribute(
      'href',
      'https://docs.oracle.com/en/java/javase/17/docs/api/java.base/java/util/stream/Stream.html#map(java.util.function.Function)',
    );
    expect(await violations(page)).toEqual([]);
    await page.mouse.move(1, 300);
    await expect(tip).toBeHidden();
  });

  test(`${path} shows types to the keyboard, with one tab stop`, async ({ page }) => {
    await page.goto(site.url + path);
    const block = page.locator('pre.shiki:visible');
    await expect(block).toHaveAttribute('tabindex', '0');
    await expect(block.locator('[tabindex], a, button')).toHaveCount(0);
    await page.keyboard.press('Tab');
    await block.focus();
    const label = page.getByRole('tooltip').locator('code');
    await expect(label).toHaveText('interface java.util.List<E>');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('ArrowRight');
    await expect(label).toHaveText('List<String> words');
    await page.keyboard.press('Escape');
    await expect(label).toBeHidden();
    await expect(block).toBeVisible();
  });
}

test('the tooltip stays while the pointer crosses other names to its link, and follows one that stops', async ({
  page,
  context,
}) => {
  await page.goto(`${site.url}talk/`);
  // On a busy machine, the time between two moves could count as a stop.
  await stopClock(page);
  const tip = page.getByRole('tooltip');
  const [x, y] = await placeOf(page, 'stream(');
  await page.mouse.move(x, y);
  await expect(tip).toContainText('Stream<String> stream()');
  const link = await tip.getByRole('link').boundingBox();
  const [across, up] = [link.x + link.width / 2 - x, y - link.y - link.height / 2];
  // A hand moves in an arc: first along the line, then up.
  for (let step = 1; step <= 12; step++) {
    await page.mouse.move(x + (across * step) / 12, y - up * (step / 12) ** 2);
    await context.clock.runFor(50);
    expect(await tip.textContent()).toContain('Stream<String> stream()');
  }
  await expect(tip.locator('a:hover')).toHaveAttribute('href', /\.html#stream/);
  await page.mouse.move(...(await placeOf(page, 'length(')));
  await context.clock.resume();
  await expect(tip.locator('code')).toHaveText('int length()');
});

test('a click on a name leaves the arrow keys to the presentation', async ({ page }) => {
  await open(page, `${site.url}talk/present/#/lengths`);
  const [x, y] = await placeOf(page, 'word ->');
  await page.mouse.click(x, y);
  // The click hides a tooltip that was quick to show.
  await page.mouse.move(x + 1, y);
  await expect(page.getByRole('tooltip')).toBeVisible();
  await page.keyboard.press('ArrowRight');
  await expect(page.locator('section.present h2')).toHaveText('The end');
  await expect(page.getByRole('tooltip')).toBeHidden();
});

test('"Copy as program" copies a whole file', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`${site.url}talk/`);
  await stopClock(page);
  await page.getByRole('button', { name: 'Copy as program' }).click();
  await expect(page.getByRole('button', { name: 'Copied' })).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/import java\.util\.List;[^]*void main/);
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 700 } });
  test('a tap shows a type inside the screen, and a tap elsewhere hides it', async ({ page }) => {
    await page.goto(`${site.url}talk/`);
    await page.touchscreen.tap(...(await placeOf(page, 'map(')));
    const tip = page.getByRole('tooltip');
    await expect(tip).toContainText('Stream<Integer> map(');
    await expect(tip).toBeInViewport({ ratio: 1 });
    await page.locator('h1').tap();
    await expect(tip).toBeHidden();
  });
});

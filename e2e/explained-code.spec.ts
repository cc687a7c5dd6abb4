import type { Locator } from '@playwright/test';
import { violations, wcag } from './axe.ts';
import { onlyInFull, serveSite, stopClock } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { open, press } from './stage-helpers.ts';

const talk = `## Callouts

~~~java
int a = 1; // <2>
System.out.println(a); // <1>
~~~

~~~output step
1
~~~

1. Prints it
2. Declares it

---

## Labels

~~~java showLineNumbers
new Thread().join(); // [!point "Thread"] Which one [!point "join"] No timeout
int after = 1;
~~~

---

## Quiz

:::quiz

~~~java fails="incompatible types"
int a = 1L;
~~~

- [ ] Nothing

  A long does not fit.

- [x] Does not compile

It needs a cast.

:::
`;

let site: Awaited<ReturnType<typeof serveSite>>;
const boxOf = (locator: Locator) => locator.evaluate((node) => node.getBoundingClientRect().toJSON() as DOMRect);

test.describe('code that explains itself', onlyInFull, () => {
  test.beforeAll(async () => void (site = await serveSite({ 'decks/a.md': talk })));
  test.afterAll(() => site.stop());

  test('a quiz and a folded output work by keyboard, without script', async ({ browser }) => {
    const page = await browser.newPage({ javaScriptEnabled: false });
    await page.goto(`${site.url}decks/a/`);
    await expect(page.locator('.output samp')).toBeHidden();
    await page.locator('.output summary').press('Enter');
    await expect(page.locator('.output samp')).toBeVisible();

    const quiz = page.locator('[data-quiz]');
    expect(await quiz.innerText()).not.toMatch(/incompatible|cast|fit|right/i);
    await page.getByRole('radio', { name: 'A Nothing' }).press('Space');
    expect(await quiz.innerText()).toMatch(/Not right\.\s+A long does not fit.*incompatible types\s+It needs a cast/s);
    await press(page, 'ArrowDown');
    await expect(quiz.getByText('Right.', { exact: true })).toBeVisible();
    await expect(quiz.getByText('Not right.')).toBeHidden();
    await page.close();
  });

  test('the page is accessible, and copies only the code', async ({ page, context }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.goto(`${site.url}decks/a/`);
    await page.getByRole('radio').first().check();
    expect(await violations(page, { only: wcag })).toEqual([]);
    await stopClock(page);
    const copied: string[] = [];
    for (const listing of (await page.locator('.listing').all()).slice(0, 2)) {
      await listing.hover();
      await listing.getByRole('button', { name: 'Copy', exact: true }).click();
      await expect(listing.getByRole('button', { name: 'Copied' })).toBeVisible();
      copied.push((await page.evaluate(() => navigator.clipboard.readText())).trimEnd());
    }
    expect(copied).toEqual(['int a = 1;\nSystem.out.println(a);', 'new Thread().join();\nint after = 1;']);
  });

  test('on a scaled slide each is a step, and labels meet their text and cover nothing', async ({ page }) => {
    await page.setViewportSize({ width: 1024, height: 768 });
    await open(page, `${site.url}decks/a/present/`);
    const slide = page.locator('section.present');
    await expect(slide.locator('samp')).toBeHidden();
    await press(page, 'ArrowRight');
    await expect(slide.locator('samp')).toBeVisible();
    await press(page, 'ArrowRight');
    await expect(slide.locator('.focused')).toHaveText('System.out.println(a);');
    await expect(slide.getByText('Declares it')).toBeHidden();
    await press(page, 'ArrowRight');
    await expect(slide.locator('.focused')).toHaveText('int a = 1;');

    await press(page, 'ArrowRight', 'ArrowRight');
    await expect(slide.getByText('Which one')).toBeVisible();
    await expect(slide.getByText('No timeout')).toBeHidden();
    await press(page, 'ArrowRight');
    const word = await boxOf(slide.locator('.line').getByText('join', { exact: true }));
    const arrow = await boxOf(slide.locator('.point-arrow').last());
    expect(Math.abs(arrow.x + arrow.width / 2 - word.x - word.width / 2)).toBeLessThan(2);
    const [lower, upper] = await Promise.all((await slide.locator('.point-label').all()).map(boxOf));
    const edges = [word.bottom, upper.top, upper.bottom, lower.top, lower.bottom];
    edges.push((await boxOf(slide.locator('.line').last())).top);
    expect(edges).toEqual(edges.toSorted((a, b) => a - b));

    await press(page, 'ArrowRight');
    const colours = () =>
      slide
        .locator('[data-option]')
        .evaluateAll((all) => new Set(all.map((each) => getComputedStyle(each).color)).size);
    await expect(slide.getByText('incompatible types')).toBeHidden();
    expect(await colours()).toBe(1);
    await press(page, 'ArrowRight');
    await expect(slide.getByText('incompatible types')).toBeVisible();
    expect(await colours()).toBe(2);
  });
});

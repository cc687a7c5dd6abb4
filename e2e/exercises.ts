// Solving exercises under `lectern serve`: on a page, on a slide and on a phone.
// live-java.spec.ts runs these tests with its server, which has the base /course/.
import type { Page } from '@playwright/test';
import {
  exercise,
  print,
  solution,
  starter,
  titled,
  twice,
  twiceSolution,
  twiceTest,
} from '../test/exercise-helpers.ts';
import { java, output } from '../test/java-helpers.ts';
import { violations } from './axe.ts';
import { buttonIn, type LiveSite, openWithKey, rewrite } from './live-helpers.ts';
import { expect, test } from './shared-page.ts';

const teas = (...names: string[]): string => names.map((name) => print(`"${name}"`)).join('\n');
const doubling = titled('Twice', starter(twice('0')), twiceTest, twiceSolution);
const listing = titled(
  'Teas',
  starter(teas('Assam', '<b>Coffee</b>')),
  solution(java(teas('Assam', 'Sencha')), output('Assam\nSencha')),
);

const live = 'java: { live: true }';

export const filesForExercises = {
  'content/lesson.md': `---\n${live}\n---\n\n# Lesson\n\n${doubling}${listing}`,
  'content/backstage.md': `---\n${live}\nunlisted: true\n---\n\n${exercise(starter(twice('0')), twiceSolution)}`,
  'content/decks/talk.md': `---\n${live}\n---\n\n# Talk\n\n---\n\n## Your turn\n\n${doubling}---\n\n## The end`,
};

const slow = { timeout: 60_000 };
const starterOn = (page: Page, index = 0) => page.locator('[data-exercise]').nth(index);
const lessonLink = (page: Page) => page.locator('.sidebar a[href$="/lesson/"]');

export function testExercises(getSite: () => LiveSite): void {
  test('a reader solves the exercises of a page, and the sidebar keeps count', async ({ page }) => {
    await openWithKey(page, getSite(), 'lesson/');
    const block = starterOn(page);
    const log = block.getByRole('log');
    const check = async (code: string): Promise<void> => {
      await rewrite(block, code);
      await buttonIn(block, 'Check').click();
    };
    await expect(buttonIn(page.locator('main'), 'Check')).toHaveCount(2);
    await expect(page.getByText('Expected output')).toHaveCount(2);

    await check(twice('m'));
    await expect(log).toContainText(/cannot find symbol[^]*Not yet\./, slow);
    await check(twice('n * n'));
    await expect(log).toContainText('Not yet: a test failed.twice(5) should be 10.', slow);
    await check(print('4'));
    await expect(log).toContainText('The tests do not compile with this answer', slow);
    await check(`${twice('n * n')}\nSystem.exit(0);`);
    await expect(log).toContainText('ended the program before the tests', slow);
    await expect(lessonLink(page)).toHaveText('Lesson');

    // By keyboard alone, from the editor on.
    await rewrite(block, twice('2 * n'));
    for (const key of ['Escape', 'Tab', 'Enter']) await page.keyboard.press(key);
    await expect(log).toContainText('Your answer is right.', slow);
    await expect(lessonLink(page)).toHaveAccessibleName('Lesson 1 of 2 exercises solved');
    await expect(page.locator('.exercise-title')).toHaveText([/Twice✓ Solved$/, /Teas$/]);

    const second = starterOn(page, 1);
    await buttonIn(second, 'Check').click();
    await expect(second.locator('.live-diff > div')).toHaveText(
      ['Assam', 'Expected Sencha', 'Yours <b>Coffee</b>'],
      slow,
    );
    // The count stays inside its link, also where it does not fit beside the name.
    const overhang = await lessonLink(page).evaluate((link) => {
      link.style.width = '5em';
      const below =
        link.querySelector('.progress').getBoundingClientRect().bottom - link.getBoundingClientRect().bottom;
      link.style.width = '';
      return below;
    });
    expect(overhang).toBeLessThanOrEqual(0);
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      expect(await violations(page, { within: '.exercise, .sidebar' })).toEqual([]);
    }

    // Run gives no verdict, and Reset keeps the progress.
    await buttonIn(block, 'Run').click();
    await expect(log).toHaveText('4', slow);
    await buttonIn(block, 'Reset').click();
    const list = page.waitForResponse(/exercises\.json/);
    await page.goto(getSite().url);
    await expect(lessonLink(page)).toHaveText('Lesson1/2');
    expect(Object.keys(await (await list).json()).sort()).toEqual(['/course/decks/talk/', '/course/lesson/']);
  });

  test('a speaker checks an answer on a slide, where the solution is still a step', async ({ page }) => {
    await openWithKey(page, getSite(), 'decks/talk/present/#/your-turn');
    const block = starterOn(page);
    await expect(page.getByText('Expected output', { exact: true })).toBeVisible();
    await rewrite(block, twice('n + 2'));
    await buttonIn(block, 'Check').press('Enter');
    await expect(block.getByRole('log')).toContainText('twice(5) should be 10.', slow);
    await expect(block.getByText('twice(5) should be 10.')).toBeInViewport({ ratio: 1 });
    await rewrite(block, twice('n * 2'));
    await buttonIn(block, 'Check').click();
    await expect(block.getByText('Your answer is right.')).toBeInViewport({ ratio: 1, ...slow });
    expect(await violations(page, { within: '.exercise' })).toEqual([]);

    await expect(page.locator('.solution')).toBeHidden();
    await page.keyboard.press('ArrowRight');
    await expect(page.locator('.solution')).toBeVisible();
    await page.goto(`${getSite().url}decks/talk/`);
    await expect(page.locator('.exercise-title')).toContainText('Solved');
  });

  test.describe('on a phone', () => {
    test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

    test('the buttons and the diff fit, and the menu shows the progress', async ({ page }) => {
      await openWithKey(page, getSite(), 'lesson/');
      const block = starterOn(page, 1);
      await rewrite(block, teas('Assam', 'A very long line. '.repeat(8)));
      await buttonIn(block, 'Check').tap();
      await expect(block.getByRole('log')).toContainText('the output differs', slow);
      for (const name of ['Reset', 'Check']) await expect(buttonIn(block, name)).toBeInViewport({ ratio: 1 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      expect(await violations(page, { within: '.exercise' })).toEqual([]);

      await rewrite(block, teas('Assam', 'Sencha'));
      await buttonIn(block, 'Check').tap();
      await expect(block.getByRole('log')).toContainText('Your answer is right.', slow);
      await page.getByRole('button', { name: 'Menu' }).tap();
      await expect(lessonLink(page).getByText('1/2')).toBeVisible();
    });
  });
}

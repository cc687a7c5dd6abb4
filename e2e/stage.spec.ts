import { violations, wcag } from './axe.ts';
import { closeAndPress, serveSite } from './helpers.ts';
import { expect, test, testFirstVisit } from './shared-page.ts';
import { expectAt, files, open, press, settled } from './stage-helpers.ts';

let site;
let url;
test.use({ reducedMotion: 'no-preference' });
test.beforeAll(async () => {
  site = await serveSite(files, ['--base', '/j8/']);
  url = `${site.url}talk/present/`;
});
test.afterAll(() => site.stop());

test('keys move, black out, fill the screen and lead to the page, and a reload keeps the step', async ({ page }) => {
  await open(page, url);
  await expect(page.locator('.slide-number')).toBeHidden();
  await press(page, 'PageDown', 'Space', 'ArrowRight', 'ArrowRight', 'PageUp');
  await page.reload();
  await settled(page);
  await expectAt(page, 'three-steps/1');
  await expect(page.locator('.slide-number')).toHaveText('2 / 8');
  await expect(page.locator('.slide-number')).toBeVisible();
  await expect(page.locator('.slide-number a')).toHaveCount(0);
  await expect(page.locator('.progress span')).not.toHaveCSS('transform', 'matrix(0, 0, 0, 1, 0, 0)');

  for (const [on, off] of [
    ['b', 'b'],
    ['.', 'Escape'],
  ]) {
    await press(page, on);
    await page.locator('nav.toolbar').hover();
    await expect(page.locator('nav.toolbar')).toHaveCSS('opacity', '0');
    await expect(page.locator('.pause-overlay')).toBeVisible();
    await press(page, off);
    await expect(page.locator('nav.toolbar')).toHaveCSS('opacity', '1');
    await expect(page.locator('.pause-overlay')).toBeHidden();
  }
  for (const full of [true, false]) {
    await press(page, 'f');
    await expect.poll(() => page.evaluate(() => !!document.fullscreenElement)).toBe(full);
  }
  await press(page, '?');
  await expect(page.getByRole('dialog', { name: 'Keys' })).toContainText('Speaker window');
  await press(page, 'ArrowRight', 'Escape');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expectAt(page, 'three-steps/1');

  await page.getByRole('button', { name: 'Previous' }).click();
  await expectAt(page, 'three-steps/0');
  await press(page, 'Space');
  await expectAt(page, 'three-steps/1');
  await press(page, 'End');
  await expectAt(page, 'the-end');
  await press(page, 'r');
  await expect(page).toHaveURL(`${site.url}talk/#the-end`);
});

test('the overview, jump and search each lead to a slide', async ({ page }) => {
  await open(page, url);
  // The slide's own classes share their names with parts of the stage.
  await expect(page.locator('#start')).toHaveCSS('position', 'absolute');
  await press(page, 'o');
  expect(await page.evaluate('Reveal.isOverview()')).toBe(true);
  await expect(page.locator('.slide-thumbnail').nth(1).getByText('Third is a café')).toBeVisible();
  await press(page, 'ArrowDown', 'ArrowRight', 'Enter');
  await expectAt(page, 'drawings');
  await press(page, 'Escape', 'ArrowLeft', 'Escape');
  expect(await page.evaluate('Reveal.isOverview()')).toBe(false);
  await expectAt(page, 'drawings');

  for (const [key, typed, place] of [
    ['g', '3', 'refactor'],
    ['g', 'PART', 'part-two'],
    ['8', '', 'the-end'],
    ['/', 'String::length', 'three-steps/1'],
    ['Control+Shift+F', 'all.size()', 'colours'],
    ['Control+f', 'cafe third', 'three-steps/2'],
  ]) {
    await press(page, key);
    await page.keyboard.type(typed);
    await press(page, 'Enter');
    await expectAt(page, place);
  }
  for (const [key, typed] of [
    ['/', 'xylophone'],
    ['/', '<img src=x>'],
    ['g', '99'],
  ]) {
    await press(page, key);
    await page.getByRole('combobox').fill(typed);
    await expect(page.getByRole('dialog')).toContainText('No slides found');
    await press(page, 'Enter', 'Escape');
  }
  await expectAt(page, 'three-steps/2');

  // A key that follows the closing of a dialog within one frame still counts.
  await press(page, 'g');
  await closeAndPress(page, { key: '/' });
  await expect(page.getByRole('dialog')).toHaveAccessibleName('Search the slides');
  await closeAndPress(page, { key: 'ArrowLeft', keyCode: 37 });
  await expectAt(page, 'three-steps/1');
});

test('the pen draws on its own slide, and the laser follows the mouse', async ({ page }) => {
  await page.setViewportSize({ width: 640, height: 600 });
  await open(page, url);
  await press(page, 'd');
  await page.getByRole('button', { name: 'Blue' }).click();
  for (const x of [100, 200]) {
    await page.mouse.move(x, 170);
    await page.mouse.down();
    await page.mouse.move(x, 270);
    await page.mouse.up();
  }
  const strokes = page.locator('.slide-ink path');
  await expect(strokes).toHaveCount(2);
  await press(page, 'z');
  await expect(strokes).toHaveCount(1);
  await press(page, 'Space');
  await expect(strokes).toHaveCount(0);
  await press(page, 'PageUp');
  await page.reload();
  await expect(strokes).toHaveAttribute('d', 'M200.0 100.0h0L200.0 300.0');
  await expect(strokes).toHaveAttribute('stroke', '#1f7aff');
  await press(page, 'c', 'x');
  await expect(page.getByRole('button', { name: 'Laser pointer' })).toHaveAttribute('aria-pressed', 'true');
  await expect(strokes).toHaveCount(0);
  await page.mouse.move(320, 300);
  await expect(page.locator('.laser')).toHaveAttribute('cx', '640');
  await press(page, 'Escape');
  await expect(page.locator('.laser')).toHaveCount(0);
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test("a live theme wins over the deck's own through a reload, and every theme passes axe", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await open(page, url);
  for (const [theme, paper] of [
    ['dark', 'rgb(21, 23, 28)'],
    ['contrast', 'rgb(255, 255, 255)'],
    ['light', 'rgb(253, 251, 247)'],
  ]) {
    await press(page, 't');
    await page.reload();
    await settled(page);
    await expect(page.locator('body')).toHaveCSS('background-color', paper);
    for (const place of [[0], [3], [4, 0, -1], [4, 0, 0], [5, 0, 9]]) {
      await page.evaluate((indices) => window.Reveal.slide(...indices), place);
      expect(await violations(page, { only: wcag, enhanced: theme === 'contrast' }), `${theme} ${place}`).toEqual([]);
    }
    await press(page, { dark: 'o', contrast: '?', light: 'g' }[theme]);
    expect(await violations(page, { only: wcag }), theme).toEqual([]);
    await press(page, 'Escape');
  }
});

test('focus stays out of hidden slides and steps', async ({ page }) => {
  await open(page, `${url}#/three-steps`);
  const linksReached = async () => {
    const names = new Set();
    for (let count = 0; count < 16; count++) {
      await press(page, 'Tab');
      names.add(await page.evaluate(() => document.activeElement.closest('.reveal a')?.textContent));
    }
    return [...names].filter(Boolean).sort();
  };
  expect(await linksReached()).toEqual(['Always here']);
  await press(page, 'PageDown');
  await expect(page.locator('#three-steps li').first()).toBeVisible();
  expect(await linksReached()).toEqual(['Always here', 'a link']);
  await press(page, 'b');
  expect(await linksReached()).toEqual([]);
});

testFirstVisit(
  'a morph glides both ways, but not under reduced motion, and loads only where there is one',
  async ({ page }) => {
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await open(page, `${site.url}rtl/present/`);
    expect(requests.filter((each) => /morph|cyrillic|italic|math/.test(each))).toEqual([]);
    await open(page, `${url}#/refactor`);
    // A deck counts as settled without the code for morphs.
    const morphScript = requests.find((each) => /morph.*\.js$/.test(each));
    await page.evaluate(`import(${JSON.stringify(morphScript)}).then(() => undefined)`);
    // The heights from which and to which the token "greet" moves.
    const glide = (move) =>
      page.evaluate(async (method) => {
        await window.Reveal[method]();
        const token = [...document.querySelectorAll('.gliding span')].find((each) => each.textContent === 'greet');
        return token
          ?.getAnimations()[0]
          .effect.getKeyframes()
          .map(({ translate }) => parseFloat(translate.split(' ')[1]));
      }, move);
    const [from, to] = await glide('next');
    expect(from - to).toBeGreaterThan(25);
    expect(await glide('prev')).toEqual([to, from]);
    await expect(page.locator('.gliding')).toHaveCount(0);
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect(await glide('next')).toBeUndefined();
    await expect(page.locator('#refactor .layer').last()).toBeVisible();
  },
);

test('on a phone, swipes and the toolbar work, mirrored for right-to-left', async ({ browser }) => {
  const page = await browser.newPage({ viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });
  const device = await page.context().newCDPSession(page);
  const swipe = async (...xs) => {
    for (const [index, x] of xs.entries())
      await device.send('Input.dispatchTouchEvent', {
        type: index ? 'touchMove' : 'touchStart',
        touchPoints: [{ x, y: 350 }],
      });
    await device.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  };
  await open(page, url);
  await page.getByRole('button', { name: 'Next' }).tap();
  await swipe(280, 200, 100);
  await expectAt(page, 'three-steps/0');
  for (const control of await page.locator('nav.toolbar > :visible').all())
    await expect(control).toBeInViewport({ ratio: 1 });
  expect(await violations(page, { only: wcag })).toEqual([]);

  await open(page, `${site.url}rtl/present/`);
  await swipe(100, 200, 280);
  await expectAt(page, 'اثنان');
  await press(page, 'ArrowLeft');
  await expectAt(page, 'ثلاثة');
  await press(page, 'PageUp', 'o', 'ArrowRight', 'Enter');
  await expectAt(page, 'واحد');
  await page.close();
});

test("the browser's Print and ?print-pdf give one finished page a slide", async ({ page }) => {
  const pages = async () =>
    (await page.pdf({ preferCSSPageSize: true })).toString('latin1').match(/\/MediaBox \[0 0 960 540\]/g);
  await open(page, url);
  expect(await pages()).toHaveLength(8);
  await expect(page.locator('.printout')).toHaveCount(0);
  await page.goto(`${url}?print-pdf`);
  await expect(page.locator('.pdf-page > section[data-fit]:visible')).toHaveCount(8);
  await expect(page.locator('#three-steps')).toHaveCSS('padding-left', '64px');
  await expect(page.locator('#three-steps li').last()).toBeVisible();
  await expect(page.locator('nav.toolbar')).toBeHidden();
  expect(await pages()).toHaveLength(8);
});

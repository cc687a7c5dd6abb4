import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { serve } from '../src/browser/serve.ts';
import { exported } from '../test/export-helpers.ts';
import { folder } from '../test/helpers.ts';
import { violations, wcag } from './axe.ts';
import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { expectAt, files, open, openSpeaker, press, settled } from './stage-helpers.ts';

let site;
let url;
test.beforeAll(async () => {
  site = await serveSite(files);
  url = `${site.url}talk/present/`;
});
test.afterAll(() => site.stop());

const part = (speaker, name) => speaker.getByRole('region', { name, exact: true });

async function colourAt(locator) {
  const { data, width, height } = PNG.sync.read(await locator.screenshot());
  const at = 4 * (width * Math.floor(height / 10) + Math.floor(width / 2));
  return `#${data.subarray(at, at + 3).toString('hex')}`;
}

let exportedAddress: string | undefined;

/** The address of the talk as one HTML file. */
async function exportedFile(): Promise<string> {
  exportedAddress ??= pathToFileURL((await exported(folder(files), 'talk.md', 'html')).out).href;
  return exportedAddress;
}

const strokes = (page: Page) => page.locator('.slide-ink path');

/** Makes one dot with the pen, and puts the pen down. */
async function drawDot(page: Page, x = 50) {
  await press(page, 'd');
  await page.locator('[data-tool] .slide-ink').click({ position: { x, y: 50 } });
  await press(page, 'd');
}

async function openTab(context, address: string) {
  const tab = await context.newPage();
  await open(tab, address);
  return tab;
}

test('the two windows stay in step, whichever is driven or reloaded', async ({ page }) => {
  await open(page, url);
  await press(page, 'd');
  await page.locator('[data-tool] .slide-ink').click();
  const speaker = await openSpeaker(page);
  await expect(speaker.locator('.slide-ink path')).toHaveCount(1);
  await expect(part(speaker, 'Notes')).toContainText('Welcome everyone');
  await expect(part(speaker, 'Next').getByText('Always here')).toBeVisible();

  await press(page, 'PageDown', 'PageDown', 's');
  await expect(part(speaker, 'Current slide')).toContainText('2 of 8, step 1 of 3');
  await expect(part(speaker, 'Notes').locator('strong')).toHaveText('slowly');
  await expect(part(speaker, 'Current slide').getByText('Second is')).toBeHidden();
  await expect(part(speaker, 'Next').getByText('Second is')).toBeVisible();
  await expect(part(speaker, 'Next').getByText('Third is')).toBeHidden();
  await press(speaker, 'PageDown');
  await expectAt(page, 'three-steps/1');
  expect(page.context().pages()).toHaveLength(2);

  for (const [reloaded, other] of [
    [page, speaker],
    [speaker, page],
  ]) {
    await reloaded.reload();
    await settled(reloaded);
    await press(reloaded, 'PageDown');
    await expectAt(other, 'three-steps/2');
    await press(other, 'PageUp');
    await expectAt(reloaded, 'three-steps/1');
  }

  await press(speaker, 'b');
  await expect(page.locator('.pause-overlay')).toBeVisible();
  await expect(part(speaker, 'Current slide')).toContainText('The audience sees black');
  await press(speaker, 'b', 't', 'd');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await speaker.locator('[data-tool] .slide-ink').click();
  await expect(page.locator('.slide-ink path')).toHaveAttribute('d', /^M6[34]\d\.\d 3[56]\d\.\dh0$/);
  expect(await violations(speaker, { only: wcag })).toEqual([]);
  await press(speaker, 'd', 'o', 'End');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await press(speaker, 'Enter');
  await expectAt(page, 'the-end');
  await expect(part(speaker, 'Next')).toContainText('End of the presentation');
});

test('a speaker window opened by its address joins in, and keeps time and pace through a reload', async ({
  page,
  context,
}) => {
  await context.clock.setFixedTime(new Date(2026, 0, 1, 10, 0));
  await open(page, `${url}#/refactor`);
  const speaker = await context.newPage();
  await open(speaker, `${url}?speaker`);
  await expectAt(speaker, 'refactor');
  await speaker.getByRole('spinbutton').fill('16');
  await press(speaker, 'Enter');
  const time = part(speaker, 'Time');
  await expect(time).toContainText('4:00 ahead');
  await context.clock.setFixedTime(new Date(2026, 0, 1, 10, 7));
  await speaker.reload();
  await expect(time).toContainText(/7:00.*1:00 behind.*9:00 left.*10:07/);
  await press(speaker, 'Alt+ArrowRight');
  await expectAt(page, 'part-two');
  await expect(time).toContainText('On time');
  await time.getByRole('button', { name: 'Pause' }).click();
  await context.clock.setFixedTime(new Date(2026, 0, 1, 10, 30));
  await expect(time).toContainText(/7:00.*10:30/);
  await time.getByRole('button', { name: 'Reset' }).click();
  await expect(speaker.getByRole('timer')).toHaveText('0:00');
});

test('the timer runs on when the speaker window is reopened, and can be set', async ({ page, context }) => {
  await context.clock.setFixedTime(new Date(2026, 0, 1, 10, 0));
  await open(page, url);
  await (await openSpeaker(page)).close();
  await context.clock.setFixedTime(new Date(2026, 0, 1, 10, 45));
  const speaker = await openSpeaker(page);
  await expect(speaker.getByRole('timer')).toHaveText('45:00');

  const field = speaker.getByRole('textbox', { name: 'Time spoken' });
  for (const [typed, key, shown] of [
    ['12:30', 'Enter', '12:30'],
    ['5', 'Escape', '12:30'],
    ['1:99', 'Tab', '12:30'],
    ['1:02:03', 'Enter', '1:02:03'],
    ['7', 'PageDown', '7:00'],
  ]) {
    await speaker.getByRole('button', { name: 'Set', exact: true }).click();
    await field.fill(typed);
    await press(speaker, key);
    await expect(speaker.getByRole('timer')).toHaveText(shown);
  }
  await expectAt(page, 'three-steps');
  await context.clock.setFixedTime(new Date(2026, 0, 1, 10, 46));
  await expect(speaker.getByRole('timer')).toHaveText('8:00');
});

test('a talk goes on after all its windows were closed, but not on the next day', async ({ page, context }) => {
  await context.clock.setFixedTime(new Date(2026, 0, 1, 10, 0));
  await open(page, `${url}#/refactor`);
  await drawDot(page);
  const first = await openSpeaker(page);
  await expect(strokes(first)).toHaveCount(1);
  // Unlike `close`, this waits for the page's last words.
  for (const each of [first, page]) await each.goto('about:blank');

  await context.clock.setFixedTime(new Date(2026, 0, 1, 10, 5));
  const stage = await openTab(context, url);
  await expectAt(stage, 'refactor');
  await expect(strokes(stage)).toHaveCount(1);
  await stage.goto('about:blank');
  await open(stage, `${url}#/colours`);
  const second = await openSpeaker(stage);
  await expect(second.getByRole('timer')).toHaveText('5:00');
  for (const each of [stage, second]) await expectAt(each, 'colours');
  for (const each of [second, stage]) await each.goto('about:blank');

  await context.clock.setFixedTime(new Date(2026, 0, 2, 6, 0));
  await open(page, url);
  await expectAt(page, 'start');
  const third = await openSpeaker(page);
  await expect(third.getByRole('timer')).toHaveText('0:00');
  await press(third, 'PageDown', 'Alt+ArrowRight');
  await expectAt(page, 'refactor');
  await expect(strokes(page)).toHaveCount(0);

  // These two windows stay open overnight.
  await context.clock.setFixedTime(new Date(2026, 0, 3, 2, 0));
  await expect(third.getByRole('timer')).toHaveText('0:00');
  await press(page, 'Home');
  await expect(third.getByRole('button', { name: 'Pause' })).toBeVisible();
});

for (const source of ['a site', 'an exported file']) {
  test(`a window opened with ?speaker agrees on the drawings of ${source}`, async ({ page, context }) => {
    let address = url;
    if (source === 'an exported file') address = await exportedFile();
    await open(page, `${address}#/refactor`);
    await drawDot(page);
    const speaker = await openTab(context, `${address}?speaker`);
    await expectAt(speaker, 'refactor');
    await expect(strokes(speaker)).toHaveCount(1);
    await drawDot(speaker, 100);
    await expect(strokes(page)).toHaveCount(2);
    await press(page, 'z');
    await expect(strokes(speaker)).toHaveCount(1);
    await press(speaker, 'c');
    await expect(strokes(page)).toHaveCount(0);
    await page.reload();
    await settled(page);
    await press(speaker, 'End');
    await expectAt(page, 'the-end');
  });
}

test('the speaker window says when no audience window is listening, and opens one', async ({ page, context }) => {
  await open(page, url);
  const speaker = await openSpeaker(page);
  const notice = speaker.getByText('No audience window');
  await press(speaker, 'PageDown');
  await expectAt(page, 'three-steps');
  await expect(notice).toBeHidden();

  // Another tab with the same slides is no part of the talk.
  const tab = await openTab(context, `${url}#/colours`);
  await press(speaker, 'PageDown');
  await expectAt(page, 'three-steps/0');
  await expectAt(tab, 'colours');
  await tab.close();

  await page.close();
  await expect(notice).toBeVisible();
  expect(await violations(speaker, { only: wcag })).toEqual([]);
  await press(speaker, 'PageDown');
  const [stage] = await Promise.all([
    speaker.waitForEvent('popup'),
    speaker.getByRole('button', { name: 'Open one' }).click(),
  ]);
  await expectAt(stage, 'three-steps/1');
  await expect(notice).toBeHidden();
});

test('at 1024×768 the notes are as wide as the slide, and no control covers a caption', async ({ page }) => {
  await open(page, url);
  const speaker = await openSpeaker(page);
  await speaker.setViewportSize({ width: 1024, height: 768 });
  await press(speaker, 'd');
  const [slide, notes, next] = await Promise.all(
    ['Current slide', 'Notes', 'Next'].map((name) => part(speaker, name).boundingBox()),
  );
  expect(notes.width).toBe(slide.width);
  expect(notes.height).toBeGreaterThan(280);
  const pen = await speaker.getByRole('group', { name: 'Pen' }).boundingBox();
  expect(pen.y + pen.height).toBeLessThan(next.y);
});

test('the keys turn slides from the field for minutes', async ({ page }) => {
  await open(page, url);
  const speaker = await openSpeaker(page);
  const minutes = speaker.getByRole('spinbutton');
  await minutes.click();
  await speaker.keyboard.type('20');
  for (const [key, place] of [
    ['ArrowRight', 'three-steps'],
    ['Space', 'three-steps/0'],
    ['ArrowDown', 'three-steps/1'],
    ['ArrowLeft', 'three-steps/0'],
    ['PageUp', 'three-steps'],
  ]) {
    await minutes.click({ position: { x: 5, y: 5 } });
    await press(speaker, key);
    await expectAt(page, place);
  }
  await expect(minutes).toHaveValue('20');
});

test("the laser's dot goes when its window is reloaded", async ({ page }) => {
  await open(page, url);
  const speaker = await openSpeaker(page);
  for (const [pointing, other] of [
    [speaker, page],
    [page, speaker],
  ]) {
    await press(pointing, 'x');
    await pointing.locator('[data-tool] .slide-ink').hover();
    await expect(other.locator('.laser')).toHaveCount(1);
    await pointing.reload();
    await settled(pointing);
    await expect(other.locator('.laser')).toHaveCount(0);
  }
});

test('with the network gone, the deck goes on to its end with pictures, fonts and every tool', async ({
  page,
  context,
}) => {
  // Unlike the other tests' server, this one lets the browser keep nothing.
  const host = await serve(site.out, '/');
  context.on('close', () => host.close());
  await open(page, `${host.origin}/talk/present/`);
  await context.setOffline(true);
  const failed = [];
  page.on('requestfailed', (request) => request.resourceType() !== 'fetch' && failed.push(request.url()));
  while (!(await page.evaluate('Reveal.isLastSlide()'))) await press(page, 'PageDown');
  await expect.poll(() => colourAt(page.getByAltText('A green field'))).toBe('#0a7a30');
  await press(page, '/', 'f', 'a', 'r', 'Enter');
  await expectAt(page, 'far');
  await expect.poll(() => colourAt(page.locator('.stage'))).toBe('#102a60');
  await press(page, 'o');
  await expect(page.locator('.slide-thumbnail img')).toBeVisible();
  await expect.poll(() => colourAt(page.locator('.slide-thumbnail').nth(6))).toBe('#102a60');
  await press(page, 'o', 'd');
  await page.locator('[data-tool] .slide-ink').click();
  await expect(page.locator('.slide-ink path')).toHaveCSS('stroke-width', '5px');
  await press(page, 'd');
  expect(failed).toEqual([]);

  // A deck without a theme follows the system's colour scheme, and so must this window.
  await page.evaluate('delete document.documentElement.dataset.theme');
  const speaker = await openSpeaker(page);
  await expect(speaker.locator('html')).not.toHaveAttribute('data-theme');
  await expect.poll(() => colourAt(speaker.locator('.now .slide-thumbnail'))).toBe('#102a60');
  await expect.poll(() => colourAt(speaker.locator('.next img'))).toBe('#0a7a30');
  await expect
    .poll(() => speaker.evaluate(() => [...document.fonts].some(({ status }) => status === 'loaded')))
    .toBe(true);
  await press(speaker, 'Home', 'PageDown');
  await expectAt(page, 'three-steps');
  await press(page, 'PageUp');
  await expect(part(speaker, 'Notes')).toContainText('Welcome everyone');

  await context.setOffline(false);
  await page.reload();
  await settled(speaker);
  await press(speaker, 'End');
  await expectAt(page, 'the-end');
});

test('an exported file keeps its two windows in step from disk', async ({ page }) => {
  await open(page, await exportedFile());
  const speaker = await openSpeaker(page);
  await page.reload();
  await settled(page);
  await press(page, 'PageDown');
  await expect(part(speaker, 'Notes')).toContainText('slowly');
  await expect(part(speaker, 'Time')).toContainText('This slide');
  await press(speaker, 'PageDown');
  await expectAt(page, 'three-steps/0');
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Locator } from '@playwright/test';
import { violations } from './axe.ts';
import { filesForExercises, testExercises } from './exercises.ts';
import {
  blockWith,
  buttonIn,
  editorText,
  expectEditorToLookTheSame,
  type LiveSite,
  openWithKey,
  rewrite,
  serveLive,
} from './live-helpers.ts';
import { counting, pipeline, talk } from './live-talk.ts';
import { expect, test } from './shared-page.ts';
import { openSpeaker } from './stage-helpers.ts';

const longLines = Array.from({ length: 30 }, (_, index) => `System.out.println(${index + 1});`);
const long = `# Long\n\n## Code\n\n~~~java live\n${longLines.join('\n')}\n~~~`;

const endless = 'System.out.println("spinning");\nwhile (true) Thread.sleep(20);';
const manyLines = 'for (int n = 1; n <= 200; n++) System.out.println("row " + n);';

let site: LiveSite;

test.beforeAll(async () => {
  site = await serveLive({
    'astro.config.mjs': `import lectern from 'astro-lectern';
export default { base: '/course/', integrations: [lectern()] };`,
    'content/index.md': '# Home\n\n~~~java\nint plain;\n~~~',
    'content/talk.md': talk,
    'content/long.md': long,
    ...filesForExercises,
  });
});
test.afterAll(() => site.stop());

test('on a page, the keyboard edits, runs, meets an error, stops and resets', async ({ page }) => {
  const scripts = [];
  page.on('request', (request) => scripts.push(request.url()));
  await page.goto(site.address);
  await expect(page).toHaveURL(site.url);
  expect(scripts.join()).not.toContain('/editor/');

  await page.goto(`${site.url}talk/`);
  const block = blockWith(page, 0);
  const log = block.getByRole('log');
  await expect(buttonIn(page.locator('main'), 'Run')).toHaveCount(2);
  await buttonIn(block, 'Run').press('Enter');
  await expect(log).toHaveText('fig 3\napple 5');
  expect(scripts.join()).not.toContain('/editor/editor-');

  await buttonIn(block, 'Edit').press('Enter');
  await expect(block.getByRole('textbox')).toBeFocused();
  await page.keyboard.type('if (true) {\nSystem.out.println("<b>" + size);\n}\n');
  expect(await editorText(block)).toBe(`if (true) {\n    System.out.println("<b>" + size);\n}\n${counting}`);
  await expect(block.getByText('Edited')).toBeVisible();
  await expect(block.getByText('Before the edit').filter({ visible: true })).toHaveCount(1);
  await expect(buttonIn(block, 'Copy as program')).toBeHidden();
  await expect(block).not.toHaveAttribute('data-types');

  await page.keyboard.press('Control+Enter');
  await expect(log).toContainText('Line 2: cannot find symbol');
  await expect(block.locator('.live-underline')).toHaveText('size');
  expect(await violations(page, { within: 'main' })).toEqual([]);

  await page.keyboard.press('Control+Home');
  await page.keyboard.type('int size = 7;\n');
  await expect(block.locator('.live-underline')).toHaveText('size');
  await page.keyboard.press('Control+Enter');
  await expect(log).toHaveText('<b>7\nfig 3\napple 5');
  await expect(block.locator('.live-underline')).toHaveCount(0);

  await page.keyboard.press('Control+a');
  await page.keyboard.insertText(endless);
  await page.keyboard.press('Control+Enter');
  await expect(log).toHaveText('spinning');
  await page.keyboard.press('Tab');
  await expect(buttonIn(block, 'Stop')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(log).toContainText('Stopped.');
  await expect(buttonIn(block, 'Run')).toBeFocused();

  await buttonIn(block, 'Reset').press('Enter');
  await expect(block.getByRole('textbox')).toHaveCount(0);
  await expect(log).toHaveCount(0);
  await expect(block.locator('.output:visible')).toHaveText('Outputfig 3\napple 5');
  await expect(block).toHaveAttribute('data-types');
});

test('on a phone, the editor looks like the code, a trace is drawn again, and print shows the proof', async ({
  browser,
}) => {
  const context = await browser.newContext({
    viewport: { width: 390, height: 800 },
    hasTouch: true,
    isMobile: true,
    colorScheme: 'dark',
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const page = await context.newPage();
  await openWithKey(page, site, 'talk/');
  await expectEditorToLookTheSame(blockWith(page, 0));

  const block = blockWith(page, 1);
  const trace = page.locator('figure.trace');
  const edited = pipeline.replace('apple', 'quince');
  await rewrite(block, edited);
  await expect(trace).toHaveAttribute('data-caption', 'Before the edit');
  await buttonIn(block, 'Copy').tap();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(edited);

  await page.reload();
  await expect.poll(() => editorText(block)).toBe(edited);
  expect(readFileSync(join(site.root, 'content/talk.md'), 'utf8')).toBe(talk);
  await buttonIn(block, 'Run').tap();
  await expect(trace).toContainText('quince');
  await expect(trace).toHaveAttribute('data-caption', 'This run');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(await violations(page, { within: 'main' })).toEqual([]);

  await page.emulateMedia({ media: 'print' });
  await expect(trace).toContainText('apple');
  await expect(page.locator('.prose')).not.toContainText(/quince|Edit|Run/, { useInnerText: true });
  await page.emulateMedia({ media: 'screen' });
  await expect(trace).toContainText('quince');
  await buttonIn(block, 'Reset').tap();
  await expect(trace).not.toContainText('quince');
  await context.close();
});

test('on a slide, typing turns no slide, the clicker gets its keys back, and what is long scrolls', async ({
  page,
}) => {
  await openWithKey(page, site, 'talk/present/#/counting');
  const block = blockWith(page, 0);
  const slide = page.locator('#counting');
  await expect(block.locator('.live-buttons')).toHaveCSS('opacity', '0');
  await page.keyboard.press('Control+Enter');
  await expect(block.getByRole('log')).toHaveText('fig 3\napple 5');
  await expectEditorToLookTheSame(block);

  await page.keyboard.type('so b n 3 ');
  for (const key of ['ArrowRight', 'PageDown', 'ArrowDown', 'Control+Enter']) await page.keyboard.press(key);
  await expect(block.locator('.live-underline').first()).toBeVisible();
  await expect(page).toHaveURL(/counting$/);
  expect(await violations(page, { within: '#counting' })).toEqual([]);
  await page.keyboard.press('Escape');
  await page.keyboard.press('PageDown');
  await expect(page).toHaveURL(/pipeline$/);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.keyboard.press('PageUp');

  await rewrite(block, `${'// a remark\n'.repeat(40)}// ${'wide '.repeat(50)}\n${manyLines}`);
  await buttonIn(block, 'Run').click();
  await expect(block.getByRole('log')).toContainText('row 200');
  await expect(buttonIn(block, 'Stop')).toBeHidden();
  await expect(block).toBeInViewport({ ratio: 1 });
  await expect(slide).toHaveAttribute('data-fit', '1');
  expect(await block.getByRole('log').evaluate((log) => log.scrollTop)).toBeGreaterThan(1000);
  await page.keyboard.press('Space');
  await expect(page).toHaveURL(/pipeline$/);

  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  await page.emulateMedia({ media: 'print' });
  await expect(page.locator('.printout')).toContainText('apple 5', { useInnerText: true });
  await expect(page.locator('.printout')).not.toContainText(/remark|row 200|Edit|Run/, { useInnerText: true });
});

test('a block that is cut over slides keeps its look in the editor, and runs whole', async ({ page }) => {
  await openWithKey(page, site, 'long/present/');
  const block = blockWith(page, 1);
  await block.locator('.live-bar').waitFor({ state: 'attached' });
  await block.evaluate((figure) => (location.hash = `#/${figure.closest('section').id}`));
  const firstLine = await block.locator('.line').first().textContent();
  const placeOfLine = async (): Promise<number> =>
    Math.round((await block.getByText(firstLine).filter({ visible: true }).boundingBox()).y);
  await expect(block).toBeVisible();
  const before = await placeOfLine();
  await buttonIn(block, 'Edit').click();
  await expect(block.getByRole('textbox')).toBeFocused();
  expect(Math.abs((await placeOfLine()) - before)).toBeLessThan(2);
  await page.keyboard.press('Control+Enter');
  await expect(block.getByRole('log')).toHaveText(/^1\s[^]*\s30\s$/);
});

test('the speaker window and the stage show the same, whichever edits, runs, stops or resets', async ({ page }) => {
  await openWithKey(page, site, 'talk/present/#/pipeline');
  const onStage = blockWith(page, 1);
  await buttonIn(onStage, 'Run').waitFor();
  // The buttons stick out of the block. If that counted as overflow, a full slide would shrink.
  expect(await onStage.evaluate((figure) => figure.scrollHeight - figure.clientHeight)).toBe(0);
  const speaker = await openSpeaker(page);
  const current = speaker.getByRole('region', { name: 'Current slide' });
  const forSpeaker = current.locator('.listing');

  const edited = pipeline.replace('"apple"', '"apple", "quince"');
  await rewrite(forSpeaker, edited);
  await expect.poll(() => editorText(onStage)).toBe(edited);
  await speaker.keyboard.press('Control+Enter');
  const resultIn = (root: Locator): Locator => root.locator('.trace-result');
  await expect(resultIn(current)).toHaveText('2');
  await expect(resultIn(current)).toBeVisible();
  await expect(resultIn(page.locator('#pipeline'))).toHaveText('2');
  await expect(resultIn(page.locator('#pipeline'))).toBeVisible();
  expect(await violations(speaker, { within: '.speaker' })).toEqual([]);
  await speaker.keyboard.press('Escape');
  await speaker.keyboard.press('PageUp');
  await expect(page).toHaveURL(/counting$/);

  const first = blockWith(page, 0);
  await rewrite(first, endless);
  await buttonIn(first, 'Run').click();
  await expect(forSpeaker.getByRole('log')).toHaveText('spinning');
  const aborted = page.waitForEvent('requestfailed');
  await buttonIn(forSpeaker, 'Stop').click();
  expect((await aborted).url()).toContain('/live/run');
  await expect(first.getByRole('log')).toContainText('Stopped.');

  await buttonIn(forSpeaker, 'Reset').click();
  await expect(first.getByRole('textbox')).toHaveCount(0);
  await speaker.keyboard.press('PageDown');
  await expect(current.locator('.trace')).toContainText('quince');

  // The new diagram has one element more than the proved one, and ends on the same step.
  await expect(resultIn(page.locator('#pipeline'))).toBeHidden();
  for (let step = 0; step < 3; step++) await speaker.keyboard.press('PageDown');
  await expect(resultIn(page.locator('#pipeline'))).toBeVisible();
  await expect(resultIn(current)).toBeVisible();
  await buttonIn(forSpeaker, 'Reset').click();
  await expect(resultIn(page.locator('#pipeline'))).toHaveText('1');
  await expect(resultIn(page.locator('#pipeline'))).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page).toHaveURL(/end$/);
});

test('without the key or a JDK, one line says how to get Run, and no request fails', async ({ page }) => {
  const hint = page.locator('.live-hint');
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(`${site.url}talk/`);
  await expect(
    blockWith(page, 0).getByText('To run this code, open the address that lectern serve prints.'),
  ).toBeVisible();
  await expect(buttonIn(page.locator('main'), 'Run')).toHaveCount(0);
  expect(requests.filter((url) => /live|editor/.test(url))).toEqual([expect.stringContaining('/editor/live-')]);
  const loader = await page.request.get(requests.find((url) => url.includes('/editor/')));
  expect(gzipSync(await loader.body()).length).toBeLessThan(290);

  await page.goto(`${site.url}talk/present/#/counting`);
  await expect(blockWith(page, 0)).toBeVisible();
  await expect(hint).toBeHidden();
  await blockWith(page, 0).hover();
  await expect(hint).toBeVisible();

  await page.evaluate(() => localStorage.setItem('lectern-live-key', 'of an earlier command'));
  await page.goto(`${site.url}talk/`);
  await expect(hint).toBeVisible();
  expect(await page.evaluate(() => localStorage.getItem('lectern-live-key'))).toBeNull();

  await page.route('**/live/status', (route) => route.fulfill({ json: { runner: 'no-jdk', message: '' } }));
  await openWithKey(page, site, 'talk/');
  await expect(hint).toContainText('install a JDK');
});

testExercises(() => site);

import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { folder, lectern, writeFiles } from '../test/helpers.ts';
import { filesForMistakes, testMistakes } from './dev-mistakes.ts';
import { afterTimers, connected, start } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { expectAt, openSpeaker, press, settled } from './stage-helpers.ts';

const deck = (word) =>
  `# Talk\n\n---\n\n## Über\n\n:::steps\n- one\n- ${word}\n- three\n:::\n\n\`\`\`java file=../A.java\n\`\`\`\n\n![Dot](../dot.svg)`;
const parts = (word) => `import Box from './_Box.astro';\n\n# Parts\n\n<Box>${word} {1 + 1}</Box>`;
const spoken =
  '# Start\n\n---\n\n## Three steps\n\n:::steps\n- one\n- two\n- three\n:::\n\n:::speaker\nGo slowly.\n:::';
let root, server;

test.describe.configure({ mode: 'serial' });
test.beforeAll(async () => {
  root = folder({
    'decks/talk.md': deck('two'),
    'A.java': 'int before;',
    'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
    'parts.mdx': parts('sum'),
    '_Box.astro': '<p class="box"><slot /></p><style>.box { color: teal }</style>',
    'decks/spoken.md': spoken,
    ...filesForMistakes,
  });
  server = await start(['dev'], root);
});
test.afterAll(() => server.stop());

async function open(page, path) {
  await page.goto(server.url + path);
  if (path.includes('/present/')) await settled(page);
  await connected(page);
}

test('a save shows on the same slide and step, also a save of an imported file', async ({ page }) => {
  await open(page, 'decks/talk/present/#/über');
  await expect(page.locator('section.present img')).toHaveJSProperty('naturalWidth', 9);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await expect(page).toHaveURL(/\/1$/);
  writeFiles(root, { 'decks/talk.md': deck('deux') });
  await expect(page.locator('section.present .fragment.visible')).toHaveText(['one', 'deux']);
  await open(page, 'decks/talk/');
  writeFiles(root, { 'A.java': 'int after;' });
  await expect(page.locator('main pre')).toHaveText('int after;');
});

test('slides are edited, added and removed without a reload, and a new theme takes one', async ({ page }) => {
  const text = (...slides) => ({ 'decks/live.md': ['# Live', ...slides].join('\n\n---\n\n') });
  const code = (word) => `## Code\n\n\`\`\`text {1|2}\n${word}\nsecond\n\`\`\``;
  writeFiles(root, text('## One', code('first')));
  await expect.poll(async () => (await fetch(`${server.url}decks/live/present/`)).status).toBe(200);
  await open(page, 'decks/live/present/#/code/0');
  await page.evaluate('window.kept = true');
  const slide = page.locator('section.present');

  writeFiles(root, text('## One', code('edited')));
  await expect(slide.locator('.line')).toHaveText(['edited', 'second']);
  await expect(slide.locator('.focused')).toHaveText('second');
  await expect(slide).toHaveAttribute('data-fit', '1');
  writeFiles(root, text('## Zero', '## One', code('edited')));
  await expect(page.locator('.slide-number')).toHaveText(/4\s*\/\s*4/);
  await expect(slide.locator('.focused')).toHaveText('second');
  writeFiles(root, text('## Zero', '## One'));
  await expect(slide.locator('h2')).toHaveText('One');
  await page.keyboard.press('ArrowLeft');
  await expect(page).toHaveURL(/#\/zero$/);
  expect(await page.evaluate('window.kept')).toBe(true);

  writeFiles(root, { 'decks/live.md': '---\ntheme: dark\n---\n\n# Live' });
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test('a save keeps slide and step in both windows, even when it renames the slide', async ({ page }) => {
  await open(page, 'decks/spoken/present/');
  const speaker = await openSpeaker(page);
  await connected(speaker);
  await press(page, 'PageDown', 'PageDown', 'PageDown');
  await expectAt(speaker, 'three-steps/1');
  writeFiles(root, { 'decks/spoken.md': spoken.replace('Three steps', 'Some steps').replace('slowly', 'briskly') });
  await expect(speaker.getByRole('region', { name: 'Notes', exact: true })).toContainText('briskly');
  await expectAt(page, 'some-steps/1');
  await expectAt(speaker, 'some-steps/1');
  // The speaker window has reloaded. It returns to its place on a timer, which a key could overtake.
  await settled(speaker);
  await afterTimers(speaker);
  await press(speaker, 'PageDown');
  await expectAt(page, 'some-steps/2');
});

test('new files appear, in search too, and deleted ones go', async ({ page }) => {
  await open(page, '');
  writeFiles(root, { 'new/My Page.md': '# Fresh\n\nPangolin' });
  await expect(page.locator('.sidebar')).toContainText('Fresh');
  await open(page, 'search/?q=pangloin');
  await page.getByRole('list', { name: 'Search results' }).getByRole('link').first().click();
  await expect(page.locator('h1')).toHaveText('Fresh');
  await connected(page);
  rmSync(join(root, 'new'), { recursive: true });
  await expect(page.locator('h1')).toHaveText('Page not found');
});

test('a mistake shows over the page until it is fixed, and components follow their edits', async ({ page }) => {
  await open(page, 'parts/');
  await expect(page.locator('.box')).toHaveCSS('color', 'rgb(0, 128, 128)');
  writeFiles(root, { 'parts.mdx': `${parts('sum')}\n\n:::tipp\nx\n:::` });
  await expect(page.getByRole('alert')).toContainText(/parts\.mdx:7:1.*Did you mean "tip"/s);
  await open(page, 'parts/');
  writeFiles(root, { 'parts.mdx': parts('total') });
  await expect(page.locator('.box')).toHaveText('total 2');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await open(page, 'parts/');
  writeFiles(root, { '_Box.astro': '<p class="box">Boxed <slot /></p>' });
  await expect(page.locator('.box')).toHaveText('Boxed total 2');
});

testMistakes(() => ({ root, url: server.url }));

test('a page catches up with a save that came before it was connected, or if it never is', async ({ page }) => {
  const isServed = async (words) => (await (await fetch(`${server.url}parts/`)).text()).includes(words);
  const saveFirst = async (route) => {
    writeFiles(root, { 'parts.mdx': parts('early') });
    await expect.poll(() => isServed('early')).toBe(true);
    await route.continue();
  };
  await page.route('**/dev-version', (route) => route.abort());
  await page.route('**/@vite/client', saveFirst, { times: 1 });
  await page.goto(`${server.url}parts/`, { waitUntil: 'commit' });
  await expect(page.locator('.box')).toContainText('early');

  // So it is while the server starts again for a new config.
  await page.unroute('**/dev-version');
  await page.route('**/@vite/client', (route) => route.abort());
  await page.reload();
  writeFiles(root, { 'parts.mdx': parts('unheard') });
  await expect(page.locator('.box')).toContainText('unheard');
  await page.unroute('**/@vite/client');
});

test('it writes nothing among the content, and a taken port is named', async () => {
  expect(readdirSync(root).sort()).toEqual(['A.java', '_Box.astro', 'decks', 'dot.svg', 'mistakes', 'parts.mdx']);
  const { port } = new URL(server.url);
  expect(await lectern(['dev', '--port', port], { cwd: root })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
});

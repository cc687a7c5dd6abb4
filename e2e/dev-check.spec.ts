// The checks that `dev` runs, and live Java, which turns them on too.
import { existsSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { folder, writeFiles } from '../test/helpers.ts';
import { connected } from './helpers.ts';
import {
  blockWith,
  buttonIn,
  editorText,
  expectEditorToLookTheSame,
  type LiveSite,
  serveLive,
} from './live-helpers.ts';
import { counting, talk as liveTalk } from './live-talk.ts';
import { expect, test } from './shared-page.ts';
import { open } from './stage-helpers.ts';

const fence = (language, text) => `\`\`\`${language}\n${text}\n\`\`\``;
const talk = ({ value, printed, link, points, lead = '' }) =>
  [
    `# Tea${lead}`,
    `## Types\n\n${fence('java', `int cups = 2;\nint pots = ${value};\nint all = cups + pots;`)}`,
    `## Output\n\n${fence('java', 'System.out.println("<img src=x>");')}\n\n${fence('output', printed)}`,
    `## Links\n\nRead [the rest](${link}) later.`,
    `## Full\n\n${'- A point\n'.repeat(points)}`,
  ].join('\n\n---\n\n');
const wrong = { value: '"one"', printed: 'tea', link: './gone.md', points: 30 };
const right = { value: '1', printed: '<img src=x>', link: './other.md', points: 3 };

const marks = folder();
/** A document whose snippet leaves a file behind when it runs. */
const leavingMark = (name) => {
  const code = `java.nio.file.Files.writeString(java.nio.file.Path.of(${JSON.stringify(join(marks, name))}), "");`;
  return `# Other\n\n${fence('java', `${code}\nSystem.out.println(1);`)}\n\n${fence('output', '1')}`;
};
const ask = (url, headers) => new Promise((resolve) => get(url, { headers }, (answer) => resolve(answer.resume())));

const often = { timeout: 60_000, intervals: [100] };

const config = `import lectern from 'astro-lectern';
export default {
  base: '/course/',
  markdown: { shikiConfig: { themes: { light: 'github-light', dark: 'dracula' } } },
  integrations: [lectern()],
};`;
const liveText = liveTalk.replace(', types: true', '');

let server: LiveSite;
test.beforeAll(async () => {
  const files = {
    'astro.config.mjs': config,
    'content/decks/talk.md': talk(wrong),
    'content/decks/other.md': leavingMark('other'),
    'content/talk.md': liveText,
  };
  server = await serveLive(files, ['dev', '--check']);
});
test.afterAll(() => server.stop());

test('dev --check shows each kind of finding in its place, until it is fixed', async ({ page }) => {
  const { root } = server;
  await test.step('a request of another site starts no check', async () => {
    for (const headers of [
      { origin: 'http://example.org' },
      { referer: 'http://example.org/' },
      { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' },
      { 'sec-fetch-site': 'same-origin', 'sec-fetch-dest': 'iframe' },
      { host: `localhost:${new URL(server.url).port}` },
    ])
      await ask(`${server.url}decks/other/`, headers);
    const place = `${server.url}_lectern/dev/place?file=${encodeURIComponent(join(root, 'content/decks/other.md'))}`;
    expect(await ask(place, { origin: 'http://example.org' })).toMatchObject({ statusCode: 403 });
    const other = await page.context().newPage();
    const followLink = () => other.goto(`${server.url}decks/other/`, { referer: 'http://127.0.0.1:1/' });
    await followLink();
    await expect(other.locator('.finding-note')).toContainText(`open it yourself at ${server.url}decks/other/`);
    // For some seconds, Chromium takes Playwright's look at a page for a user's click. So the page that stays open,
    // and reloads itself after each save, is a new one.
    await other.goto('about:blank');
    await followLink();
  });

  await test.step('on the page', async () => {
    await page.goto(`${server.url}decks/talk/`);
    await expect(page.getByRole('button', { name: '4 problems' })).toBeVisible({ timeout: 120_000 });
    await expect(page.locator('.line[data-finding]')).toHaveText('int pots = "one";');
    await expect(page.locator('.line[data-finding] + .finding-note')).toContainText('incompatible types');
    await expect(page.locator('.output[data-finding] + .finding-note')).toContainText('<img src=x>');
    await expect(page.locator('p:has([data-finding]) + .finding-note')).toContainText('gone.md');
    await expect(page.locator('.finding-note').last()).toContainText('too tall');
    await expect(page.locator('.finding-note img, [data-live-problems]')).toHaveCount(0);
    await expect
      .poll(server.output, often)
      .toMatch(/talk\.md:9:12.*incompatible[^]*Checked content.decks.talk\.md: 4 problems/);
  });

  await test.step('on a slide, whose layout stays', async () => {
    await open(page, `${server.url}decks/talk/present/#/types`);
    const [line, bar] = [page.locator('section.present .line').nth(1), page.locator('.finding-bar')];
    await expect(line).toHaveAttribute('data-finding', 'error');
    await expect(bar.locator('summary')).toContainText('incompatible types');
    const [marked, barBox] = [await line.boundingBox(), await bar.boundingBox()];
    expect(barBox.y + barBox.height).toBeLessThan((await page.locator('section.present h2').boundingBox()).y);

    // New lines above it move the finding, and replace no other slide.
    await line.evaluate((element) => (element.id = 'kept'));
    writeFiles(root, { 'content/decks/talk.md': talk({ ...wrong, lead: '\n\nHot.' }) });
    await expect(bar.locator('summary')).toContainText('talk.md:11', { timeout: 60_000 });
    await expect(page.locator('#kept')).toHaveAttribute('data-finding', 'error');

    writeFiles(root, { 'content/decks/talk.md': talk(right) });
    await expect.poll(server.output, often).toMatch(/Checked content.decks.talk\.md: no problems/);
    await expect(page.locator('[data-finding], [data-finding-note]')).toHaveCount(0);
    expect(await line.boundingBox()).toEqual(marked);
  });

  expect(existsSync(join(marks, 'other'))).toBe(false);
  await ask(`${server.url}decks/other/`, {});
  await expect.poll(() => existsSync(join(marks, 'other')), often).toBe(true);
});

test("under dev, with a site's own colours and base, an edit outlasts a save but not a change of its code", async ({
  page,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(server.address);
  await open(page, `${server.url}talk/present/#/counting`);
  await connected(page);
  const block = blockWith(page, 0);
  await expectEditorToLookTheSame(block);
  await page.keyboard.type('// mine\n');
  await page.evaluate(() => Object.assign(window, { isSamePage: true }));

  writeFiles(server.root, { 'content/talk.md': liveText.replace('~~~java title', 'New words.\n\n~~~java title') });
  await expect(page.locator('#counting')).toContainText('New words.');
  await expect.poll(() => editorText(block)).toBe(`// mine\n${counting}`);

  writeFiles(server.root, { 'content/talk.md': liveText.replace('List.of("fig"', 'List.of("plum"') });
  await expect(block).toContainText('plum');
  await buttonIn(block, 'Run').click();
  await expect(block.getByRole('log')).toHaveText('plum 4\napple 5');
  await expect(block.getByRole('textbox')).toHaveCount(0);
  expect(await page.evaluate(() => 'isSamePage' in window)).toBe(true);
});

// Covers on cards, the length in the speaker window, and the PDF that a page links to.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { picture, readPdf } from '../test/export-helpers.ts';
import { folder, lectern, writeFiles } from '../test/helpers.ts';
import { violations, wcag } from './axe.ts';
import { onlyInFull, serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';
import { open } from './stage-helpers.ts';

const talk = (head: string, cover: string) =>
  `---\nkind: deck\n${head}\n---\n\n${cover}\n\n:::speaker\nSecretword\n:::\n\n---\n\n## Two\n`;

test('a card shows the real first slide, and the talk has its author and its length', async ({ page }) => {
  const cover = '::slide{layout=cover background=./green.png}\n\n# Threads';
  const files = { 'talk.md': talk('author: Ann Lee\nduration: 45m', cover), 'green.png': await picture('#00ff00') };
  const site = await serveSite(files, ['--base', '/club/']);
  const smallCopy = (png: Buffer) => sharp(png).resize(16, 9, { fit: 'fill' }).removeAlpha().raw().toBuffer();
  try {
    await open(page, `${site.url}talk/present/`);
    const onStage = await smallCopy(await page.screenshot());
    const differenceOfCard = async (): Promise<number> => {
      const onCard = await smallCopy(await page.locator('.cover').screenshot());
      const total = onCard.reduce((sum, value, index) => sum + Math.abs(value - onStage[index]), 0);
      return total / onCard.length;
    };

    await page.goto(`${site.url}talk/`);
    await page.getByRole('link', { name: 'Ann Lee' }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Ann Lee');
    await expect.poll(differenceOfCard).toBeLessThan(5);
    expect(await violations(page, { only: wcag })).toEqual([]);

    await page.goto(`${site.url}talk/present/?speaker`);
    await expect(page.locator('.timing [type=number]')).toHaveValue('45');
  } finally {
    site.stop();
  }
});

test('the parts of a branded talk keep clear of each other, and line up', onlyInFull, async ({ page }) => {
  const slides = [
    '# A title that is long enough for two lines\n\nA subtitle that is also long enough to need a second line on the cover',
    '## Steps\n\n:::timeline\n\n- **One** Plain\n- **Two** With `code`\n\n:::',
    '## Thanks\n\n::qr[Slides]{url=https://example.org/}',
    '## Growth\n\n:::chart{type=line}\n\n| Year | Tests |\n| - | - |\n| 2024 | 1 |\n| 2025 | 2 |\n\n:::',
  ];
  const site = await serveSite({
    'astro.config.mjs': `import lectern from 'astro-lectern';\nexport default { integrations: [lectern({ logo: 'logo.png' })] };`,
    'logo.png': await picture('#00ff00'),
    'content/talk.md': `---\nkind: deck\nauthor: Ann\nevent: Conf\nfooter: Foot\n---\n\n${slides.join('\n\n---\n\n')}\n`,
  });
  const boxOf = async (selector: string) => (await page.locator(`section.present ${selector}`).boundingBox())!;
  const styleOf = (selector: string, property: string) =>
    page
      .locator(selector)
      .evaluateAll(
        (all, name) => all.map((each) => parseFloat(getComputedStyle(each).getPropertyValue(name))),
        property,
      );
  try {
    await page.setViewportSize({ width: 1280, height: 960 });
    await open(page, `${site.url}talk/present/`);
    const bottomOfLogo = 120 + 112;
    expect((await boxOf('h1')).y).toBeGreaterThan(bottomOfLogo + 15);
    const [subtitle, byline] = await styleOf('.layout-cover > .slide-body > p', 'font-size');
    expect(byline).toBeLessThan(subtitle);
    expect((await boxOf('.slide-footer')).y).toBeGreaterThan(900);

    const [belowPlain, belowCode] = await styleOf('.item-title', 'margin-bottom');
    expect(belowPlain).toBe(belowCode);

    await page.evaluate(() => window.Reveal.slide(2));
    const code = await boxOf('.lectern-qr > svg');
    expect(code.x).toBeCloseTo((await boxOf('h2')).x);
    expect((await boxOf('.qr-address')).x).toBeGreaterThan(code.x + code.width);
    await expect(page.locator('.chart-axis-name')).toHaveText('Year');
  } finally {
    site.stop();
  }
});

test('a build writes the PDF without notes, and makes it again only after an edit', onlyInFull, async () => {
  const cwd = folder({ 'talk.md': talk('download: true', '# Threads'), 'other.md': '# Other' });
  const read = (path: string) => readFileSync(join(cwd, 'dist', path), 'utf8');
  expect((await lectern(['build'], { cwd })).status).toBe(0);
  const { pages } = await readPdf(join(cwd, 'dist/talk/talk.pdf'));
  expect(pages).toHaveLength(2);
  expect(pages[0].text.trim()).toBe('Threads');

  const env = { LECTERN_BROWSER: join(cwd, 'no-browser') };
  const first = read('talk/talk.pdf');
  writeFiles(cwd, { 'other.md': '# Changed' });
  await lectern(['build'], { cwd, env });
  expect(read('talk/talk.pdf')).toBe(first);
  expect(read('talk/index.html')).toContain('href="/talk/talk.pdf"');

  writeFiles(cwd, { 'talk.md': talk('download: true', '# Locks') });
  expect((await lectern(['build'], { cwd, env })).stderr).toContain('This needs a browser');
  expect(read('talk/index.html')).not.toContain('talk.pdf');
});

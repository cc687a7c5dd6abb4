import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { config } from '../test/check-helpers.ts';
import { exported, meetupDeck, otherServer, picture } from '../test/export-helpers.ts';
import { folder, repository } from '../test/helpers.ts';
import { onlyInFull } from './helpers.ts';
import { open, openSpeaker } from './stage-helpers.ts';

const noBrowser = { LECTERN_BROWSER: '/no/browser' };

/** Opens a file from disk with every other request blocked. Returns the list that requests and errors are added to. */
async function openAlone(page, file) {
  const url = pathToFileURL(file).href;
  const faults = [];
  await page.context().route(
    (other) => !other.href.startsWith(url),
    (route) => (faults.push(route.request().url()), route.abort()),
  );
  page.on('pageerror', (error) => faults.push(error.message));
  await open(page, url);
  return faults;
}

test('one HTML file works from disk, with its pictures, fonts, components and speaker window', async ({ page }) => {
  const server = await otherServer();
  const noise = { width: 64, height: 64, channels: 3, noise: { type: 'gaussian' }, background: '#000' };
  const cwd = folder({
    'decks/talk.mdx': `import Counter from './Counter.astro';

# Opening λ

![Local](./noise.png) ![Remote](${server.url}/green.png)

[Onward](#second), [elsewhere](/elsewhere/) and [the data](./data.csv)

:::speaker
Secretword
:::

---

## Second

<Counter />

![Again](./noise.png)

\`\`\`html
</script><!--
\`\`\`
`,
    'decks/Counter.astro': `<button class="counter">0</button>
<style>.counter { color: rgb(1, 2, 3); background: url(./red.png); }</style>
<script>
  const button = document.querySelector('.counter');
  button.onclick = async () => (button.textContent = (await import('./next.js')).next(button.textContent));
</script>`,
    'decks/next.js': 'export const next = (value) => Number(value) + 1;',
    'decks/data.csv': 'a,b',
    'decks/red.png': await picture('#ff0000'),
    'decks/noise.png': await sharp({ create: noise }).png().toBuffer(),
  });
  const { out } = await exported(cwd, 'decks/talk.mdx', 'html', [], noBrowser).finally(server.close);
  const faults = await openAlone(page, out);

  const widths = await page.locator('.slides img').evaluateAll((images) => images.map((image) => image.naturalWidth));
  expect(widths).toEqual([64, 33, 64]);
  expect(readFileSync(out, 'utf8').match(/<img[^>]* src="data:/g)).toHaveLength(2);
  const fonts = await page.evaluate(() => [...document.fonts].map(({ family, style }) => `${family} ${style}`));
  expect(fonts.filter((font) => font.includes('Inter'))).toEqual(['Inter normal', 'Inter normal']);
  expect(fonts.join()).not.toContain('Math');
  expect(await page.evaluate(async () => (await document.fonts.load('1em "Source Serif"', 'λ')).length)).toBe(1);
  await expect(page.locator('a')).toHaveText(['Onward', 'the data']);
  await expect(page.getByRole('link', { name: 'the data' })).toHaveAttribute(
    'href',
    `data:text/csv;base64,${btoa('a,b')}`,
  );

  const speaker = await openSpeaker(page);
  await expect(speaker.getByRole('region', { name: 'Notes', exact: true })).toContainText('Secretword');
  await page.getByRole('link', { name: 'Onward' }).click();
  await expect(speaker.getByRole('region', { name: 'Current slide', exact: true })).toContainText('2 of 2');
  await expect(page.locator('.present pre')).toHaveText('</script><!--');
  const counter = page.locator('.counter');
  await expect(counter).toHaveCSS('color', 'rgb(1, 2, 3)');
  await counter.click();
  await expect(counter).toHaveText('1');
  expect(faults).toEqual([]);
});

test(
  'the 92-slide deck plays to its end from one file, and --no-notes leaves no notes in it',
  onlyInFull,
  async ({ page }) => {
    const { out } = await exported(repository, meetupDeck, 'html', ['--no-notes', '--offline'], noBrowser);
    const faults = await openAlone(page, out);
    const seen = await page.evaluate(() => {
      const ids = new Set([window.Reveal.getCurrentSlide().id]);
      while (!window.Reveal.isLastSlide()) {
        window.Reveal.next({ skipFragments: true });
        ids.add(window.Reveal.getCurrentSlide().id);
      }
      return ids.size;
    });
    expect(seen).toBe(92);
    expect(faults).toEqual([]);
    const [, firstNote] = /:::speaker\s+([\w ]{12,})/.exec(readFileSync(meetupDeck, 'utf8'));
    expect(readFileSync(out, 'utf8')).not.toContain(firstNote);
    await expect(page.locator('aside.notes')).toHaveCount(0);
  },
);

test('one HTML file holds sprites and a background page, and names a file that it cannot hold', async ({ page }) => {
  const sprite = (content) => `<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg">${content}</svg>`;
  const square = (attributes) =>
    `<symbol id="dot" viewBox="0 0 1 1"><rect width="1" height="1" ${attributes}/></symbol>`;
  const drawn = (content) => `<svg class="sample" width="80" height="80">${content}</svg>`;
  const samples = [
    drawn('<use href="./red.svg#dot" />'),
    drawn('<use xlink:href="./green.svg#dot" />'),
    drawn('<use href="./blue.svg#dot" />'),
    drawn('<rect class="leaf" width="80" height="80" fill="#ff0" />'),
  ];
  const cwd = folder({
    'astro.config.mjs': config({}),
    'content/decks/talk.md': `## Sprites\n\n<div>${samples.join('')}</div>\n\n<p data-sound="/bell.txt">Bell</p>\n\n---\n\n<!-- .slide: data-background-iframe="./back.html" -->\n\n## Behind`,
    'content/decks/red.svg': sprite(square('fill="#f00"')),
    'content/decks/green.svg': sprite(`<style>#dot .leaf, .leaf { fill: #0f0 }</style>${square('class="leaf"')}`),
    'content/decks/blue.svg': sprite(
      `<linearGradient id="sky"><stop stop-color="#00f"/></linearGradient>${square('fill="url(#sky)"')}`,
    ),
    'content/decks/back.html': '<p>Steam</p>',
    'public/bell.txt': 'ding',
  });
  const { out, stderr } = await exported(cwd, 'content/decks/talk.md', 'html', ['--dialect', 'reveal'], noBrowser);
  expect(stderr.match(/"\S+" is not in the export/g)).toEqual(['"bell.txt" is not in the export']);
  const faults = await openAlone(page, out);
  const colours = [];
  for (const sample of await page.locator('.sample').all()) {
    const middle = sharp(await sample.screenshot()).extract({ left: 30, top: 30, width: 1, height: 1 });
    colours.push((await middle.removeAlpha().raw().toBuffer()).toString('hex'));
  }
  expect(colours).toEqual(['ff0000', '00ff00', '0000ff', 'ffff00']);
  await page.keyboard.press('ArrowRight');
  await expect(page.frameLocator('.slide-background.present iframe').locator('p')).toHaveText('Steam');
  expect(faults).toEqual([]);
});

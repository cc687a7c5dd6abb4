// :::chart, ::agenda, ::qr, ::video and layout=fact, as a browser draws them and as they are exported.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page, test } from '@playwright/test';
import jsQR from 'jsqr';
import sharp from 'sharp';
import { folder, lectern } from '../test/helpers.ts';
import { onlyInFull, serveSite } from './helpers.ts';
import { open } from './stage-helpers.ts';

const months = 'January February March April May June July August September October November December'.split(' ');
const table = (rows: string[]) => ['| Name | A | B | C |', '| - | - | - | - |', ...rows].join('\n');
const closeValues = months.map((month, index) => `| ${month} | ${index * 100 - 300}.5 | ${index * 90 - 250} | 200 |`);
const longLabels = [`| ${'A long name '.repeat(6)} | -1,200 ms | 3 ms | 12,000 ms |`, '| Short | 0 | -1 ms | 1 ms |'];
const slides = [
  '# Talk',
  `## Lines\n\n:::chart{type=line}\n\n${table(closeValues)}\n\n:::`,
  `## Bars\n\n:::chart{type=bar}\n\n${table(longLabels)}\n\n:::`,
  '::slide{layout=section}\n\n## Part\n\n::agenda',
  '::slide{#fact layout=fact}\n\n## 1,000,000\n\nobjects a second',
  '## Film\n\n::video[The keynote]{youtube=aqz-KE-bpKQ}',
  '## Code\n\n::qr',
];
const files = { 'talk.md': `---\nkind: deck\n---\n\n${slides.join('\n\n---\n\n')}\n` };
const address = ['--site', 'https://example.org/club/'];
const watchUrl = 'https://www.youtube.com/watch?v=aqz-KE-bpKQ';

/** The labels that cover another, or reach out of their chart. */
const misplacedLabels = (page: Page, within: string) =>
  page.locator(`${within} .chart-drawing`).evaluateAll((charts) =>
    charts.flatMap((chart) => {
      const frame = chart.getBoundingClientRect();
      const labels = [...chart.querySelectorAll('.chart-value, .chart-label')].filter((each) => each.checkVisibility());
      if (labels.length < 8) return ['too few labels'];
      const isMisplaced = (label: Element) => {
        const a = label.getBoundingClientRect();
        const others = labels.filter((other) => other !== label).map((other) => other.getBoundingClientRect());
        const covers = (b: DOMRect) =>
          a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
        return a.left < frame.left - 1 || a.right > frame.right + 1 || others.some(covers);
      };
      return labels.filter(isMisplaced).map((label) => label.textContent);
    }),
  );

test('figures fit, a QR code can be read, and a video waits for a click', onlyInFull, async ({ page }) => {
  const site = await serveSite(files, address);
  const remote: string[] = [];
  await page.route(/^https:/, (route) => {
    remote.push(route.request().url());
    return route.fulfill({ contentType: 'text/html', body: 'A player' });
  });
  try {
    await page.goto(`${site.url}talk/`);
    await page.evaluate(() => document.fonts.ready);
    for (const width of [320, 390, 600, 1280]) {
      await page.setViewportSize({ width, height: 720 });
      expect(await misplacedLabels(page, '.prose'), `at ${width}`).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
    await expect(page.getByRole('table')).toHaveCount(2);

    await open(page, `${site.url}talk/present/`);
    const show = async (id: string) => {
      await page.evaluate((hash) => (location.hash = hash), `#/${id}`);
      await expect(page.locator(`#${id}.present`)).toHaveAttribute('data-fit', '1');
    };
    for (const id of ['lines', 'bars', 'part', 'fact', 'code']) {
      await show(id);
      expect(await misplacedLabels(page, `#${id}`)).toEqual([]);
    }
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      const pixels = await sharp(await page.screenshot())
        .resize(640)
        .ensureAlpha()
        .raw()
        .toBuffer();
      const code = jsQR(new Uint8ClampedArray(pixels), 640, 360, { inversionAttempts: 'dontInvert' });
      expect(code?.data).toBe('https://example.org/club/talk/');
    }

    await show('film');
    expect(remote).toEqual([]);
    await page.getByRole('link', { name: 'The keynote' }).click();
    await expect(page.frameLocator('#film iframe').getByText('A player')).toBeVisible();
    expect(remote).toEqual(['https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ?autoplay=1']);
    await page.keyboard.press('ArrowRight');
    await expect(page.locator('iframe')).toHaveCount(0);
  } finally {
    site.stop();
  }
});

test('an exported video is a link', onlyInFull, async () => {
  const cwd = folder(files);
  for (const format of ['pdf', 'html']) {
    const { status, output } = await lectern(
      ['export', 'talk.md', '--format', format, '--out', `talk.${format}`, ...address],
      { cwd },
    );
    expect([status, output]).toEqual([0, expect.not.stringContaining('talk.md:')]);
    expect(readFileSync(join(cwd, `talk.${format}`), 'latin1')).toContain(watchUrl);
  }
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { readPdf } from './export-helpers.ts';
import { folder, lectern, repository } from './helpers.ts';
import { exportedInProcess } from './in-process-helpers.ts';

const code = (name, count) => Array.from({ length: count }, (_, index) => `int ${name}${index + 1}x = 0;`).join('\n');
const fence = (name, count, options = '') => `\`\`\`js ${options}\n${code(name, count)}\n\`\`\`\n`;
const morph = (...versions) => `:::morph\n\n${versions.join('\n')}\n:::\n`;
const wide = 'aNameThatTakesMoreThanHalfOfTheSlide';
const deck = (...slides) => `---\nkind: deck\n---\n\n${slides.join('\n\n---\n\n')}`;

let cwd, pages, stderr;
beforeAll(async () => {
  cwd = folder({
    'talk.md': deck(
      `## Long\n\n${fence('long', 50, 'showLineNumbers')}`,
      `## Small\n\n${morph(fence('one', 1), fence('two', 1))}`,
      `## Large\n\n${morph(fence(`${wide}Old`, 11), fence(`${wide}New`, 11))}`,
      // No font has a glyph for Linear B's last ideogram but those made for it.
      '## Glyphs\n\nΩ → é \u{100FA}',
    ),
    'video.md': deck('## Video\n\n<video src="./green.webm" width="640" controls></video>'),
    'green.webm': readFileSync(join(repository, 'test/fixtures/green.webm')),
  });
  const result = await exportedInProcess(cwd, 'talk.md', 'pdf');
  [{ pages }, stderr] = [await readPdf(result.out), result.stderr];
});

const pagesOf = (title) => pages.filter(({ text }) => text.includes(title));
/** In pixels of the slide. */
const codeSizes = (page) => page.items.filter(({ str }) => str.startsWith('int')).map(({ height }) => height / 0.75);

test('a long listing continues on further pages, with each line once and its own number', () => {
  const long = pagesOf('Long');
  expect(long.length).toBeGreaterThan(2);
  const names = long.flatMap(({ text }) => text.match(/long\d+x/g));
  expect(names).toEqual(code('long', 50).match(/long\d+x/g));
  expect(long.at(-1).text).toMatch(/(?<![a-z])50(?!x)/);
  expect(Math.min(...long.flatMap(codeSizes))).toBeGreaterThan(21);
});

test("a morph's versions share a page only at their size on the stage", () => {
  expect(pagesOf('Small').map(({ text }) => text.match(/one|two/g))).toEqual([['one', 'two']]);
  const large = pagesOf('Large');
  expect(large.map(({ text }) => [...new Set(text.match(/Old|New/g))])).toEqual([['Old'], ['New']]);
  expect(Math.min(...large.flatMap(codeSizes))).toBeGreaterThan(25);
});

test('a character that no font has is named, and no other', () => {
  const isDrawn = pagesOf('Glyphs')[0].text.includes('\u{100FA}');
  expect(stderr.match(/U\+\w+/g) ?? []).toEqual(isDrawn ? [] : ['U+100FA']);
});

test('a video becomes one of its frames, with a warning at its line', async () => {
  const { out, stderr } = await exportedInProcess(cwd, 'video.md', 'png');
  expect(stderr).toMatch(/video\.md:7:\d+ warning .*"green\.webm" does not play.*still picture/);
  const pixel = sharp(join(out, 'slide-001.png')).extract({ left: 500, top: 600, width: 1, height: 1 });
  const [red, green] = await pixel.raw().toBuffer();
  expect(green - red).toBeGreaterThan(150);
});

test('check warns of a listing that scrolls, and passes', async () => {
  const { status, stdout } = await lectern(['check', 'talk.md', '--only', 'layout', '--format', 'json'], { cwd });
  expect(JSON.parse(stdout).problems).toMatchObject([
    { severity: 'warning', line: 5, message: expect.stringMatching(/on line 7 scrolls, with \d+ of its 50 lines/) },
  ]);
  expect(status).toBe(0);
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quickBrowser } from '../../scripts/test-settings.ts';
import { exported, meetupDeck, readPdf, readPptx } from '../export-helpers.ts';
import { repository } from '../helpers.ts';

test('the 92-slide deck is whole as a PDF and in PowerPoint', async () => {
  const pdf = await exported(repository, meetupDeck, 'pdf', [], quickBrowser());
  const pptx = await exported(repository, meetupDeck, 'pptx', [], quickBrowser());
  const { pages, outline, source } = await readPdf(pdf.out);
  const { slides } = await readPptx(pptx.out);
  expect(slides).toHaveLength(pages.length);
  expect(source).not.toMatch(/\/Type3|127\.0\.0\.1/);
  // A morph may take a page for each version. The outline leads to the first.
  const entries = outline.flat(2);
  const firsts = entries.filter((each) => typeof each === 'number').map((page) => slides[page - 1]);
  expect(firsts).toHaveLength(92);
  expect(entries.filter((each) => typeof each === 'string')).toEqual(firsts.map(({ title }) => title));

  // The two are made in different ways, so each vouches for the other's text.
  const letters = (text) => text.normalize('NFKC').replace(/\s/g, '').toLowerCase();
  for (const [index, { shapes }] of slides.entries()) {
    for (const { text, x, y, width, height, xml } of shapes) {
      if (xml.includes('sldNum')) continue;
      for (const paragraph of text) expect(letters(pages[index].text)).toContain(letters(paragraph));
      expect([x >= 0, y >= 0, x + width <= 1281, y + height <= 721], `slide ${index + 1}`).not.toContain(false);
    }
  }
  const written = readFileSync(meetupDeck, 'utf8').split('\n\n---\n');
  expect(firsts.map(({ notes }) => notes.length > 0)).toEqual(written.map((text) => text.includes(':::speaker')));
});

test('the 92-slide deck gives a different picture for each slide and version', async () => {
  const { out } = await exported(repository, meetupDeck, 'png', [], quickBrowser());
  const names = readdirSync(out);
  expect([names[0], names[91]]).toEqual(['slide-001.png', 'slide-092.png']);
  expect(new Set(names.map((name) => readFileSync(join(out, name), 'base64'))).size).toBe(names.length);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { drawPicture } from '../src/build/social/draw.ts';
import { writeSocialPictures } from '../src/build/social/write.ts';
import { folder } from './helpers.ts';
import { load } from './inputs-helpers.ts';

const address = { site: 'https://example.org', base: '/b/' };
const page = (head) => `---\n${head}\n---\n\nText.`;
const imageOf = (site, path) => site.documents.find((document) => document.path === path).imageUrl;

/** The box around the dark pixels above the site's name. */
async function titleBox(png) {
  const { data, info } = await sharp(png).greyscale().raw().toBuffer({ resolveWithObject: true });
  const box = { left: Infinity, right: 0, top: Infinity, bottom: 0 };
  for (let index = 0; index < data.length; index++) {
    if (data[index] > 50) continue;
    const x = index % info.width;
    const y = Math.floor(index / info.width);
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

test('each document of a site with an address gets a picture of its own, and a draft none', async () => {
  const files = { 'a.md': page('title: A'), 'b.md': page('title: B 🚀'), 'c.md': page('title: Secret\ndraft: true') };
  const root = folder(files);
  expect((await load(root)).socialPictures.size).toBe(0);
  const site = await load(root, { ...address, drafts: true });
  expect([...site.socialPictures.values()].map(({ title }) => title)).toEqual(['A', 'B']);
  const out = folder();
  await writeSocialPictures(site.socialPictures, out);
  const [a, b] = ['a.md', 'b.md'].map((path) => readFileSync(join(out, imageOf(site, path).replace('/b/', ''))));
  expect(await sharp(a).metadata()).toMatchObject({ format: 'png', width: 1200, height: 630 });
  expect(a.equals(b)).toBe(false);
});

test.each([
  ['markup', 'List<String> & </span><b>'],
  ['many words', 'word '.repeat(400)],
  ['one long word', 'W'.repeat(900)],
  ['Greek and Cyrillic', 'Потоки και συναρτήσεις'],
])('a title of %s stays inside the margins', async (_, title) => {
  const box = await titleBox(await drawPicture({ title, siteName: title, accent: '#f80', direction: 'ltr' }));
  expect(box.right - box.left).toBeGreaterThan(500);
  expect([box.left >= 88, box.right <= 1112, box.top >= 136, box.bottom <= 466]).toEqual([true, true, true, true]);
});

test('the front matter can name a file or an address, and a mistake in it is located', async () => {
  const site = await load(
    folder({
      'card.png': 'png',
      'own.md': page('image: ./card.png'),
      'far.md': page('image: https://example.com/card'),
      'other.md': page('image: node:24'),
      'wrong.md': page('title: Wrong\nimage: ./crad.png'),
    }),
    address,
  );
  expect(imageOf(site, 'own.md')).toMatch(/^\/b\/_lectern\/files\/\w+\/card\.png$/);
  expect(imageOf(site, 'far.md')).toBe('https://example.com/card');
  for (const path of ['other.md', 'wrong.md']) expect(imageOf(site, path)).toContain('/social/');
  expect(site.problems).toMatchObject([{ line: 3, severity: 'warning', message: expect.stringContaining('crad.png') }]);
});

test('a title in a script that no font has gets a warning, and no picture of boxes', async () => {
  // Kawi, which came with Unicode 15.
  const site = await load(folder({ 'a.md': page('title: "\u{11F12}\u{11F13}"') }), address);
  expect(imageOf(site, 'a.md')).toBeUndefined();
  expect(site.problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining('no installed font') }]);
});

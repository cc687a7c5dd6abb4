import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { pack } from './package.ts';

const colour = { hex: '000000', alpha: 1 };
const colourNames = ['ink', 'paper', 'soft', 'panel', 'accent', 'note', 'tip', 'caution', 'danger'];
const palette = Object.fromEntries(colourNames.map((name) => [name, colour]));
const box = { x: 0, y: 0, width: 100, height: 20 };

/** The XML of a slide with one word on it, and of its relationships. */
async function slideWith(run, paragraph = {}) {
  const runs = [{ text: 'a', font: 'text', size: 20, colour, bold: false, ...run }];
  const paragraphs = [{ runs, box, size: 20, lineHeight: 24, align: 'l', rtl: false, level: 0, hang: 0, ...paragraph }];
  const slide = { id: 'a', colour, palette, notes: [], shapes: [{ kind: 'text', role: 'aside', paragraphs }] };
  const zip = await JSZip.loadAsync(
    await pack({ title: 'A', authors: [], lang: 'en', width: 1280, slides: [slide], images: new Map() }),
  );
  const parts = ['slide1.xml', '_rels/slide1.xml.rels'].map((name) => zip.file(`ppt/slides/${name}`).async('string'));
  return (await Promise.all(parts)).join();
}

test.each([
  ['https://example.org/%zz/100%', 'https://example.org/%25zz/100%25'],
  ['https://example.org/#/a#b', 'https://example.org/#/a%23b'],
  ['https://example.org/?a[0]={b|c}^', 'https://example.org/?a%5B0%5D=%7Bb%7Cc%7D%5E'],
  ['mailto:a b@example.org?subject=é', 'mailto:a%20b@example.org?subject=%C3%A9'],
  ['http://[::1]:8080/a%20b?c=%2F#d', 'http://[::1]:8080/a%20b?c=%2F#d'],
])('the link %s is a valid URI', async (link, uri) => {
  expect(await slideWith({ link })).toContain(`Target="${uri}"`);
});

test.each([
  [{}, { lineHeight: 1e5 }, '<a:spcPct val="13200000"/>'],
  [{ font: 'code' }, { lineHeight: 1e5 }, '<a:spcPts val="158400"/>'],
  [{ size: 1e5 }, {}, 'sz="400000"'],
  [{}, { hang: 1e5 }, 'marL="51206400" lvl="0" indent="-51206400"'],
])('a run %j in a paragraph %j stays within the schema', async (run, paragraph, xml) => {
  expect(await slideWith(run, paragraph)).toContain(xml);
});

test.each([1280, 960])('the placeholders for new slides fit a slide that is %i wide', async (width) => {
  const slides = [{ id: 'a', colour, palette, notes: [], shapes: [] }];
  const zip = await JSZip.loadAsync(
    await pack({ title: 'A', authors: [], lang: 'en', width, slides, images: new Map() }),
  );
  for (const name of ['slideMasters/slideMaster1', 'slideLayouts/slideLayout1']) {
    const xml = await zip.file(`ppt/${name}.xml`).async('string');
    const places = xml.matchAll(/<a:off x="(\d+)" y="\d+"\/><a:ext cx="(\d+)"/g);
    const rightMargins = Array.from(places, ([, x, size]) => width - (Number(x) + Number(size)) / 9525);
    expect(rightMargins).toEqual([64, 64, 24]);
  }
});

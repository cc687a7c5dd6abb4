import { hash } from 'node:crypto';
import sharp from 'sharp';
import { sheetWidth } from '../../model/canvas-theme.ts';
import type { Sheets } from '../sheets.ts';
import type { Slide } from './model.ts';
import { pack, type Presentation } from './package.ts';

/** Above this many bytes, a picture without transparency is taken for a photograph. */
const heavy = 200_000;

export async function toPptx({ deck, page, tools, count }: Sheets): Promise<Buffer> {
  const slides: Slide[] = [];
  const images: Presentation['images'] = new Map();
  for (let index = 0; index < count; index++) {
    const slide = JSON.parse(
      await tools.evaluate((tools, index) => JSON.stringify(tools.readSlide(index)), index),
    ) as Slide;
    for (const picture of [slide.backdrop, ...slide.shapes]) {
      if (picture?.kind !== 'picture') continue;
      await tools.evaluate((tools, key) => tools.isolate(key), picture.key);
      const png = await page.screenshot({ clip: picture.box, omitBackground: true, caret: 'initial' });
      images.set(picture.key, await compress(png));
    }
    slides.push(slide);
    deck.progress(index + 1, count);
  }
  const { title, frontMatter } = deck.document;
  return pack({
    title,
    authors: frontMatter.authors,
    lang: deck.document.language,
    width: sheetWidth(deck.document.canvasTheme),
    slides,
    images,
  });
}

async function compress(png: Buffer): Promise<{ name: string; bytes: Buffer }> {
  const name = hash('sha1', png).slice(0, 12);
  if (png.length < heavy || !(await sharp(png).stats()).isOpaque) return { name: `${name}.png`, bytes: png };
  return { name: `${name}.jpeg`, bytes: await sharp(png).jpeg({ quality: 88 }).toBuffer() };
}

// Draws a social picture, in the look of a cover slide.
import sharp, { type OverlayOptions } from 'sharp';
import { type SocialPicture, socialSize } from '../../site/assets.ts';
import { type Pixels, setText } from './lettering.ts';

const { width, height } = socialSize;
const margin = 88;
const logoSize = 56;
const titleBox = { top: 136, width: width - 2 * margin, height: 330 };
const footTop = 498;
const titleSizes = [92, 72, 56, 44];

/** In the largest size that fits. A title too long for the smallest is cut short. */
async function setTitle(title: string): Promise<Pixels> {
  for (const size of titleSizes) {
    const set = await setText(title, { font: `Source Serif 4 ${size}px`, colour: '#20222a', width: titleBox.width });
    if (set.raw.height <= titleBox.height) return set;
  }
  return setTitle(shorter(title));
}

async function setName(name: string): Promise<Pixels> {
  const set = await setText(name, { font: 'Inter 36px', colour: '#585b66', width: titleBox.width - 2 * logoSize });
  return set.raw.height <= logoSize ? set : setName(shorter(name));
}

function shorter(text: string): string {
  const characters = [...text];
  return `${characters.slice(0, Math.min(240, characters.length * 0.8)).join('')}…`;
}

async function readLogo(file: string): Promise<Pixels | undefined> {
  try {
    const { data, info } = await sharp(file)
      .resize({ width: logoSize, height: logoSize, fit: 'inside' })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    return { input: data, raw: { width: info.width, height: info.height, channels: 4 } };
  } catch {
    return undefined; // A browser may read what sharp cannot, such as an .ico file.
  }
}

export async function drawPicture(picture: SocialPicture): Promise<Buffer> {
  const [title, name, logo] = await Promise.all([
    setTitle(picture.title),
    setName(picture.siteName),
    picture.logo ? readLogo(picture.logo) : undefined,
  ]);
  const leftOf = (size: number, indent = 0): number =>
    picture.direction === 'rtl' ? width - margin - indent - size : margin + indent;
  const inFoot = (part: Pixels, indent = 0): OverlayOptions => ({
    ...part,
    left: leftOf(part.raw.width, indent),
    top: footTop + Math.round((logoSize - part.raw.height) / 2),
  });
  const bar = (left: number, top: number, size: { width: number; height: number }): OverlayOptions => ({
    input: { create: { ...size, channels: 3, background: picture.accent } },
    left,
    top,
  });
  const titleTop = titleBox.top + Math.round((titleBox.height - title.raw.height) / 2);
  return sharp({ create: { width, height, channels: 3, background: '#fdfbf7' } })
    .composite([
      bar(leftOf(96), titleTop - 48, { width: 96, height: 8 }),
      { ...title, left: leftOf(title.raw.width), top: titleTop },
      ...(logo ? [inFoot(logo)] : []),
      inFoot(name, logo ? logo.raw.width + 20 : 0),
      bar(0, height - 18, { width, height: 18 }),
    ])
    .removeAlpha()
    .png({ compressionLevel: 4 })
    .toBuffer();
}

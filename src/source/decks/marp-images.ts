import { columns } from '../containers.ts';
import { isBlank, type Line, linesAt } from '../../input/lines.ts';
import { Prose } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import { startTag } from '../tags.ts';
import type { Slide } from './slide.ts';

interface Image {
  url: string;
  alt: string;
  background: boolean;
  vertical: boolean;
  side?: string;
  split?: string;
  size?: string;
  width?: string;
  height?: string;
  filters: string[];
}

/** Marp's filters, with the amount that each has when none is given. */
const filters = new Map(
  Object.entries({
    blur: '10px',
    brightness: '1.5',
    contrast: '2',
    'drop-shadow': '0 5px 10px rgba(0,0,0,.4)',
    grayscale: '1',
    'hue-rotate': '180deg',
    invert: '1',
    opacity: '.5',
    saturate: '2',
    sepia: '1',
  }),
);

function readImage(label: string, url: string): Image {
  const image: Image = { url, alt: '', background: false, vertical: false, filters: [] };
  const words = label.split(/\s+/);
  image.background = words.includes('bg');
  const length = (value: string): string => (/^[\d.]+$/.test(value) ? `${value}px` : value);
  const alt = words.filter((word) => {
    const [name = '', value] = word.split(':');
    if (value && /^(w|width)$/.test(name)) image.width = length(value);
    else if (value && /^(h|height)$/.test(name)) image.height = length(value);
    else if (filters.has(name))
      image.filters.push(`${name}(${value?.replace(/,(?![^(]*\))/g, ' ') ?? filters.get(name)})`);
    else if (!image.background) return true;
    else if (name === 'left' || name === 'right') [image.side, image.split] = [name, value];
    else if (/^(cover|contain|fit|auto|[\d.]+%)$/.test(word)) image.size = word === 'fit' ? 'contain' : word;
    else if (word === 'vertical') image.vertical = true;
    else return word !== 'bg';
    return false;
  });
  return { ...image, alt: alt.join(' ') };
}

function imageTag({ url, alt, width, height, filters }: Image, more?: string): string {
  const fit = width && height && 'object-fit: fill';
  const style = [width && `width: ${width}`, height && `height: ${height}`, !width && height && 'width: auto', fit];
  style.push(filters.length ? `filter: ${filters.join(' ')}` : undefined, more);
  return startTag('img', Object.entries({ src: url, alt, style: style.filter(Boolean).join('; ') }));
}

/** Reads the keywords that Marp takes from an image's alternative text. */
export function translateImages(slide: Slide, reading: Reading): void {
  const prose = new Prose(slide.body);
  const backgrounds: (Image & { at: Line })[] = [];
  slide.body = prose.replace(
    /!\[([^[\]]*)\]\(\s*(<[^<>]*>|(?:[^\s()]|\([^()]*\))+)(?:\s+"[^"]*")?\s*\)/g,
    ([, label, url], span) => {
      const image = readImage(label!.trim(), url!.replace(/^<|>$/g, ''));
      const index = prose.indexAt(span.start);
      if (image.background) {
        if (/^(#[\da-f]{3,8}|rgba?\(.*|[a-z]+)$/i.test(image.url)) slide.settings['background-color'] = image.url;
        else backgrounds.push({ ...image, at: prose.lines[index]! });
        return '';
      }
      if (!image.width && !image.height && !image.filters.length) return undefined;
      // A tag alone on its line would start an HTML block, and the Markdown below it would show as typed.
      const alone = /^[\s>*+-]*$/.test(prose.before(span.start)) && !/\S/.test(prose.after(span.end));
      const followed = alone && !isBlank(prose.lines[index + 1]);
      return imageTag(image) + (followed ? '<!---->' : '');
    },
  );

  const [first] = backgrounds;
  if (!first) return;
  const { side, split } = backgrounds.findLast((image) => image.side) ?? {};
  if (backgrounds.length > 1) return layOut(slide, backgrounds, side);
  slide.at = first.at;
  const size = first.width || first.height ? `${first.width ?? 'auto'} ${first.height ?? 'auto'}` : first.size;
  Object.assign(
    slide.settings,
    { background: first.url, 'background-size': size },
    side && { layout: `image-${side}`, split },
  );
  if (first.filters.length)
    reading.notCarried(first.at.origin, 'A filter on a background', 'Apply it to the image file.');
}

/** A slide has one background, so several stand on it as pictures, in the arrangement that they had. */
function layOut(slide: Slide, images: (Image & { at: Line })[], side: string | undefined): void {
  const vertical = images.some((image) => image.vertical);
  const room = side || slide.body.every(isBlank) ? 580 : 340;
  const style = `max-height: ${Math.floor(vertical ? room / images.length : room)}px`;
  const pictures = images.map((image) =>
    linesAt(image.at, imageTag({ ...image, width: undefined, height: undefined }, style), ''),
  );
  const group = vertical ? pictures.flat() : columns(slide.at, ...pictures);
  if (!side) slide.body = [...slide.body, ...linesAt(slide.at, ''), ...group];
  else slide.body = side === 'left' ? columns(slide.at, group, slide.body) : columns(slide.at, slide.body, group);
}

// Marp takes keywords from an image's alternative text: `![bg right:30% blur](a.png)`.
import type { Element } from 'hast';
import { columnsOfContent, directive, isDirective } from '../../model/parsed.ts';
import { type Content, element, isBlank, isElement, rewrite } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';

export interface Image {
  node: Element;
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

function readImage(node: Element): Image {
  const url = String(node.properties.src);
  const image: Image = { node, url, alt: '', background: false, vertical: false, filters: [] };
  const words = String(node.properties.alt).trim().split(/\s+/);
  image.background = words.includes('bg');
  const length = (value: string): string => (/^[\d.]+$/.test(value) ? `${value}px` : value);
  const alt = words.filter((word) => {
    const [name = '', value] = word.split(':');
    if (value && /^(w|width)$/.test(name)) image.width = length(value);
    else if (value && /^(h|height)$/.test(name)) image.height = length(value);
    else if (filters.has(name))
      image.filters.push(`${name}(${value?.replace(/,(?![^(]*\))/g, ' ') ?? filters.get(name)})`);
    else if (!image.background) return !/^[\d.]+%$/.test(word);
    else if (name === 'left' || name === 'right') [image.side, image.split] = [name, value];
    else if (/^(cover|contain|fit|auto|[\d.]+%)$/.test(word)) image.size = word === 'fit' ? 'contain' : word;
    else if (word === 'vertical') image.vertical = true;
    else return word !== 'bg';
    return false;
  });
  return { ...image, alt: alt.join(' ') };
}

function styleOf({ width, height, filters }: Image): string {
  const declarations = [
    width && `width: ${width}`,
    height && `height: ${height}`,
    height && (width ? 'object-fit: fill' : 'width: auto'),
    filters.length > 0 && `filter: ${filters.join(' ')}`,
  ];
  return declarations.filter(Boolean).join('; ');
}

/** Sizes a slide's images, and takes out those that are marked as backgrounds. `![bg](red)` gives it a colour. */
export function readImages(
  nodes: Content[],
  context: Context,
): { body: Content[]; backgrounds: Image[]; colour?: string } {
  const backgrounds: Image[] = [];
  let colour: string | undefined;
  const taken: Content = { type: 'comment', value: '' };
  const body = rewrite(nodes, (node) => {
    if (isElement(node) && node.children.includes(taken)) return withoutGaps(node, taken);
    if (!isElement(node, 'img') || !context.typedAt(node).startsWith('![')) return node;
    const image = readImage(node);
    if (!image.background) return pictureOf(image, styleOf(image));
    if (/^(#[\da-f]{3,8}|rgba?\(.*|[a-z]+)$/i.test(image.url)) colour = image.url;
    else backgrounds.push(image);
    return taken;
  });
  return { body, backgrounds, colour };
}

function pictureOf({ node, alt }: Image, style: string): Element {
  return style ? { ...node, properties: { ...node.properties, alt, style } } : node;
}

/** An element without the backgrounds that stood in it, and without the line breaks after them. */
function withoutGaps(node: Element, taken: Content): Content[] {
  const children = node.children.filter(
    (child, index) => child !== taken && !(isElement(child, 'br') && node.children[index - 1] === taken),
  );
  const last = children.findLastIndex((child) => !isBlank(child) && !isElement(child, 'br'));
  return last < 0 && node.tagName === 'p' ? [] : [{ ...node, children: children.slice(0, last + 1) }];
}

/** The page shows the backgrounds that are a slide's pictures: those beside its text or each other, or without any. */
export function picturesForPage(backgrounds: Image[], body: Content[]): Content[] {
  const isEmpty = body.every((node) => isBlank(node) || isDirective(node, 'speaker', 'slides'));
  if (!backgrounds.length || (!isEmpty && backgrounds.length === 1 && !backgrounds[0]?.side)) return [];
  const pictures = backgrounds.map(({ node, url, alt }) => [
    element('p', {}, [{ ...element('img', { src: url, alt }), position: node.position }]),
  ]);
  return [directive('article', pictures.length > 1 ? [columnsOfContent(...pictures)] : pictures.flat())];
}

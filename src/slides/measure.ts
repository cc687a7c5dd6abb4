// Estimates, in pixels, of how tall blocks are on a slide. They mirror src/present/styles and err on the large side.
import type { Element } from 'hast';
import type { Listing } from '../model/listing.ts';
import { columnsOf, slideColumns, widestLine } from '../code/columns.ts';
import { pointsHeight } from '../code/points.ts';
import type { Ruler } from '../constructs/construct.ts';
import { constructOf } from '../constructs/index.ts';
import { traceHeight } from '../code/trace/draw-trace.ts';
import { type Content, isElement, oneLine, rankOf, textOf, walk } from '../model/tree.ts';

export const slideHeight = 604;
export const slideWidth = 1152;
export const gap = 20;

const block = /^(p|div|[uod]l|li|d[td]|table|figure|blockquote|details|summary|pre|h[1-6]|hr|section|center|aside)$/;

export const isBlock = (node: Content): boolean =>
  node.type === 'listing' ||
  node.type === 'construct' ||
  (node.type === 'element' && (block.test(node.tagName) || Boolean(node.data?.isPluginBlock)));

function textHeight(nodes: Content[], width: number, size: number): number {
  let [extra, breaks] = [0, 0];
  walk(nodes, (node) => {
    if (isElement(node, 'br')) breaks++;
    else if (isElement(node, 'code')) extra += 1 + textOf(node).length * 0.1;
  });
  const columns = columnsOf(oneLine(nodes.map(textOf).join(''))) + extra;
  return (Math.ceil((columns * size * 0.53) / width) + breaks) * size * 1.42;
}

/** Pictures give way to the text beside them, down to this height. */
function figureHeight(nodes: Content[]): number {
  let height = 0;
  walk(nodes, (node) => {
    if (node.type === 'markup') height = Math.max(height, node.height ?? 0);
    else if (node.type === 'jsx' && node.close && !node.children.length) height = Math.max(height, 120);
    else if (isElement(node, 'img', 'video', 'iframe', 'svg')) {
      const badge = /badge|shields\.io/.test(String(node.properties.src));
      height = Math.max(height, Math.min(420, Number(node.properties.height) || (badge ? 40 : 340)));
    }
  });
  return height;
}

export function codeLineHeight(listing: Listing, width: number): (text: string) => number {
  const wide = widestLine(listing) > slideColumns.usual;
  const columns =
    Math.floor(((wide ? slideColumns.small : slideColumns.usual) * width) / slideWidth) -
    (listing.firstNumber === undefined ? 0 : 4);
  return (text) =>
    (columnsOf(text) > columns ? Math.ceil((columnsOf(text) + 8) / (columns - 6)) : 1) * (wide ? 26.2 : 32);
}

function listingHeight(listing: Listing, width: number): number {
  const lineHeight = codeLineHeight(listing, width);
  const sum = (texts: string[]): number => texts.reduce((total, text) => total + lineHeight(text), 0);
  const caption = listing.title || listing.labels.length ? 44 : 0;
  const output = listing.output ? 48 + sum(listing.output.text.split('\n')) : 0;
  const code = listing.lines.reduce((total, line) => total + lineHeight(line.text) + pointsHeight(line), 0);
  const height = (listing.lines.length ? 36 : 0) + caption + code + output;
  return listing.trace ? height + (height && gap) + traceHeight(listing.trace, width) : height;
}

export function rowsOf(table: Element): Element[] {
  return table.children.flatMap((child) => (isElement(child, 'tr') ? [child] : isElement(child) ? rowsOf(child) : []));
}

/** A table shares its width among its columns roughly by the length of their text. */
export function rowHeight(table: Element, width: number): (row: Element) => number {
  const cellsOf = (row: Element): Element[] => row.children.filter((cell) => isElement(cell));
  const longest: number[] = [];
  for (const row of rowsOf(table))
    cellsOf(row).forEach((cell, index) => (longest[index] = Math.max(longest[index] ?? 8, columnsOf(textOf(cell)))));
  const shares = longest.map((columns) => columns ** 0.8);
  const total = shares.reduce((sum, share) => sum + share, 0);
  const room = Math.max(100, width - 32 * shares.length);
  return (row) =>
    19 +
    Math.max(32, ...cellsOf(row).map((cell, index) => heightOfAll(cell.children, (room * shares[index]!) / total, 23)));
}

function rulerAt(width: number, size: number): Ruler {
  return { width, gap, heightOf: (nodes, across = width, type = size) => heightOfAll(nodes, across, type) };
}

export function heightOf(node: Content, width = slideWidth, size = 28): number {
  if (node.type === 'listing') return listingHeight(node, width);
  const own = constructOf(node);
  if (own?.height && (node.type === 'construct' || node.type === 'element'))
    return own.height(node, rulerAt(width, size));
  if (node.type === 'construct') return heightOfAll(node.children, width, size);
  if (node.type !== 'element')
    return heightOfAll('children' in node && node.children.length ? node.children : [node], width, size);
  if (rankOf(node)) return textHeight(node.children, width, 44) * 0.85 + 8;
  switch (node.tagName) {
    case 'table': {
      const height = rowHeight(node, width);
      return rowsOf(node).reduce((sum, row) => sum + height(row), 0);
    }
    case 'ul':
    case 'ol':
      return node.children.reduce(
        (sum, item) => sum + (isElement(item) ? heightOf(item, width - 40, size) + 10 : 0),
        -10,
      );
    case 'pre':
      return 36 + 32 * textOf(node).split('\n').length;
    case 'blockquote':
      return heightOfAll(node.children, width - 40, size) + 16;
    default:
      return heightOfAll(isBlock(node) ? node.children : [node], width, size);
  }
}

export function heightOfAll(nodes: Content[], width = slideWidth, size = 28): number {
  const blocks = nodes.filter(isBlock);
  const inline = nodes.filter((node) => !isBlock(node));
  const labels = inline.some((node) => node.type === 'markup' && node.height) ? 0 : textHeight(inline, width, size);
  const heights = [labels + figureHeight(inline), ...blocks.map((each) => heightOf(each, width, size))].filter(Boolean);
  return heights.reduce((sum, height) => sum + height, gap * Math.max(0, heights.length - 1));
}

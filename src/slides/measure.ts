// Estimates, in pixels, of how tall blocks are on a slide. They mirror src/present/styles and err on the large side.
import type { Element } from 'hast';
import { columnsOf, slideColumns, widestLine } from '../code/columns.ts';
import { pointsHeight } from '../code/points.ts';
import { traceHeight } from '../code/trace/draw-trace.ts';
import type { Ruler } from '../constructs/construct.ts';
import { constructOf } from '../constructs/index.ts';
import type { Listing } from '../model/listing.ts';
import { sum } from '../model/sum.ts';
import { type Content, isElement, rankOf, textOf, walk, wordsOf } from '../model/tree.ts';

export const slideHeight = 604;
export const slideWidth = 1152;
/** The space between two blocks. */
export const gap = 20;
export const itemGap = 10;
export const listIndent = 40;
/** What a code block takes beside its lines. */
export const codeFrame = { padding: 36, caption: 44, output: 48 };
/** The height that a slide gains when it shrinks to 75%. `check` allows 70%. */
export const spareHeight = 200;

const fontSize = { text: 28, heading: 44, table: 23 };
const codeLineHeight = { usual: 32, small: 26.2 };
/** The width of an average letter and the height of a line, as shares of the font size. */
const letter = { width: 0.53, height: 1.42 };
/** Pictures give way to the text beside them, down to these heights. */
const pictureHeight = { usual: 340, most: 420, badge: 40, component: 120 };
const tableCell = { horizontalPadding: 32, verticalPadding: 19, leastHeight: 32, leastColumns: 8 };

const blockTags = new Set(
  'p div ul ol dl li dt dd table figure blockquote details summary pre h1 h2 h3 h4 h5 h6 hr section center aside'.split(
    ' ',
  ),
);

export function isBlock(node: Content): boolean {
  if (node.type === 'listing' || node.type === 'construct') return true;
  return node.type === 'element' && (blockTags.has(node.tagName) || Boolean(node.data?.isPluginBlock));
}

const hasSmallType = (listing: Listing): boolean => widestLine(listing) > slideColumns.usual;

/** The height that a slide may gain by shrinking, to keep a block whole. Code that is small already allows less. */
export function spareHeightFor(block: Content): number {
  let hasSmallCode = false;
  walk([block], (node) => {
    if (node.type === 'listing' && hasSmallType(node)) hasSmallCode = true;
  });
  return hasSmallCode ? spareHeight * 0.6 : spareHeight;
}

/** The height of one block, or of a node inside a paragraph. `size` is the font size around it. */
export function heightOf(node: Content, width = slideWidth, size = fontSize.text): number {
  if (node.type === 'listing') return listingHeight(node, width);
  if (node.type !== 'element' && node.type !== 'construct') {
    const hasChildren = 'children' in node && node.children.length > 0;
    return heightOfAll(hasChildren ? node.children : [node], width, size);
  }
  const type = constructOf(node);
  if (type?.height) return type.height(node, rulerAt(width, size));
  if (node.type === 'construct') return heightOfAll(node.children, width, size);
  return elementHeight(node, width, size);
}

/** The height of nodes that stand below one another. All that are not blocks count as one paragraph. */
export function heightOfAll(nodes: Content[], width = slideWidth, size = fontSize.text): number {
  const inline = nodes.filter((node) => !isBlock(node));
  // The text of a diagram is inside it.
  const hasDiagram = inline.some((node) => node.type === 'markup' && node.height);
  const inlineHeight = figureHeight(inline) + (hasDiagram ? 0 : textHeight(inline, width, size));
  const blockHeights = nodes.filter(isBlock).map((block) => heightOf(block, width, size));
  const heights = [inlineHeight, ...blockHeights].filter(Boolean);
  return sum(heights) + gap * Math.max(0, heights.length - 1);
}

function rulerAt(width: number, size: number): Ruler {
  return {
    width,
    gap,
    heightOf: (nodes, ownWidth = width, ownSize = size) => heightOfAll(nodes, ownWidth, ownSize),
  };
}

function elementHeight(node: Element, width: number, size: number): number {
  // The lines of a heading are closer together, and it has a margin below.
  if (rankOf(node)) return textHeight(node.children, width, fontSize.heading) * 0.85 + 8;
  switch (node.tagName) {
    case 'table':
      return sum(rowsOf(node).map(rowMeasure(node, width)));
    case 'ul':
    case 'ol': {
      const items = node.children.filter((child) => isElement(child));
      return sum(items.map((item) => heightOf(item, width - listIndent, size))) + itemGap * (items.length - 1);
    }
    case 'pre':
      return codeFrame.padding + codeLineHeight.usual * textOf(node).split('\n').length;
    case 'blockquote':
      return heightOfAll(node.children, width - 40, size) + 16;
    default:
      return heightOfAll(isBlock(node) ? node.children : [node], width, size);
  }
}

function textHeight(nodes: Content[], width: number, size: number): number {
  let columns = columnsOf(wordsOf(nodes));
  let breaks = 0;
  walk(nodes, (node) => {
    if (isElement(node, 'br')) breaks++;
    // Code has padding, and wider letters.
    if (isElement(node, 'code')) columns += 1 + textOf(node).length * 0.1;
  });
  const lines = Math.ceil((columns * size * letter.width) / width) + breaks;
  return lines * size * letter.height;
}

/** The height of the tallest picture, diagram or component among some nodes. */
function figureHeight(nodes: Content[]): number {
  let tallest = 0;
  walk(nodes, (node) => {
    tallest = Math.max(tallest, ownFigureHeight(node));
  });
  return tallest;
}

function ownFigureHeight(node: Content): number {
  if (node.type === 'markup') return node.height ?? 0;
  if (node.type === 'jsx') return node.close && node.children.length === 0 ? pictureHeight.component : 0;
  if (!isElement(node, 'img', 'video', 'iframe', 'svg')) return 0;
  const stated = Number(node.properties.height);
  if (stated) return Math.min(pictureHeight.most, stated);
  const isBadge = /badge|shields\.io/.test(String(node.properties.src));
  return isBadge ? pictureHeight.badge : pictureHeight.usual;
}

/** Returns a function that gives the height of one line of a code block, or of its output. A long line wraps. */
export function codeLineMeasure(listing: Listing, width: number): (line: string) => number {
  const type = hasSmallType(listing) ? 'small' : 'usual';
  const numberColumns = listing.firstNumber === undefined ? 0 : 4;
  const available = Math.floor((slideColumns[type] * width) / slideWidth) - numberColumns;
  return (line) => {
    const columns = columnsOf(line);
    if (columns <= available) return codeLineHeight[type];
    // The later rows are indented by 6, and a break between words wastes some columns.
    const rows = Math.ceil((columns + 8) / Math.max(1, available - 6));
    return rows * codeLineHeight[type];
  };
}

function listingHeight(listing: Listing, width: number): number {
  const { title, labels, lines, output, trace } = listing;
  const heightOfLine = codeLineMeasure(listing, width);
  let height = 0;
  if (title || labels.length > 0) height += codeFrame.caption;
  if (lines.length > 0) height += codeFrame.padding;
  for (const line of lines) height += heightOfLine(line.text) + pointsHeight(line);
  if (output) height += codeFrame.output + sum(output.text.split('\n').map(heightOfLine));
  if (!trace) return height;
  if (height > 0) height += gap;
  return height + traceHeight(trace, width);
}

export function rowsOf(table: Element): Element[] {
  const children = table.children.filter((child) => isElement(child));
  return children.flatMap((child) => (child.tagName === 'tr' ? [child] : rowsOf(child)));
}

const cellsOf = (row: Element): Element[] => row.children.filter((cell) => isElement(cell));

/** Returns a function that gives the height of one row of a table. */
export function rowMeasure(table: Element, width: number): (row: Element) => number {
  const widths = columnWidths(table, width);
  return (row) => {
    const heights = cellsOf(row).map((cell, index) => heightOfAll(cell.children, widths[index], fontSize.table));
    return tableCell.verticalPadding + Math.max(tableCell.leastHeight, ...heights);
  };
}

/** A table shares its width among its columns roughly by the length of their text. */
function columnWidths(table: Element, width: number): number[] {
  const longest: number[] = [];
  for (const row of rowsOf(table)) {
    for (const [index, cell] of cellsOf(row).entries())
      longest[index] = Math.max(longest[index] ?? tableCell.leastColumns, columnsOf(textOf(cell)));
  }
  const shares = longest.map((columns) => columns ** 0.8);
  const total = sum(shares);
  const available = Math.max(100, width - tableCell.horizontalPadding * shares.length);
  return shares.map((share) => (available * share) / total);
}

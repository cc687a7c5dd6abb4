// A browser narrows each column of a table to its longest word before it lets the table scroll.
// On a phone, that leaves a sentence with one word on each line. Widths here are counted in characters.
import type { Element } from 'hast';
import { columnsOf } from '../code/columns.ts';
import { sum } from '../model/sum.ts';
import { isElement, rewrite, textOf, withClass } from '../model/tree.ts';

const phoneWidth = 46;
const gapWidth = 3;
/** A cell with more than this is prose. */
const longestLabel = 18;
/** A table that fits a phone may narrow its prose to this. */
const narrowestProse = 12;

/** Matches where a line may break. */
const lineBreak = /[\s\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}]+/u;

/** Marks the cells of prose in a table that is too wide for a phone. Styles for phones give them a least width. */
export function withProseColumns(table: Element): Element {
  const columns = cellsByColumn(table);
  const leastWidth = sum(columns.map(leastWidthOf)) + gapWidth * (columns.length - 1);
  if (leastWidth <= phoneWidth) return table;
  const children = rewrite(table.children, (node) =>
    isElement(node, 'td') && isProse(node) ? withClass(node, 'prose-cell') : node,
  );
  return { ...table, children };
}

const isProse = (cell: Element): boolean => columnsOf(textOf(cell)) > longestLabel && lineBreak.test(textOf(cell));

function cellsByColumn(table: Element): Element[][] {
  const rows = table.children
    .flatMap((child) => (isElement(child, 'thead', 'tbody', 'tfoot') ? child.children : [child]))
    .filter((child) => isElement(child, 'tr'));
  const columns: Element[][] = [];
  for (const row of rows) {
    const cells = row.children.filter((child) => isElement(child, 'th', 'td'));
    for (const [index, cell] of cells.entries()) (columns[index] ??= []).push(cell);
  }
  return columns;
}

function leastWidthOf(column: Element[]): number {
  const words = column.flatMap((cell) => textOf(cell).split(lineBreak));
  const least = column.some(isProse) ? narrowestProse : 1;
  return words.reduce((widest, word) => Math.max(widest, columnsOf(word)), least);
}

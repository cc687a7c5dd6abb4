import type { Cell, Paragraph, Table } from '../pptx/model.ts';
import { bordersOf, boxOf, fillOf, lengthOf, scaleOf, sides } from './paint.ts';

type Cells = Table['rows'][number]['cells'];

/** Where a cell stands in its table's grid. */
interface Slot {
  element: HTMLTableCellElement;
  top: number;
  left: number;
  rows: number;
  columns: number;
}

const isLaidOut = (element: Element): boolean => getComputedStyle(element).display !== 'none';

/** Places cells as a browser does, except that two never overlap, which PowerPoint does not allow. */
function slotsOf(rows: HTMLTableRowElement[]): Slot[] {
  const slots: Slot[] = [];
  for (const [top, row] of rows.entries()) {
    const fromAbove = slots.filter((slot) => slot.top + slot.rows > top);
    const isTaken = (column: number): boolean =>
      fromAbove.some(({ left, columns }) => left <= column && column < left + columns);
    // A cell ends with its <thead>, <tbody> or <tfoot>.
    const rowsLeft = rows.slice(top).filter(({ parentElement }) => parentElement === row.parentElement).length;
    let left = 0;
    for (const element of [...row.cells].filter(isLaidOut)) {
      while (isTaken(left)) left++;
      let columns = 1;
      while (columns < element.colSpan && !isTaken(left + columns)) columns++;
      slots.push({ element, top, left, columns, rows: Math.min(element.rowSpan || rowsLeft, rowsLeft) });
      left += element.colSpan;
    }
  }
  return slots;
}

/** The same cells without the rows and columns in which none starts. PowerPoint would give those a size. */
function compact(slots: Slot[]): Slot[] {
  const tops = [...new Set(slots.map(({ top }) => top))];
  const lefts = [...new Set(slots.map(({ left }) => left))];
  const countBefore = (starts: number[], end: number): number => starts.filter((start) => start < end).length;
  return slots.map((slot) => {
    const top = countBefore(tops, slot.top);
    const left = countBefore(lefts, slot.left);
    const rows = countBefore(tops, slot.top + slot.rows) - top;
    const columns = countBefore(lefts, slot.left + slot.columns) - left;
    return { element: slot.element, top, left, rows, columns };
  });
}

/** The size of each row or column, from where each one starts and where the last one ends. */
function sizesBetween(starts: number[], end: number): number[] {
  return starts.map((start, index) => Math.abs((starts[index + 1] ?? end) - start));
}

export function tableOf(table: HTMLTableElement, paragraphsOf: (cell: Element) => Paragraph[]): Table {
  const slots = compact(slotsOf([...table.rows].filter(isLaidOut)));
  const isRtl = getComputedStyle(table).direction === 'rtl';
  const outer = boxOf(table);
  const tops: number[] = [];
  const columnStarts: number[] = [];
  let bottom = outer.y;
  for (const { element, top, left } of slots) {
    const { x, y, width, height } = boxOf(element);
    tops[top] = y;
    columnStarts[left] = isRtl ? x + width : x;
    bottom = Math.max(bottom, y + height);
  }
  const widths = sizesBetween(columnStarts, isRtl ? outer.x : outer.x + outer.width);

  // PowerPoint refuses a table whose rows differ in length.
  const empty: Cell = { paragraphs: [], columns: 1, rows: 1, padding: [0, 0, 0, 0], borders: [], anchor: 't' };
  const rows = sizesBetween(tops, bottom).map((height) => ({ height, cells: widths.map((): Cells[number] => empty) }));
  for (const slot of slots) {
    for (const [down, { cells }] of rows.slice(slot.top, slot.top + slot.rows).entries()) {
      cells.fill(down === 0 ? 'left' : 'both', slot.left, slot.left + slot.columns);
      cells[slot.left] = down === 0 ? cellOf(slot, paragraphsOf(slot.element)) : 'above';
    }
  }
  // LibreOffice ignores the format's own flag for this.
  if (isRtl) {
    widths.reverse();
    for (const row of rows) row.cells = mirrored(row.cells);
  }
  const y = tops[0] ?? outer.y;
  const box = { ...outer, y, height: bottom - y };
  return { kind: 'table', box, widths, rows, hasHeader: Boolean(table.tHead) };
}

/** A merged cell still starts in the leftmost of its columns. */
function mirrored(cells: Cells): Cells {
  const groups: Cells[] = [];
  for (const cell of cells) {
    if (cell === 'left' || cell === 'both') groups[0]!.push(cell);
    else groups.unshift([cell]);
  }
  return groups.flat();
}

function cellOf({ element: cell, rows, columns }: Slot, paragraphs: Paragraph[]): Cell {
  const style = getComputedStyle(cell);
  const align = paragraphs[0]?.align ?? 'l';
  // The padding that the text does not lean on is room for a wider font.
  const padding = sides.map((side) =>
    (side === 'right' && align !== 'r') || (side === 'left' && align !== 'l')
      ? 0
      : lengthOf(style, `padding-${side}`) * scaleOf(cell),
  );
  return {
    paragraphs,
    columns,
    rows,
    padding,
    borders: bordersOf(cell),
    fill: fillOf(style) ?? fillOf(getComputedStyle(cell.parentElement!)),
    anchor: style.verticalAlign === 'middle' ? 'ctr' : style.verticalAlign === 'bottom' ? 'b' : 't',
  };
}

import type { Cell, Paragraph, Table } from '../pptx/model.ts';
import { bordersOf, boxOf, fillOf, lengthOf, scaleOf, sides } from './paint.ts';

export function tableOf(table: HTMLTableElement, paragraphsOf: (cell: Element) => Paragraph[]): Table {
  const rows: Table['rows'] = [...table.rows].map((row) => ({ height: boxOf(row).height, cells: [] }));
  const widths: number[] = [];
  for (const [top, row] of [...table.rows].entries()) {
    let left = 0;
    for (const element of row.cells) {
      while (rows[top]!.cells[left]) left++;
      const cell = cellOf(element, paragraphsOf(element), rows.length - top);
      for (let across = 0; across < cell.columns; across++) {
        if (cell.columns === 1 || !widths[left + across]) widths[left + across] = boxOf(element).width / cell.columns;
        for (let down = 0; down < cell.rows; down++)
          rows[top + down]!.cells[left + across] = across && down ? 'both' : across ? 'left' : down ? 'above' : cell;
      }
    }
  }
  // PowerPoint refuses a table whose rows differ in length.
  const empty: Cell = { paragraphs: [], columns: 1, rows: 1, padding: [0, 0, 0, 0], borders: [], anchor: 't' };
  for (const row of rows) row.cells = widths.map((_, index) => row.cells[index] ?? empty);
  // LibreOffice ignores the format's own flag for this.
  if (getComputedStyle(table).direction === 'rtl') {
    widths.reverse();
    for (const row of rows) row.cells = mirrored(row.cells);
  }
  const { y } = boxOf(table.rows[0]!);
  const box = { ...boxOf(table), y, height: rows.reduce((sum, { height }) => sum + height, 0) };
  return { kind: 'table', box, widths, rows, hasHeader: Boolean(table.tHead) };
}

type Cells = Table['rows'][number]['cells'];

/** A merged cell still starts in the leftmost of its columns. */
function mirrored(cells: Cells): Cells {
  const groups: Cells[] = [];
  for (const cell of cells) {
    if (cell === 'left' || cell === 'both') groups[0]!.push(cell);
    else groups.unshift([cell]);
  }
  return groups.flat();
}

function cellOf(cell: HTMLTableCellElement, paragraphs: Paragraph[], rowsLeft: number): Cell {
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
    columns: cell.colSpan,
    rows: Math.min(cell.rowSpan || rowsLeft, rowsLeft),
    padding,
    borders: bordersOf(cell),
    fill: fillOf(style) ?? fillOf(getComputedStyle(cell.parentElement!)),
    anchor: style.verticalAlign === 'middle' ? 'ctr' : style.verticalAlign === 'bottom' ? 'b' : 't',
  };
}

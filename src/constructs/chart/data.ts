// From a table to the values of a chart.
import type { Element } from 'hast';
import { type Content, element, isBlank, isElement, oneLine, text, textOf, walk } from '../../model/tree.ts';
import { type Amount, readAmount } from './numbers.ts';

export interface Value extends Amount {
  /** As the author wrote it. */
  label: string;
  isBold: boolean;
}

export interface Row {
  label: Content[];
  /** One for each series. An empty cell has none. */
  values: (Value | undefined)[];
}

export interface ChartData {
  /** The name of each column of numbers. */
  series: Content[][];
  /** The heading of the first column, which says what the rows are. */
  rowsName: Content[];
  rows: Row[];
}

export type Refuse = (place: Content, message: string, fix: string) => void;

/** The style sheet has this many looks. */
const mostSeries = 6;
const gapMarks = ['-', '–', '—'];

export function elementsNamed(nodes: Content[], ...names: string[]): Element[] {
  const found: Element[] = [];
  walk(nodes, (node) => {
    if (!isElement(node) || !names.includes(node.tagName)) return true;
    found.push(node);
    return false;
  });
  return found;
}

/** The first row names the series, and the first column the rows. */
export function readTable(table: Element, decimalSign: string, refuse: Refuse = () => undefined): ChartData {
  const [head = [], ...body] = elementsNamed([table], 'tr').map((row) => elementsNamed([row], 'th', 'td'));
  const series = head.slice(1).map(labelOf);
  if (series.length > mostSeries)
    refuse(table, `A chart cannot show ${series.length} columns of numbers.`, `Keep at most ${mostSeries}.`);

  let first: Value | undefined;
  const valueIn = (cell: Element | undefined, isRowBold: boolean): Value | undefined => {
    if (!cell || cell.children.every(isBlank)) return undefined;
    const label = oneLine(textOf(cell));
    if (gapMarks.includes(label)) return undefined;
    const place = cell.children.find((child) => child.position) ?? cell;
    const amount = readAmount(label, decimalSign);
    if (!amount) {
      const message = label ? `"${label}" is not a number.` : 'This cell is not a number.';
      refuse(place, message, 'Write one like 1,200 or -3.5 ms, or leave the cell empty.');
      return undefined;
    }
    const value = { ...amount, label, isBold: isRowBold || isBold(cell) };
    // Zero is the same in every unit.
    if (value.value === 0) return value;
    first ??= value;
    if (singular(value.unit) !== singular(first.unit))
      refuse(
        place,
        `"${label}" has a different unit from "${first.label}".`,
        'Write all values of a chart in one unit.',
      );
    return value;
  };

  const rows = body.map(([name = element('td'), ...cells]) => ({
    label: labelOf(name),
    values: series.map((_, index) => valueIn(cells[index], isBold(name))),
  }));
  return { series, rowsName: head.slice(0, 1).flatMap(labelOf), rows };
}

export const valuesOf = ({ rows }: ChartData): Value[] =>
  rows.flatMap(({ values }) => values.filter((value) => value !== undefined));

/** `days` is the same unit as `day`, but `ms` is not `m`. */
const singular = (unit: string): string => (unit.length > 3 ? unit.replace(/s$/, '') : unit);

const isBold = (cell: Element): boolean => elementsNamed([cell], 'strong', 'b').length > 0;

/** The words of a cell, with code still as code. Its links and ids stay in the table alone. */
function labelOf(node: Content): Content[] {
  if (isElement(node, 'code')) return [element('code', {}, [text(textOf(node))])];
  if (isElement(node) && elementsNamed([node], 'code').length) return node.children.flatMap(labelOf);
  return [text(textOf(node))];
}

// The attributes `layout`, `layout-ncol` and `layout-nrow`, which put the blocks of a div in rows of columns.
import { type Directive, directive } from '../../model/parsed.ts';
import { type Content, isBlank } from '../../model/tree.ts';

/** A list that holds no other list. */
const innerList = /\[[^[\]]+\]/g;
const number = /-?[\d.]+/g;

/** A div's children in the rows that its attributes ask for, or as they are if it asks for none. */
export function inLayout({ attributes, children }: Directive): Content[] {
  const cells = children.filter((child) => !isBlank(child));
  const rows = writtenShares(attributes.layout) ?? evenShares(cells, attributes);
  if (!rows) return children;
  return inRows(cells, rows, attributes['layout-valign']);
}

/** The rows of `layout="[[40, 60], [100]]"`, without the negative numbers, which are gaps. */
function writtenShares(layout = ''): number[][] | undefined {
  const rows = layout.match(innerList)?.map((row) => {
    const numbers = row.match(number) ?? [];
    return numbers.map(Number).filter((share) => share > 0);
  });
  return rows?.every((row) => row.length) ? rows : undefined;
}

/** One row of equal shares, if the div gives a number of columns or of rows. */
function evenShares(cells: Content[], attributes: Directive['attributes']): number[][] | undefined {
  const columnCount = Number(attributes['layout-ncol']);
  const rowCount = Number(attributes['layout-nrow']);
  const across = columnCount || Math.ceil(cells.length / rowCount);
  if (Number.isNaN(across) || across < 1) return undefined;
  return [cells.slice(0, across).map(() => 1)];
}

/** The last row's shares also hold for any cells that are left. */
function inRows(cells: Content[], rows: number[][], align = ''): Content[] {
  const alignment = { center: 'center', bottom: 'end' }[align] ?? 'start';
  const waiting = [...cells];
  const result: Content[] = [];
  while (waiting.length) {
    const shares = rows[result.length] ?? rows.at(-1) ?? [1];
    const columns = asColumns(waiting.splice(0, shares.length), shares);
    result.push(directive('columns', columns, { attributes: { style: `align-items:${alignment}` } }));
  }
  return result;
}

/** The cells of one row, each with its width in percent. */
function asColumns(cells: Content[], shares: number[]): Content[] {
  const sum = shares.reduce((total, share) => total + share);
  return cells.map((cell, index) => {
    const share = shares[index] ?? 0;
    const attributes: Directive['attributes'] = { width: ((100 * share) / sum).toFixed(1) };
    if (shares.length === 1) attributes.style = 'flex:1';
    return directive('column', [cell], { attributes });
  });
}

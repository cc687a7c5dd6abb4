// Only the lines are SVG, and stretch with the chart. Points and labels are HTML, so they keep their size on a phone.
import type { Element } from 'hast';
import { div, element, text, textOf, wordsOf } from '../../model/tree.ts';
import { type ChartData, valuesOf } from './data.ts';
import { type Drawing, largest, part, rounded, seriesClass, smallest, widthOf } from './parts.ts';
import { labelHeight, placeLabels } from './place-labels.ts';

/** From the highest point to the lowest, in em. */
const plotHeight = 9;
/** The least width, in em, of each size of chart that the style sheet tells apart. */
const chartWidths = [15, 23, 30, 36, 42];
/** A longer word below the axis is broken. */
const widestWord = 7;
/** The room for the mark of its series in a label. */
const markWidth = 0.9;
/** The room for the name of the axis. */
const axisNameHeight = 1.2;

/** For each series, how far down each of its points is. */
type Heights = (number | undefined)[][];

export function drawLines(data: ChartData): Drawing {
  const numbers = valuesOf(data).map(({ value }) => value);
  const [low, high] = [smallest(numbers), largest(numbers)];
  const heightOf = (value: number): number => (high === low ? 0.5 : (high - value) / (high - low)) * plotHeight;
  const heights: Heights = data.series.map((_, series) =>
    data.rows.map(({ values }) => values[series] && heightOf(values[series].value)),
  );

  const [valueWidth, nameWidth] = [valueWidthOf(data), nameWidthOf(data)];
  const slot = Math.max(valueWidth, nameWidth);
  const withValues = rowsWithRoom(rowsByImportance(data, high, low), valueWidth, slot);
  const withNames = rowsWithRoom([...data.rows.keys()], nameWidth, slot);
  const stacks = data.rows.map((_, row) => stackOf(data, heights, row));
  const columns = data.rows.map(({ label }, row) =>
    div('chart-column', [
      part(['chart-stack', ...hiddenAt(withValues, row)], {}, stacks[row]?.parts),
      part(['chart-label', ...hiddenAt(withNames, row)], {}, label),
    ]),
  );

  const labelPlaces = stacks.flatMap(({ places }) => places);
  const above = labelHeight / 2 - smallest([0, ...labelPlaces]);
  const below = largest([plotHeight, ...labelPlaces]) - plotHeight + labelHeight / 2 + 0.2;
  const zero = low < 0 && high > 0 ? heightOf(0) : undefined;
  const variables = { count: data.rows.length, slot, name: nameWidth, above, below, plot: plotHeight };
  const plot = div('chart-plot', [linesOf(heights, data.rows.length, zero), ...columns]);
  const hasAxisName = wordsOf(data.rowsName) !== '';
  const axisName = hasAxisName ? [div('chart-axis-name', data.rowsName)] : [];
  const height = above + plotHeight + below + 3 + axisName.length * axisNameHeight;
  return { element: part(['chart-lines'], variables, [plot, ...axisName]), height };
}

/** The width that the values of one row need. */
function valueWidthOf(data: ChartData): number {
  const mark = data.series.length > 2 ? markWidth : 0;
  return largest(valuesOf(data).map(({ label }) => widthOf(label))) + mark + 0.3;
}

/** The width that the name of a row needs, if it wraps between its words. */
function nameWidthOf({ rows }: ChartData): number {
  const words = rows.flatMap(({ label }) =>
    label
      .map(textOf)
      .join('')
      .split(/ |(?<=\p{L}-)/u),
  );
  return Math.min(widestWord, largest(words.map(widthOf))) + 0.4;
}

/** The rows whose values matter most come first: bold ones, the last, the highest, the lowest and the first. */
function rowsByImportance({ rows }: ChartData, high: number, low: number): number[] {
  const rowWith = (number: number): number =>
    rows.findIndex(({ values }) => values.some((each) => each?.value === number));
  const bold = [...rows.keys()].filter((row) => rows[row]?.values.some((each) => each?.isBold));
  return [...new Set([...bold, rows.length - 1, rowWith(high), rowWith(low), ...rows.keys()])];
}

/** For each size of chart, the rows that have room for a label of this width. They get it in the given order. */
function rowsWithRoom(order: number[], labelWidth: number, widestLabel: number): Set<number>[] {
  return chartWidths.map((width) => {
    // The margins leave room for half a label at each end.
    const spacing = Math.min(width / order.length, (width - widestLabel) / Math.max(1, order.length - 1));
    const chosen: number[] = [];
    for (const row of order)
      if (chosen.every((other) => Math.abs(other - row) * spacing >= labelWidth)) chosen.push(row);
    return new Set(chosen);
  });
}

/** The classes that hide a row's label at the sizes where it has no room. */
const hiddenAt = (sizes: Set<number>[], row: number): string[] =>
  sizes.flatMap((rows, size) => (rows.has(row) ? [] : `bare-${size}`));

/** The points of one row with their labels, and how far down those labels are. */
function stackOf(data: ChartData, heights: Heights, row: number): { parts: Element[]; places: number[] } {
  const points = heights.flatMap((line, series) => {
    const y = line[row];
    const value = data.rows[row]?.values[series];
    if (y === undefined || !value) return [];
    const neighbours = [line[row - 1], line[row + 1]].filter((other) => other !== undefined);
    const isDip = neighbours.reduce((sum, other) => sum + y - other, 0) > 0.5;
    return { y, series, value, prefersBelow: isDip };
  });
  const labels = placeLabels(points);
  const parts = points.flatMap(({ y, series, value }, index) => {
    const label = labels[index];
    if (!label) return [];
    const mark = label.isCrowded ? [div('chart-mark', [])] : [];
    const classes = ['chart-value', seriesClass(series), ...(value.isBold ? ['is-bold'] : [])];
    return [
      part(['chart-mark', seriesClass(series)], { y }),
      part(classes, { y: label.y }, [...mark, text(value.label)]),
    ];
  });
  return { parts, places: labels.map(({ y }) => y) };
}

function linesOf(heights: Heights, count: number, zero: number | undefined): Element {
  const paths = heights.map((line, series) => {
    const moves = line.map((y, row) => {
      if (y === undefined) return '';
      const command = line[row - 1] === undefined ? 'M' : 'L';
      return `${command}${row + 0.5} ${rounded(y)}`;
    });
    return element('path', { className: [seriesClass(series)], d: moves.join('') });
  });
  if (zero !== undefined)
    paths.unshift(element('path', { className: ['chart-zero'], d: `M0 ${rounded(zero)}H${count}` }));
  return element('svg', { viewBox: `0 0 ${count} ${plotHeight}`, preserveAspectRatio: 'none' }, paths);
}

/** A piece of a series' line, with its mark, for the legend. */
export function lineSample(): Element {
  const line = element('svg', { viewBox: '0 0 4 1' }, [element('path', { d: 'M0 .5H4' })]);
  return div('chart-sample', [line, div('chart-mark', [])]);
}

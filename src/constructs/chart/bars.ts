// Bars lie on their sides. So each value has a line of its own, and a long label has room to wrap.
import type { Element } from 'hast';
import { sum } from '../../model/sum.ts';
import { div, text, textOf } from '../../model/tree.ts';
import { type ChartData, type Value, valuesOf } from './data.ts';
import { type Drawing, largest, part, seriesClass, smallest, widthOf } from './parts.ts';

/** `width` is that of the chart, in em. Only the estimate of the height depends on it. */
export function drawBars(data: ChartData, width: number): Drawing {
  const values = valuesOf(data);
  const numbers = [0, ...values.map(({ value }) => value)];
  const low = smallest(numbers);
  const range = largest(numbers) - low || 1;
  const hasBold = values.some(({ isBold }) => isBold);

  const barOf = (value: Value | undefined, series: number): Element => {
    if (!value) return div('chart-track', []);
    const classes = ['chart-track', seriesClass(series)];
    if (hasBold) classes.push(value.isBold ? 'is-bold' : 'is-muted');
    if (value.value < 0) classes.push('is-negative');
    const start = (Math.min(0, value.value) - low) / range;
    const length = Math.abs(value.value) / range;
    return part(classes, { start, length }, [div('chart-bar', []), div('chart-value', [text(value.label)])]);
  };
  const cells = data.rows.flatMap((row) => [
    div(row.values.every((value) => value?.isBold) ? 'chart-label is-bold' : 'chart-label', row.label),
    div('chart-group', row.values.map(barOf)),
  ]);

  const variables = {
    zero: -low / range,
    room: largest(values.map(({ label }) => widthOf(label))) + 0.5,
    apart: data.series.length > 1 ? 0.15 : 0,
    bars: data.rows.length * data.series.length,
  };
  const rowHeights = data.rows.map(({ label }) => {
    const lines = Math.ceil(widthOf(label.map(textOf).join('')) / (width * 0.4));
    return Math.max(lines * 1.2, data.series.length * 1.3) + 0.4 + 2 * variables.apart;
  });
  return { element: part(['chart-bars'], variables, cells), height: sum(rowHeights) };
}

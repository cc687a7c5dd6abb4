import type { Element } from 'hast';
import type { Terms } from '../../model/term.ts';
import {
  type Construct,
  construct,
  type Content,
  div,
  element,
  hasClass,
  isBlank,
  isElement,
  wordsOf,
} from '../../model/tree.ts';
import { suggest } from '../../problems/near-match.ts';
import { reportUnknownAttributes } from '../attributes.ts';
import { type ConstructType, contentWithLabel } from '../construct.ts';
import { drawBars } from './bars.ts';
import { type ChartData, elementsNamed, readTable, type Refuse, valuesOf } from './data.ts';
import { drawLines, lineSample } from './lines.ts';
import { decimalSignOf } from './numbers.ts';
import { type Drawing, part, seriesClass } from './parts.ts';

const types = ['bar', 'line'];
const attributes: Terms = { type: { description: 'The kind of chart. Without it, bars.', values: types } };

/** Of a chart on a slide, in pixels. */
const typeSize = 26;

/** `:::chart[Caption]{type=bar}` around a table. Screen readers and search get the table, and not the drawing. */
export const chart: ConstructType = {
  directives: { chart: { description: 'Draws a table as bars or lines.', attributes } },
  yieldsToPlugins: true,
  build(node, context) {
    reportUnknownAttributes(node, attributes, context);
    let isValid = true;
    const refuse: Refuse = (place, message, fix) => {
      isValid = false;
      context.report(place.position ? place : node, 'error', message, fix);
    };
    const { type = 'bar' } = node.attributes;
    if (!types.includes(type))
      context.report(node, 'error', `There is no chart of the type "${type}".`, suggest(type, types), 'type');

    const decimalSign = decimalSignOf(context.lang);
    const [table, secondTable] = node.children.filter((child) => isElement(child, 'table'));
    if (secondTable) refuse(secondTable, ':::chart contains a second table.', 'Put each table in its own chart.');
    const hasValues = table && valuesOf(readTable(table, decimalSign, refuse)).length > 0;
    if (isValid && !hasValues) {
      const fix = 'Put a table in it, with labels in the first column and numbers in the others.';
      refuse(node, ':::chart does not contain a table of numbers.', fix);
    }
    const content = contentWithLabel(node);
    // It is drawn later, when private text has been taken out.
    return isValid ? construct('chart', content, { type, decimalSign }) : content;
  },
  page: figureOf,
  slide: figureOf,
  height(node, ruler) {
    const read = node.type === 'construct' && readChart(node);
    if (!read) return ruler.heightOf(node.children);
    const { height } = draw(read.type, read.data, ruler.width / typeSize);
    const legend = 2;
    return (height + legend) * typeSize + ruler.heightOf(read.caption, ruler.width, 20);
  },
  divide: (node) => [node],
};

interface Chart {
  type: string;
  table: Element;
  data: ChartData;
  /** All that is not the table. */
  caption: Content[];
}

function readChart({ children, attributes }: Construct): Chart | undefined {
  const { type = 'bar', decimalSign = '.' } = attributes;
  // On the page, the table is in a box that scrolls.
  const holder = children.find((child) => isElement(child, 'table') || hasClass(child, 'table'));
  const [table] = elementsNamed(holder ? [holder] : [], 'table');
  const data = table && readTable(table, decimalSign);
  if (!table || !data || !valuesOf(data).length) return undefined;
  return { type, table, data, caption: children.filter((child) => child !== holder && !isBlank(child)) };
}

const draw = (type: string, data: ChartData, width = 44): Drawing =>
  type === 'line' ? drawLines(data) : drawBars(data, width);

function figureOf(node: Construct): Content | Content[] {
  const read = readChart(node);
  if (!read) return node.children;
  const { type, table, data, caption } = read;
  const properties = { className: ['chart-drawing'], ariaHidden: 'true', ariaLabel: descriptionOf(data) };
  const drawing = element('div', properties, withLegend(type, data));
  const below = caption.length ? [element('figcaption', {}, caption)] : [];
  const figure = element('figure', { className: ['lectern-chart'] }, [drawing, div('chart-table', [table]), ...below]);
  return { ...figure, position: node.position };
}

/** The legend of bars is in their grid, so that it starts where they do. */
function withLegend(type: string, data: ChartData): Element[] {
  const legend = legendOf(type, data);
  const plot = draw(type, data).element;
  if (type === 'line') return [...legend, plot];
  return [{ ...plot, children: [...legend, ...plot.children] }];
}

/** A single series needs no key, and its name says what the values are. */
function legendOf(type: string, { series }: ChartData): Element[] {
  const [only = []] = series;
  if (series.length === 1) return wordsOf(only) ? [div('chart-legend', [element('span', {}, only)])] : [];
  const keys = series.map((name, index) => {
    const sample = type === 'line' ? lineSample() : div('chart-bar', []);
    return part(['chart-key', seriesClass(index)], {}, [sample, element('span', {}, name)]);
  });
  return [div('chart-legend', keys)];
}

/** The values in words, for PowerPoint, which gets the drawing as a picture and no table. */
function descriptionOf({ series, rows }: ChartData): string {
  const lines = rows.map(
    ({ label, values }) => `${wordsOf(label)}: ${values.map((each) => each?.label ?? '–').join(', ')}`,
  );
  return [series.map(wordsOf).join(', '), ...lines].filter(Boolean).join('; ');
}

// Mermaid draws a timeline or a journey as one long row with much empty room, which is tiny on a slide. This sets the
// same boxes close together, in the number of rows that makes their text largest.
import type { Element } from 'hast';
import { type Content, element, text } from '../model/tree.ts';
import { type Card, type Column, type Strip, stripOf } from './mermaid-strip.ts';
import { widthOf } from './text-widths.ts';

/** All sizes are in the units of the drawing. */
const fontSize = 14;
const titleSize = 18;
const lineHeight = 17;
const padding = 7;
const gap = 8;
const dotRadius = 5;
const faceRadius = 15;
/** The room of a slide below its heading. */
const room = { width: 1152, height: 500 };
/** At this scale the text is large enough, and another row would only make the order harder to follow. */
const goodScale = 1.5;
/** Mermaid's scale of scores is 120 high. This share of it is enough to tell them apart. */
const faceScale = 0.4;

interface Picture {
  parts: Element[];
  width: number;
  height: number;
}

type Attributes = Record<string, unknown>;

export function setInRows(svg: Element, kind: string): void {
  const strip = stripOf(svg, kind);
  if (!strip) return;
  let best = pictureOf(strip, 1);
  for (const rows of [2, 3, 4]) {
    if (scaleOf(best) >= goodScale) break;
    const picture = pictureOf(strip, rows);
    if (scaleOf(picture) > scaleOf(best)) best = picture;
  }
  svg.children = best.parts;
  svg.properties.fontSize = String(fontSize);
  svg.properties.viewBox = `-2 -2 ${best.width + 4} ${best.height + 4}`;
}

const scaleOf = ({ width, height }: Picture): number => Math.min(room.width / width, room.height / height);

const heightOf = (card: Card | undefined): number => (card ? card.lines.length * lineHeight + 2 * padding : 0);

function widthOfCard({ lines, isBold }: Card): number {
  return Math.max(0, ...lines.map((line) => widthOf(line, isBold))) * fontSize + 2 * padding;
}

/** The widest label of a column, or its share of the label of its section. */
function widthOfColumn({ head, events, section, dots }: Column, row: Column[]): number {
  const sharing = row.filter((column) => column.section === section).length;
  const share = section ? widthOfCard(section) / sharing : 0;
  return Math.ceil(Math.max(64, share, (dots.length + 1) * 2 * dotRadius, ...[head, ...events].map(widthOfCard)));
}

function pictureOf(strip: Strip, rowCount: number): Picture {
  const perRow = Math.ceil(strip.columns.length / rowCount);
  const rows: Column[][] = [];
  for (let start = 0; start < strip.columns.length; start += perRow) {
    rows.push(strip.columns.slice(start, start + perRow));
  }
  const columnWidth = Math.max(...rows.flatMap((row) => row.map((column) => widthOfColumn(column, row))));
  const faceHeights = strip.columns.flatMap(({ face }) => face?.y ?? []);
  const picture = headingOf(strip);
  for (const row of rows) {
    if (picture.height > 0) picture.height += 1.5 * gap;
    addRow(picture, row, columnWidth, Math.min(...faceHeights));
  }
  return picture;
}

/** The title, and beside it the names of a journey's actors. */
function headingOf({ title, actors }: Strip): Picture {
  const parts: Element[] = [];
  let x = 0;
  if (title) {
    parts.push(label(title, { x, y: titleSize, fontSize: titleSize, fontWeight: 600 }));
    x += Math.ceil(widthOf(title, true) * titleSize) + 3 * gap;
  }
  for (const { name, dot } of actors) {
    parts.push(dotAt(dot, x + dotRadius, titleSize - dotRadius), label(name, { x: x + 2 * gap, y: titleSize }));
    x += Math.ceil(widthOf(name, false) * fontSize) + 4 * gap;
  }
  return { parts, width: x, height: parts.length ? titleSize + 4 : 0 };
}

/** Adds a row at the bottom of a picture. `bestFace` is how high Mermaid drew the face of the best score. */
function addRow(picture: Picture, row: Column[], width: number, bestFace: number): void {
  const { parts, height: top } = picture;
  const step = width + gap;
  const barHeight = Math.max(...row.map(({ section }) => heightOf(section)));
  const headTop = barHeight ? top + barHeight + gap : top;
  const headHeight = Math.max(...row.map(({ head }) => heightOf(head)));
  const axis = headTop + headHeight + 1.5 * gap;
  const end = row.length * step + gap;
  parts.push(line(`M0 ${axis}H${end}m-8 -5l8 5l-8 5`, { strokeWidth: 2 }));
  picture.width = Math.max(picture.width, end);
  picture.height = axis + gap;

  for (const [index, { section, head, events, dots, face }] of row.entries()) {
    const x = index * step;
    const middle = x + width / 2;
    if (section && section !== row[index - 1]?.section) {
      const span = row.filter((column) => column.section === section).length;
      parts.push(...box(section, x, top, span * step - gap, barHeight));
    }
    let y = axis + 1.5 * gap;
    if (face) y += (face.y - bestFace) * faceScale;
    const stemEnd = face || events.length ? y : axis;
    parts.push(line(`M${middle} ${headTop + headHeight}V${stemEnd}`, { strokeDashArray: '3 3' }));
    parts.push(...box(head, x, headTop, width, headHeight));
    parts.push(...dots.map((dot, count) => dotAt(dot, x + (count + 1) * 2 * dotRadius, headTop)));
    for (const event of events) {
      parts.push(...box(event, x, y, width, heightOf(event)));
      y += heightOf(event) + gap / 2;
    }
    if (face) {
      const transform = `translate(${middle - face.x} ${y + faceRadius - face.y})`;
      parts.push(svgElement('g', { transform }, face.parts));
      y += 2 * faceRadius;
    }
    picture.height = Math.max(picture.height, Math.ceil(y));
  }
}

function box({ lines, paint, isBold }: Card, x: number, y: number, width: number, height: number): Element[] {
  const firstBaseline = y + (height - lines.length * lineHeight) / 2 + 13.5;
  const spans = lines.map((words, index) =>
    svgElement('tspan', { x: x + width / 2, y: firstBaseline + index * lineHeight }, [text(words)]),
  );
  return [
    svgElement('rect', { x, y, width, height, rx: 4, ...paint }),
    svgElement('text', { textAnchor: 'middle', fontWeight: isBold ? 600 : undefined, fill: 'var(--ink)' }, spans),
  ];
}

const label = (words: string, properties: Attributes): Element =>
  svgElement('text', { fill: 'var(--ink)', ...properties }, [text(words)]);

const line = (d: string, properties: Attributes): Element =>
  svgElement('path', { d, fill: 'none', stroke: 'var(--ink-soft)', ...properties });

function dotAt({ properties: { fill, style } }: Element, cx: number, cy: number): Element {
  return svgElement('circle', { cx, cy, r: dotRadius, fill, style, stroke: 'var(--paper)' });
}

/** An element whose attributes may be given as numbers. */
function svgElement(name: string, attributes: Attributes, children: Content[] = []): Element {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return element(name, Object.fromEntries(given.map(([key, value]) => [key, String(value)])), children);
}

// A timeline and a journey are both a strip: columns along an arrow, under the bars of their sections. This reads the
// strip out of Mermaid's drawing, with its labels, line breaks and colours, so that it can be set in less room.
import type { Element, Properties } from 'hast';
import { hasClass } from '../model/tree.ts';
import { childrenOf, descendantsOf, wordsIn } from './svg-tree.ts';

/** A box with a label. */
export interface Card {
  lines: string[];
  paint: Properties;
  isBold: boolean;
  /** Where Mermaid drew its left and right edges. */
  left: number;
  right: number;
}

export interface Column {
  /** The period or the task, above the arrow. */
  head: Card;
  section?: Card;
  /** The events of a period. */
  events: Card[];
  /** The dots of the actors of a task. */
  dots: Element[];
  /** The face of a task, with the centre that Mermaid gave it. */
  face?: { parts: Element[]; x: number; y: number };
}

export interface Strip {
  title?: string;
  actors: { name: string; dot: Element }[];
  columns: Column[];
}

const withClass = (parent: Element, name: string): Element[] =>
  descendantsOf(parent).filter((each) => hasClass(each, name));

const withTag = (parent: Element, name: string): Element[] =>
  descendantsOf(parent).filter(({ tagName }) => tagName === name);

/** There is none if the diagram is empty, or does not run from left to right. */
export function stripOf(svg: Element, kind: string): Strip | undefined {
  const columns = kind === 'journey' ? tasksOf(svg) : periodsOf(svg);
  const starts = new Set(columns.map(({ head }) => head.left));
  if (columns.length === 0 || starts.size < columns.length || starts.has(NaN)) return undefined;
  const sections = sectionsOf(svg);
  for (const column of columns) {
    const middle = (column.head.left + column.head.right) / 2;
    column.section = sections.find(({ left, right }) => left < middle && middle < right);
  }
  // A section without columns would have no place.
  const isUsed = (section: Card): boolean => columns.some((column) => column.section === section);
  if (!sections.every(isUsed)) return undefined;
  const [title] = withClass(svg, `${kind}-title`);
  const actors = withClass(svg, 'legend-entry').flatMap((entry) =>
    withTag(entry, 'circle').map((dot) => ({ name: linesOf(entry).join(' '), dot })),
  );
  return { title: title && wordsIn(title).trim(), actors, columns };
}

function sectionsOf(svg: Element): Card[] {
  const ofTimeline = childrenOf(svg).filter((child) => hasClass(child, 'timeline-node'));
  return [...ofTimeline, ...withClass(svg, 'journey-section')].map((group) => ({ ...cardOf(group), isBold: true }));
}

function periodsOf(svg: Element): Column[] {
  const columns: Column[] = [];
  for (const child of childrenOf(svg)) {
    if (hasClass(child, 'taskWrapper')) columns.push({ head: cardOf(child), events: [], dots: [] });
    if (hasClass(child, 'eventWrapper')) columns.at(-1)?.events.push(cardOf(child));
  }
  return columns;
}

function tasksOf(svg: Element): Column[] {
  return withClass(svg, 'task').map((task) => {
    const parts = ['face', 'eye', 'mouth'].flatMap((name) => withClass(task, name));
    const [circle] = parts;
    const face = circle && { parts, x: Number(circle.properties.cx), y: Number(circle.properties.cy) };
    const dots = withTag(task, 'circle').filter((each) => !parts.includes(each));
    return { head: cardOf(task), events: [], dots, face };
  });
}

function cardOf(group: Element): Card {
  const [box] = [...withTag(group, 'rect'), ...withClass(group, 'node-bkg')];
  const { fill, stroke, style, x, width, d } = box?.properties ?? {};
  const corners = Array.from(String(d).matchAll(/[ML](-?[\d.]+)/g), (match) => Number(match[1]));
  const edges = corners.length ? corners : [Number(x), Number(x) + Number(width)];
  const paint = { fill, stroke, style };
  return { lines: linesOf(group), paint, isBold: false, left: Math.min(...edges), right: Math.max(...edges) };
}

function linesOf(group: Element): string[] {
  const lines = withTag(group, 'text').flatMap((text) => {
    const spans = childrenOf(text).filter(({ properties }) => 'x' in properties);
    return spans.length ? spans : [text];
  });
  return lines.map((line) => wordsIn(line).trim());
}

// Small changes to what Mermaid draws, for a picture that is built once and shown in two themes.
import type { Element } from 'hast';
import { classesOf, hasClass } from '../model/tree.ts';
import { shareInheritanceHeads } from './mermaid-inheritance.ts';
import { interruptLifelines } from './mermaid-lifelines.ts';
import { setInRows } from './mermaid-rows.ts';
import { childrenOf, descendantsOf, wordsIn } from './svg-tree.ts';
import { widthOf } from './text-widths.ts';

/** In pixels: the size of the dates on a Gantt chart's axis, and the least room between two. */
const dateSize = 11;
const dateGap = 8;
/** In pixels: the smallest size of a field's name in a packet. */
const leastFieldSize = 9;

export function touchUp(svg: Element, kind: string): void {
  if (kind.startsWith('class')) shareInheritanceHeads(svg);
  if (kind === 'sequence') interruptLifelines(svg);
  if (kind === 'packet') restoreFieldNames(svg);
  if (kind === 'sankey') raiseLabels(svg);
  if (kind === 'journey' || kind === 'timeline') setInRows(svg, kind);
  if (kind === 'xychart') fadeBarsBehindLines(svg);
  if (kind !== 'gantt') return;
  removeTodayLine(svg);
  for (const element of descendantsOf(svg)) {
    if (hasClass(element, 'grid')) spaceDates(element);
  }
}

/** In Lectern's larger type, Mermaid cuts the name of a narrow field short. A smaller size lets it stay whole. */
function restoreFieldNames(svg: Element): void {
  const elements = descendantsOf(svg).filter((each) => hasClass(each, 'packetBlock') || hasClass(each, 'packetLabel'));
  for (const [index, field] of elements.entries()) {
    // Only a field whose name was cut has a title.
    const title = childrenOf(field).find(({ tagName }) => tagName === 'title');
    const label = elements[index + 1];
    if (!title || !label) continue;
    const name = wordsIn(title);
    const room = Number(field.properties.width) - 2;
    const size = Math.floor(room / widthOf(name, false));
    if (size < leastFieldSize) continue;
    label.children = [{ type: 'text', value: name }];
    label.properties.fontSize = String(Math.min(size, Number(label.properties.fontSize)));
  }
}

/** The bands of a Sankey diagram lie over its labels, and would darken light text. */
function raiseLabels(svg: Element): void {
  const labels = childrenOf(svg).find((child) => hasClass(child, 'node-labels'));
  if (labels) svg.children = [...svg.children.filter((child) => child !== labels), labels];
}

/** A line is hard to see on a bar of full colour. */
function fadeBarsBehindLines(svg: Element): void {
  const plots = (name: string): Element[] =>
    descendantsOf(svg).filter((each) => classesOf(each).some((className) => className.startsWith(name)));
  if (plots('line-plot').length === 0) return;
  for (const bars of plots('bar-plot')) bars.properties.fillOpacity = 0.45;
}

/** The day of the build is not the reader's. */
function removeTodayLine(svg: Element): void {
  for (const parent of [svg, ...descendantsOf(svg)]) {
    parent.children = parent.children.filter((child) => child.type !== 'element' || !hasClass(child, 'today'));
  }
}

/** Mermaid writes a date at each line of the grid, however close they are. One that would touch the last is left out. */
function spaceDates(axis: Element): void {
  let freeFrom = -Infinity;
  for (const tick of childrenOf(axis).filter((child) => hasClass(child, 'tick'))) {
    const date = childrenOf(tick).find(({ tagName }) => tagName === 'text');
    if (!date) continue;
    const middle = Number(date.properties.x);
    const half = (widthOf(wordsIn(date).trim(), false) * dateSize) / 2;
    date.properties.fontSize = String(dateSize);
    if (middle - half < freeFrom) tick.children = tick.children.filter((child) => child !== date);
    else freeFrom = middle + half + dateGap;
  }
}

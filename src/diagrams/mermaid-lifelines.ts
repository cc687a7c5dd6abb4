// In a sequence diagram, a lifeline would run through each label that crosses it.
import type { Element } from 'hast';
import { hasClass } from '../model/tree.ts';
import { descendantsOf, wordsIn } from './svg-tree.ts';
import { widthOf } from './text-widths.ts';

const labelClasses = ['messageText', 'loopText', 'sectionTitle'];

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The boxes of the lines of a label. Its `y` is a baseline. */
function boxesOf(label: Element, fontSize: number): Box[] {
  const lines = [label, ...descendantsOf(label)].filter((each) => 'y' in each.properties);
  return lines.map((line) => {
    const width = widthOf(wordsIn(line).trim(), false) * fontSize;
    const shareOnTheLeft = { middle: 0.5, end: 1 }[String(label.properties.textAnchor)] ?? 0;
    const left = Number(line.properties.x) - width * shareOnTheLeft;
    const baseline = Number(line.properties.y);
    return { left, right: left + width, top: baseline - fontSize, bottom: baseline + fontSize / 3 };
  });
}

/** Turns the line into a path with a gap for each box that it meets. The boxes are sorted from the top. */
function interrupt(lifeline: Element, boxes: Box[]): void {
  const { x1, y1, y2, ...others } = lifeline.properties;
  const x = Number(x1);
  const met = boxes.filter((box) => box.left < x && x < box.right && Number(y1) < box.top && box.top < Number(y2));
  if (met.length === 0) return;

  let path = '';
  let from = Number(y1);
  for (const { top, bottom } of met) {
    if (top > from) path += `M${x},${from.toFixed(1)}V${top.toFixed(1)}`;
    from = bottom;
  }
  if (from < Number(y2)) path += `M${x},${from.toFixed(1)}V${Number(y2)}`;
  lifeline.tagName = 'path';
  lifeline.properties = { ...others, x2: undefined, d: path };
}

export function interruptLifelines(svg: Element): void {
  const elements = descendantsOf(svg);
  const labels = elements.filter((each) => labelClasses.some((name) => hasClass(each, name)));
  const boxes = labels.flatMap((label) => boxesOf(label, Number(label.properties.fontSize ?? svg.properties.fontSize)));
  boxes.sort((a, b) => a.top - b.top);
  for (const element of elements) {
    if (element.tagName === 'line' && hasClass(element, 'actor-line')) interrupt(element, boxes);
  }
}

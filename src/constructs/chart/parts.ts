// What bar and line charts share.
import type { Element } from 'hast';
import { columnsOf } from '../../code/columns.ts';
import { type Content, element } from '../../model/tree.ts';

/** A chart's drawing, and its height in em. */
export interface Drawing {
  element: Element;
  height: number;
}

export const seriesClass = (index: number): string => `series-${index + 1}`;

export const rounded = (value: number): string => String(Number(value.toFixed(3)));

/** An element of the drawing. `variables` become CSS variables. */
export function part(classes: string[], variables: Record<string, number>, children: Content[] = []): Element {
  const declarations = Object.entries(variables).map(([name, value]) => `--${name}:${rounded(value)}`);
  return element('div', { className: classes, style: declarations.join(';') || undefined }, children);
}

/** The width of a text in em. It errs on the large side. */
export function widthOf(words: string): number {
  let width = 0;
  for (const character of words) {
    if (".,' ijl".includes(character)) width += 0.34;
    else if ('%‰mwMW'.includes(character) || columnsOf(character) > 1) width += 1.05;
    else if (character >= 'a' && character <= 'z') width += 0.6;
    else width += 0.68;
  }
  return width;
}

export const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const smallest = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);

import { type Line, locateIn } from '../model/line.ts';
import { type Advice, asAdvice, type Location, type Problem } from '../problems/problem.ts';

export function toLines(text: string, file: string): Line[] {
  return text.split('\n').map((each, index) => ({ text: each, location: { file, line: index + 1, column: 1 } }));
}

/** Text that stands in for what the author wrote at a place. */
export const linesAt = (location: Location, text: string): Line[] =>
  text.split('\n').map((each) => ({ text: each, location }));

export const joinLines = (lines: readonly Line[]): string => lines.map((line) => line.text).join('\n');

export const isBlankLine = (line: Line | undefined): boolean => !line || !/\S/.test(line.text);

export const indentOf = (text: string): number => text.length - text.trimStart().length;

/** The line from an index on. */
export const cutLine = (line: Line, index: number): Line =>
  index ? { text: line.text.slice(index), location: locateIn(line, index) } : line;

/** The columns that a line's indentation takes, with a tab stop at every fourth. */
export function indentWidth(text: string): number {
  let width = 0;
  for (const character of text.slice(0, indentOf(text))) width += character === '\t' ? 4 - (width % 4) : 1;
  return width;
}

/** The line with up to so many columns of indentation taken off. */
export function outdent(line: Line, width: number): Line {
  const indent = line.text.slice(0, indentOf(line.text));
  if (!indent.includes('\t') || width >= indentWidth(indent)) return cutLine(line, Math.min(width, indent.length));
  let index = 0;
  while (indentWidth(indent.slice(0, index)) < width) index++;
  if (width % 4 === 0) return cutLine(line, index);
  // The tabs that are left would reach other stops, so they become spaces.
  const spaces = ' '.repeat(indentWidth(indent) - width);
  const rest = cutLine(line, indent.length);
  return { text: spaces + rest.text, location: { ...rest.location, column: rest.location.column - spaces.length } };
}

/** The lines without the indentation that they share. */
export function dedent(lines: Line[]): Line[] {
  const filled = lines.filter((line) => !isBlankLine(line));
  const shared = filled.reduce((least, line) => Math.min(least, indentWidth(line.text)), filled.length ? Infinity : 0);
  return lines.map((line) => outdent(line, shared));
}

/** Like `dedent`, for a passage that starts in the middle of a line, as a comment's text does. */
export function dedentPassage([first, ...rest]: Line[]): Line[] {
  return first ? trimBlankLines([outdent(first, Infinity), ...dedent(rest)]) : [];
}

export function trimBlankLines(lines: Line[]): Line[] {
  const isFilled = (line: Line): boolean => !isBlankLine(line);
  return lines.slice(Math.max(0, lines.findIndex(isFilled)), lines.findLastIndex(isFilled) + 1);
}

/** The indentation, quote marks and list markers that a line begins with: `> 1. `. */
const blockMarks = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]){0,2000}/;

export const prefixOf = (text: string): string => blockMarks.exec(text)?.[0] ?? '';

/** What a new line needs in front to stay in the list item or quote of this one. */
export const marginOf = (text: string): string => prefixOf(text).replace(/[^>\s]/g, ' ');

export function problemAt(
  location: Location,
  severity: Problem['severity'],
  message: string,
  fix?: string | Advice,
): Problem {
  return { ...location, rule: 'source', severity, message, ...(fix && asAdvice(fix)) };
}

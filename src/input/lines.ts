import { type Line, locateIn } from '../model/line.ts';
import type { Location, Problem } from '../problems/problem.ts';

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

/** The line with up to so many characters of indentation taken off. */
export function outdent(line: Line, width: number): Line {
  const indent = line.text.slice(0, indentOf(line.text));
  if (!indent.slice(0, width).includes(' \t')) return cutLine(line, Math.min(width, indent.length));
  // Tabs amid a margin of spaces stand for the spaces up to the next tab stop.
  const columns = [...indent].reduce((column, each) => column + (each === '\t' ? 4 - (column % 4) : 1), 0);
  return { ...line, text: ' '.repeat(Math.max(0, columns - width)) + line.text.slice(indent.length) };
}

/** The lines without the indentation that they share. */
export function dedent(lines: Line[]): Line[] {
  const filled = lines.filter((line) => !isBlankLine(line));
  const shared = filled.reduce((least, line) => Math.min(least, indentOf(line.text)), filled.length ? Infinity : 0);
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

export function problemAt(location: Location, severity: Problem['severity'], message: string, fix?: string): Problem {
  return { ...location, rule: 'source', severity, message, ...(fix && { fix }) };
}

// Lectern counts lines and columns from 1, and the protocol from 0. Both count columns in UTF-16 code units.
import type { Position, Range } from 'vscode-languageserver/node';
import { readLines } from '../input/load.ts';
import type { Location } from '../problems/problem.ts';

export function positionOf({ line, column }: Pick<Location, 'line' | 'column'>): Position {
  return { line: Math.max(0, line - 1), character: Math.max(0, column - 1) };
}

export function locationOf(file: string, { line, character }: Position): Location {
  return { file, line: line + 1, column: character + 1 };
}

/** The range of `length` code units from a place, within its line. */
export function rangeAt(place: Pick<Location, 'line' | 'column'>, length = 0): Range {
  const start = positionOf(place);
  return { start, end: { line: start.line, character: start.character + length } };
}

/** The text of a place's line, as the editor has it. */
export function lineAt({ file, line }: Location): string {
  return readLines(file)[line - 1] ?? '';
}

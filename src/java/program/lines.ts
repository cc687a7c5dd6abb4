// Between offsets in a text and its lines. Lines and columns count from 1.
import { sum } from '../../model/sum.ts';

export function placeAt(text: string, offset: number): { line: number; column: number } {
  const before = text.slice(0, offset);
  return { line: before.split('\n').length, column: before.length - before.lastIndexOf('\n') };
}

/** The offset of a line's first character. */
export function startOfLine(text: string, line: number): number {
  const above = text.split('\n').slice(0, Math.max(0, line - 1));
  return sum(above.map((each) => each.length + 1));
}

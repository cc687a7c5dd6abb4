// The text of a file as the editor has it, for the parser to say what is code.
import type { Position, Range } from 'vscode-languageserver/node';
import { splitHead } from '../../input/head.ts';
import { toLines } from '../../input/lines.ts';
import { readLines } from '../../input/load.ts';
import { checkNesting } from '../../input/nesting.ts';
import { SourceText } from '../../parse/source-text.ts';
import type { Span } from '../../parse/survey.ts';
import type { Document } from '../../site/model.ts';
import { positionOf } from '../positions.ts';

/** A file that is a document or is included in one. Its front matter is blank, so each line keeps its number. */
export function bodyOf(file: string, reader: Document): SourceText {
  const lines = toLines(readLines(file).join('\n'), file);
  const { body } = splitHead(lines);
  const head = lines.slice(0, lines.length - body.length).map((line) => ({ ...line, text: '' }));
  const isMdx = /\.mdx$/i.test(reader.file);
  try {
    checkNesting(body, isMdx ? 'mdx' : 'md');
  } catch {
    return new SourceText(toLines('', file)); // The parser would not survive it, and the compiler says so.
  }
  return new SourceText([...head, ...body], isMdx ? 'mdx' : 'markdown');
}

export function offsetOf(source: SourceText, { line, character }: Position): number {
  const length = source.lines[line]?.text.length ?? 0;
  return source.startOf(line) + Math.min(character, length);
}

export function rangeOf(source: SourceText, { start, end }: Span): Range {
  return { start: positionOf(source.locate(start)), end: positionOf(source.locate(end)) };
}

/** Whether a cursor is in a span, or at one of its ends. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The place of the first of these groups that took part in a match. The pattern needs the flag `d`. */
export function spanOfGroup(match: RegExpExecArray | null, ...groups: number[]): Span | undefined {
  const range = groups.map((group) => match?.indices?.[group]).find(Boolean);
  return range && { start: range[0], end: range[1] };
}

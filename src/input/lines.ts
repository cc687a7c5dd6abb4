import type { Problem } from '../problems/problem.ts';

/** Where a line of a source's text came from. */
export interface Origin {
  file: string;
  line: number;
  /** Added to a column in the text to give the author's column. */
  shift?: number;
}

/**
 * What a line is to Markdown: `open`, `code` and `close` make a fence, and `raw` continues a comment, formula,
 * `<style>`, `<script>` or `<pre>` that an earlier line began.
 */
export type Role = 'text' | 'open' | 'code' | 'close' | 'raw';

export interface Line {
  text: string;
  role: Role;
  origin: Origin;
}

export function toLines(text: string, file: string): Line[] {
  return text.split('\n').map((each, index) => ({ text: each, role: 'text', origin: { file, line: index + 1 } }));
}

/** New lines of text that stand in for `line`, or beside it. */
export function linesAt(line: Line, ...texts: string[]): Line[] {
  return texts.flatMap((text) => text.split('\n')).map((text) => ({ text, role: 'text', origin: line.origin }));
}

/** Like `push(...more)`, which overflows the stack on a long list. */
export function append<T>(list: T[], more: readonly T[]): void {
  for (const item of more) list.push(item);
}

export const isBlank = (line: Line | undefined): boolean => !line || !/\S/.test(line.text);

export const indentOf = (text: string): number => text.length - text.trimStart().length;

export const textOf = (lines: readonly Line[]): string => lines.map((line) => line.text).join('\n');

export function problemAt(origin: Origin, severity: Problem['severity'], message: string, fix?: string): Problem {
  const { file, line, shift = 0 } = origin;
  return { file, line, column: Math.max(1, 1 + shift), rule: 'source', severity, message, ...(fix && { fix }) };
}

/** The text with its code spans and escaped characters blanked out, so that a search finds only markup. */
export function maskCodeSpans(text: string): string {
  if (!/[`\\]/.test(text)) return text;
  const runs = [...text.matchAll(/`+/g)];
  const closers = new Map<number, number>();
  const latest = new Map<number, number>();
  for (const run of runs.toReversed()) {
    const closer = latest.get(run[0].length);
    if (closer !== undefined) closers.set(run.index, closer + run[0].length);
    latest.set(run[0].length, run.index);
  }
  let masked = '';
  for (const { index } of runs) {
    const end = closers.get(index);
    if (end === undefined || index < masked.length || (index > masked.length && text[index - 1] === '\\')) continue;
    masked += text.slice(masked.length, index) + mask.repeat(end - index);
  }
  return (masked + text.slice(masked.length)).replace(/\\[\\<>{}[\]$!*_:]/g, mask + mask);
}

/** Stands for a character that is not markup. */
export const mask = '\uFFFC';

import { isAbsolute, relative, sep } from 'node:path';
import type { Problem } from './problem.ts';

/** A path as the user would type it: relative when it lies below the current folder. */
export function displayPath(file: string): string {
  const path = relative(process.cwd(), file);
  return path.startsWith(`..${sep}`) || isAbsolute(path) ? file : path.split(sep).join('/') || '.';
}

/** Two problems with the same key are shown as one. */
export const keyOfProblem = ({ file, line, column, message }: Problem): string =>
  [file, line, column, message].join('\0');

/** Problems in reading order, each once. */
export function sortProblems(problems: Problem[]): Problem[] {
  const unique = new Map(problems.map((problem) => [keyOfProblem(problem), problem]));
  return [...unique.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column);
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number.toLocaleString('en')} ${number === 1 ? noun : plural}`;
}

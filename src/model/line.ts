import type { Location } from '../problems/problem.ts';

/** A line of text, which remembers where its author wrote it however it is cut, moved or repaired. */
export interface Line {
  text: string;
  /** The place of its first character. */
  location: Location;
  /** After each part that was replaced: the index at which the author's text goes on, and its place. */
  resumes?: { index: number; location: Location }[];
}

/** The author's place for the character at an index of the line. */
export function locateIn(line: Line, index: number): Location {
  const from = line.resumes?.findLast((resume) => resume.index <= index) ?? { index: 0, location: line.location };
  return { ...from.location, column: Math.max(1, from.location.column + index - from.index) };
}

/** The index of a word from `start` on, or -1. A whole word counts before a part of a longer one. */
export function indexOfWord(text: string, word: string, start: number): number {
  const isLetter = (index: number): boolean => /[\p{L}\p{N}]/u.test(text[index] ?? '');
  const first = text.indexOf(word, start);
  for (let index = first; word && index >= 0; index = text.indexOf(word, index + 1)) {
    const end = index + word.length;
    const isInsideWord = (isLetter(index - 1) && isLetter(index)) || (isLetter(end - 1) && isLetter(end));
    if (!isInsideWord) return index;
  }
  return first;
}

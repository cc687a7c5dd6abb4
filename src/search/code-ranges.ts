// Which parts of a record's text are code, in a form that Pagefind carries along without finding anything in it.
import type { TextRange } from '../model/document.ts';

/** Pagefind would index digits and letters, so each is written as the sign at its place in the other list. */
const [plain, signs] = ['0123456789,', '!#$%&*+=?@^'];

const translate = (text: string, from: string, to: string): string =>
  text.replace(/./gs, (character) => to[from.indexOf(character)] ?? '');

/** `shift` is the length of what stands before the text that the ranges count in. */
export const packRanges = (ranges: TextRange[], shift: number): string =>
  translate(
    ranges
      .flat()
      .map((place) => place + shift)
      .join(),
    plain,
    signs,
  );

export function unpackRanges(packed: string): TextRange[] {
  const pairs = translate(packed, signs, plain).matchAll(/(\d+),(\d+)/g);
  return Array.from(pairs, ([, start, end]) => [Number(start), Number(end)]);
}

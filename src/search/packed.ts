// Data in a form that Pagefind carries along with a record, without finding anything in it.
import type { TextRange } from '../model/document.ts';

/** Pagefind would index digits and letters, so each is written as the sign at its place in the other list. */
const [plain, signs] = ['0123456789,', '!#$%&*+=?@^'];

const translate = (text: string, from: string, to: string): string =>
  text.replace(/./gs, (character) => to[from.indexOf(character)] ?? '');

/** The same few numbers come again and again: the codes of letters, and places in short texts. */
const packedNumbers: string[] = [];
const packNumber = (number: number): string => (packedNumbers[number] ??= translate(String(number), plain, signs));
const comma = translate(',', plain, signs);

const packNumbers = (numbers: number[]): string => numbers.map(packNumber).join(comma);

const unpackNumbers = (packed: string): number[] =>
  packed ? translate(packed, signs, plain).split(',').map(Number) : [];

/** `shift` is the length of what stands before the text that the ranges count in. */
export const packRanges = (ranges: TextRange[], shift: number): string =>
  packNumbers(ranges.flat().map((place) => place + shift));

export function unpackRanges(packed = ''): TextRange[] {
  const pairs = translate(packed, signs, plain).matchAll(/(\d+),(\d+)/g);
  return Array.from(pairs, ([, start, end]) => [Number(start), Number(end)]);
}

export const packText = (text: string): string =>
  packNumbers([...text].map((character) => character.codePointAt(0) ?? 0));

export const unpackText = (packed = ''): string => String.fromCodePoint(...unpackNumbers(packed));

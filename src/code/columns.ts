// How wide text is in a fixed-width font.
import type { Listing } from '../model/listing.ts';

/** Columns that fit across a slide at the usual size of code, and at the smaller one. */
export const slideColumns = { usual: 82, small: 100 };

const eastAsianCharacter = /[\u2E80-\uD7A3\uFF00-\uFF60]/g;

/** The columns that a text takes. An East Asian character takes two, and a tab four. */
export function columnsOf(text: string): number {
  const wideCharacters = text.match(eastAsianCharacter)?.length ?? 0;
  const tabs = text.match(/\t/g)?.length ?? 0;
  return text.length + wideCharacters + 3 * tabs;
}

/** The columns that the longest line of a code block takes. */
export function widestLine({ lines }: Listing): number {
  return lines.reduce((most, line) => Math.max(most, columnsOf(line.text)), 0);
}

// The words of an index, from which the browser corrects a query. They are divided into small files, so that a
// correction loads about as much on a large site as on a small one.
import { fold, partsOfName, spacedWords } from './terms.ts';

/** Each word, and how many sections hold it. */
export type WordCounts = Map<string, number>;

/** A word, and the logarithm of its count. That seldom changes, so most edits leave the files as they are. */
export type KnownWord = [word: string, frequency: number];

const wordsPerFile = 1500;
/** A word is in up to three files, so dividing fewer words than this would save little. */
const fewWords = 6000;

export const wordFile = (number: number): string => `words/${number}.json`;

/** Whether a word is worth correcting, or worth being a correction. */
export const isSpellable = (word: string): boolean => /^[\p{L}\p{M}]{3,40}$/u.test(word);

/**
 * The files that list a word: one for each pair among its first three letters. A wrong, missing, extra or swapped
 * letter leaves one of these pairs as it was, so a misspelt word shares a file with the right one.
 */
export function filesOfWord(word: string, fileCount: number): number[] {
  const [first = 0, second = 0, third = 0] = Array.from(fold(word).slice(0, 3), (letter) => letter.charCodeAt(0));
  const fileOf = (left: number, right: number): number => (left * 131 + right) % fileCount;
  return [...new Set([fileOf(first, second), fileOf(first, third), fileOf(second, third)])];
}

/** Counts the texts that hold each word. A name like `flatMap` keeps its capitals, and its parts count as words too. */
export function countWords(texts: string[]): WordCounts {
  const tallies = new Map<string, Tally>();
  const tallyOf = (word: string): Tally => {
    const tally = tallies.get(word) ?? { count: 0, lastText: -1 };
    tallies.set(word, tally);
    return tally;
  };
  // Most words have been seen before, so each is taken apart only once.
  const talliesOfWord = new Map<string, Tally[]>();
  for (const [number, text] of texts.entries())
    for (const word of spacedWords(text)) {
      let own = talliesOfWord.get(word);
      if (!own) talliesOfWord.set(word, (own = countedAs(word).map(tallyOf)));
      for (const tally of own) {
        if (tally.lastText !== number) tally.count++;
        tally.lastText = number;
      }
    }
  return new Map(Array.from(tallies, ([word, { count }]) => [word, count]));
}

/** How many texts hold a word, and the number of the last of them. */
interface Tally {
  count: number;
  lastText: number;
}

function countedAs(word: string): string[] {
  const parts = partsOfName(word);
  const whole = parts.length > 1 ? [word] : [];
  return [...whole, ...parts.map((part) => part.toLowerCase())].filter(isSpellable);
}

/** The content of each file of the vocabulary that these counts make together. */
export function divideWords(counted: WordCounts[]): KnownWord[][] {
  const totals: WordCounts = new Map();
  for (const counts of counted) for (const [word, count] of counts) totals.set(word, (totals.get(word) ?? 0) + count);

  const isSmall = totals.size <= fewWords;
  const fileCount = isSmall ? 1 : 2 ** Math.ceil(Math.log2((3 * totals.size) / wordsPerFile));
  const files = Array.from({ length: fileCount }, (): KnownWord[] => []);
  for (const word of [...totals.keys()].sort()) {
    const known: KnownWord = [word, Math.floor(Math.log2(totals.get(word) ?? 1))];
    for (const number of filesOfWord(word, fileCount)) files[number]?.push(known);
  }
  return files;
}

// Where a text holds what was searched for.
import type { TextRange } from '../../model/document.ts';
import { fold, queryWords } from '../terms.ts';

export interface Sought {
  /** What was searched for, which may not be what was typed. */
  query: string;
  /** The words of a text that matched, in whatever form it has them. */
  matches: string[];
}

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A term is marked to the end of its word. A lone letter, like the `x` of `x -> x`, counts only where it stands alone. */
const patternOf = (term: string): string => (/^[a-z]$/.test(term) ? `\\b${term}\\b` : `${escape(term)}[a-zα-ωа-я]*`);

/** Whether a range starts inside a word, like the `use` of `because`. */
const startsInWord = (text: string, [start]: TextRange): boolean =>
  start > 0 && /^[A-Za-z][a-z]/.test(text.slice(start - 1, start + 1));

/** Where a text holds the query: as a whole if it does, else its words and the forms of them that `matches` lists. */
export function rangesIn(text: string, { query, matches }: Sought): TextRange[] {
  let folded = '';
  /** For each unit of the folded text, where it came from. */
  const places: number[] = [];
  for (const { 0: character, index } of text.matchAll(/[^]/gu)) {
    folded += fold(character);
    while (places.length < folded.length) places.push(index);
  }
  const rangesOf = (terms: string[]): TextRange[] => {
    const pattern = new RegExp(terms.map(fold).filter(Boolean).map(patternOf).join('|') || '$^', 'g');
    const ranges = Array.from(folded.matchAll(pattern), ({ 0: match, index }): TextRange => [
      places[index] ?? 0,
      places[index + match.length] ?? text.length,
    ]);
    return ranges.filter((range) => !startsInWord(text, range));
  };
  const whole = rangesOf([query.trim()]);
  return whole.length > 0 ? whole : rangesOf([...queryWords(query), ...matches]);
}

/** Tells apart the words that ranges mark, but not the forms of one word. */
export const wordAt = (text: string, [start, end]: TextRange): string => fold(text.slice(start, end)).slice(0, 4);

/** About a line of text. */
const nearby = 110;

/** The first range of the place where the most different words are found together. */
export function bestRange(text: string, ranges: TextRange[]): TextRange | undefined {
  let best: TextRange | undefined;
  let most = 0;
  for (const [index, range] of ranges.entries()) {
    const near = ranges.slice(index, index + nearby).filter(([start]) => start < range[0] + nearby);
    const count = new Set(near.map((each) => wordAt(text, each))).size;
    if (count > most) [best, most] = [range, count];
  }
  return best;
}

/** Cuts a range into pieces that lie wholly inside or outside the others, which are in order. */
export function piecesOf([from, to]: TextRange, others: TextRange[]): { range: TextRange; isInside: boolean }[] {
  const cuts = [...others.flat().map((place) => Math.min(to, Math.max(from, place))), to];
  return cuts
    .map((end, index) => ({ range: [cuts[index - 1] ?? from, end] as TextRange, isInside: index % 2 === 1 }))
    .filter(({ range: [start, end] }) => start < end);
}

export function wrap(name: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(name);
  element.append(...children);
  return element;
}

/** The part of a text that is shown, with a `mark` around what was found in it. */
export function withMarks(text: string, shown: TextRange, found: TextRange[]): (Node | string)[] {
  return piecesOf(shown, found).map(({ range, isInside }) =>
    isInside ? wrap('mark', text.slice(...range)) : text.slice(...range),
  );
}

/** The text with the query marked in it. */
export const marked = (text: string, sought: Sought): (Node | string)[] =>
  withMarks(text, [0, text.length], rangesIn(text, sought));

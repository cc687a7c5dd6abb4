import type { TextRange } from '../../model/document.ts';
import { fold, queryWords } from '../terms.ts';

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A term is marked to the end of its word. A lone letter, like the `x` of `x -> x`, counts only where it stands alone. */
const patternOf = (term: string): string => (/^[a-z]$/.test(term) ? `\\b${term}\\b` : `${escape(term)}[a-zα-ωа-я]*`);

/** Where a text holds the query: as a whole if it does, else its words and the forms of them that `matches` lists. */
function rangesIn(text: string, query: string, matches: string[]): TextRange[] {
  let folded = '';
  /** For each unit of the folded text, where it came from. */
  const places: number[] = [];
  for (const { 0: character, index } of text.matchAll(/[^]/gu)) {
    folded += fold(character);
    while (places.length < folded.length) places.push(index);
  }
  const phrase = fold(query.trim());
  const terms = folded.includes(phrase) ? [phrase] : [...queryWords(query), ...matches].map(fold);
  const pattern = new RegExp(terms.filter(Boolean).map(patternOf).join('|') || '$^', 'g');
  return Array.from(folded.matchAll(pattern), ({ 0: match, index }) => [
    places[index] ?? 0,
    places[index + match.length] ?? text.length,
  ]);
}

function wrap(name: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(name);
  element.append(...children);
  return element;
}

/** Cuts a range into pieces that lie wholly inside or outside the others, which are in order. */
function piecesOf([from, to]: TextRange, others: TextRange[]): { range: TextRange; isInside: boolean }[] {
  const cuts = [from, ...others.flat().map((place) => Math.min(to, Math.max(from, place))), to];
  return cuts
    .slice(1)
    .map((end, index) => ({ range: [cuts[index]!, end] as TextRange, isInside: index % 2 === 1 }))
    .filter(({ range: [start, end] }) => start < end);
}

function withMarks(text: string, shown: TextRange, found: TextRange[]): (Node | string)[] {
  return piecesOf(shown, found).map(({ range, isInside }) =>
    isInside ? wrap('mark', text.slice(...range)) : text.slice(...range),
  );
}

/** The text with the query marked in it. */
export const marked = (text: string, query: string, matches: string[]): (Node | string)[] =>
  withMarks(text, [0, text.length], rangesIn(text, query, matches));

const excerptLength = 170;

/** The text around its first match, with the query marked and its code set as code. */
export function excerpt(text: string, query: string, matches: string[], code: TextRange[]): (Node | string)[] {
  const found = rangesIn(text, query, matches);
  const near = Math.max(0, (found[0]?.[0] ?? 0) - 50);
  const end = Math.min(text.length, near + excerptLength);
  const restOfWord = near ? /^\S{0,15} /.exec(text.slice(near))?.[0] : undefined;
  const start = near + (restOfWord?.length ?? 0);
  const parts = piecesOf([start, end], code).flatMap(({ range, isInside }) =>
    isInside ? wrap('code', ...withMarks(text, range, found)) : withMarks(text, range, found),
  );
  return [start ? '…' : '', ...parts, end < text.length ? '…' : ''];
}

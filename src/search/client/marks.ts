import { fold, queryWords } from '../terms.ts';

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Where a text holds the query: as a whole if it does, else its words and the forms of them that `matches` lists. */
function rangesIn(text: string, query: string, matches: string[]): [start: number, end: number][] {
  let folded = '';
  /** For each unit of the folded text, where it came from. */
  const places: number[] = [];
  for (const { 0: character, index } of text.matchAll(/[^]/gu)) {
    folded += fold(character);
    while (places.length < folded.length) places.push(index);
  }
  const phrase = fold(query.trim());
  const terms = folded.includes(phrase) ? [phrase] : [...queryWords(query), ...matches].map(fold);
  const pattern = new RegExp(`(?:${terms.filter(Boolean).map(escape).join('|') || '$^'})[a-zα-ωа-я]*`, 'g');
  return Array.from(folded.matchAll(pattern), ({ 0: match, index }) => [
    places[index] ?? 0,
    places[index + match.length] ?? text.length,
  ]);
}

/** The text with the query marked in it; with `length`, only that much around the first match. */
export function marked(text: string, query: string, matches: string[], length?: number): (Node | string)[] {
  let shown = text;
  if (length) {
    const start = Math.max(0, (rangesIn(text, query, matches)[0]?.[0] ?? 0) - 50);
    const cut = text.slice(start, start + length);
    shown = (start ? `…${cut.replace(/^\S{0,15} /, '')}` : cut) + (start + length < text.length ? '…' : '');
  }
  const parts: (Node | string)[] = [];
  let done = 0;
  for (const [start, end] of rangesIn(shown, query, matches)) {
    const mark = document.createElement('mark');
    mark.textContent = shown.slice(start, end);
    parts.push(shown.slice(done, start), mark);
    done = end;
  }
  return [...parts, shown.slice(done)];
}

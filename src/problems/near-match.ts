import { distance } from 'fastest-levenshtein';

const sorted = (word: string): string => [...word].sort().join('');

/** The candidate that `word` is most likely a slip for, if any is close enough. */
export function nearMatch(
  word: string,
  candidates: Iterable<string>,
  mostSlips = word.length <= 5 ? 1 : 2,
): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let least = mostSlips + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const edits = distance(typed, known);
    // Two swapped letters are one slip of the fingers.
    const slips = edits === 2 && sorted(typed) === sorted(known) ? 0.9 : edits;
    if (slips < least) [best, least] = [candidate, slips];
  }
  return best;
}

/** A fix for an unknown name: its near match, else the whole list. */
export function suggest(word: string, candidates: readonly string[]): string {
  const match = nearMatch(word, candidates);
  return match ? `Did you mean "${match}"?` : `Use one of: ${candidates.join(', ')}.`;
}

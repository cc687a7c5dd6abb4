import { distance } from 'fastest-levenshtein';
import type { Advice } from './problem.ts';

const sorted = (word: string): string => [...word].sort().join('');

/** The candidate that `word` is most likely a typo for, if any is close enough. */
export function nearMatch(
  word: string,
  candidates: Iterable<string>,
  mostTypos = word.length <= 5 ? 1 : 2,
): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let least = mostTypos + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const edits = distance(typed, known);
    // Two swapped letters are one typo.
    const typos = edits === 2 && sorted(typed) === sorted(known) ? 0.9 : edits;
    if (typos < least) [best, least] = [candidate, typos];
  }
  return best;
}

/** A fix for an unknown name: its near match, else the whole list. */
export function suggest(word: string, candidates: readonly string[]): string {
  return adviceOnName(word, candidates).fix;
}

/** The same, in a form that an editor can apply. */
export function adviceOnName(word: string, candidates: readonly string[]): Advice {
  const match = nearMatch(word, candidates);
  return match ? didYouMean(word, match) : { fix: `Use one of: ${candidates.join(', ')}.` };
}

/** `shown` is how the question spells the match. */
export function didYouMean(typed: string, meant: string, shown = `"${meant}"`): Advice {
  return { fix: `Did you mean ${shown}?`, misspelling: { typed, meant } };
}

// Which words an edit has touched, so that a merge can leave the others alone.
import { type Lists, type PartIndex, wordOfKey } from './read-part.ts';

/**
 * The words whose lists differ between two versions of a part. There is no answer if it has gained or lost a section,
 * since the sections of all later parts then get other numbers.
 */
export function changedWords(before: PartIndex, now: PartIndex): string[] | undefined {
  if (before.sectionCount !== now.sectionCount) return undefined;
  const unmatched = new Map(before.lists.keys.map((key, place) => [key, place]));
  const changed: string[] = [];
  for (const [place, key] of now.lists.keys.entries()) {
    const earlierPlace = unmatched.get(key);
    unmatched.delete(key);
    if (earlierPlace === undefined || !isSameList(before.lists, earlierPlace, now.lists, place)) changed.push(key);
  }
  return [...changed, ...unmatched.keys()].map(wordOfKey);
}

/** A list's length and its last section follow from its first section and its bytes. */
function isSameList(one: Lists, place: number, other: Lists, otherPlace: number): boolean {
  if (one.firsts[place] !== other.firsts[otherPlace]) return false;
  const [start, end] = [one.ends[place - 1] ?? 0, one.ends[place]];
  const [otherStart, otherEnd] = [other.ends[otherPlace - 1] ?? 0, other.ends[otherPlace]];
  return one.bytes.compare(other.bytes, otherStart, otherEnd, start, end) === 0;
}

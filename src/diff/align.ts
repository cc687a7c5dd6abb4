import { diffArrays } from 'diff';
import type { Change, Unit } from './model.ts';

export type Pair = Pick<Change, 'before' | 'after'> & { moved?: boolean };

/** An id without the number that tells it from its namesakes, because that number changes with its place. */
const nameOf = ({ id, title }: Unit): string => `${id.replace(/-\d+(?=(-part-\d+)?$)/, '')}\0${title}`;

/** The share of their words that two texts have in common. */
export function likeness(a: string, b: string): number {
  const [first, second] = [a, b].map((text) => new Set(text.match(/[\p{L}\p{N}]+/gu))) as [Set<string>, Set<string>];
  return [...first].filter((word) => second.has(word)).length / Math.max(1, first.size, second.size);
}

/** The indices of the longest run that two lists share, in pairs. */
function common<Item>(before: Item[], after: Item[]): [number, number][] {
  const pairs: [number, number][] = [];
  let [left, right] = [0, 0];
  for (const { added, removed, count } of diffArrays(before, after)) {
    for (let index = 0; index < count && !added && !removed; index++) pairs.push([left + index, right + index]);
    if (!added) left += count;
    if (!removed) right += count;
  }
  return pairs;
}

/** Pairs each old unit with its new self. The result is in the new order, with removed units where they stood. */
export function align(before: Unit[], after: Unit[]): Pair[] {
  const oldSelf = new Map<Unit, Unit>();
  const taken = new Set<Unit>();
  const join = (old: Unit, now: Unit): void => {
    if (taken.has(old) || oldSelf.has(now)) return;
    oldSelf.set(now, old);
    taken.add(old);
  };
  const keyOf = (unit: Unit): string => nameOf(unit) + unit.fingerprint;
  for (const [old, now] of common(before.map(keyOf), after.map(keyOf))) join(before[old]!, after[now]!);

  const score = (old: Unit, now: Unit): number => {
    if (keyOf(old) === keyOf(now)) return 3;
    const alike = nameOf(old) === nameOf(now) ? likeness(old.text, now.text) : 0;
    return old.id === now.id ? alike + 0.1 : alike >= 0.4 ? alike : 0;
  };
  const [olds, nows] = [before.filter((old) => !taken.has(old)), after.filter((now) => !oldSelf.has(now))];
  const candidates = olds.flatMap((old) => nows.map((now) => ({ old, now, score: score(old, now) })));
  for (const { old, now } of candidates.filter((each) => each.score).sort((a, b) => b.score - a.score)) join(old, now);

  // The fewest moves that explain the new order.
  const kept = before.filter((old) => taken.has(old));
  const reordered = after.flatMap((now) => oldSelf.get(now) ?? []);
  const still = new Set(common(kept, reordered).map(([index]) => kept[index]!));
  const pairs = after.map((now): Pair => {
    const old = oldSelf.get(now);
    return { before: old, after: now, moved: old && !still.has(old) };
  });
  let place = 0;
  for (const old of before) {
    if (still.has(old)) place = pairs.findIndex((pair) => pair.before === old) + 1;
    else if (!taken.has(old)) pairs.splice(place++, 0, { before: old });
  }
  return pairs;
}

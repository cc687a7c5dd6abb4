/**
 * For each token of the new version that was in the old one, its index there. The longest common subsequence comes
 * first, in which a word counts for more than a bracket; words left over on both sides have moved.
 */
export function matchTokens(before: string[], after: string[]): Map<number, number> {
  const isWord = (token: string): boolean => /[\p{L}\p{N}]/u.test(token);
  const best = Array.from({ length: before.length + 1 }, () => new Uint32Array(after.length + 1));
  for (let i = before.length - 1; i >= 0; i--) {
    const [row, below, worth] = [best[i]!, best[i + 1]!, isWord(before[i]!) ? 3 : 1];
    for (let j = after.length - 1; j >= 0; j--)
      row[j] = before[i] === after[j] ? below[j + 1]! + worth : Math.max(below[j]!, row[j + 1]!);
  }
  const matches = new Map<number, number>();
  for (let i = 0, j = 0; i < before.length && j < after.length;) {
    if (before[i] === after[j]) matches.set(j++, i++);
    else if (best[i + 1]![j]! >= best[i]![j + 1]!) i++;
    else j++;
  }
  const taken = new Set(matches.values());
  for (const [j, token] of after.entries()) {
    if (matches.has(j) || !isWord(token)) continue;
    const i = before.findIndex((each, index) => each === token && !taken.has(index));
    if (i < 0) continue;
    matches.set(j, i);
    taken.add(i);
  }
  return matches;
}

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { discard } from './move.ts';
import { entryAt, filesIn } from './paths.ts';
import { writeCacheFile } from './write-file.ts';

const hour = 3600 * 1000;
const month = 30 * 24 * hour;
const stampName = 'pruned';

/**
 * Removes a cache's entries that are over a month old, and then the oldest until the rest fit in `mostBytes`. It looks
 * at most once an hour.
 */
export function pruneCache(folder: string, mostBytes = 256 * 2 ** 20): void {
  const ageOf = (path: string): number => Math.abs(Date.now() - (entryAt(path)?.mtimeMs ?? 0));
  try {
    if (ageOf(join(folder, stampName)) < hour) return;
    const entries = readdirSync(folder)
      .filter((name) => name !== stampName)
      .map((name) => ({ path: join(folder, name), age: ageOf(join(folder, name)) }))
      .sort((a, b) => a.age - b.age);
    let total = 0;
    for (const { path, age } of entries) {
      total += sizeOf(path);
      // A recent folder may be on the class path of a check that is still running.
      const mayBeInUse = age < hour && entryAt(path)?.isDirectory();
      if (age > month || (total > mostBytes && !mayBeInUse)) discard(path);
    }
    writeCacheFile(join(folder, stampName), '');
  } catch {
    // There is nothing to prune, or no right to.
  }
}

function sizeOf(path: string): number {
  const entry = entryAt(path);
  if (!entry?.isDirectory()) return entry?.size ?? 0;
  return filesIn(path).reduce((sum, file) => sum + sizeOf(join(path, file)), 0);
}

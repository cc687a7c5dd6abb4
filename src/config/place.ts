import { readFileSync } from 'node:fs';
import type { Location } from '../problems/problem.ts';

/** Where a setting stands in a config file, as far as its text tells. The search for its keys begins at `start`. */
export function placeOfKeys(file: string, keys: string[], start = ''): Location {
  const source = readFileSync(file, 'utf8');
  let offset = Math.max(0, source.indexOf(start));
  for (const key of keys.filter((each) => /^[a-z]\w*$/i.test(each)))
    offset += Math.max(0, source.slice(offset).search(new RegExp(`\\b${key}['"]?\\s*:`)));
  const before = source.slice(0, offset).split('\n');
  return { file, line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
}

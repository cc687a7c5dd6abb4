import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** A file, or those in a folder, without hidden ones, node_modules and what links to a folder lead to. */
export function filesBelow(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() ? [path] : [];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith('.') && entry.name !== 'node_modules')
    .map((entry) => ({ entry, path: join(path, entry.name) }))
    .filter(({ entry, path }) => !entry.isSymbolicLink() || statSync(path, { throwIfNoEntry: false })?.isFile())
    .flatMap((each) => filesBelow(each.path))
    .sort();
}

import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, join } from 'node:path';

const isVisible = (folder: string): boolean => !basename(folder).startsWith('.');

/**
 * A file, or those that Java can read through a folder: hidden files and what links lead to count too. `enters`
 * chooses among the folders inside it.
 */
export function reachableFiles(root: string, enters: (folder: string) => boolean = isVisible): string[] {
  const files: string[] = [];
  // Links can form a circle.
  const seen = new Set<string>();
  const visit = (path: string): void => {
    const stats = statsOf(path);
    if (stats?.isFile()) files.push(path);
    if (!stats?.isDirectory()) return;
    if (path !== root && (basename(path) === 'node_modules' || !enters(path))) return;
    const real = realpathSync.native(path);
    if (seen.has(real)) return;
    seen.add(real);
    for (const name of readdirSync(path).sort()) visit(join(path, name));
  };
  visit(root);
  return files;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    // It does not exist, or is a link that leads nowhere.
    return undefined;
  }
}

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A folder and those above it, as far as the root of its git repository. */
export function foldersUpFrom(folder: string): string[] {
  const isTop = existsSync(join(folder, '.git')) || dirname(folder) === folder;
  return isTop ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

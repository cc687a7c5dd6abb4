import { relative, sep } from 'node:path';
import { isInside } from '../input/project-files.ts';
import type { Exclusion } from './plan.ts';
import { documentExtension } from './urls.ts';

/** The path that an exclusion knows a file by, unless the file is outside its folder. */
function pathIn({ folder }: Exclusion, file: string): string | undefined {
  if (!isInside(folder, file)) return undefined;
  return relative(folder, file).replaceAll(sep, '/').normalize();
}

function coversFile(exclusion: Exclusion, file: string): boolean {
  if (exclusion.onlyDocuments && !documentExtension.test(file)) return false;
  const path = pathIn(exclusion, file);
  return path ? exclusion.covers(path) : false;
}

export function coversFolder(exclusion: Exclusion, folder: string): boolean {
  const path = pathIn(exclusion, folder);
  return path ? exclusion.covers(`${path}/`) : false;
}

/** The exclusion that keeps a file out of the site, if there is one. */
export function exclusionOf(file: string, exclusions: Exclusion[]): Exclusion | undefined {
  return exclusions.find((exclusion) => !exclusion.makesDrafts && coversFile(exclusion, file));
}

/** Whether a config makes a document a draft. */
export function isDraftByDefault(file: string, exclusions: Exclusion[]): boolean {
  return exclusions.some((exclusion) => exclusion.makesDrafts && coversFile(exclusion, file));
}

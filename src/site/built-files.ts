// Finds the files of a built site by their addresses.
import { join } from 'node:path';
import { isFile } from '../files/paths.ts';
import { isInside } from '../input/project-files.ts';
import { decode, urlOf } from './urls.ts';

/** The origin of the built site while addresses are resolved. Nothing is requested from it. */
export const builtOrigin = 'https://site.invalid';

export interface BuiltFile {
  /** Decoded, and without the base. */
  path: string;
  file: string;
}

export const isFileIn = (folder: string, file: string): boolean => isInside(folder, file) && isFile(file);

/** The file that an address names exactly, in the site that is built in `folder`. */
export function builtFileAt(url: URL, folder: string, base: string): BuiltFile | undefined {
  const prefix = urlOf(base, '');
  if (url.origin !== builtOrigin || !url.pathname.startsWith(prefix)) return undefined;
  const path = decode(url.pathname.slice(prefix.length));
  const file = join(folder, path);
  return isFileIn(folder, file) ? { path, file } : undefined;
}

/** A built script for use outside the site. Vite would fetch the files of a lazy import ahead, by the site's paths. */
export const withoutPreloads = (code: string): string => code.replace(/__vite__mapDeps\(\[[\d,]*\]\)/g, '[]');

import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';

/** The file that marks a folder as written by Lectern. */
export const markerName = '.lectern';

export interface Marker {
  /** The path that the site is served under. */
  base: string;
  /** The files that Lectern wrote, with forward slashes. All else in the folder is the user's. */
  files: string[];
}

export function readMarker(folder: string): Marker | undefined {
  try {
    const { base, files } = JSON.parse(readFileSync(join(folder, markerName), 'utf8')) as Marker;
    return { base, files: files.map((file) => file.replaceAll(sep, '/')) };
  } catch {
    return undefined;
  }
}

import { readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Marker, markerName, readMarker } from './marker.ts';
import { rename } from './move.ts';
import { entryAt, foldersAbove } from './paths.ts';
import { areEqualFiles, type Displaced, spareName } from './user-entries.ts';
import { removeAbandonedDrafts, writeFile, writeFiles } from './write-file.ts';

/**
 * Makes `out` a copy of `source` file by file, for a folder that cannot be renamed: a mount point, or one that is open
 * on Windows. Its marker lists the old and the new files meanwhile, so that a kill leaves none to pass for the user's.
 */
export function updateInPlace(source: string, out: string, marker: Marker): Displaced[] {
  const listed = new Set(readMarker(out)?.files);
  const wanted = new Set(marker.files);
  const wantedFolders = new Set(marker.files.flatMap(foldersAbove));
  const stale = [...listed].filter((path) => !wanted.has(path));
  const isInTheWay = (path: string): boolean =>
    wantedFolders.has(path) || foldersAbove(path).some((folder) => wanted.has(folder));
  removeFiles(out, stale.filter(isInTheWay));

  const displaced: Displaced[] = [];
  for (const path of [...wantedFolders, ...wanted]) {
    const entry = entryAt(join(out, path));
    if (!entry || (wantedFolders.has(path) ? entry.isDirectory() : entry.isFile() && listed.has(path))) continue;
    if (areEqualFiles(join(source, path), join(out, path))) continue;
    const spare = spareName(path, [source, out]);
    rename(join(out, path), join(out, spare));
    displaced.push({ from: path, to: spare });
  }

  writeFile(join(out, markerName), JSON.stringify({ ...marker, files: [...wanted, ...stale] }));
  writeFiles(marker.files.map((path) => ({ path: join(out, path), content: () => readFileSync(join(source, path)) })));
  removeFiles(out, stale);
  writeFile(join(out, markerName), JSON.stringify(marker));
  return displaced;
}

/** Removes files, and the folders that this leaves empty. It walks from `out`, so no path leads it outside. */
function removeFiles(out: string, paths: string[]): void {
  const files = new Set(paths);
  const folders = new Set(paths.flatMap(foldersAbove));
  const clear = (prefix: string): void => {
    removeAbandonedDrafts(join(out, prefix));
    for (const entry of readdirSync(join(out, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (entry.isFile() && files.has(path)) rmSync(join(out, path));
      if (!entry.isDirectory() || !folders.has(path)) continue;
      clear(`${path}/`);
      if (!readdirSync(join(out, path)).length) rmdirSync(join(out, path));
    }
  };
  clear('');
}

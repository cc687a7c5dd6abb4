// What the user has put in an output folder. It is only ever renamed, so modes, times, owners and links stay as they are.
import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { markerName, readMarker } from './marker.ts';
import { rename } from './move.ts';
import { entryAt, foldersAbove } from './paths.ts';
import { copyPermissions } from './write-file.ts';

/** An entry of the user's that got another name, as the site needs its own. The paths start at the output folder. */
export interface Displaced {
  from: string;
  to: string;
}

/** The outermost files, links and folders in a folder that Lectern did not write. */
function userEntries(folder: string): string[] {
  const ownFiles = new Set([markerName, ...(readMarker(folder)?.files ?? [])]);
  const ownFolders = new Set([...ownFiles].flatMap(foldersAbove));
  const below = (prefix: string): string[] =>
    readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const path = prefix + entry.name;
      if (entry.isDirectory()) return ownFolders.has(path) ? below(`${path}/`) : path;
      return entry.isFile() && ownFiles.has(path) ? [] : path;
    });
  return below('');
}

/** Moves the user's entries from one version of an output folder to another. */
export function moveUserEntries(source: string, target: string): Displaced[] {
  const move = (path: string): Displaced[] => {
    const [from, to] = [join(source, path), join(target, path)];
    const [entry, other] = [lstatSync(from), entryAt(to)];
    // Two repositories mixed would be none.
    if (entry.isDirectory() && other?.isDirectory() && basename(path) !== '.git') {
      const displaced = readdirSync(from).flatMap((name) => move(`${path}/${name}`));
      copyPermissions(entry, to);
      return displaced;
    }
    if (areEqualFiles(from, to)) return [];
    const place = other ? spareName(path, [source, target]) : path;
    mkdirSync(dirname(to), { recursive: true });
    moveEntry(from, join(target, place));
    return other ? [{ from: path, to: place }] : [];
  };
  return userEntries(source).flatMap(move);
}

export function areEqualFiles(first: string, second: string): boolean {
  const [a, b] = [entryAt(first), entryAt(second)];
  return Boolean(a?.isFile() && b?.isFile() && a.size === b.size && readFileSync(first).equals(readFileSync(second)));
}

/** A name such as `CNAME.kept` or `CNAME.kept-2` that is free in all of the folders. */
export function spareName(path: string, folders: string[]): string {
  for (let number = 1; ; number++) {
    const name = number === 1 ? `${path}.kept` : `${path}.kept-${number}`;
    if (!folders.some((folder) => entryAt(join(folder, name)))) return name;
  }
}

/** A folder can only move to another parent while its owner may write to it. A kill in that moment leaves it writable. */
function moveEntry(from: string, to: string): void {
  const entry = lstatSync(from);
  const ownerMayWrite = 0o200;
  if (!entry.isDirectory() || entry.mode & ownerMayWrite) return rename(from, to);
  chmodSync(from, entry.mode | ownerMayWrite);
  try {
    rename(from, to);
  } finally {
    chmodSync(entryAt(from) ? from : to, entry.mode);
  }
}

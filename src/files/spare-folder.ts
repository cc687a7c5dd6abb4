// Making and removing a folder for each page is most of a large site's rebuild. So the output that a build replaces is
// kept in the cache, and the next build starts from it.
import { hash } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolder } from '../installation.ts';
import { markerName, readMarker } from './marker.ts';
import { discard, rename } from './move.ts';
import { foldersAbove } from './paths.ts';
import { pruneCache } from './prune-cache.ts';

const spareOf = (out: string): string => join(cacheFolder('spares'), hash('sha1', out));

/** Moves a former version of `out` to the cache, if that is on the same disk. It must hold nothing of the user's. */
export function keepAsSpare(folder: string, out: string): void {
  const spare = spareOf(out);
  try {
    mkdirSync(dirname(spare), { recursive: true, mode: 0o700 });
    pruneCache(dirname(spare));
    discard(spare);
    rename(folder, spare);
    utimesSync(spare, new Date(), new Date());
    // Pages and the index take next to no room, as most are links to those of the new output.
    // The marker lists the files, which saves a walk through every page's folder.
    const written = [...(readMarker(spare)?.files ?? []), markerName];
    const others = written.filter((path) => !/\.(html|pf_\w+)$/.test(path) && !path.includes('..'));
    for (const path of others) rmSync(join(spare, path), { force: true });
  } catch {
    // The next build makes its own folders.
  }
}

/**
 * Creates the folder `target`, from the spare of `out` if there is one. Only files at the `wanted` paths remain in it.
 * They may be out of date, and may be links to published files, so they are to be replaced and never written to.
 */
export function startFromSpare(out: string, target: string, wanted: Set<string>): void {
  const folders = new Set([...wanted].flatMap(foldersAbove));
  const clear = (prefix: string): void => {
    for (const entry of readdirSync(join(target, prefix), { withFileTypes: true })) {
      const path = prefix + entry.name;
      if (entry.isDirectory() && folders.has(path)) clear(`${path}/`);
      else if (!entry.isFile() || !wanted.has(path)) rmSync(join(target, path), { recursive: true });
    }
  };
  try {
    rename(spareOf(out), target);
    clear('');
  } catch {
    rmSync(target, { recursive: true, force: true });
    mkdirSync(target, { recursive: true });
  }
}

import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { isAbandoned } from './abandoned.ts';
import { cannotWrite } from './full-disk.ts';
import { type Marker, markerName, readMarker } from './marker.ts';
import { discard, moveFolder, rename } from './move.ts';
import { codeOf, entryAt, filesIn } from './paths.ts';
import { keepAsSpare } from './spare-folder.ts';
import { updateInPlace } from './update-in-place.ts';
import { type Displaced, moveUserEntries } from './user-entries.ts';
import { copyPermissions } from './write-file.ts';

/**
 * The working folders beside the output folder, such as `.dist.lectern-ready-4711`. A name says what a folder may hold,
 * so that a later run knows what to do with one that a kill has left.
 *
 * - `aside`: the last output, on its way out. It may hold entries of the user's.
 * - `old`: the same from version 0.1.0, which deleted it under this name. Without its marker, it is half deleted.
 * - `ready`: the whole new output. It may hold entries of the user's.
 * - `new` and `spent`: part of an output, being copied or deleted. Nothing in them is the user's.
 */
const stages = ['aside', 'old', 'ready', 'new', 'spent'] as const;
type Stage = (typeof stages)[number];

const prefixOf = (out: string, stage: Stage): string => `.${basename(out)}.lectern-${stage}-`;
const workingFolder = (out: string, stage: Stage): string => join(dirname(out), prefixOf(out, stage) + process.pid);

/**
 * Puts a finished folder in the place of `out`, and keeps all that the user added to the old one. After a failure, the
 * old one is back in its place. After a kill, `recoverFolder` puts it back. With `keepsSpare`, the old one
 * goes to the cache.
 */
export function publishFolder(finished: string, out: string, base = '/', keepsSpare = false): Displaced[] {
  const displaced = recoverFolder(out);
  try {
    // It would take the place of a repository that the user keeps in the output.
    discard(join(finished, '.git'));
    const marker: Marker = { base, files: filesIn(finished).filter((path) => path !== markerName) };
    writeFileSync(join(finished, markerName), JSON.stringify(marker));
    mkdirSync(dirname(out), { recursive: true });
    moveFolder(finished, workingFolder(out, 'new'));
    rename(workingFolder(out, 'new'), workingFolder(out, 'ready'));
    return [...displaced, ...swap(out, marker, keepsSpare)];
  } catch (error) {
    const failure = cannotWrite(out, error);
    recoverFolder(out);
    throw failure;
  }
}

function swap(out: string, marker: Marker, keepsSpare: boolean, triesLeft = 5): Displaced[] {
  const [ready, aside] = [workingFolder(out, 'ready'), workingFolder(out, 'aside')];
  try {
    rename(out, aside);
  } catch (error) {
    if (['EBUSY', 'EXDEV', 'EPERM', 'EACCES'].includes(codeOf(error))) {
      const displaced = updateInPlace(ready, out, marker);
      retire(ready, out);
      return displaced;
    }
    if (codeOf(error) !== 'ENOENT') throw error;
  }
  const hasOld = existsSync(aside);
  const displaced = hasOld ? moveUserEntries(aside, ready) : [];
  if (hasOld) copyPermissions(statSync(aside), ready);
  try {
    rename(ready, out);
  } catch (error) {
    if (!existsSync(out) || !triesLeft) throw error;
    // Another build put its folder there in between.
    if (hasOld) retire(aside, out);
    return [...displaced, ...swap(out, marker, keepsSpare, triesLeft - 1)];
  }
  if (hasOld && keepsSpare) keepAsSpare(aside, out);
  if (existsSync(aside)) retire(aside, out);
  return displaced;
}

/** Deletes a folder that holds nothing of the user's any more. It is renamed first, as it loses its marker on the way. */
function retire(folder: string, out: string): void {
  const spent = workingFolder(out, 'spent');
  discard(spent);
  try {
    rename(folder, spent);
  } catch {
    return; // The output is in its place, and a later run finds this one.
  }
  discard(spent);
}

/** Clears up after runs that were killed or failed: `out` is whole again, with all of the user's entries. */
export function recoverFolder(out: string): Displaced[] {
  const displaced: Displaced[] = [];
  for (const { stage, folder } of abandonedFolders(out)) {
    try {
      if (stage === 'new' || stage === 'spent' || (stage === 'old' && !readMarker(folder))) discard(folder);
      else if (!existsSync(out)) rename(folder, out);
      else {
        displaced.push(...moveUserEntries(folder, out));
        retire(folder, out);
      }
    } catch (error) {
      const advice = `Files that you added to it may be in ${displayPath(folder)}; the next run puts them back.`;
      throw new UsageError(`${cannotWrite(out, error).message}\n${advice}`);
    }
  }
  return displaced;
}

/** In the order of `stages`, so that the last output that was published is the first to be restored. */
function abandonedFolders(out: string): { stage: Stage; folder: string }[] {
  const parent = dirname(out);
  const names = entryAt(parent)?.isDirectory() ? readdirSync(parent) : [];
  return stages.flatMap((stage) => {
    const prefix = prefixOf(out, stage);
    return names
      .filter((name) => name.startsWith(prefix) && /^\d+$/.test(name.slice(prefix.length)))
      .filter((name) => isAbandoned(join(parent, name), Number(name.slice(prefix.length))))
      .map((name) => ({ stage, folder: join(parent, name) }));
  });
}

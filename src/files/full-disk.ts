import { statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { displayPath } from '../problems/print.ts';
import { messageOf, UsageError } from '../problems/problem.ts';

/** With fewer bytes than this free, a disk counts as full. */
const littleRoom = 2 ** 20;

/** The free bytes on the disk of a path, which need not exist. */
function roomAt(path: string): number {
  try {
    const { bavail, bsize } = statfsSync(path);
    return bavail * bsize;
  } catch {
    return dirname(path) === path ? Infinity : roomAt(dirname(path));
  }
}

/** Whether an error came from a full disk. Ask before the half-written files are removed. */
function isFromFullDisk(error: unknown, folder: string): boolean {
  // Astro wraps an error, and keeps only its message.
  const said = `${(error as NodeJS.ErrnoException | undefined)?.code} ${messageOf(error)}`;
  if (/\b(ENOSPC|EDQUOT)\b/.test(said)) return !said.includes('file watchers');
  // Node's `cpSync` and Astro's bundler have these names for any failure to write.
  return /\b(EIO|UNHANDLEABLE_ERROR)\b/.test(said) && roomAt(folder) < littleRoom;
}

/** The error for a file or folder that could not be written. */
export function cannotWrite(path: string, error: unknown): UsageError {
  const reason = isFromFullDisk(error, path) ? 'the disk is full. Free some space, and try again.' : messageOf(error);
  return new UsageError(`Cannot write to ${displayPath(path)}: ${reason}`);
}

/** The error to show if the cause is wrong usage, a tool or a full disk, and neither the content nor Lectern. */
export function asUsageError(error: unknown): UsageError | undefined {
  return error instanceof UsageError ? error : fullDiskError(error);
}

/** If a full disk stopped the work somewhere, an error that names the folder. Node often names none. */
function fullDiskError(error: unknown): UsageError | undefined {
  const { dest, path } = (error ?? {}) as { dest?: string; path?: string };
  const temporary = tmpdir();
  const fullest = roomAt(process.cwd()) < roomAt(temporary) ? process.cwd() : temporary;
  const place = dest ?? path ?? fullest;
  if (!isFromFullDisk(error, place)) return undefined;
  if (!place.startsWith(temporary)) return cannotWrite(place, error);
  const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';
  return new UsageError(
    `Cannot write to the temporary folder ${temporary}: the disk is full. Free some space, or set ${variable} to a folder on another disk.`,
  );
}

import { cpSync, renameSync, rmSync } from 'node:fs';
import { codeOf } from './paths.ts';

/** The waits before each further try, in milliseconds. */
const waits = [10, 20, 50, 100, 200, 400, 800];

/** Renames a file or folder. Windows refuses while a virus scanner or an editor has it open, so there it tries again. */
export function rename(from: string, to: string): void {
  for (const wait of process.platform === 'win32' ? waits : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  renameSync(from, to);
}

/** Moves a folder of Lectern's own making. Where it cannot be renamed, as between two disks, it is copied. */
export function moveFolder(from: string, to: string): void {
  try {
    rename(from, to);
  } catch {
    cpSync(from, to, { recursive: true });
    discard(from);
  }
}

/** Removes something that is of no more use. If that fails, the work is still done, and a later run tries again. */
export function discard(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // It only takes up room.
  }
}

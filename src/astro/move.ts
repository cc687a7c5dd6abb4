import { cpSync, renameSync, rmSync } from 'node:fs';

/** Renames a folder, or copies it if the two paths are on different disks. */
export function moveFolder(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch {
    cpSync(from, to, { recursive: true });
    rmSync(from, { recursive: true, force: true });
  }
}

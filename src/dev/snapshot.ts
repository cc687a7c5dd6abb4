import { statSync } from 'node:fs';

/** What tells one state of a file or folder from the next. It is empty if nothing is at the path. */
function stampOf(path: string): { stamp: string; changedAt: number } {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) return { stamp: [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(), changedAt: stats.ctimeMs };
  } catch {
    // A part of the path is a file, or may not be read.
  }
  return { stamp: '', changedAt: 0 };
}

/** In bytes. It is 0 if nothing is at the path. */
export function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

/**
 * The state of some paths when they were last looked at. A file watcher loses what is deleted or replaced, so `dev`
 * takes its events only as hints and learns from this what has changed.
 */
export class Snapshot {
  private stamps = new Map<string, string | undefined>();

  /** Follows just these paths. One that is new, and was touched since the time `readAt`, counts as changed. */
  follow(paths: Iterable<string>, readAt = Infinity): void {
    const before = this.stamps;
    this.stamps = new Map();
    for (const path of paths) {
      if (before.has(path)) this.stamps.set(path, before.get(path));
      else this.add(path, readAt);
    }
  }

  /** Follows one more path, unless it is followed already. */
  add(path: string, readAt = Infinity): void {
    if (this.stamps.has(path)) return;
    const { stamp, changedAt } = stampOf(path);
    this.stamps.set(path, changedAt >= readAt ? undefined : stamp);
  }

  has(path: string): boolean {
    return this.stamps.has(path);
  }

  /** The paths that have changed since the last call, out of all or of those given. */
  takeChanges(paths: Iterable<string> = this.stamps.keys()): string[] {
    return [...paths].filter((path) => {
      const { stamp } = stampOf(path);
      if (!this.stamps.has(path) || stamp === this.stamps.get(path)) return false;
      this.stamps.set(path, stamp);
      return true;
    });
  }
}

import { hash } from 'node:crypto';
import { linkSync, lstatSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Cache } from '../files/cache.ts';

/** By a file's path in the output: the key of what it was made from, and the hash of its bytes. */
type Files = Record<string, [key: string, digest: string] | undefined>;

/**
 * Fills a new output folder, and takes from the last one each file whose key is the same. That folder is the user's to
 * change, so a file counts only if it still has the bytes that were written.
 */
export class LastOutput {
  private readonly cache = new Cache('outputs');
  private readonly folder: string;
  private readonly before: Files;
  private readonly now: Files = {};

  constructor(folder: string) {
    this.folder = folder;
    this.before = JSON.parse(this.cache.read(folder)?.toString() ?? '{}') as Files;
  }

  /** Puts the file for `path` at `target`, whose folder exists. */
  async put(path: string, target: string, key: string, make: () => Promise<Uint8Array>): Promise<void> {
    const known = this.before[path];
    if (known?.[0] === key && reuse(join(this.folder, path), target, known[1])) {
      this.now[path] = known;
      return;
    }
    const bytes = await make();
    writeFileSync(target, bytes);
    this.now[path] = [key, hash('sha1', bytes)];
  }

  /** Keeps the list of the new files for the next build. */
  save(): void {
    this.cache.write(this.folder, Buffer.from(JSON.stringify(this.now)));
    this.cache.prune();
  }
}

/** Whether `target` now has the bytes with that hash. If not, nothing is there, as writing to a link would reach the source. */
function reuse(source: string, target: string, digest: string): boolean {
  try {
    if (!lstatSync(source).isFile()) return false;
    try {
      linkSync(source, target);
    } catch {
      writeFileSync(target, readFileSync(source)); // It is on another disk, or on one without links.
    }
    if (hash('sha1', readFileSync(target)) === digest) return true;
  } catch {
    // It is gone, or may not be read.
  }
  rmSync(target, { force: true });
  return false;
}

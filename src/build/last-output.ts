import { hash } from 'node:crypto';
import { existsSync, linkSync, lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Cache } from '../files/cache.ts';

/** By a file's path in the output: the key of what it was made from, and the hash of its bytes. */
type Files = Record<string, [key: string, digest: string] | undefined>;

/**
 * Fills a new output folder, and takes from the last one each file whose key is the same. That folder is the user's to
 * change, so a file counts only if it still has the bytes that were written.
 */
export class LastOutput {
  private readonly cache = new Cache('outputs');
  private readonly folder: string | undefined;
  private readonly before: Files;
  private readonly now: Files = {};

  constructor(folder?: string) {
    this.folder = folder;
    this.before = JSON.parse((folder && this.cache.read(folder)?.toString()) ?? '{}') as Files;
  }

  /** Puts the file for `path` at `target`, where an older one may be. Without a key, it is always made anew. */
  async put(path: string, target: string, key: string | undefined, make: () => Promise<Uint8Array>): Promise<void> {
    const known = this.before[path];
    if (this.folder && known && known[0] === key && reuse(join(this.folder, path), target, known[1])) {
      this.now[path] = known;
      return;
    }
    const bytes = await make();
    if (existsSync(target)) rmSync(target);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, bytes);
    if (key) this.now[path] = [key, hash('sha1', bytes)];
  }

  /** Keeps the list of the new files for the next build. */
  save(): void {
    if (!this.folder) return;
    this.cache.write(this.folder, Buffer.from(JSON.stringify(this.now)));
    this.cache.prune();
  }
}

/** Whether `target` now has the bytes with that hash. If not, nothing is there, as writing to a link would reach its source. */
function reuse(source: string, target: string, digest: string): boolean {
  if (verify(target, digest)) return true;
  try {
    if (!lstatSync(source).isFile()) return false;
    mkdirSync(dirname(target), { recursive: true });
    try {
      linkSync(source, target);
    } catch {
      writeFileSync(target, readFileSync(source), { flag: 'wx' }); // It is on another disk, or on one without links.
    }
  } catch {
    // It is gone, or may not be read.
  }
  return verify(target, digest);
}

/** Removes a file unless it has the bytes with that hash. */
function verify(file: string, digest: string): boolean {
  if (!existsSync(file)) return false;
  try {
    if (hash('sha1', readFileSync(file)) === digest) return true;
  } catch {
    // It may not be read.
  }
  rmSync(file);
  return false;
}

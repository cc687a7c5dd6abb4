import { hash } from 'node:crypto';
import {
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Cache } from '../files/cache.ts';
import { foldersAbove } from '../files/paths.ts';
import { startFromSpare } from '../files/spare-folder.ts';

/** By a file's path in the output: the key of what it was made from, and the hash of its bytes. */
type Files = Map<string, [key: string | undefined, digest: string]>;

/**
 * A new output folder, which takes from the last one each file whose key is the same. That folder is the user's to
 * change, so a file counts only if it still has the bytes that were written.
 */
export class OutputFolder {
  private readonly cache = new Cache('outputs');
  private readonly folder: string;
  private readonly last: string | undefined;
  private readonly before: Files;
  private readonly now: Files = new Map();
  /** The paths at which an older file may lie until `finish`. */
  private readonly inherited: Set<string>;

  /** Creates the folder. Of the last build's files, it may start with those that `mayReturn`. */
  constructor(folder: string, last: string | undefined, mayReturn: (path: string) => boolean) {
    this.folder = folder;
    this.last = last;
    const stored = last && this.cache.read(last)?.toString();
    this.before = new Map(stored ? (JSON.parse(stored) as Files) : []);
    this.inherited = new Set(this.before.keys().filter(mayReturn));
    if (last) startFromSpare(last, folder, this.inherited);
    else mkdirSync(folder, { recursive: true });
  }

  /** Without a key, a file is always made anew. */
  async put(path: string, key: string | undefined, make: () => Promise<Uint8Array> | Uint8Array): Promise<void> {
    const target = join(this.folder, path);
    const known = this.before.get(path);
    if (this.last && key && known?.[0] === key && reuse(join(this.last, path), target, known[1])) {
      this.now.set(path, known);
      return;
    }
    const bytes = await make();
    if (existsSync(target)) rmSync(target);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, bytes);
    this.now.set(path, [key, hash('sha1', bytes)]);
  }

  /** The hash of the bytes of a file that was put. */
  digestOf(path: string): string | undefined {
    return this.now.get(path)?.[1];
  }

  /** Removes the older files that were not put again, and keeps the list of the others for the next build. */
  finish(): void {
    for (const path of this.inherited) {
      if (this.now.has(path)) continue;
      rmSync(join(this.folder, path), { force: true });
      for (const above of foldersAbove(path).reverse()) removeIfEmpty(join(this.folder, above));
    }
    if (this.last) this.cache.write(this.last, Buffer.from(JSON.stringify([...this.now])));
    this.cache.prune();
  }
}

function removeIfEmpty(folder: string): void {
  if (existsSync(folder) && !readdirSync(folder).length) rmdirSync(folder);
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

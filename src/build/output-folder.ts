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
  type Stats,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Cache } from '../files/cache.ts';
import { foldersAbove } from '../files/paths.ts';
import { startFromSpare } from '../files/spare-folder.ts';

/** What a file was made from, the hash of its bytes, and its `stampOf` when those were last seen to be right. */
type Written = [key: string | undefined, digest: string, stamp?: string];

/** By a file's path in the output. */
type Files = Map<string, Written>;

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
    const isCurrent = this.last && key && known?.[0] === key;
    const kept = isCurrent && (verify(target, known) ?? reuse(join(this.last, path), target, known));
    if (kept) {
      this.now.set(path, kept);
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
    const stale = [...this.inherited].filter((path) => !this.now.has(path));
    for (const path of stale) rmSync(join(this.folder, path), { force: true });
    // Sorted backwards, a folder comes before the one that holds it.
    const folders = [...new Set(stale.flatMap(foldersAbove))].sort().reverse();
    for (const folder of folders) removeIfEmpty(join(this.folder, folder));
    if (this.last) this.cache.write(this.last, Buffer.from(JSON.stringify([...this.now])));
    this.cache.prune();
  }
}

function removeIfEmpty(folder: string): void {
  if (existsSync(folder) && !readdirSync(folder).length) rmdirSync(folder);
}

/** Gives `target` the bytes that were written. If that fails, nothing is there, as writing to a link would reach its source. */
function reuse(source: string, target: string, written: Written): Written | undefined {
  try {
    if (!lstatSync(source).isFile()) return undefined;
    mkdirSync(dirname(target), { recursive: true });
    try {
      linkSync(source, target);
    } catch {
      writeFileSync(target, readFileSync(source), { flag: 'wx' }); // It is on another disk, or on one without links.
    }
  } catch {
    // It is gone, or may not be read.
  }
  return verify(target, written);
}

/** Removes a file unless it has the bytes that were written. It is read only if it was touched since it last had them. */
function verify(file: string, written: Written): Written | undefined {
  const [key, digest, lastStamp] = written;
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const stamp = stampOf(stats);
  if (stamp && stamp === lastStamp) return written;
  try {
    if (hash('sha1', readFileSync(file)) === digest) return [key, digest, stamp];
  } catch {
    // It may not be read.
  }
  rmSync(file);
  return undefined;
}

/** Differs after any change of a file, since no program can set `ctime`. A disk that counts whole seconds gives none. */
function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): string | undefined {
  return mtimeMs % 1000 === 0 ? undefined : [ino, size, mtimeMs, ctimeMs].join();
}

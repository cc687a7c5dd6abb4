import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { pruneCache } from './prune-cache.ts';
import { writeCacheFile } from './write-file.ts';
import { buildId, cacheFolder } from '../installation.ts';

const temporaryName = 'lectern: the name of a temporary folder';

/** Stores nothing, on any thread, under a key that holds this folder's name. No later run could ask for it. */
export function neverCache(folderName: string): void {
  setEnvironmentData(temporaryName, folderName);
}

/** Bytes by key, on disk. An entry that is damaged, or that another version of Lectern wrote, counts as missing. */
export class Cache {
  private readonly folder: string;
  private readonly version = buildId();

  constructor(name: string) {
    this.folder = cacheFolder(name);
  }

  read(key: string): Buffer | undefined {
    try {
      const entry = readFileSync(join(this.folder, hash('sha1', key)));
      const bytes = entry.subarray(40);
      return entry.toString('latin1', 0, 40) === this.seal(key, bytes) ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, bytes: Buffer): void {
    const temporary = getEnvironmentData(temporaryName);
    if (typeof temporary === 'string' && key.includes(temporary)) return;
    try {
      writeCacheFile(join(this.folder, hash('sha1', key)), Buffer.concat([Buffer.from(this.seal(key, bytes)), bytes]));
    } catch {
      // A full or read-only disk only costs time.
    }
  }

  prune(mostBytes?: number): void {
    pruneCache(this.folder, mostBytes);
  }

  private seal(key: string, bytes: Buffer): string {
    return hash('sha1', this.version + key + hash('sha1', bytes));
  }
}

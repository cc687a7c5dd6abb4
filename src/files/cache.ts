import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { crc32 } from 'node:zlib';
import { installedVersions } from './installed-versions.ts';
import { pruneCache } from './prune-cache.ts';
import { writeCacheFile } from './write-file.ts';
import { buildId, cacheFolder, packageFile } from '../installation.ts';

const temporaryName = 'lectern: the name of a temporary folder';

/** Stores nothing, on any thread, under a key that holds this folder's name. No later run could ask for it. */
export function neverCache(folderName: string): void {
  setEnvironmentData(temporaryName, folderName);
}

const softwareName = 'lectern: the hash of the software';

/** A hash of the versions of Lectern, its dependencies and Node. It is worked out once, and later threads inherit it. */
function softwareId(): string {
  const known = getEnvironmentData(softwareName);
  if (typeof known === 'string') return known;
  const id = hash('sha1', [buildId(), process.version, ...installedVersions(packageFile('.'))].join());
  setEnvironmentData(softwareName, id);
  return id;
}

/** Bytes by key, on disk. An entry that is damaged, or that other versions of the software wrote, counts as missing. */
export class Cache {
  private readonly folder: string;
  private readonly version = softwareId();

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
    // A checksum is enough to notice damage, and a rebuild reads most of a large cache.
    return hash('sha1', [this.version, key, bytes.length, crc32(bytes)].join());
  }
}

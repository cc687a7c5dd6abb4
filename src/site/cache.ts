import { hash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { buildId, cacheFolder } from '../installation.ts';

const month = 30 * 24 * 3600 * 1000;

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
    const file = join(this.folder, hash('sha1', key));
    const draft = `${file}.${process.pid}.${threadId}`;
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(draft, Buffer.concat([Buffer.from(this.seal(key, bytes)), bytes]));
      renameSync(draft, file);
    } catch {
      // A full or read-only disk only costs time.
    }
  }

  /** Removes the entries that are over a month old. It looks at most once a month. */
  prune(): void {
    const isOld = (file: string): boolean =>
      Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) > month;
    try {
      const stamp = join(this.folder, 'pruned');
      if (!isOld(stamp)) return;
      for (const name of readdirSync(this.folder))
        if (isOld(join(this.folder, name))) rmSync(join(this.folder, name), { force: true });
      writeFileSync(stamp, '');
    } catch {
      // There is nothing to prune, or no right to.
    }
  }

  private seal(key: string, bytes: Buffer): string {
    return hash('sha1', this.version + key + hash('sha1', bytes));
  }
}

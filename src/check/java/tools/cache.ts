import { createHash, randomUUID } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildId, cacheFolder } from '../../../installation.ts';

export function hash(...values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 32);
}

/** Results and class folders by key. Entries appear whole or not at all, so several commands can share it. */
export class Cache {
  readonly root = cacheFolder('java');
  private readonly salt: string;

  /** Where the user's cache cannot be written, `fallback` serves for this run. */
  constructor(jdkIdentity: string, fallback: string) {
    this.salt = hash(buildId(), jdkIdentity);
    try {
      mkdirSync(this.root, { recursive: true });
      accessSync(this.root, constants.W_OK);
    } catch {
      this.root = fallback;
    }
  }

  read<T>(key: string): T | undefined {
    try {
      return JSON.parse(readFileSync(this.path(key), 'utf8')) as T;
    } catch {
      return undefined;
    }
  }

  write(key: string, value: unknown): void {
    writeAtomically(this.path(key), JSON.stringify(value));
  }

  /** The folder of that name, which `fill` makes the first time. */
  async folder(name: string, fill: (folder: string) => Promise<void>): Promise<string> {
    const folder = join(this.root, 'classes', name);
    if (existsSync(folder)) return folder;
    const draft = `${folder}.${randomUUID()}`;
    mkdirSync(draft, { recursive: true });
    try {
      await fill(draft);
      renameSync(draft, folder);
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      if (!existsSync(folder)) throw error;
    }
    return folder;
  }

  private path(key: string): string {
    return join(this.root, 'results', `${hash(this.salt, key)}.json`);
  }
}

export function writeAtomically(file: string, content: string | Uint8Array): void {
  const draft = `${file}.${randomUUID()}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, content);
  renameSync(draft, file);
}

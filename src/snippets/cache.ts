import { createHash } from 'node:crypto';
import { Cache as ByteCache } from '../files/cache.ts';

export function hash(...values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 32);
}

/** What one compiler or interpreter answered, by key. An entry that is damaged counts as missing. */
export class ResultCache {
  private readonly entries: ByteCache;
  private readonly toolIdentity: string;

  constructor(name: string, toolIdentity: string) {
    this.entries = new ByteCache(`${name}/results`);
    this.toolIdentity = toolIdentity;
    this.entries.prune();
  }

  read<T>(key: string): T | undefined {
    const bytes = this.entries.read(hash(this.toolIdentity, key));
    return bytes && (JSON.parse(bytes.toString()) as T);
  }

  write(key: string, value: unknown): void {
    this.entries.write(hash(this.toolIdentity, key), Buffer.from(JSON.stringify(value)));
  }

  /** Only a pass comes from the cache: a failure may have been bad luck, and `--fix` writes from a real run. */
  async passOrRun<T>(key: string, passes: (result: T) => boolean, run: () => Promise<T>): Promise<T> {
    const known = this.read<T>(key);
    if (known && passes(known)) return known;
    const result = await run();
    this.write(key, result);
    return result;
  }
}

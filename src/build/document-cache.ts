import { hash } from 'node:crypto';
import type { Compiled, CompileJob } from '../compile/compile.ts';
import type { Extensions } from '../model/extensions.ts';
import { Cache } from '../files/cache.ts';
import { hasErrors } from '../problems/problem.ts';
import { unpack } from './packed.ts';

/**
 * Tells extensions that are plain data apart. Those that hold code have no key: a plugin may read any file, the
 * environment or the clock, so no stored result is sure to be what it would make now.
 */
export function keyOf(extensions: Extensions): string | undefined {
  const { plugins, shiki } = extensions;
  if (plugins) return undefined;
  try {
    return shiki ? hash('sha1', JSON.stringify(structuredClone(shiki))) : '';
  } catch {
    return undefined; // It holds a function or a promise.
  }
}

/**
 * Whether the same files are sure to give the same result again. The hints of errors depend on the files nearby, and
 * work that was stopped at a limit may finish next time.
 */
export function isFinal({ document: { problems } }: Compiled): boolean {
  return !hasErrors(problems) && !problems.some(({ aboutRun }) => aboutRun);
}

/** Compiled documents on disk. Without a key for the site's extensions it holds nothing. */
export class DocumentCache {
  private readonly cache = new Cache('documents');
  private readonly key: string | undefined;

  constructor(key: string | undefined) {
    this.key = key;
  }

  read(job: CompileJob): Compiled | undefined {
    const bytes = this.key === undefined ? undefined : this.cache.read(this.key + JSON.stringify(job));
    return bytes && unpack(bytes);
  }

  write(job: CompileJob, bytes: Buffer): void {
    if (this.key !== undefined) this.cache.write(this.key + JSON.stringify(job), bytes);
  }
}

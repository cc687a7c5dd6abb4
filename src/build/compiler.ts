import { availableParallelism } from 'node:os';
import type { Compiled, CompileJob } from '../compile/compile.ts';
import type { Extensions } from '../model/extensions.ts';
import { ContentError, messageOf } from '../problems/problem.ts';
import { ProjectFiles } from '../input/project-files.ts';
import { Cache } from '../files/cache.ts';
import { unsavedTexts } from '../files/unsaved.ts';
import { forgetRunaways } from '../limits/limited-worker.ts';
import type { Work } from './compile-worker.ts';
import { DocumentCache, isFinal, keyOf } from './document-cache.ts';
import { unpack } from './packed.ts';
import { startWorker } from './start-worker.ts';

/** Gets each document that had to be compiled, and the number of those that are now done. */
export type OnCompiled = (compiled: Compiled, done: number) => void;

/** A worker takes about as long to warm up as it then needs for this many documents. */
const documentsPerWorker = 100;
/** Starting a worker takes longer than compiling this many on the spot. */
const fewDocuments = 10;
/** Room for about 30,000 documents. */
const cacheBytes = 2 * 2 ** 30;
/** Milliseconds after which no further rehearsal starts. */
const rehearsalTime = 1000;

/** Compiles only what has changed since it last ran, in this process or an earlier one. */
export class Compiler {
  /** The last results, by their jobs as JSON. */
  private known = new Map<string, Compiled>();
  private readonly resident: boolean;
  private changed?: Set<string>;
  /** The last run's jobs and extensions, if their results could come from the cache or a worker. */
  private last?: { jobs: CompileJob[]; extensions: Extensions };

  /** A resident compiler keeps its libraries warm on this thread for the next edit. Others leave the thread to Astro. */
  constructor(resident = false) {
    this.resident = resident;
    new Cache('documents').prune(cacheBytes);
  }

  /** Vouches for the next run that, of the files which the last one read, only these have changed. */
  onlyChanged(files: string[]): void {
    this.changed = new Set(files);
  }

  /**
   * Compiles a document of the last run for nothing. That loads its grammars, and has V8 optimise the compiler, so that
   * the first save is as quick as the later ones.
   */
  async rehearse(file: string): Promise<void> {
    const { jobs = [], extensions } = this.last ?? {};
    const job = jobs.find((each) => each.file === file);
    const { compileJob } = await import('./compile-job.ts');
    const end = performance.now() + rehearsalTime;
    for (let round = 0; job && round < 5 && performance.now() < end; round++) {
      await new Promise(setImmediate);
      await compileJob(job, extensions);
    }
  }

  /** A resident compiler must get the same extensions each time. */
  async compile(jobs: CompileJob[], onCompiled?: OnCompiled, extensions: Extensions = {}): Promise<Compiled[]> {
    forgetRunaways();
    const key = keyOf(extensions);
    const cache = new DocumentCache(key);
    const results = this.stillValid(jobs, cache);
    const stale = jobs.filter(({ file }) => !results.has(file));
    const accept = (file: string, bytes: Buffer): void => {
      const compiled = unpack(bytes, { compact: true });
      results.set(file, compiled);
      onCompiled?.(compiled, results.size);
    };
    const onThisThread = async (): Promise<void> => {
      for (const job of stale) {
        const { runJob } = await import('./compile-job.ts');
        const failed = (error: unknown): Promise<never> => Promise.reject(crash(job.file, error, key === undefined));
        accept(job.file, await runJob(job, extensions, cache).catch(failed));
      }
    };
    // Code cannot be sent to a worker.
    if (key !== undefined && stale.length >= (this.resident ? documentsPerWorker : fewDocuments))
      await inWorkers({ jobs: stale, extensions, key }, accept);
    else if (this.resident || !stale.length) await onThisThread();
    else await (await import('./stored-tokens.ts')).withStoredTokens(onThisThread);
    if (this.resident) this.known = new Map(jobs.map((job) => [JSON.stringify(job), results.get(job.file)!]));
    if (this.resident && key !== undefined) this.last = { jobs, extensions };
    return jobs.map((job) => results.get(job.file)!);
  }

  /** The earlier results whose files are as they were, by the document's path. */
  private stillValid(jobs: CompileJob[], cache: DocumentCache): Map<string, Compiled> {
    const { changed } = this;
    this.changed = undefined;
    const valid = new Map<string, Compiled>();
    let files: ProjectFiles | undefined;
    for (const job of jobs) {
      const known = this.resident ? this.known.get(JSON.stringify(job)) : undefined;
      const stored = known ?? cache.read(job);
      if (!stored || !isFinal(stored)) continue;
      const isVouchedFor = known && changed && !Object.keys(known.dependencies).some((file) => changed.has(file));
      files ??= new ProjectFiles(job.projectRoot);
      if (isVouchedFor || files.matches(stored.dependencies)) valid.set(job.file, stored);
    }
    return valid;
  }
}

function crash(file: string, error: unknown, hasPlugins = false): ContentError {
  const message = `Lectern failed on this document: ${messageOf(error)}`;
  const fix = hasPlugins
    ? 'Try it without the plugins of your Astro config. If it still fails, please report it, with the file.'
    : 'This is a bug in Lectern. Please report it, with the file.';
  return new ContentError([{ file, line: 1, column: 1, rule: 'source', severity: 'error', message, fix }]);
}

async function inWorkers(
  work: Omit<Work, 'counter' | 'unsaved'>,
  accept: (file: string, bytes: Buffer) => void,
): Promise<void> {
  const workerData: Work = { ...work, unsaved: unsavedTexts, counter: new Int32Array(new SharedArrayBuffer(4)) };
  const length = Math.min(availableParallelism(), 6, Math.ceil(work.jobs.length / documentsPerWorker));
  const workers = Array.from({ length }, () => startWorker('compile', { workerData }));
  try {
    await Promise.all(
      workers.map(
        (worker) =>
          new Promise((resolve, reject) => {
            worker.on('error', reject).on('exit', resolve);
            worker.on('message', ({ file, bytes, error }: { file: string; bytes?: Uint8Array; error?: unknown }) =>
              bytes
                ? accept(file, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length))
                : reject(crash(file, error)),
            );
          }),
      ),
    );
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

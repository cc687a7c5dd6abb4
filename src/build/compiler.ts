import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../installation.ts';
import type { Compiled, CompileJob } from '../compile/compile.ts';
import type { Extensions } from '../model/extensions.ts';
import { ContentError, hasErrors, messageOf } from '../problems/problem.ts';
import { ProjectFiles } from '../input/project-files.ts';
import { Cache } from '../files/cache.ts';
import type { Work } from './compile-worker.ts';
import { DocumentCache, keyOf } from './document-cache.ts';

export type Progress = (done: number, total: number) => void;

/** A worker takes about as long to warm up as it then needs for this many documents. */
const documentsPerWorker = 100;

/** Compiles only what has changed since it last ran, in this process or an earlier one. */
export class Compiler {
  private known = new Map<string, Compiled>();
  private readonly resident: boolean;

  /** A resident compiler keeps its libraries warm on this thread for the next edit. Others leave the thread to Astro. */
  constructor(resident = false) {
    this.resident = resident;
    new Cache('documents').prune();
  }

  /** A resident compiler must get the same extensions each time. */
  async compile(jobs: CompileJob[], progress?: Progress, extensions: Extensions = {}): Promise<Compiled[]> {
    const key = keyOf(extensions);
    const cache = new DocumentCache(key);
    const results = new Map<string, Compiled>();
    const stale = jobs.filter((job) => {
      const stored = this.known.get(job.file) ?? cache.read(job);
      const fresh =
        stored &&
        !hasErrors(stored.document.problems) &&
        new ProjectFiles(job.projectRoot).matches(stored.dependencies);
      if (fresh) results.set(job.file, stored);
      return !fresh;
    });
    const accept = (file: string, json: string): void => {
      results.set(file, JSON.parse(json) as Compiled);
      progress?.(results.size, jobs.length);
    };
    // Code cannot be sent to a worker.
    if (key === undefined || (this.resident && stale.length < documentsPerWorker)) {
      const { runJob } = await import('./compile-job.ts');
      for (const job of stale) {
        const failed = (error: unknown): Promise<never> => Promise.reject(crash(job.file, error, key === undefined));
        accept(job.file, await runJob(job, extensions, cache).catch(failed));
      }
    } else await inWorkers({ jobs: stale, extensions, key }, accept);
    if (this.resident) this.known = results;
    return jobs.map((job) => results.get(job.file)!);
  }
}

function crash(file: string, error: unknown, hasPlugins = false): ContentError {
  const message = `Lectern failed on this document: ${messageOf(error)}`;
  const fix = hasPlugins
    ? 'Try it without the plugins of your Astro config. If it still fails, please report it, with the file.'
    : 'This is a fault in Lectern. Please report it, with the file.';
  return new ContentError([{ file, line: 1, column: 1, rule: 'source', severity: 'error', message, fix }]);
}

async function inWorkers(work: Omit<Work, 'counter'>, accept: (file: string, json: string) => void): Promise<void> {
  const workerData: Work = { ...work, counter: new Int32Array(new SharedArrayBuffer(4)) };
  const length = Math.min(availableParallelism(), 6, Math.ceil(work.jobs.length / documentsPerWorker));
  const workers = Array.from({ length }, () => new Worker(packageFile('lib/build/compile-worker.js'), { workerData }));
  try {
    await Promise.all(
      workers.map(
        (worker) =>
          new Promise((resolve, reject) => {
            worker.on('error', reject).on('exit', resolve);
            worker.on('message', ({ file, json, error }: { file: string; json?: string; error?: unknown }) =>
              json ? accept(file, json) : reject(crash(file, error)),
            );
          }),
      ),
    );
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

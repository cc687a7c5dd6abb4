import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../installation.ts';
import type { Compiled, CompileJob } from '../compile/compile.ts';
import { ContentError, hasErrors, messageOf } from '../problems/problem.ts';
import { ProjectFiles } from '../input/project-files.ts';
import { Cache } from './cache.ts';

export type Progress = (done: number, total: number) => void;

/** A worker takes about as long to warm up as it then needs for this many documents. */
const documentsPerWorker = 100;

/** Compiles only what has changed since it last ran, in this process or an earlier one. */
export class Compiler {
  private readonly cache = new Cache('documents');
  private known = new Map<string, Compiled>();
  private readonly resident: boolean;

  /** A resident compiler keeps its libraries warm on this thread for the next edit. Others leave the thread to Astro. */
  constructor(resident = false) {
    this.resident = resident;
    this.cache.prune();
  }

  async compile(jobs: CompileJob[], progress?: Progress): Promise<Compiled[]> {
    const results = new Map<string, Compiled>();
    const stale = jobs.filter((job) => {
      const stored = this.known.get(job.file) ?? this.stored(job);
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
    if (this.resident && stale.length < documentsPerWorker) {
      const { runJob } = await import('./compile-job.ts');
      for (const job of stale)
        accept(job.file, await runJob(job, this.cache).catch((error) => Promise.reject(crash(job.file, error))));
    } else await inWorkers(stale, accept);
    if (this.resident) this.known = results;
    return jobs.map((job) => results.get(job.file)!);
  }

  private stored(job: CompileJob): Compiled | undefined {
    const bytes = this.cache.read(JSON.stringify(job));
    return bytes && (JSON.parse(bytes.toString()) as Compiled);
  }
}

function crash(file: string, error: unknown): ContentError {
  const message = `Lectern failed on this document: ${messageOf(error)}`;
  const fix = 'This is a fault in Lectern. Please report it, with the file.';
  return new ContentError([{ file, line: 1, column: 1, rule: 'source', severity: 'error', message, fix }]);
}

async function inWorkers(jobs: CompileJob[], accept: (file: string, json: string) => void): Promise<void> {
  const workerData = { jobs, counter: new Int32Array(new SharedArrayBuffer(4)) };
  const length = Math.min(availableParallelism(), 6, Math.ceil(jobs.length / documentsPerWorker));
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

// Pagefind keeps about one core busy. Its library has one process for each thread, so several threads each run one.
import { availableParallelism } from 'node:os';
import { basename, resolve } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { UsageError } from '../problems/problem.ts';
import type { Part } from '../search/parts.ts';
import type { Answer } from './index-worker.ts';
import { startWorker } from './start-worker.ts';

/** The merge makes chunks of its own. Pagefind zips each of its chunks first, and is quicker with small ones. */
const chunkSize = 1500;

/** Pagefind takes its settings from variables too. Of the user's, only those that name its program are meant for us. */
function environmentFor(threads: number): NodeJS.ProcessEnv {
  const env: NodeJS.ProcessEnv = {};
  for (const [name, value = ''] of Object.entries(process.env)) {
    if (!name.toUpperCase().startsWith('PAGEFIND_')) env[name] = value;
    // It runs in another folder, so a relative path would not hold.
    else if (name.endsWith('_BINARY_PATH')) env[name] = value === basename(value) ? value : resolve(value);
  }
  return { ...env, RAYON_NUM_THREADS: String(threads), PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE: String(chunkSize) };
}

class Indexer {
  private readonly worker: Worker;
  private readonly waiting: PromiseWithResolvers<Buffer>[] = [];
  private failure?: Error;
  /** The id of Pagefind's process, while that runs. */
  private pid: number | undefined;

  constructor(threads: number) {
    this.worker = startWorker('index', { env: environmentFor(threads) });
    this.worker.on('message', (answer: Answer) => {
      if ('pid' in answer) this.pid = answer.pid;
      else if ('bytes' in answer) this.waiting.shift()?.resolve(Buffer.from(answer.bytes));
      else this.waiting.shift()?.reject(new UsageError(answer.failure));
    });
    // A thread that is stopped leaves its processes running.
    const endPagefind = (): void => this.endPagefind();
    process.once('exit', endPagefind);
    this.worker.once('exit', () => process.off('exit', endPagefind));
    this.worker.on('error', (error: Error) => {
      this.failure = error;
      for (const { reject } of this.waiting.splice(0)) reject(error);
    });
  }

  index(part: Part): Promise<Buffer> {
    if (this.failure) return Promise.reject(this.failure);
    const answer = Promise.withResolvers<Buffer>();
    this.waiting.push(answer);
    this.worker.postMessage(part);
    return answer.promise;
  }

  close(): void {
    this.worker.postMessage(null);
  }

  private endPagefind(): void {
    try {
      if (this.pid) process.kill(this.pid, 'SIGKILL');
    } catch {
      // It has just ended.
    }
  }
}

/** Each part's files, as `v8.serialize` writes them. The work starts at once, and the threads end with it. */
export function indexInWorkers(parts: Part[]): Promise<Buffer>[] {
  const cores = availableParallelism();
  const length = Math.min(cores, 4, parts.length);
  const results = parts.map(() => Promise.withResolvers<Buffer>());
  const queue = parts.entries();
  const work = async (indexer: Indexer): Promise<void> => {
    for (const [number, part] of queue)
      await indexer.index(part).then(results[number]!.resolve, results[number]!.reject);
  };
  const indexers = Array.from({ length }, () => new Indexer(Math.floor(cores / length)));
  // Each takes the next part when it is free. It has a second in hand, so that it never waits for this thread.
  const working = [...indexers, ...indexers].map(work);
  void Promise.all(working).then(() => indexers.forEach((indexer) => indexer.close()));
  return results.map(({ promise }) => promise);
}

// Pagefind keeps about one core busy. Its library has one process for each thread, so several threads each run one.
import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { Part } from '../search/parts.ts';
import type { Answer } from './index-worker.ts';
import { startWorker } from './start-worker.ts';

/** A quarter of Pagefind's own size. A search loads one chunk of each part for each of its words. */
const chunkSize = 5000;

class Indexer {
  private readonly worker: Worker;
  private readonly waiting: PromiseWithResolvers<Buffer>[] = [];

  constructor(threads: number) {
    const env = {
      ...process.env,
      RAYON_NUM_THREADS: String(threads),
      PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE: String(chunkSize),
    };
    this.worker = startWorker('index', { env });
    this.worker.on('message', (answer: Answer) => {
      const { resolve, reject } = this.waiting.shift()!;
      if ('bytes' in answer) resolve(Buffer.from(answer.bytes));
      else reject(answer.error);
    });
    this.worker.on('error', (error) => this.waiting.splice(0).forEach(({ reject }) => reject(error)));
  }

  index(part: Part): Promise<Buffer> {
    const answer = Promise.withResolvers<Buffer>();
    this.waiting.push(answer);
    this.worker.postMessage(part);
    return answer.promise;
  }

  close(): void {
    this.worker.postMessage(null);
  }
}

/** Each part's files, as `v8.serialize` writes them. The work starts at once, and the threads end with it. */
export function indexInWorkers(parts: Part[]): Promise<Buffer>[] {
  const cores = availableParallelism();
  const length = Math.min(cores, 4, parts.length);
  const indexers = Array.from({ length }, () => new Indexer(Math.floor(cores / length)));
  const results: Promise<Buffer>[] = [];
  for (const [number, part] of parts.entries()) {
    // Each has two parts in hand, so that it never waits for this thread.
    const index = (): Promise<Buffer> => indexers[number % length]!.index(part);
    results.push(results[number - 2 * length]?.then(index) ?? index());
  }
  void Promise.allSettled(results).then(() => indexers.forEach((indexer) => indexer.close()));
  return results;
}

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

  /** How many parts it has in hand. */
  get load(): number {
    return this.waiting.length;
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

/** The threads that index the parts of one site. Each starts when there is work for it. */
export class Indexers {
  private readonly mostIndexers: number;
  private readonly started: Indexer[] = [];
  private readonly queue: { part: Part; result: PromiseWithResolvers<Buffer> }[] = [];
  private readonly results: Promise<Buffer>[] = [];

  constructor(expectedParts: number) {
    this.mostIndexers = Math.min(availableParallelism(), 4, expectedParts);
  }

  /** A part's files, as `v8.serialize` writes them. The work starts at once. */
  index(part: Part): Promise<Buffer> {
    const result = Promise.withResolvers<Buffer>();
    this.queue.push({ part, result });
    this.results.push(result.promise);
    this.handOut();
    return result.promise;
  }

  /** Ends the threads once they have done the parts so far. */
  async close(): Promise<void> {
    await Promise.allSettled(this.results);
    for (const indexer of this.started) indexer.close();
  }

  private handOut(): void {
    const indexer = this.queue.length ? this.freeIndexer() : undefined;
    if (!indexer) return;
    const { part, result } = this.queue.shift()!;
    void indexer
      .index(part)
      .then(result.resolve, result.reject)
      .then(() => this.handOut());
  }

  private freeIndexer(): Indexer | undefined {
    const idle = this.started.find(({ load }) => load === 0);
    if (idle) return idle;
    // Each has a second part in hand, so that it never waits for this thread.
    if (this.started.length === this.mostIndexers) return this.started.find(({ load }) => load < 2);
    const indexer = new Indexer(Math.floor(availableParallelism() / this.mostIndexers));
    this.started.push(indexer);
    return indexer;
  }
}

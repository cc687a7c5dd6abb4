import { parentPort, workerData } from 'node:worker_threads';
import type { CompileJob } from '../compile/compile.ts';
import { unsavedTexts } from '../files/unsaved.ts';
import type { Extensions } from '../model/extensions.ts';
import { runJob } from './compile-job.ts';
import { DocumentCache } from './document-cache.ts';

export interface Work {
  jobs: CompileJob[];
  extensions: Extensions;
  /** The extensions' key in the cache. */
  key: string;
  unsaved: Map<string, string>;
  /** The index of the next job. */
  counter: Int32Array;
}

// Workers share a counter, so that each takes its next job without waiting for the busy main thread.
const { jobs, extensions, key, unsaved, counter } = workerData as Work;
for (const [file, text] of unsaved) unsavedTexts.set(file, text);
const cache = new DocumentCache(key);

for (let index; (index = Atomics.add(counter, 0, 1)) < jobs.length;) {
  const job = jobs[index]!;
  try {
    parentPort!.postMessage({ file: job.file, bytes: await runJob(job, extensions, cache) });
  } catch (error) {
    parentPort!.postMessage({ file: job.file, error });
  }
}

import { parentPort, workerData } from 'node:worker_threads';
import type { CompileJob } from '../compile/compile.ts';
import { Cache } from './cache.ts';
import { runJob } from './compile-job.ts';

// Workers share a counter, so that each takes its next job without waiting for the busy main thread.
const { jobs, counter } = workerData as { jobs: CompileJob[]; counter: Int32Array };
const cache = new Cache('documents');

for (let index; (index = Atomics.add(counter, 0, 1)) < jobs.length;) {
  const job = jobs[index]!;
  try {
    parentPort!.postMessage({ file: job.file, json: await runJob(job, cache) });
  } catch (error) {
    parentPort!.postMessage({ file: job.file, error });
  }
}

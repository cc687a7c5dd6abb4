import { Worker, type WorkerOptions } from 'node:worker_threads';
import { packageFile } from '../installation.ts';

/** Megabytes of short-lived garbage. Left alone, V8 lets each thread hold far more, which makes a build no faster. */
const garbage = { compile: 12, index: 6 };

export const startWorker = (name: keyof typeof garbage, options: WorkerOptions): Worker =>
  new Worker(packageFile(`lib/build/${name}-worker.js`), {
    resourceLimits: { maxYoungGenerationSizeMb: garbage[name] },
    ...options,
  });

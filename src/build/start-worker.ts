import { Worker, type WorkerOptions } from 'node:worker_threads';
import { packageFile } from '../installation.ts';

/** Left alone, V8 lets each thread hold far more short-lived garbage than this, which makes a build no faster. */
const resourceLimits = { maxYoungGenerationSizeMb: 24 };

export const startWorker = (name: 'compile' | 'index', options: WorkerOptions): Worker =>
  new Worker(packageFile(`lib/build/${name}-worker.js`), { resourceLimits, ...options });

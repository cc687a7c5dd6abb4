import { performance } from 'node:perf_hooks';
import { parentPort } from 'node:worker_threads';
import { timeLimit } from './time-limit.ts';

/** Work that only waits, as for the network, gets this many times the limit. */
const patienceWhileWaiting = 3;

/**
 * Calls `giveUp` if this thread waits for too long, or has nothing left that could end the wait. `what` continues a
 * sentence about the work. Returns a function that ends the watch.
 */
export function watchWaiting(giveUp: (what: string) => void): () => void {
  // Time in which this thread is ready to run is no waiting, so a busy machine does not add to it.
  const mostWaiting = timeLimit() * patienceWhileWaiting;
  const loopAtStart = performance.eventLoopUtilization();
  const timer = setInterval(() => {
    const { idle } = performance.eventLoopUtilization(loopAtStart);
    if (idle > mostWaiting * 1000) giveUp(`was still waiting after ${mostWaiting} seconds`);
  }, 250).unref();
  const onNothingLeft = (): void => giveUp('waits for a promise that never resolves');
  process.once('beforeExit', onNothingLeft);
  return () => {
    clearInterval(timer);
    process.off('beforeExit', onNothingLeft);
  };
}

/** Does one job on a worker thread. If the job waits for too long or for ever, the result is that of `instead`. */
export async function unlessStuck<Result>(
  job: () => Promise<Result>,
  instead: (what: string) => Result,
): Promise<Result> {
  const givenUp = Promise.withResolvers<Result>();
  const stopWatching = watchWaiting((what) => givenUp.resolve(instead(what)));
  // Otherwise the wait for the next job would hide that this one has nothing left to wait for.
  parentPort?.unref();
  try {
    return await Promise.race([job(), givenUp.promise]);
  } finally {
    parentPort?.ref();
    stopWatching();
  }
}

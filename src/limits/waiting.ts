import { performance } from 'node:perf_hooks';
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

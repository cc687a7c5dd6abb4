// A site's own code runs on the main thread, where a loop in it would keep every timer and signal handler from running.
// So a small thread keeps watch.
import { executionAsyncId } from 'node:async_hooks';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../installation.ts';
import { messageOf } from '../problems/problem.ts';
import { timeLimit, tookTooLong } from './time-limit.ts';
import { watchWaiting } from './waiting.ts';
import { type Hooks, hooksName, states } from './watchdog-protocol.ts';

/** Code that lets no timer run for this much processor time is stuck. */
const secondsToYield = 0.2;
const interruptedStatus = 130;

const state = new Int32Array(new SharedArrayBuffer(4));

function setState(value: number): void {
  Atomics.store(state, 0, value);
  Atomics.notify(state, 0);
}

const hooks: Hooks = {
  look: () => undefined,
  interrupt() {
    if (Atomics.load(state, 0) >= states.exiting) return;
    // `process.exit` would print a line about the inspector that this call came through.
    process.emit('exit', interruptedStatus);
    setState(states.cleanedUp);
    // The code that was interrupted must not go on while the watchdog ends the process.
    Atomics.wait(state, 0, states.cleanedUp);
  },
};

/** From now on, Ctrl-C ends the process and runs its exit handlers, whatever the main thread is doing. */
export function startWatchdog(): void {
  Object.defineProperty(globalThis, Symbol.for(hooksName), { value: hooks });
  process.prependOnceListener('exit', () => setState(states.exiting));
  const worker = new Worker(packageFile('lib/limits/watchdog-worker.js'), { workerData: state, execArgv: [] });
  worker.on('message', () => process.exit(interruptedStatus));
  // A Node without an inspector has no watchdog, and still works.
  worker.on('error', () => undefined);
  worker.unref();
}

/** Makes the error for work that was stopped. `what` continues a sentence about it, and `stack` tells where it was. */
type Explain = (what: string, stack?: string) => Error;

/** Runs a site's own code on the main thread, and stops it if it loops or never finishes. One may run at a time. */
export async function withinTimeLimit<Result>(work: () => Promise<Result>, explain: Explain): Promise<Result> {
  const seconds = timeLimit();
  const stopped = Promise.withResolvers<never>();

  hooks.look = lookAtProcessorTime(seconds, explain, stopped.reject);
  const stopWatching = watchWaiting((what) => stopped.reject(explain(what)));

  setState(states.watching);
  try {
    return await Promise.race([work(), stopped.promise]);
  } finally {
    hooks.look = () => undefined;
    setState(states.resting);
    stopWatching();
  }
}

/** What the watchdog does at each look: it calls `fail` beyond the limit, and ends the running code if it has to. */
function lookAtProcessorTime(seconds: number, explain: Explain, fail: (error: Error) => void): () => void {
  const usageAtStart = process.threadCpuUsage();
  let overdue: { error: Error; since: number } | undefined;
  return () => {
    const used = process.threadCpuUsage(usageAtStart).user / 1e6;
    if (used < seconds) return;
    if (!overdue) {
      const error = explain(tookTooLong(seconds), new Error().stack);
      overdue = { error, since: used };
      setTimeout(() => fail(error));
    } else if (used > overdue.since + secondsToYield) {
      stopRunningCode(overdue.error);
    }
  };
}

/** Ends the code that the watchdog has interrupted, which frees the thread for its timers. */
function stopRunningCode(error: Error): void {
  hooks.look = () => undefined;
  // Node does not survive it if a callback, such as a timer's, is ended half way.
  const isInCallback = executionAsyncId() !== 0;
  if (isInCallback) {
    console.error(messageOf(error));
    process.exit(1);
  }
  setState(states.stopping);
}

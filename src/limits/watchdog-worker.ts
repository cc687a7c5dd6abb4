// The watchdog's thread. It reaches a main thread that is stuck through Node's inspector, which needs no port for this.
import { runInThisContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { type Hooks, hooksName, states } from './watchdog-protocol.ts';

const state = workerData as Int32Array;
/** Milliseconds between looks at the main thread. */
const lookInterval = 250;
/** Milliseconds that the main thread gets to answer Ctrl-C. */
const grace = 1000;

function sendToMainThread(method: string, parameters?: object): void {
  const { Session } = process.getBuiltinModule('node:inspector');
  const session = new Session();
  session.connectToMainThread();
  session.post(method, parameters);
  session.disconnect();
}

function callHook(name: keyof Hooks): void {
  sendToMainThread('Runtime.evaluate', { expression: `globalThis[Symbol.for('${hooksName}')].${name}()` });
}

function watch(): never {
  for (;;) {
    const now = Atomics.load(state, 0);
    if (now === states.watching) {
      if (Atomics.wait(state, 0, now, lookInterval) === 'timed-out') callHook('look');
    } else if (now === states.stopping) {
      sendToMainThread('Runtime.terminateExecution');
      Atomics.compareExchange(state, 0, states.stopping, states.resting);
    } else {
      Atomics.wait(state, 0, now);
    }
  }
}

/** Whether the main thread starts to exit in time. */
function startsToExit(): boolean {
  const now = Atomics.load(state, 0);
  if (now < states.exiting) Atomics.wait(state, 0, now, grace);
  return Atomics.load(state, 0) >= states.exiting;
}

/** Asks the main thread to exit, and else has it run its exit handlers. Returns if the process still has to be ended. */
function cleanUp(): void {
  parentPort?.postMessage('interrupted');
  if (!startsToExit()) callHook('interrupt');
  if (startsToExit()) Atomics.wait(state, 0, states.exiting);
}

/** A worker gets no signals, but a script that runs with `breakOnSigint` is ended by Ctrl-C on any thread. */
function untilInterrupted(work: () => void): void {
  try {
    Object.assign(globalThis, { work });
    runInThisContext('work()', { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
  }
}

// Under npm, one Ctrl-C comes twice: from the terminal and from npm. The second must not cut the cleaning up short.
untilInterrupted(() => {
  untilInterrupted(watch);
  cleanUp();
});
cleanUp();
process.kill(process.pid, 'SIGINT');

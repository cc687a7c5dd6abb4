// A library that never yields can be stopped only from outside, so it gets a thread of its own. That also leaves the
// calling thread free to answer Ctrl-C.
import { parentPort, Worker } from 'node:worker_threads';
import { packageFile } from '../installation.ts';
import { moreTimeAdvice, timeLimit, tookTooLong } from './time-limit.ts';

/** The most that the JavaScript objects of one worker may take. docs/limits.md states it. */
const heapMegabytes = 512;
/** The most milliseconds between looks at a worker's processor time. */
const lookInterval = 200;

/** Work has passed a limit. The message continues a sentence such as "Drawing this diagram…". */
export class RunawayError extends Error {
  /** How to raise that limit, if it can be raised. */
  readonly advice: string;

  constructor(message: string, advice = '') {
    super(message);
    this.advice = advice;
  }
}

type Message<Output, Note> = { started: true } | { note: Note } | { output: Output };

/** The jobs that were stopped since `forgetRunaways`, as JSON. Many documents may share one, such as a theme. */
const runaways = new Map<string, RunawayError>();

/** Gives stopped jobs another try, since the files that they read may have changed. */
export function forgetRunaways(): void {
  runaways.clear();
}

/** Does one job at a time on another thread, within limits. The thread starts with the first job, and is kept. */
export class LimitedWorker<Input, Output, Note = never> {
  private readonly entry: string;
  private worker: Worker | undefined;
  private lastJob: Promise<unknown> = Promise.resolve();

  /** `entry` is a module that calls `serveJobs`, as scripts/node-build.ts names it. */
  constructor(entry: string) {
    this.entry = entry;
  }

  /** Fails with a `RunawayError` beyond a limit. `onNote` gets what the job tells on its way, even if it is stopped. */
  run(input: Input, onNote?: (note: Note) => void): Promise<Output> {
    const job = this.lastJob.then(() => this.runNow(input, onNote));
    this.lastJob = job.catch(() => undefined);
    return job;
  }

  /** Ends the thread, once its jobs are done. The next job starts a new one. */
  async stop(): Promise<void> {
    await this.lastJob;
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private async runNow(input: Input, onNote?: (note: Note) => void): Promise<Output> {
    const key = JSON.stringify([this.entry, input]);
    const known = runaways.get(key);
    if (known) throw known;

    const seconds = timeLimit();
    const worker = (this.worker ??= this.start());
    const result = Promise.withResolvers<Output>();
    const isOver = new AbortController();
    const onMessage = (message: Message<Output, Note>): void => {
      if ('started' in message) watchTime(worker, seconds, isOver.signal, result.reject);
      else if ('note' in message) onNote?.(message.note);
      else result.resolve(message.output);
    };
    const onError = (error: NodeJS.ErrnoException): void => {
      const isOutOfMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      result.reject(isOutOfMemory ? new RunawayError(`took more than ${heapMegabytes} MB of memory`) : error);
    };
    const onExit = (): void => result.reject(new Error('it ended its thread, as process.exit() does'));

    worker.on('message', onMessage).on('error', onError).on('exit', onExit).ref();
    try {
      worker.postMessage(input);
      return await result.promise;
    } catch (error) {
      if (error instanceof RunawayError) runaways.set(key, error);
      this.worker = undefined;
      await worker.terminate();
      throw error;
    } finally {
      isOver.abort();
      worker.off('message', onMessage).off('error', onError).off('exit', onExit).unref();
    }
  }

  private start(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: heapMegabytes, maxYoungGenerationSizeMb: 12 };
    const worker = new Worker(packageFile(`lib/${this.entry}.js`), { resourceLimits });
    // A timer that a job has left behind may end the thread between two jobs.
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    return worker.on('error', forget).on('exit', forget);
  }
}

/** Calls `stop` once the worker has used that many seconds from now on. */
function watchTime(worker: Worker, seconds: number, isOver: AbortSignal, stop: (error: RunawayError) => void): void {
  let microsecondsAtStart: number | undefined;
  const look = async (): Promise<void> => {
    const { user } = await worker.cpuUsage();
    microsecondsAtStart ??= user;
    if (user - microsecondsAtStart > seconds * 1e6) stop(new RunawayError(tookTooLong(seconds), moreTimeAdvice));
  };
  const interval = Math.min(lookInterval, seconds * 1000);
  // A worker that has just ended cannot be asked, and its end is reported by itself.
  const timer = setInterval(() => void look().catch(() => undefined), interval);
  isOver.addEventListener('abort', () => clearInterval(timer));
}

/** The worker's side of a `LimitedWorker`. What `work` throws ends the thread, and is thrown to the caller. */
export function serveJobs<Input, Output, Note = never>(
  work: (input: Input, tell: (note: Note) => void) => Output | Promise<Output>,
): void {
  const send = (message: Message<Output, Note>): void => parentPort?.postMessage(message);
  const serve = async (input: Input): Promise<void> => {
    send({ started: true });
    const output = await work(input, (note) => send({ note }));
    send({ output });
  };
  parentPort?.on('message', (input: Input) => void serve(input));
}

import { type ChildProcess, fork } from 'node:child_process';
import { packageFile } from '../../installation.ts';
import { InputChanges } from './inputs.ts';
import type { FromChecker, Job, Outcome, ToChecker } from './protocol.ts';

/** Milliseconds between looks at the files. A large site takes longer breaks. */
const lookInterval = 250;
const isWindows = process.platform === 'win32';

export interface CheckerOptions {
  /** Called when files have changed on which a check depended. */
  changed(files: string[]): void;
  /** Whether to drop the progress, and what a config or a component prints. */
  isQuiet?: boolean;
}

/**
 * Runs `check` again and again, in one process that keeps javac and the browser warm. That process is not the caller's,
 * because a build blocks its thread and changes its current folder, and a site's code may even end it.
 */
export class Checker {
  private readonly options: CheckerOptions;
  /** As it is now, before `dev` or Astro sets a variable. */
  private readonly environment = { ...process.env };
  private readonly changes = new InputChanges();
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private child?: ChildProcess;
  private lastId = 0;
  private timer?: NodeJS.Timeout;

  constructor(options: CheckerOptions) {
    this.options = options;
  }

  /** Gives nothing if the signal stops the job. The first call starts the process. */
  check(job: Job, signal: AbortSignal): Promise<Outcome | undefined> {
    if (signal.aborted) return Promise.resolve(undefined);
    this.child ??= this.start();
    const id = ++this.lastId;
    return new Promise((resolve) => {
      const finish = (outcome?: Outcome): void => {
        this.waiting.delete(id);
        signal.removeEventListener('abort', stop);
        resolve(outcome);
      };
      const stop = (): void => {
        this.send({ id, stop: true });
        finish();
      };
      signal.addEventListener('abort', stop);
      this.waiting.set(id, finish);
      this.send({ id, job });
    });
  }

  /** Forgets the changes so far. For a caller that has heard of a save by itself, and is about to check again. */
  skipChanges(): void {
    this.changes.take();
  }

  private send(message: ToChecker): void {
    // If the process has gone, its `exit` event settles the job.
    this.child?.send(message, () => undefined);
  }

  private start(): ChildProcess {
    const output = this.options.isQuiet ? 'ignore' : process.stderr.fd;
    const child = fork(packageFile('lib/cli/check-worker.js'), {
      env: this.environment,
      execArgv: [],
      stdio: ['ignore', output, output, 'ipc'],
      // Ctrl-C must reach it only once, from here. A second one would cut its cleaning up short.
      detached: !isWindows,
    });
    // It also ends when the channel closes, but only a signal gets through while a site's code loops.
    const interrupt = (): void => void (isWindows || child.kill('SIGINT'));
    const ended = (reason: string): void => {
      process.off('exit', interrupt);
      if (this.child !== child) return;
      this.child = undefined;
      for (const finish of this.waiting.values()) finish({ failure: `The check ended early: ${reason}.` });
    };
    process.once('exit', interrupt);
    child.on('error', (error) => ended(error.message));
    child.on('exit', (status, signal) => ended(`its process stopped with ${signal ?? `status ${status}`}`));
    child.on('message', (message: FromChecker) => {
      if ('inputs' in message) this.changes.add(message.inputs, message.readAt);
      else this.waiting.get(message.id)?.(message.outcome);
    });
    this.timer ??= setTimeout(() => this.look(), lookInterval);
    return child;
  }

  private look(): void {
    const start = performance.now();
    const files = this.changes.take();
    this.timer = setTimeout(() => this.look(), Math.max(lookInterval, 30 * (performance.now() - start)));
    if (files.length > 0) this.options.changed(files);
  }
}

// Pagefind's library starts a process, and would wait for ever for one that has ended or is stuck. This watches it.
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { readFileSync } from 'node:fs';
import { packageFile } from '../installation.ts';
import { moreTimeAdvice, timeLimit } from '../limits/time-limit.ts';

/** A Pagefind that may be at work gets this many times the limit, as it indexes thousands of sections in one go. */
const patienceWhileBusy = 12;

const subject = 'Pagefind, which builds the search index,';
const installAdvice = 'Install it again with npm install, and check PAGEFIND_BINARY_PATH if you have set it.';

/** The process of this thread. Only a worker thread that starts no other process may make one. */
export class PagefindProcess {
  private child: ChildProcess | undefined;
  private readonly failure = Promise.withResolvers<never>();
  private silentSeconds = 0;
  private idleSeconds = 0;
  private lastTicks: number | undefined;

  /** `onChange` gets the id of the process when it starts, and nothing when it has ended. */
  constructor(onChange: (pid?: number) => void) {
    // The library starts Pagefind in the current folder, where it would obey a pagefind.yml that is not meant for us.
    process.cwd = () => packageFile('lib');
    // The library prints a stack trace for each failure that is reported below.
    console.error = () => undefined;
    this.failure.promise.catch(() => undefined);

    subscribe('child_process', (message) => {
      const child = (message as { process: ChildProcess }).process;
      this.child = child;
      child.on('error', (error) => this.fail(`does not start: ${error.message}. ${installAdvice}`));
      child.on('spawn', () => {
        onChange(child.pid);
        child.stdout?.on('data', () => this.resetClocks());
      });
      child.on('exit', (status, signal) => {
        onChange();
        this.fail(describeEnd(status, signal));
      });
    });
  }

  /** The result of work that asks Pagefind. It fails if the process ends or gives no answer. */
  async watch<Result>(work: () => Promise<Result>): Promise<Result> {
    const limit = timeLimit();
    this.resetClocks();
    const timer = setInterval(() => this.countSecond(limit), 1000);
    try {
      return await Promise.race([this.failure.promise, work()]);
    } catch (error) {
      // The library has closed a broken pipe. The end of the process tells more than that.
      if (this.child?.stdin?.destroyed) await this.failure.promise;
      throw error;
    } finally {
      clearInterval(timer);
    }
  }

  private resetClocks(): void {
    this.silentSeconds = 0;
    this.idleSeconds = 0;
  }

  private countSecond(limit: number): void {
    const ticks = processorTicks(this.child?.pid);
    const isIdle = ticks !== undefined && ticks === this.lastTicks;
    this.lastTicks = ticks;
    this.idleSeconds = isIdle ? this.idleSeconds + 1 : 0;
    this.silentSeconds += 1;
    if (this.idleSeconds < limit && this.silentSeconds < limit * patienceWhileBusy) return;
    this.fail(`did not respond for ${this.silentSeconds} seconds, and was stopped. ${moreTimeAdvice}`);
    this.child?.kill('SIGKILL');
  }

  private fail(what: string): void {
    this.failure.reject(new Error(`${subject} ${what}`));
  }
}

function describeEnd(status: number | null, signal: string | null): string {
  const how = signal ? `was ended by ${signal}` : `exited with status ${status}`;
  // A shell reports SIGKILL as 137. It is what the system sends when memory runs out.
  const wasKilled = signal === 'SIGKILL' || status === 137;
  const advice = wasKilled ? 'The machine may be out of memory. Free some, and build again.' : installAdvice;
  return `${how} before it had finished. ${advice}`;
}

/** The processor time that a process has used, in the system's own unit. Only Linux tells. */
function processorTicks(pid: number | undefined): number | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fieldsAfterName = status.slice(status.lastIndexOf(')') + 2).split(' ');
    const [user, system] = fieldsAfterName.slice(11, 13);
    return Number(user) + Number(system);
  } catch {
    return undefined;
  }
}

// The limits of a run, which are the same in every language.
import { spawnSync, type ChildProcess, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { UsageError } from '../problems/problem.ts';
import { startProgram } from './start-program.ts';

export interface Execution {
  stdout: string;
  stderr: string;
  /** Why it did not end normally, as the end of a sentence that starts with "The snippet". */
  failure?: string;
  /** The limit at which it was stopped, if that is the failure. */
  limit?: 'time' | 'output';
}

export type OutputName = 'stdout' | 'stderr';

/** Someone who follows a run as it goes. */
export interface Watcher {
  output?: (name: OutputName, text: string) => void;
  /** Ends the run at once. */
  signal?: AbortSignal;
}

export interface Command {
  program: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Standard input stays open for as long as Lectern lives, so that the program can tell when it is orphaned. */
  watchesInput?: boolean;
}

const outputBytes = 2 ** 20;

/** The time zone and encoding of every run. */
export const sameEverywhere = { TZ: 'UTC', LC_ALL: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8' };

export const timeoutAdvice = 'Make it end sooner, or allow more seconds with LECTERN_SNIPPET_TIMEOUT.';

/** The seconds that a snippet may run for. */
export function timeLimit(): number {
  const name = process.env.LECTERN_SNIPPET_TIMEOUT ? 'LECTERN_SNIPPET_TIMEOUT' : 'LECTERN_JAVA_TIMEOUT';
  const setting = process.env[name] || '15';
  if (Number(setting) > 0 && Number(setting) <= 86_400) return Number(setting);
  throw new UsageError(`${name} is "${setting}". Set it to a number of seconds, such as 60.`);
}

let freeCores = Math.min(8, availableParallelism());
const waiting: (() => void)[] = [];

/** Runs a command to its end or to a limit. */
export function execute(command: Command, seconds: number): Promise<Execution> {
  return inTurn(() => supervise(launch(command), seconds));
}

/** Lets as many runs go on at a time as there are cores. */
export async function inTurn<T>(run: () => Promise<T>): Promise<T> {
  if (freeCores-- <= 0) await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await run();
  } finally {
    freeCores++;
    waiting.shift()?.();
  }
}

/** Starts a command that does not outlive Lectern. */
export function launch({ program, args, cwd, env, watchesInput }: Command): ChildProcessWithoutNullStreams {
  const child = startProgram(program, args, { cwd, env });
  endOnExit(child);
  if (!watchesInput) child.stdin.end();
  return child;
}

/** Holds a process to the limits from now on, and gathers its output. */
export function supervise(
  child: ChildProcessWithoutNullStreams,
  seconds: number,
  watcher: Watcher = {},
): Promise<Execution> {
  const execution: Execution = { stdout: '', stderr: '', failure: undefined };
  const stop = (failure?: string, limit?: Execution['limit']): void => {
    if (failure && !execution.failure) Object.assign(execution, { failure, limit });
    killTree(child);
  };
  for (const name of ['stdout', 'stderr'] as const) {
    const decoder = new StringDecoder();
    let size = 0;
    const add = (text: string): void => {
      execution[name] += text;
      if (text) watcher.output?.(name, text);
    };
    child[name].on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= outputBytes) add(decoder.write(chunk));
      else stop('printed more than 1 MB of output and was stopped', 'output');
    });
    child[name].on('end', () => add(decoder.end()));
  }
  const timedOut = `timed out: it was still running after ${seconds} seconds`;
  let timer = setTimeout(() => stop(timedOut, 'time'), seconds * 1000);
  const abort = (): void => stop('was stopped');
  watcher.signal?.addEventListener('abort', abort);

  return new Promise((resolve, reject) => {
    child.on('error', (error) => reject(new UsageError(`Could not start ${child.spawnfile}: ${error.message}`)));
    child.on('exit', (status, signal) => {
      clearTimeout(timer);
      watcher.signal?.removeEventListener('abort', abort);
      if (signal) stop(`was ended by ${signal}`);
      else stop(status === 0 ? undefined : `exited with status ${status}`);
      // A process that has left the group may still hold the pipes.
      timer = setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), 2000);
    });
    child.on('close', () => {
      clearTimeout(timer);
      resolve(execution);
    });
  });
}

const running = new Set<ChildProcess>();
process.on('exit', () => running.forEach(killTree));

/** Ends a detached process when Lectern exits, as Ctrl+C does not reach it. */
export function endOnExit(child: ChildProcess): void {
  running.add(child);
  child.on('exit', () => running.delete(child));
}

/** Ends a detached process and all that it started. */
export function killTree(child: ChildProcess): void {
  if (!child.pid) return;
  if (process.platform === 'win32') {
    // Windows has no process groups to signal, and soon gives the id of an ended process to another.
    if (child.exitCode !== null || child.signalCode !== null || child.killed) return;
    const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
    spawnSync(taskkill, ['/pid', String(child.pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true });
    child.kill();
    return;
  }
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // Nothing of it is left.
  }
}

// Runs commands in processes that are kept. Loading Lectern, Astro and javac costs more than most tests' own work.
import { type ChildProcess, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';

export interface Job {
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** When the command has ended, the process writes this and the exit status to both of its streams. */
  endMark: string;
}

const script = fileURLToPath(new URL('warm-process.ts', import.meta.url));

/** The processes that wait for a command. The oldest is first, since it has loaded the most. */
const idle: ChildProcess[] = [];

function startProcess(env: NodeJS.ProcessEnv): ChildProcess {
  const child = fork(script, { env, execArgv: [], stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8');
  return child;
}

function takeProcess(env: NodeJS.ProcessEnv): ChildProcess {
  const waiting = idle.shift();
  if (!waiting) return startProcess(env);
  return waiting.connected ? waiting : takeProcess(env);
}

/** An idle process must not keep the tests' own from ending. */
function setBusy(child: ChildProcess, isBusy: boolean): void {
  for (const handle of [child, child.channel, child.stdout as Socket, child.stderr as Socket]) {
    if (isBusy) handle?.ref();
    else handle?.unref();
  }
}

/** What one command writes to a stream. There is no status if the process has ended along with the command. */
function readUntil(endMark: string, stream: Readable): Promise<{ text: string; status?: number }> {
  const { promise, resolve } = Promise.withResolvers<{ text: string; status?: number }>();
  let written = '';
  const onEnd = (): void => resolve({ text: written });
  const onData = (chunk: string): void => {
    written += chunk;
    const [text, status] = written.split(endMark);
    if (status?.endsWith('\n')) resolve({ text, status: Number(status) });
  };
  stream.on('data', onData).on('end', onEnd);
  return promise.finally(() => stream.off('data', onData).off('end', onEnd));
}

async function exitStatusOf(child: ChildProcess): Promise<number> {
  if (child.exitCode === null && child.signalCode === null) await once(child, 'exit');
  return child.exitCode ?? -1;
}

/** src/cli/main.ts sets these two. */
const quietAstro = { ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' };

/** Runs a command in an idle process. If all are busy, a new one starts with the usual variables, not the command's. */
export async function runWarm({ args, cwd, env }: Omit<Job, 'endMark'>, usualVariables: NodeJS.ProcessEnv) {
  const child = takeProcess({ ...usualVariables, ...quietAstro });
  setBusy(child, true);
  const job: Job = { args, cwd, env: { ...env, ...quietAstro }, endMark: randomUUID() };
  child.send(job);
  const [out, error] = await Promise.all([readUntil(job.endMark, child.stdout), readUntil(job.endMark, child.stderr)]);

  if (out.status !== undefined) {
    setBusy(child, false);
    idle.push(child);
    idle.sort((a, b) => a.pid - b.pid);
  }
  const status = out.status ?? (await exitStatusOf(child));
  return { status, stdout: out.text, stderr: error.text, output: out.text + error.text };
}

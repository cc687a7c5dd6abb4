import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { command, environment } from './helpers.ts';

/** Starts the real command, and kills it if it outlives the test. */
export function started(args: string[], cwd: string, env: Record<string, string> = {}) {
  // Astro serves no pages where it finds VITEST.
  const variables = { ...environment, VITEST: undefined, ...env };
  const child = spawn(process.execPath, [command, ...args], { cwd, env: variables });
  onTestFinished(() => void child.kill('SIGKILL'));
  const run = {
    child,
    output: '',
    /** The exit status, or the name of the signal that ended it. */
    ended: new Promise((resolve) => child.on('close', (status, signal) => resolve(status ?? signal))),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (run.output += chunk));
  return run;
}

export async function until(holds: () => unknown) {
  while (!holds()) await sleep(50);
}

export const untilExists = (path: string) => until(() => existsSync(path));

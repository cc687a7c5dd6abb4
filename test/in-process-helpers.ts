// Runs the command's code in the test's own process, which has loaded the source already.
import { format } from 'node:util';
import { vi } from 'vitest';
import { runCommand } from '../src/cli/commands.ts';
import { exporter } from './export-helpers.ts';
import { environment, type lectern } from './helpers.ts';

// Each run adds an exit handler for its scratch folder.
process.setMaxListeners(0);

let isRunning = false;

/** Collects what is written to a stream, and what the console's method for that stream prints. */
function capture(stream: NodeJS.WriteStream, method: 'log' | 'error') {
  const { write } = stream;
  const print = console[method];
  let text = '';
  stream.write = (chunk) => {
    text += String(chunk);
    return true;
  };
  console[method] = (...values) => void stream.write(`${format(...values)}\n`);
  return function finish() {
    stream.write = write;
    console[method] = print;
    return text;
  };
}

/**
 * Like `lectern`, where a spy can see it. It cannot run Astro's bundler, code that loops or ends the process, a config
 * that changes between runs, or two commands at the same time.
 */
export const lecternInProcess: typeof lectern = async (args, { cwd, env }) => {
  if (isRunning) throw new Error('Only one command can run in this process at a time.');
  const start = process.cwd();
  process.chdir(cwd);
  isRunning = true;
  for (const [name, value] of Object.entries({ ...environment, ...env })) {
    if (process.env[name] !== value) vi.stubEnv(name, value);
  }
  // `--fix` leaves a file alone that was saved after this time.
  const startTime = vi.spyOn(performance, 'timeOrigin', 'get').mockReturnValue(Date.now() + 1);
  const streams = [capture(process.stdout, 'log'), capture(process.stderr, 'error')];

  // It reports each error by its status, and never throws.
  const status = await runCommand(args);

  const [stdout, stderr] = streams.map((finish) => finish());
  startTime.mockRestore();
  vi.unstubAllEnvs();
  process.exitCode = undefined;
  process.chdir(start);
  isRunning = false;
  return { status, stdout, stderr, output: stdout + stderr };
};

/** Like `exported`, in this process. */
export const exportedInProcess = exporter(lecternInProcess);

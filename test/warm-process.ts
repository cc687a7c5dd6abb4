// A process that runs one command after another, with the code in lib. warm-commands.ts starts it.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from './warm-commands.ts';

const fromLib = (name: string) => import(new URL(`../lib/${name}.js`, import.meta.url).href);
const { Compiler } = await fromLib('build/compiler');
const { runCommand } = await fromLib('cli/commands');
const { removeScratchFolders } = await fromLib('cli/scratch');
const { CompileServer } = await fromLib('java/tools/compile-server');
const { startWatchdog } = await fromLib('limits/watchdog');

/** Milliseconds that a command's threads and processes get to end, after the command has. */
const timeToSettle = 2000;

const home = process.cwd();

/** Makes all commands use the first javac that was started from their JDK. It ends with this process. */
function shareJavac(): void {
  const { ask } = CompileServer.prototype;
  const servers = new Map();
  CompileServer.prototype.close = () => Promise.resolve();
  CompileServer.prototype.ask = function (request: string[]) {
    const [java] = this.command;
    if (!servers.has(java)) servers.set(java, this);
    const server = servers.get(java);
    // Only the time limit of a request may keep this process at work, and not the JVM itself.
    return ask.call(server, request).finally(() => {
      const child = server.running?.child;
      if (child) for (const handle of [child, ...child.stdio]) handle.unref();
    });
  };
}

/** Compiles documents as `dev` does: on this thread, unless they are many. A new worker would load everything again. */
function shareCompiler(): void {
  const { compile } = Compiler.prototype;
  Compiler.prototype.compile = function (...args: unknown[]) {
    this.resident = true;
    return compile.apply(this, args);
  };
}

/** Gives the process the folder, the variables and the start time that a new one would have. */
function startAfresh({ cwd, env }: Job): void {
  process.chdir(cwd);
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.exitCode = undefined;

  const startedAt = Date.now();
  // `--fix` leaves a file alone that was saved after this time.
  Object.defineProperty(performance, 'timeOrigin', { value: startedAt + 1, configurable: true });
  process.uptime = () => (Date.now() - startedAt) / 1000;
}

/** Whether all that a command has started comes to an end. Astro, for one, may still be at work after an error. */
function comesToRest(): Promise<boolean> {
  const resting = new Promise<boolean>((resolve) => process.once('beforeExit', () => resolve(true)));
  return Promise.race([resting, sleep(timeToSettle, false, { ref: false })]);
}

async function run(job: Job): Promise<void> {
  // As in a real command, nothing but its own work keeps the process alive.
  process.channel.unref();
  startAfresh(job);
  const status = await runCommand(job.args);
  if (!(await comesToRest())) process.exit(status);

  process.channel.ref();
  process.chdir(home);
  removeScratchFolders();
  for (const stream of [process.stdout, process.stderr]) stream.write(`${job.endMark}${status}\n`);
}

// Each command may add exit handlers.
process.setMaxListeners(0);
shareJavac();
shareCompiler();
startWatchdog();
process.on('disconnect', () => process.exit());
process.on('message', (job: Job) => void run(job));

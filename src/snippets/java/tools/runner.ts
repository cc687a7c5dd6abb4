import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { UsageError } from '../../../problems/problem.ts';
import type { Compiler, SourceFile, Target } from './compiler.ts';
import { jvmEnvironment, jvmFlags, type Jdk } from './jdk.ts';
import { classPathArguments, killTree } from './processes.ts';

export interface Thrown {
  /** The exception's class and its superclasses. */
  classes: string[];
  /** The exception and its causes. */
  messages: string[];
  frames: { file: string; line: number }[];
}

export interface Run {
  stdout: string;
  stderr: string;
  /** Why it did not end normally, as the end of a sentence that starts with "The snippet". */
  failure?: string;
  thrown?: Thrown;
  /** What jvm/Recorder.java reported. */
  recording?: unknown;
}

const memoryMegabytes = 512;
const outputBytes = 2 ** 20;

const flags = [
  ...jvmFlags,
  ...[`-Xmx${memoryMegabytes}m`, '-XX:MaxMetaspaceSize=256m', '-XX:-OmitStackTraceInFastThrow', '-ea'],
  ...['-Dfile.encoding=UTF-8', '-Duser.timezone=UTC', '-Duser.language=en', '-Duser.country=US'],
  ...['-Djava.awt.headless=true', '-Dline.separator=\n'],
];

function timeLimit(): number {
  const setting = process.env.LECTERN_JAVA_TIMEOUT || '15';
  if (Number(setting) > 0 && Number(setting) <= 86_400) return Number(setting);
  throw new UsageError(`LECTERN_JAVA_TIMEOUT is "${setting}". Set it to a number of seconds, such as 60.`);
}

/** Runs each program in a JVM and a folder of its own, as many at a time as there are cores. */
export class Runner {
  private readonly jdk: Jdk;
  private readonly compiler: Compiler;
  private readonly scratch: string;
  private readonly seconds = timeLimit();
  private free = Math.min(8, availableParallelism());
  private readonly line: (() => void)[] = [];

  constructor(jdk: Jdk, compiler: Compiler, scratch: string) {
    this.jdk = jdk;
    this.compiler = compiler;
    this.scratch = scratch;
  }

  async run(files: SourceFile[], entries: string[], target: Target): Promise<Run> {
    const root = mkdtempSync(join(this.scratch, 'run-'));
    const [classes, work, temporary] = ['classes', 'work', 'tmp'].map((name) => join(root, name)) as [
      string,
      string,
      string,
    ];
    for (const folder of [classes, work, temporary]) mkdirSync(folder);
    const [error] = await this.compiler.compile(files, target, classes);
    if (error) return { stdout: '', stderr: '', failure: `could not be compiled for running: ${error.message}` };

    if (this.free-- <= 0) await new Promise<void>((resolve) => this.line.push(resolve));
    try {
      const args = [
        ...flags,
        ...target.flags,
        `-Djava.io.tmpdir=${temporary}`,
        ...classPathArguments([classes, ...target.classPath], root),
        ...['$lectern.Launcher', root, String(process.pid), ...entries],
      ];
      const run = await this.execute(args, work);
      return {
        ...run,
        thrown: readReport(root, 'thrown') as Thrown | undefined,
        recording: readReport(root, 'recording'),
      };
    } finally {
      this.free++;
      this.line.shift()?.();
      await rm(root, { recursive: true, force: true }).catch(() => undefined);
    }
  }

  private execute(args: string[], cwd: string): Promise<Run> {
    // In a process group of its own, so that whatever it starts can be ended with it. On Windows, this lets
    // jvm/Watchdog.java outlive a command that is killed, and do the same.
    const child = spawn(this.jdk.java, args, { cwd, env: jvmEnvironment(), detached: true, windowsHide: true });
    let failure: string | undefined;
    const stop = (reason?: string): void => {
      failure ??= reason;
      killTree(child);
    };
    const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
      const chunks: Buffer[] = [];
      let size = 0;
      stream.on('data', (chunk: Buffer) => {
        if ((size += chunk.length) <= outputBytes) chunks.push(chunk);
        else stop('printed more than 1 MB of output and was stopped');
      });
      return chunks;
    }) as [Buffer[], Buffer[]];
    let timer = setTimeout(
      () => stop(`timed out: it was still running after ${this.seconds} seconds`),
      this.seconds * 1000,
    );

    return new Promise((resolve, reject) => {
      child.on('error', (error) => reject(new UsageError(`Could not start ${this.jdk.java}: ${error.message}`)));
      child.on('exit', (status, signal) => {
        clearTimeout(timer);
        stop(status === 0 ? undefined : signal ? `was ended by ${signal}` : `exited with status ${status}`);
        // A process that has left the group may still hold the pipes.
        timer = setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream.destroy()), 2000);
      });
      child.on('close', () => {
        clearTimeout(timer);
        resolve({ stdout: Buffer.concat(stdout).toString(), stderr: Buffer.concat(stderr).toString(), failure });
      });
    });
  }
}

function readReport(root: string, name: string): unknown {
  try {
    return JSON.parse(readFileSync(join(root, `${name}.json`), 'utf8'));
  } catch {
    return undefined;
  }
}

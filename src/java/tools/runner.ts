import { mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { execute, timeLimit, type Execution } from '../../snippets/execute.ts';
import type { Values } from '../results.ts';
import type { Compiler, SourceFile, Target } from './compiler.ts';
import { jvmEnvironment, jvmFlags, type Jdk } from './jdk.ts';
import { classPathArguments } from './class-path-arguments.ts';

export interface Thrown {
  /** The exception's class and its superclasses. */
  classes: string[];
  /** The exception and its causes. */
  messages: string[];
  frames: { file: string; line: number }[];
}

export interface Run extends Execution {
  thrown?: Thrown;
  /** What ended its other threads. */
  uncaught?: Thrown[];
  /** What jvm/Recorder.java reported. */
  recording?: unknown;
  results?: Values;
  /** Whether its `main` has a form that its release cannot launch. */
  mainIsTooNew?: boolean;
}

const memoryMegabytes = 512;

const flags = [
  ...jvmFlags,
  ...[`-Xmx${memoryMegabytes}m`, '-XX:MaxMetaspaceSize=256m', '-XX:-OmitStackTraceInFastThrow', '-ea'],
  ...['-Dfile.encoding=UTF-8', '-Duser.timezone=UTC', '-Duser.language=en', '-Duser.country=US'],
  ...['-Djava.awt.headless=true', '-Dline.separator=\n'],
];

/** Runs each program in a JVM and a folder of its own. */
export class Runner {
  private readonly jdk: Jdk;
  private readonly compiler: Compiler;
  private readonly scratch: string;
  private readonly seconds = timeLimit();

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

    try {
      const args = [
        ...flags,
        ...target.flags,
        ...(target.preview ? ['--enable-preview'] : []),
        `-Dlectern.anyMain=${target.release >= (target.preview ? 21 : 25)}`,
        `-Djava.io.tmpdir=${temporary}`,
        ...classPathArguments([classes, ...target.classPath], root),
        ...['$lectern.Launcher', root, String(process.pid), ...entries],
      ];
      const run = await execute(
        { program: this.jdk.java, args, cwd: work, env: jvmEnvironment(), watchesInput: true },
        this.seconds,
      );
      return {
        ...run,
        thrown: readReport(root, 'thrown') as Thrown | undefined,
        uncaught: readReport(root, 'uncaught') as Thrown[] | undefined,
        recording: readReport(root, 'recording'),
        results: readReport(root, 'results') as Values | undefined,
        mainIsTooNew: readReport(root, 'main-is-too-new') === true,
      };
    } finally {
      await rm(root, { recursive: true, force: true }).catch(() => undefined);
    }
  }
}

function readReport(root: string, name: string): unknown {
  try {
    return JSON.parse(readFileSync(join(root, `${name}.json`), 'utf8'));
  } catch {
    return undefined;
  }
}

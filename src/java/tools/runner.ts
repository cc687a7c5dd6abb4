import { type Execution, inTurn, timeLimit, type Watcher } from '../../snippets/execute.ts';
import type { Values } from '../results.ts';
import type { Compiler, SourceFile, Target } from './compiler.ts';
import type { Jdk } from './jdk.ts';
import { Jvm } from './jvm.ts';
import type { SpareJvms } from './spare-jvms.ts';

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

/** Runs each program in a JVM and a folder of its own. */
export interface Runner {
  run(files: SourceFile[], entries: string[], target: Target): Promise<Run>;
}

/** For many programs at once. Each JVM starts when a core is free. */
export function queuedRunner(jdk: Jdk, compiler: Compiler, scratch: string): Runner {
  const seconds = timeLimit();
  return {
    run(files, entries, target) {
      const jvm = new Jvm(jdk, target, scratch);
      return compileAndRun(jvm, compiler, files, target, () => inTurn(() => jvm.run(entries, seconds)));
    },
  };
}

/** For someone who waits. Each run takes a JVM that has started already, and leaves a new one for the next. */
export function spareRunner(spares: SpareJvms, compiler: Compiler, watcher?: Watcher): Runner {
  const seconds = timeLimit();
  return {
    async run(files, entries, target) {
      watcher?.signal?.throwIfAborted();
      const jvm = spares.take(target);
      try {
        return await compileAndRun(jvm, compiler, files, target, () => jvm.run(entries, seconds, watcher));
      } finally {
        spares.prepare(target);
      }
    },
  };
}

async function compileAndRun(
  jvm: Jvm,
  compiler: Compiler,
  files: SourceFile[],
  target: Target,
  execute: () => Promise<Execution>,
): Promise<Run> {
  try {
    const [error] = await compiler.compile(files, target, jvm.classes);
    if (error) return { stdout: '', stderr: '', failure: `could not be compiled for running: ${error.message}` };
    const execution = await execute();
    return {
      ...execution,
      thrown: jvm.report('thrown') as Thrown | undefined,
      uncaught: jvm.report('uncaught') as Thrown[] | undefined,
      recording: jvm.report('recording'),
      results: jvm.report('results') as Values | undefined,
      mainIsTooNew: jvm.report('main-is-too-new') === true,
    };
  } finally {
    await jvm.discard();
  }
}

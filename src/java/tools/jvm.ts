import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Execution, killTree, launch, supervise, type Watcher } from '../../snippets/execute.ts';
import { classPathArguments } from './class-path-arguments.ts';
import type { Target } from './compiler.ts';
import { type Jdk, jvmEnvironment, jvmFlags } from './jdk.ts';

const memoryMegabytes = 512;

const commonFlags = [
  ...jvmFlags,
  ...[`-Xmx${memoryMegabytes}m`, '-XX:MaxMetaspaceSize=256m', '-XX:-OmitStackTraceInFastThrow', '-ea'],
  ...['-Dfile.encoding=UTF-8', '-Duser.timezone=UTC', '-Duser.language=en', '-Duser.country=US'],
  ...['-Djava.awt.headless=true', '-Dline.separator=\n'],
];

export function flagsFor({ flags, preview, release }: Target): string[] {
  const takesAnyMain = release >= (preview ? 21 : 25);
  return [...commonFlags, ...flags, ...(preview ? ['--enable-preview'] : []), `-Dlectern.anyMain=${takesAnyMain}`];
}

/**
 * The JVM and the folders of one run. It can be started before its program is known: jvm/Launcher.java waits for the
 * names of the classes, and only then looks into their folder.
 */
export class Jvm {
  /** The folder to compile the program into. */
  readonly classes: string;
  private readonly root: string;
  private readonly jdk: Jdk;
  private readonly target: Target;
  private child?: ChildProcessWithoutNullStreams;

  constructor(jdk: Jdk, target: Target, scratch: string) {
    this.jdk = jdk;
    this.target = target;
    this.root = mkdtempSync(join(scratch, 'run-'));
    this.classes = join(this.root, 'classes');
    for (const name of ['classes', 'work', 'tmp']) mkdirSync(join(this.root, name));
  }

  /** Starts the process, unless it is waiting already. One that has died meanwhile is replaced. */
  start(): ChildProcessWithoutNullStreams {
    if (this.child && isAlive(this.child)) return this.child;
    const { root, target } = this;
    const args = [
      ...flagsFor(target),
      `-Djava.io.tmpdir=${join(root, 'tmp')}`,
      ...classPathArguments([this.classes, ...target.classPath], root),
      ...['$lectern.Launcher', root, String(process.pid)],
    ];
    const cwd = join(root, 'work');
    this.child = launch({ program: this.jdk.java, args, cwd, env: jvmEnvironment(), watchesInput: true });
    // A run reports a JVM that could not start, or that ended before it had read its input.
    this.child.on('error', () => undefined);
    this.child.stdin.on('error', () => undefined);
    return this.child;
  }

  /** Runs the program in `classes`, to its end or to a limit. */
  run(entries: string[], seconds: number, watcher?: Watcher): Promise<Execution> {
    watcher?.signal?.throwIfAborted();
    const child = this.start();
    child.stdin.write(`${entries.join(' ')}\n`);
    return supervise(child, seconds, watcher);
  }

  /** What the run has reported under that name, if anything. */
  report(name: string): unknown {
    try {
      return JSON.parse(readFileSync(join(this.root, `${name}.json`), 'utf8'));
    } catch {
      return undefined;
    }
  }

  /** Ends the process if it is still there, and removes the folders. */
  async discard(): Promise<void> {
    if (this.child && isAlive(this.child)) killTree(this.child);
    await rm(this.root, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
  }
}

function isAlive({ pid, exitCode, signalCode }: ChildProcessWithoutNullStreams): boolean {
  return pid !== undefined && exitCode === null && signalCode === null;
}

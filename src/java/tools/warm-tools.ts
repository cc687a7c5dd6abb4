// The tools for a command that goes on, such as `serve`. They stay warm between requests.
import type { JavaSettings } from '../../config/java.ts';
import type { Watcher } from '../../snippets/execute.ts';
import { atRelease, type ClassPath, prepareClassPath } from '../class-path.ts';
import { findJdk } from './jdk.ts';
import { spareRunner } from './runner.ts';
import { SpareJvms } from './spare-jvms.ts';
import { type OpenToolchain, openToolchain, type Toolchain } from './toolchain.ts';

/** javac is several times faster once it has compiled such code a few times. */
const sample = `import java.util.*;
import java.util.stream.*;
class Sample {
  void run() {
    Map<Integer, List<String>> words = Stream.of("a", "bc").map(String::trim).collect(Collectors.groupingBy(s -> s.length()));
    for (Integer length : words.keySet()) System.out.println("length " + length);
  }
}`;
const samplePasses = 4;

interface Started extends OpenToolchain {
  spares: SpareJvms;
}

/** Nothing starts until a method is called. Each throws a `UsageError` if there is no JDK, and looks again next time. */
export class WarmTools {
  private readonly work?: string;
  private started?: Promise<Started>;
  private classPaths: Promise<unknown> = Promise.resolve();
  private isWarm = false;

  /** `work` names what the tools are for, in the error about a missing JDK. */
  constructor(work?: string) {
    this.work = work;
  }

  /** The toolchain. Its runs take spare JVMs, and `watcher` follows them. */
  async tools(watcher?: Watcher): Promise<Toolchain> {
    const { tools, spares } = await this.start();
    return { ...tools, runner: spareRunner(spares, tools.compiler, watcher) };
  }

  /** The class path as it is now: a shared class or a library may have changed since the last call. */
  classPath(settings: JavaSettings): Promise<ClassPath> {
    // One at a time, as they may download the same files.
    const prepared = this.classPaths.then(async () => prepareClassPath(settings, await this.tools()));
    this.classPaths = prepared.catch(() => undefined);
    return prepared;
  }

  /** Gets ready to compile with these settings, and by default for a first run too. Later calls do nothing. */
  async warmUp(settings: JavaSettings, { willRun = true } = {}): Promise<void> {
    if (this.isWarm) return;
    this.isWarm = true;
    const { tools, spares } = await this.start();
    const classPath = await this.classPath(settings);
    const target = atRelease(classPath, classPath.release, settings, tools.jdk);
    if (willRun) spares.prepare(target);
    const files = [{ name: 'Sample.java', text: sample }];
    for (let pass = 0; pass < samplePasses; pass++) await tools.compiler.compile(files, target, tools.scratch);
  }

  /** Ends every JVM. They also end by themselves when this process does, however it ends. */
  async close(): Promise<void> {
    const started = await this.started?.catch(() => undefined);
    await started?.spares.close();
    await started?.close();
  }

  private start(): Promise<Started> {
    this.started ??= startTools(this.work).catch((error: unknown) => {
      this.started = undefined;
      throw error;
    });
    return this.started;
  }
}

async function startTools(work?: string): Promise<Started> {
  const opened = await openToolchain(await findJdk(work));
  return { ...opened, spares: new SpareJvms(opened.tools.jdk, opened.tools.scratch) };
}

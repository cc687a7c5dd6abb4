import { hash } from '../../snippets/cache.ts';
import type { Target } from './compiler.ts';
import type { Jdk } from './jdk.ts';
import { flagsFor, Jvm } from './jvm.ts';

/** A talk may go back and forth between two documents that have different libraries. */
const mostSpares = 2;

const keyOf = (target: Target): string => hash(flagsFor(target), target.classPath, target.identity);

/** JVMs that are started beforehand, so that a run need not wait for one. Each serves one run. */
export class SpareJvms {
  private readonly jdk: Jdk;
  private readonly scratch: string;
  /** The oldest comes first. */
  private readonly waiting = new Map<string, Jvm>();
  private isClosed = false;

  constructor(jdk: Jdk, scratch: string) {
    this.jdk = jdk;
    this.scratch = scratch;
  }

  /** Has a JVM wait for the next run with this target. */
  prepare(target: Target): void {
    const key = keyOf(target);
    if (this.isClosed || this.waiting.has(key)) return;
    this.waiting.set(key, this.start(target));
    for (const [oldKey, jvm] of [...this.waiting].slice(0, -mostSpares)) {
      this.waiting.delete(oldKey);
      void jvm.discard();
    }
  }

  /** The JVM that waits for this target, or else one that is just starting. The caller discards it. */
  take(target: Target): Jvm {
    const key = keyOf(target);
    const spare = this.waiting.get(key);
    this.waiting.delete(key);
    return spare ?? this.start(target);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([...this.waiting.values()].map((jvm) => jvm.discard()));
  }

  private start(target: Target): Jvm {
    const jvm = new Jvm(this.jdk, target, this.scratch);
    jvm.start();
    return jvm;
  }
}

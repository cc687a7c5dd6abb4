import { mkdtempSync, rmSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Cache } from './cache.ts';
import { CompileServer } from './compile-server.ts';
import { Compiler } from './compiler.ts';
import { supportClasses, type Jdk } from './jdk.ts';
import { queuedRunner, type Runner } from './runner.ts';

export interface Toolchain {
  jdk: Jdk;
  cache: Cache;
  compiler: Compiler;
  runner: Runner;
  /** The folder of the classes in jvm/. */
  support: string;
  /** A folder that is removed afterwards. */
  scratch: string;
}

export interface OpenToolchain {
  tools: Toolchain;
  /** Leaves no process or scratch file behind. */
  close: () => Promise<void>;
}

/** Lends out the tools, and closes them afterwards. */
export async function withToolchain<T>(jdk: Jdk, use: (tools: Toolchain) => Promise<T>): Promise<T> {
  const { tools, close } = await openToolchain(jdk);
  try {
    return await use(tools);
  } finally {
    await close();
  }
}

export async function openToolchain(jdk: Jdk): Promise<OpenToolchain> {
  const scratch = mkdtempSync(join(tmpdir(), 'lectern-java-'));
  let server: CompileServer | undefined;
  const removeAtExit = (): void => {
    try {
      rmSync(scratch, { recursive: true, force: true });
    } catch {
      // A JVM still has a file open. The compile server removes the folder as it ends.
    }
  };
  process.once('exit', removeAtExit);
  const close = async (): Promise<void> => {
    await server?.close();
    await rm(scratch, { recursive: true, force: true }).catch(() => undefined);
    process.off('exit', removeAtExit);
  };

  try {
    const cache = new Cache(jdk.identity, scratch);
    const support = await supportClasses(jdk, cache);
    server = new CompileServer(jdk, support, scratch);
    const compiler = new Compiler(server, cache);
    const runner = queuedRunner(jdk, compiler, scratch);
    return { tools: { jdk, cache, compiler, runner, support, scratch }, close };
  } catch (error) {
    await close();
    throw error;
  }
}

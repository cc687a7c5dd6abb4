import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Cache } from './cache.ts';
import { CompileServer } from './compile-server.ts';
import { Compiler } from './compiler.ts';
import { supportClasses, type Jdk } from './jdk.ts';
import { Runner } from './runner.ts';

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

/** Lends out the tools, and leaves no process or scratch file behind. */
export async function withToolchain<T>(jdk: Jdk, use: (tools: Toolchain) => Promise<T>): Promise<T> {
  const scratch = mkdtempSync(join(tmpdir(), 'lectern-java-'));
  let server: CompileServer | undefined;
  try {
    const cache = new Cache(jdk.identity, scratch);
    const support = await supportClasses(jdk, cache);
    server = new CompileServer(jdk, support, scratch);
    const compiler = new Compiler(server, cache);
    return await use({ jdk, cache, compiler, runner: new Runner(jdk, compiler, scratch), support, scratch });
  } finally {
    await server?.close();
    await rm(scratch, { recursive: true, force: true }).catch(() => undefined);
  }
}

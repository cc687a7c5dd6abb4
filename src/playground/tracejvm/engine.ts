// TraceJVM in the browser. Its client is loaded from the site, so the types below restate the little that is used.
import type { ClassFile, Engine, Jvm } from '../model.ts';
import { type EngineDiagnostic, toDiagnostic } from './diagnostics.ts';

interface CompilerClient {
  initialize(): Promise<unknown>;
  compile(request: object): Promise<{ diagnostics: EngineDiagnostic[]; program?: { files: ClassFile[] } }>;
  terminate(): void;
}

interface JvmClient {
  initialize(): Promise<unknown>;
  run(request: object): Promise<{ status: string; stderr: string; retirementRecommended: boolean }>;
  terminate(): void;
}

interface Client {
  TraceJVMCompilerWorkerClient: new (options: object) => CompilerClient;
  TraceJVMWorkerClient: new (options: object) => JvmClient;
}

/** A JVM's memory grows with each program. */
const mostPrograms = 30;

/** `folder` is the address of its files. `startWorker` runs one of its scripts in a worker. */
export async function openEngine(folder: string, startWorker: (script: string) => Worker): Promise<Engine> {
  const client = (await import(`${folder}browser-client.js`)) as Client;
  const createWorker = (): Worker => startWorker(`${folder}browser-worker.js`);
  const core = `${folder}profiles/core`;
  const compiler = new client.TraceJVMCompilerWorkerClient({
    compiler: { assets: { baseUrl: `${folder}compiler` }, platformArchiveUrl: `${core}/jdk23.jar` },
    createWorker,
  });
  const assets = { runtimeProfileBaseUrls: { core }, wasmUrl: `${folder}bjvm_main.wasm` };
  const engine = { assets, workingDirectory: '/workspace', retirementAfterExecutions: mostPrograms };

  return {
    release: 23,
    async compile(files, classpath) {
      const sources = files.map(({ name, text }) => ({ path: name, content: text }));
      const compiling = compiler.initialize().then(() => compiler.compile({ sources, classpath }));
      const { diagnostics, program } = await compiling.catch((error: unknown) => {
        // The next call starts a new compiler.
        compiler.terminate();
        throw error;
      });
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      return { errors: errors.map((error) => toDiagnostic(error, files)), classes: program?.files ?? [] };
    },
    startJvm: () => jvmOf(new client.TraceJVMWorkerClient({ engine, createWorker })),
  };
}

function jvmOf(client: JvmClient): Jvm {
  return {
    ready: client.initialize(),
    async run(files, mainClass, args, output) {
      const { status, stderr, retirementRecommended } = await client.run({
        program: { files },
        mainClass,
        args,
        onStdout: (text: string) => output('stdout', text),
        onStderr: (text: string) => output('stderr', text),
      });
      // The launcher catches all that the snippet throws, so this is a failure of the engine.
      if (status !== 'completed') throw new Error(stderr);
      return !retirementRecommended;
    },
    end: () => client.terminate(),
  };
}

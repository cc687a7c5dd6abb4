// What the build and the playground's script know of each other, and what both ask of an engine.
import type { JavaSettings } from '../config/java.ts';
import type { Diagnostic, SourceFile } from '../java/tools/compiler.ts';
import type { Run } from '../java/tools/runner.ts';
import type { RunEvent } from '../model/live.ts';
import type { Snippet } from '../model/snippet.ts';
import type { OutputName } from '../snippets/execute.ts';

/** The `setup` of a `PlaygroundOffer`. All documents of a site share it. */
export interface Setup {
  /** The address of the engine's folder, with its last slash. */
  engine: string;
  /** The size of each file in that folder that a run needs. */
  downloads: Record<string, number>;
  /** The address of `client/engine-host.ts`. */
  worker: string;
  /** The classes that start a snippet. */
  launcher: SourceFile[];
}

/** The `code` of a `PlaygroundOffer`: the public Java of one document. */
export interface PublishedCode {
  snippets: Snippet[];
  /** The index of each live block's snippet, and its id. */
  blocks: [number, string][];
  settings: Pick<JavaSettings, 'imports' | 'lenient' | 'results'>;
  /** The files of `java.sources` that the snippets use. */
  shared: SourceFile[];
}

/** How a run went when the site was built. */
export interface Attempt {
  events: RunEvent[];
  run?: Run;
}

/** An engine as the site's owner has installed it. */
export interface InstalledEngine {
  /** Changes when the engine does. */
  identity: string;
  folder: string;
  /** What to publish, as paths in the folder. */
  files: string[];
  downloads: Setup['downloads'];
  /** The licence is a path in the folder. */
  credit: { name: string; licence: string; source: string };
}

export interface ClassFile {
  path: string;
  content: Uint8Array;
}

/** An engine in the browser. */
export interface Engine {
  /** The release of Java that it compiles. */
  release: number;
  compile(files: SourceFile[], classPath: ClassFile[]): Promise<{ errors: Diagnostic[]; classes: ClassFile[] }>;
  /** Starts a JVM in a worker of its own. */
  startJvm(): Jvm;
}

export interface Jvm {
  ready: Promise<unknown>;
  /** Resolves to whether the JVM could take another program. It rejects if the JVM crashes or is ended. */
  run(
    classes: ClassFile[],
    main: string,
    args: string[],
    output: (name: OutputName, text: string) => void,
  ): Promise<boolean>;
  end(): void;
}

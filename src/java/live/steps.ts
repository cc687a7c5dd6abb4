// The steps that "Run" and "Check" share.
import type { EndReason, LiveProblem, RunEvent } from '../../model/live.ts';
import type { ClassPath } from '../class-path.ts';
import type { Compilation } from '../exercises/judge.ts';
import { withImports } from '../missing-imports.ts';
import type { Run } from '../tools/runner.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import type { WarmTools } from '../tools/warm-tools.ts';
import type { EditedDocument } from './edited-document.ts';
import { OutputStream } from './output-stream.ts';
import { compileErrors, failureOf, notRunnable } from './reader-problems.ts';

/** Whoever asked for a run. */
export interface Reader {
  emit: (event: RunEvent) => void;
  /** Stops the run, which then rejects. */
  signal: AbortSignal;
}

export interface Ending {
  reason: EndReason;
  message?: string;
}

/** What the steps of one request work with. */
export interface Job {
  document: EditedDocument;
  classPath: ClassPath;
  warm: WarmTools;
  /** The reader can stop the runs of these tools, but does not see their output. */
  tools: Toolchain;
  reader: Reader;
}

/** Tells the reader why code cannot be run. */
export async function reportNotCompiled(compiled: Compilation, job: Job): Promise<Ending> {
  const { document, classPath, tools, reader } = job;
  const errors = await withImports(compiled.errors, compiled.target, classPath, tools.compiler);
  const problems: LiveProblem[] = compileErrors({ ...compiled, errors }, document, tools.jdk.version);
  if (problems.length === 0) problems.push(notRunnable(compiled));
  reader.emit({ type: 'problems', problems });
  return { reason: 'not-compiled' };
}

/** Runs a program, and shows the reader its output as it comes. */
export async function runAloud({ program, target }: Compilation, { warm, reader }: Job): Promise<Run> {
  const { emit, signal } = reader;
  const output = new OutputStream(emit);
  const { runner } = await warm.tools({ signal, output: (name, text) => output.write(name, text) });
  const run = await runner.run(program.files, program.entries, target).finally(() => output.flush());
  signal.throwIfAborted();
  return run;
}

/** How a run ended. If it failed, the reader is told why. */
export function endingOf(run: Run, { program }: Compilation, { document, reader }: Job): Ending {
  const failure = failureOf(run, program.files, document);
  if (!failure) return { reason: 'finished' };
  if (run.limit) return { reason: `${run.limit}-limit`, message: failure.message };
  reader.emit({ type: 'problems', problems: [failure] });
  return { reason: 'failed' };
}

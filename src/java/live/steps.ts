// The steps that "Run" and "Check" share, on this machine and in the playground.
import type { EndReason, LiveProblem, RunEvent } from '../../model/live.ts';
import type { Watcher } from '../../snippets/execute.ts';
import type { Outcome } from '../compile-document.ts';
import type { Compilation } from '../exercises/judge.ts';
import type { CompileError } from '../program/repairs.ts';
import type { Scope } from '../program/scope.ts';
import { statedIn } from '../results.ts';
import type { Run } from '../tools/runner.ts';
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

/** What compiles and runs the code of one document. */
export interface Workbench {
  /** The newest release of Java that it knows. */
  newest: number;
  /** Compiles without leniency. */
  compile(scope: Scope): Promise<Compilation>;
  /** The errors of a compilation, each with the imports that would supply the name that it misses. */
  withImports?(compiled: Compilation): Promise<CompileError[]>;
  run(compiled: Compilation, watcher: Watcher): Promise<Run>;
}

/** What the steps of one request work with. */
export interface Job {
  document: EditedDocument;
  workbench: Workbench;
  reader: Reader;
}

/** Tells the reader why code cannot be run. */
export async function reportNotCompiled(compiled: Compilation, job: Job): Promise<Ending> {
  const { document, workbench, reader } = job;
  const errors = (await workbench.withImports?.(compiled)) ?? compiled.errors;
  const problems: LiveProblem[] = compileErrors({ ...compiled, errors }, document, workbench.newest);
  if (problems.length === 0) problems.push(notRunnable(compiled));
  reader.emit({ type: 'problems', problems });
  return { reason: 'not-compiled' };
}

/** Runs a program, and shows the reader its output as it comes. */
export async function runAloud(compiled: Compilation, { workbench, reader }: Job): Promise<Run> {
  const { emit, signal } = reader;
  const output = new OutputStream(emit);
  const watcher: Watcher = { signal, output: (name, text) => output.write(name, text) };
  const run = await workbench.run(compiled, watcher).finally(() => output.flush());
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

/** Runs a snippet if it has compiled, and tells the reader all but the end. */
export async function runCompiled(outcome: Outcome, job: Job): Promise<{ ending: Ending; run?: Run }> {
  if (outcome.errors.length > 0 || !outcome.runnable) return { ending: await reportNotCompiled(outcome, job) };
  const run = await runAloud(outcome, job);
  const values = statedValues(outcome, run);
  if (values) job.reader.emit({ type: 'stdout', text: values });
  return { ending: endingOf(run, outcome, job), run };
}

/** A line for each `// ==>` comment whose value is not printed: its code, and the value that it has now. */
function statedValues({ scope, results }: Outcome, run: Run): string {
  const comments = scope.parts.flatMap(statedIn);
  const codeLines = scope.snippet.code.split('\n');
  let text = '';
  for (const [index, { id, location }] of results.entries()) {
    const value = id === undefined ? undefined : run.results?.[id]?.[0];
    if (!value || comments[index]?.value?.kind === 'printed') continue;
    const code = codeLines[location.line - 1]?.slice(0, location.column - 1) ?? '';
    text += `${code.trim()} // ==> ${value.literal}\n`;
  }
  const endsInLine = run.stdout !== '' && !run.stdout.endsWith('\n');
  return text && endsInLine ? `\n${text}` : text;
}

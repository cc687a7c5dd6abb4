// Runs a reader's edit of a snippet, with the compiler, the context and the limits of `check`.
import type { EndReason, LiveProblem, RunEvent, RunRequest } from '../../model/live.ts';
import type { JavaDocument } from '../check-document.ts';
import type { ClassPath } from '../class-path.ts';
import { compileDocument, type Outcome, sortOut } from '../compile-document.ts';
import { withImports } from '../missing-imports.ts';
import { statedIn } from '../results.ts';
import type { Run } from '../tools/runner.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import type { WarmTools } from '../tools/warm-tools.ts';
import { type EditedDocument, withEdits } from './edited-document.ts';
import { OutputStream } from './output-stream.ts';
import { compileErrors, thrownError } from './reader-problems.ts';
import { redrawTrace } from './redraw-trace.ts';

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

/** Tells the reader all but the end of the run, and returns that. Throws a `UsageError` if a tool does not work. */
export async function runEdited(
  original: JavaDocument,
  request: RunRequest,
  warm: WarmTools,
  { emit, signal }: Reader,
): Promise<Ending> {
  const document = withEdits(original, request);
  if (!document) return { reason: 'stale' };
  const classPath = await warm.classPath(document.settings);
  const fault = classPath.faults.find(({ severity }) => severity !== 'warning');
  if (fault) return { reason: 'unavailable', message: `${fault.message} ${fault.fix ?? ''}`.trim() };

  const tools = await warm.tools({ signal });
  const outcome = await compileEdited(document, classPath, tools);
  if (Array.isArray(outcome)) {
    emit({ type: 'problems', problems: outcome });
    return { reason: 'not-compiled' };
  }

  const output = new OutputStream(emit);
  const { runner } = await warm.tools({ signal, output: (name, text) => output.write(name, text) });
  const { files, entries } = outcome.program;
  const run = await runner.run(files, entries, outcome.target).finally(() => output.flush());
  signal.throwIfAborted();
  if (run.limit) return { reason: `${run.limit}-limit`, message: `The snippet ${run.failure}.` };

  const values = statedValues(outcome, run);
  if (values) emit({ type: 'stdout', text: values });
  const failure = failureOf(run, outcome, document);
  if (failure) emit({ type: 'problems', problems: [failure] });
  if (document.snippet.trace && !run.failure) {
    const events = await redrawTrace(outcome, run, document, request.view ?? 'page', tools);
    events.forEach(emit);
  }
  return { reason: failure ? 'failed' : 'finished' };
}

/** The snippet ready to run, or the problems that keep it from running. */
async function compileEdited(
  document: EditedDocument,
  classPath: ClassPath,
  tools: Toolchain,
): Promise<Outcome | LiveProblem[]> {
  const { snippet, snippets, settings } = document;
  const newest = tools.jdk.version;
  const { toCompile } = sortOut(snippets, settings, classPath.release, newest);
  const [outcome] = await compileDocument(toCompile, settings, classPath, tools, snippet);
  if (!outcome) {
    const message = `This code needs a later JDK than the runner's, which is JDK ${newest}.`;
    return [{ severity: 'error', message, fix: 'Set JAVA_HOME to a later JDK, and start the command again.' }];
  }
  if (outcome.errors.length > 0) {
    const errors = await withImports(outcome.errors, outcome.target, classPath, tools.compiler);
    return compileErrors({ ...outcome, errors }, document, newest);
  }
  if (outcome.runnable) return outcome;
  if (outcome.isFragment) {
    const fix = 'Import or declare all that it uses, and replace each "..." with code.';
    return [{ severity: 'error', message: 'This code is only a fragment, so it cannot be run.', fix }];
  }
  const message = 'A lambda without a type, or a module, cannot be run.';
  return [{ severity: 'error', message, fix: 'Assign the lambda to a variable and call it.' }];
}

/** What ended a run that did not end normally. */
function failureOf(run: Run, { program }: Outcome, document: EditedDocument): LiveProblem | undefined {
  if (run.failure) return { severity: 'error', message: `The snippet ${run.failure}.` };
  if (run.thrown) return thrownError(run.thrown, program.files, document);
  if (!run.mainIsTooNew) return undefined;
  const message = 'Before Java 25, only a static main with a String[] parameter can be launched.';
  return { severity: 'error', message, fix: 'Write "public static void main(String[] args)".' };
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

// Runs a reader's edit of a snippet, with the compiler, the context and the limits of `check`.
import type { View } from '../../model/listing.ts';
import type { RunRequest } from '../../model/live.ts';
import type { JavaDocument } from '../check-document.ts';
import { compileDocument, type Outcome, sortOut } from '../compile-document.ts';
import { statedIn } from '../results.ts';
import type { Run } from '../tools/runner.ts';
import type { WarmTools } from '../tools/warm-tools.ts';
import { checkAnswer } from './check-answer.ts';
import { withEdits } from './edited-document.ts';
import { redrawTrace } from './redraw-trace.ts';
import { type Ending, endingOf, type Job, type Reader, reportNotCompiled, runAloud } from './steps.ts';

/** Tells the reader all but the end of the run, and returns that. Throws a `UsageError` if a tool does not work. */
export async function runEdited(
  original: JavaDocument,
  request: RunRequest,
  warm: WarmTools,
  reader: Reader,
): Promise<Ending> {
  const document = withEdits(original, request);
  if (!document) return { reason: 'stale' };
  const { snippet, snippets, settings } = document;
  const classPath = await warm.classPath(settings);
  const fault = classPath.faults.find(({ severity }) => severity !== 'warning');
  if (fault) return { reason: 'unavailable', message: `${fault.message} ${fault.fix ?? ''}`.trim() };

  const tools = await warm.tools({ signal: reader.signal });
  const job = { document, classPath, warm, tools, reader };
  const { toCompile } = sortOut(snippets, settings, classPath.release, tools.jdk.version);
  const index = toCompile.indexOf(snippet);
  if (index < 0) {
    const message = `This code needs a later JDK than JDK ${tools.jdk.version}. Set JAVA_HOME to one, and start again.`;
    return { reason: 'unavailable', message };
  }
  if (request.check) {
    // The page takes the block for a starter, and the document no longer does.
    if (!snippet.exercise) return { reason: 'stale' };
    return checkAnswer(snippet.exercise, toCompile.slice(0, index), job);
  }
  const [outcome] = await compileDocument(toCompile, settings, classPath, tools, snippet);
  return runCompiled(outcome!, request.view ?? 'page', job);
}

async function runCompiled(outcome: Outcome, view: View, job: Job): Promise<Ending> {
  if (outcome.errors.length > 0 || !outcome.runnable) return reportNotCompiled(outcome, job);
  const { document, tools, reader } = job;
  const run = await runAloud(outcome, job);
  const values = statedValues(outcome, run);
  if (values) reader.emit({ type: 'stdout', text: values });
  const ending = endingOf(run, outcome, job);
  if (document.snippet.trace && !run.failure) {
    const events = await redrawTrace(outcome, run, document, view, tools);
    events.forEach(reader.emit);
  }
  return ending;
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

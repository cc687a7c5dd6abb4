import { toHtml } from 'hast-util-to-html';
import { drawTrace } from '../../code/trace/draw-trace.ts';
import type { View } from '../../model/listing.ts';
import type { RunEvent } from '../../model/live.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Outcome } from '../compile-document.ts';
import type { Run } from '../tools/runner.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { pipelineRecorder } from '../trace/pipeline-recorder.ts';
import { type EditedDocument, rangeAt } from './edited-document.ts';

/** The end of some advice of `check`, which a reader cannot follow. */
const adviceForAuthors = ', or remove the "trace" block';

/**
 * The diagram of the edited pipeline, or a warning that says why there is none. It takes a run of its own, because the
 * recorder ends a run that it cannot draw. `plain` is the run whose output the reader has seen.
 */
export async function redrawTrace(
  { scope, program, target }: Outcome,
  plain: Run,
  document: EditedDocument,
  view: View,
  tools: Toolchain,
): Promise<RunEvent[]> {
  const warning = (problem: Problem): RunEvent => {
    const fix = problem.fix?.replace(adviceForAuthors, '');
    const range = rangeAt(problem, document);
    return { type: 'problems', problems: [{ severity: 'warning', message: problem.message, fix, range }] };
  };
  const recorder = await pipelineRecorder(scope.snippet, program, target, tools);
  if ('rule' in recorder) return [warning(recorder)];
  const recorded = await recorder.record(plain.thrown !== undefined);
  if ('rule' in recorded) return [warning(recorded)];

  const figure = drawTrace(recorded.lines.join('\n'), view);
  const events: RunEvent[] = figure ? [{ type: 'trace', html: toHtml(figure) }] : [];
  if (recorded.stdout !== plain.stdout && scope.snippet.output?.mode !== 'varies') {
    const message = 'The diagram shows a second run, which printed something else.';
    events.push({ type: 'problems', problems: [{ severity: 'warning', message }] });
  }
  return events;
}

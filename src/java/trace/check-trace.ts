import type { Snippet } from '../../model/snippet.ts';
import type { Problem } from '../../problems/problem.ts';
import { formatDiff, linesOf } from '../../snippets/output.ts';
import type { Rewrite } from '../../snippets/rewrite.ts';
import { javaError } from '../compile-problems.ts';
import type { Program } from '../program/program.ts';
import { hash } from '../../snippets/cache.ts';
import { keyOf, type Target } from '../tools/compiler.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { pipelineRecorder } from './pipeline-recorder.ts';

/** Records a snippet's pipeline. Gives what keeps it from being traced, or new text for a fence that is out of date. */
export async function checkTrace(
  snippet: Snippet,
  program: Program,
  target: Target,
  tools: Toolchain,
): Promise<Problem | Rewrite | undefined> {
  const fence = snippet.trace!;
  const { files, entries } = program;
  const written = linesOf(fence.text);
  const key = hash('trace', keyOf(files, target), entries, snippet.options.throws);
  if (tools.cache.read<string>(key) === written.join('\n')) return undefined;

  const recorder = await pipelineRecorder(snippet, program, target, tools);
  if ('rule' in recorder) return recorder;
  const { record, refuse } = recorder;
  const first = await record();
  if ('rule' in first) return first;
  const { lines, stdout, warning } = first;
  const untraced = async (): Promise<string> => (await tools.runner.run(files, entries, target)).stdout;
  const current = lines.join('\n') === written.join('\n');
  const [second, plain] = await Promise.all([current ? first : record(), untraced()]);
  if ('rule' in second) return second;
  if (second.lines.join('\n') !== lines.join('\n')) return refuse('unsteady');
  // Output that differs even between two untraced runs, such as a timing, is not caused by tracing.
  if (plain !== stdout && snippet.output?.mode !== 'varies' && plain === (await untraced())) return refuse('disturbed');

  if (!warning) tools.cache.write(key, lines.join('\n'));
  // With an output fence, the snippet's own run gives the warning.
  if (current) return snippet.output ? undefined : warning;
  const message =
    written.length === 0
      ? 'This trace is empty: it has not been recorded yet.'
      : `This trace is stale: the pipeline now runs differently (- written here, + recorded):\n${formatDiff(written, lines)}`;
  return { fence, lines, problem: javaError(fence.location, message, 'Run "lectern check --fix" to record it.') };
}

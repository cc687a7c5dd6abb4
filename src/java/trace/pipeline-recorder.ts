// Finds a snippet's stream pipeline, and records a run of it.
import type { Snippet } from '../../model/snippet.ts';
import { formatTrace } from '../../code/trace/record.ts';
import { columnsOf, mostColumns } from '../../model/trace.ts';
import type { Location, Problem } from '../../problems/problem.ts';
import { placeName } from '../../snippets/findings.ts';
import { javaError } from '../compile-problems.ts';
import { locate } from '../program/java-file.ts';
import type { Program } from '../program/program.ts';
import { endingProblem, threadWarnings } from '../run-problems.ts';
import type { Target } from '../tools/compiler.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { instrument, type Pipeline } from './instrument.ts';
import { traceOf, type Recording } from './recording.ts';

const refusals = {
  parallel: [
    'A parallel stream cannot be traced: its order changes from run to run.',
    'Use stream() and no parallel(), or remove the "trace" block.',
  ],
  repeated: [
    'This pipeline runs more than once, and a trace shows one run.',
    'Take it out of its loop, or call its method only once.',
  ],
  long: [
    `This pipeline has too many elements to draw: a trace can show at most ${mostColumns}.`,
    'Use a smaller source, or put limit(n) directly after it.',
  ],
  idle: ['This pipeline never runs, so there is nothing to trace.', 'Call the method that contains it.'],
  lazy: [
    'A pipeline that ends in an iterator cannot be traced: it runs later, piece by piece.',
    'End it with an operation such as forEach or collect.',
  ],
  disturbed: [
    'Tracing this pipeline changes what the snippet prints.',
    'A trace calls toString() on each element: make that method free of side effects.',
  ],
  unsteady: [
    'This pipeline runs differently each time, so its trace would always be out of date.',
    'Use fixed data in a fixed order: a seeded Random, and a List instead of Set.of or Map.of.',
  ],
} as const;

interface PipelineRecorder {
  /** Runs the snippet once, and gives the lines of its trace. If it `mayThrow`, any exception is a part of the trace. */
  record: (mayThrow?: boolean) => Promise<Problem | { lines: string[]; stdout: string; warning?: Problem }>;
  refuse: (reason: keyof typeof refusals) => Problem;
}

/** The means to record a snippet's pipeline, or why it has none that can be traced. */
export async function pipelineRecorder(
  snippet: Snippet,
  program: Program,
  target: Target,
  tools: Toolchain,
): Promise<Problem | PipelineRecorder> {
  const { files, entries } = program;
  const found = await findPipeline(snippet, program, target, tools);
  if ('rule' in found) return found;
  const { pipeline, location } = found;
  const refuse: PipelineRecorder['refuse'] = (reason) => javaError(location, refusals[reason][0], refusals[reason][1]);
  if (/^(?:spl)?iterator$/.test(pipeline.stages.at(-1)!.name)) return refuse('lazy');

  const record: PipelineRecorder['record'] = async (mayThrow) => {
    const run = await tools.runner.run(instrument(files, pipeline), entries, target);
    const recording = run.recording as Recording | { refused: keyof typeof refusals } | undefined;
    if (recording && 'refused' in recording) return refuse(recording.refused);
    const ending = mayThrow && run.thrown ? undefined : endingProblem(snippet, files, run);
    if (ending || !recording) return ending ?? refuse('idle');
    const trace = traceOf(pipeline, files[pipeline.file]!.text, recording, run.thrown?.classes[0]);
    if (columnsOf(trace.journeys).some((column) => column >= mostColumns)) return refuse('long');
    return { lines: formatTrace(trace), stdout: run.stdout, warning: threadWarnings(snippet, files, run)[0] };
  };
  return { record, refuse };
}

/** The one pipeline that ends in the snippet's own code. Those inside another's arguments are part of that one. */
async function findPipeline(
  snippet: Snippet,
  { files }: Program,
  target: Target,
  tools: Toolchain,
): Promise<Problem | { pipeline: Pipeline; location: Location }> {
  const fence = snippet.trace!.location;
  const answer = await tools.compiler.ask<{ pipelines: Pipeline[] }>('pipelines', files, target);
  if ('crash' in answer) return javaError(fence, `javac could not finish: ${answer.crash}`);
  const endOf = ({ stages }: Pipeline): number => stages.at(-1)!.end;
  const contains = (outer: Pipeline, inner: Pipeline): boolean =>
    outer !== inner &&
    outer.file === inner.file &&
    outer.stages.some(({ start, end }) => start <= inner.start && endOf(inner) <= end);
  const own = answer.pipelines.flatMap((pipeline) => {
    const origin = files[pipeline.file]!.origin(pipeline.start);
    if (origin?.part.snippet !== snippet || answer.pipelines.some((outer) => contains(outer, pipeline))) return [];
    return [{ pipeline, location: locate(snippet, origin.offset) }];
  });
  if (own.length === 1) return own[0]!;
  if (own.length === 0)
    return javaError(
      fence,
      'The snippet before this trace has no stream pipeline that ends in a terminal operation.',
      'End a java.util.stream pipeline with an operation such as collect or forEach, or remove the "trace" block.',
    );
  const places = own.map(({ location }) => placeName(location, snippet)).join(', ');
  return javaError(
    fence,
    `The snippet before this trace has ${own.length} stream pipelines (${places}), and a trace shows one.`,
    'Give each pipeline its own snippet. With "continues", a snippet sees the variables of the one before.',
  );
}

// Whether a live block gives its proved result in the playground's engine.
import { compareResults } from '../java/compare-results.ts';
import { assemble, Plan } from '../java/program/program.ts';
import type { Scope } from '../java/program/scope.ts';
import { unwrap } from '../java/program/unwrap.ts';
import { type Result } from '../java/results.ts';
import { endingProblem, threadWarnings } from '../java/run-problems.ts';
import { scopesWithResults } from '../java/scopes-with-results.ts';
import type { RunRequest } from '../model/live.ts';
import type { Exercise, Snippet } from '../model/snippet.ts';
import { hash } from '../snippets/cache.ts';
import { differenceOf } from '../snippets/output.ts';
import type { Attempt, PublishedCode } from './model.ts';

/** One live block to try. */
export interface Trial {
  block: string;
  /** As the document has it. */
  snippet: Snippet;
  results: Result[];
  /** Changes when anything does that the verdict depends on, apart from the engine. */
  key: string;
  usesThreads: boolean;
}

/** Why a block is not offered. */
export interface Miss {
  reason: string;
  /** Set if it met the time limit, so that a higher limit tries it again. */
  isTimeout?: boolean;
}

type Ask = (request: RunRequest) => Promise<Attempt>;

const threadWords = /Thread|Executor|Future|ForkJoin|[pP]arallel/;

export function trialsOf(code: PublishedCode, originals: Snippet[]): Trial[] {
  const scopes = scopesWithResults(code.snippets, code.settings);
  const surroundings = hash(code.settings, code.shared);
  return code.blocks.map(([index, block]) => {
    const snippet = originals[index]!;
    const { scope, results } = scopes[index]!;
    const { options, output, exercise } = snippet;
    const program = [programText(scope), snippet.code, ...(exercise ? answerTexts(exercise) : [])].join('\n');
    // An answer may use any earlier snippet, and not only those that the starter uses.
    const earlier = exercise && code.snippets.slice(0, index);
    const claims = [options, output?.text, output?.mode, Boolean(snippet.trace), exercise?.expected?.text];
    const key = hash(surroundings, program, earlier, claims);
    return { block, snippet, results, key, usesThreads: threadWords.test(program) };
  });
}

function programText(scope: Scope): string {
  const { files } = assemble(scope, [], new Plan());
  return files.map(({ text }) => text).join('\n');
}

const answerTexts = ({ solution, tests }: Exercise): string[] => [...solution, ...tests].map(({ code }) => code);

/** Runs a block as a reader would. There is no miss if it does all that the document states. */
export async function tryBlock({ block, snippet, results }: Trial, ask: Ask): Promise<Miss | undefined> {
  const request = { document: '', block, code: snippet.code };
  if (snippet.exercise) return tryExercise(snippet.exercise, request, ask);

  const attempt = await ask(request);
  const { run } = attempt;
  if (!run) return missOf(attempt);
  const [problem] = [endingProblem(snippet, [], run) ?? [], threadWarnings(snippet, [], run)].flat();
  if (problem) return { reason: problem.message, isTimeout: run.limit === 'time' };
  const { problems, rewrites } = compareResults(results, run.results ?? {});
  if (problems.length > 0 || rewrites.length > 0) return { reason: 'A stated value differs.' };

  const { output, trace } = snippet;
  const isCompared = output !== undefined && output.mode !== 'varies';
  if (isCompared && differenceOf(output, unwrap(run.stdout))) return { reason: 'The output differs.' };
  const showsNothing = run.stdout === '' && !run.thrown && results.length === 0;
  if (trace && showsNothing) return { reason: 'Its only result is a trace, which the playground cannot draw.' };
  return undefined;
}

/** "Check" has to accept the solution, and to refuse the starter for another reason than the engine. */
async function tryExercise({ solution }: Exercise, request: RunRequest, ask: Ask): Promise<Miss | undefined> {
  const solved = await ask({ ...request, check: true, code: solution.map(({ code }) => code).join('\n') });
  if (!hasPassed(solved)) return missOf(solved);
  const started = await ask({ ...request, check: true });
  if (hasPassed(started)) return { reason: 'The starter passes.' };
  const hasRun = started.events.some((event) => event.type === 'end' && ['finished', 'failed'].includes(event.reason));
  return hasRun ? undefined : missOf(started);
}

const hasPassed = ({ events }: Attempt): boolean => events.some((event) => event.type === 'verdict' && event.passed);

/** The first thing that a reader would be told about a run that went wrong. */
function missOf({ events }: Attempt): Miss {
  const isTimeout = events.some((event) => event.type === 'end' && event.reason === 'time-limit');
  for (const event of events) {
    if (event.type === 'problems' && event.problems[0]) return { reason: event.problems[0].message };
    if (event.type === 'verdict' && event.failure) return { reason: event.failure };
    if (event.type === 'end' && event.message) return { reason: event.message, isTimeout };
  }
  return { reason: 'The output differs.' };
}

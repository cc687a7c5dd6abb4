// An exercise's "Check". The judge is the one with which `check` proves the exercise.
import type { RunEvent } from '../../model/live.ts';
import type { Exercise, Snippet } from '../../model/snippet.ts';
import { formatDiff } from '../../snippets/output.ts';
import { errorsToShow } from '../compile-problems.ts';
import { type Failure, judgeAnswer, type Machine } from '../exercises/judge.ts';
import { fillHoles } from '../lenient/holes.ts';
import { unwrap } from '../program/wrapper.ts';
import { failureOf } from './reader-problems.ts';
import { type Ending, endingOf, type Job, reportNotCompiled, runAloud } from './steps.ts';

/** Judges the edited starter. `earlier` are the snippets above it that javac gets. */
export async function checkAnswer(exercise: Exercise, earlier: Snippet[], job: Job): Promise<Ending> {
  const { document, workbench, reader } = job;
  const { snippet: starter, settings } = document;
  const machine: Machine = {
    compile: (scope) => workbench.compile(scope),
    run(compiled, stage) {
      if (stage === 'answer') return runAloud(compiled, job);
      return workbench.run(compiled, { signal: reader.signal });
    },
  };
  const question = { earlier: settings.lenient ? earlier.map(fillHoles) : earlier, starter, exercise };
  const { output, failure } = await judgeAnswer([starter], question, machine);
  reader.signal.throwIfAborted();

  const verdict: RunEvent = { type: 'verdict', passed: !failure, expected: exercise.expected?.text, actual: output };
  let ending: Ending = { reason: 'finished' };
  if (failure?.kind === 'differs') {
    verdict.diff = formatDiff(failure.difference.written, failure.difference.printed);
  } else if (failure) {
    if (failure.stage === 'tests') verdict.failure = testFailureOf(failure, job);
    else if (failure.kind === 'not-compiled') ending = await reportNotCompiled(failure.compiled, job);
    else ending = endingOf(failure.run, failure.compiled, job);
  }
  reader.emit(verdict);
  return ending;
}

/** Why the tests did not end normally. It quotes none of their code. */
function testFailureOf(failure: Exclude<Failure, { kind: 'differs' }>, { document }: Job): string {
  const { compiled } = failure;
  if (failure.kind === 'not-compiled') {
    const [error] = errorsToShow(compiled.errors, compiled.scope.snippet);
    return `The tests do not compile with this answer: ${unwrap(error?.message ?? '')}`.trimEnd();
  }
  const problem = failureOf(failure.run, compiled.program.files, document);
  return problem?.message ?? 'The answer ended the program before the tests were done.';
}

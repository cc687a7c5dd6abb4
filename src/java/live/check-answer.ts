// An exercise's "Check". The judge is the one with which `check` proves the exercise.
import type { RunEvent } from '../../model/live.ts';
import type { Exercise, Snippet } from '../../model/snippet.ts';
import { formatDiff } from '../../snippets/output.ts';
import { errorsToShow } from '../compile-problems.ts';
import { assertMessageAt } from '../exercises/assert-message.ts';
import { type Failure, judgeAnswer, type Machine } from '../exercises/judge.ts';
import { fillHoles } from '../lenient/holes.ts';
import type { JavaFile, Origin } from '../program/java-file.ts';
import { unwrap } from '../program/unwrap.ts';
import { isNamed, originsOf } from '../run-problems.ts';
import type { Run } from '../tools/runner.ts';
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
    if (failure.stage === 'tests') verdict.failure = testFailureOf(failure, exercise, job);
    else if (failure.kind === 'not-compiled') ending = await reportNotCompiled(failure.compiled, job);
    else ending = endingOf(failure.run, failure.compiled, job);
  }
  reader.emit(verdict);
  return ending;
}

/** Why the tests did not end normally. It quotes none of their code. */
function testFailureOf(failure: Exclude<Failure, { kind: 'differs' }>, exercise: Exercise, { document }: Job): string {
  const { compiled } = failure;
  if (failure.kind === 'not-compiled') {
    const [error] = errorsToShow(compiled.errors, compiled.scope.snippet);
    return `The tests do not compile with this answer: ${unwrap(error?.message ?? '')}`.trimEnd();
  }
  const problem = failureOf(failure.run, compiled.program.files, document);
  if (!problem) return 'The answer ended the program before the tests were done.';
  const hint = hintFor(failure.run, compiled.program.files, exercise);
  return hint ? `${hint}\n${problem.message}` : problem.message;
}

/** The message of the test's `assert` in whose condition an exception was thrown. */
function hintFor({ thrown }: Run, files: JavaFile[], { tests }: Exercise): string | undefined {
  // An `assert` that fails has its message in the exception.
  if (!thrown || isNamed(thrown, 'java.lang.AssertionError')) return undefined;
  // A test is compiled as a copy, with other options.
  const isInTest = ({ part }: Origin): boolean => tests.some(({ lines }) => lines === part.snippet.lines);
  const origin = originsOf(thrown, files).findLast(isInTest);
  return origin && assertMessageAt(origin.part.snippet.code, origin.offset);
}

// The one place that says whether an answer passes, for `check` and for the reader's "Check".
import type { Exercise, Snippet } from '../../model/snippet.ts';
import { type Difference, differenceOf } from '../../snippets/output.ts';
import type { Outcome } from '../compile-document.ts';
import { type Scope, scopesOf } from '../program/scope.ts';
import { unwrap } from '../program/unwrap.ts';
import { startingCall } from '../standalone/entry.ts';
import type { Run } from '../tools/runner.ts';
import { asAnswer, asTests, continuation } from './answers.ts';

export type Compilation = Omit<Outcome, 'results'>;

/** The answer by itself is one program, and the answer with its tests another. */
export type Stage = 'answer' | 'tests';

/** How the caller compiles and runs. */
export interface Machine {
  compile(scope: Scope): Promise<Compilation>;
  /**
   * `verdictOf` tells what a run would mean, for a caller that keeps runs. It gives nothing for a run that passes.
   * Without this method, an answer fails only if it does not compile.
   */
  run?(compiled: Compilation, stage: Stage, verdictOf: (run: Run) => Failure | undefined): Promise<Run>;
}

export interface Question {
  /** The snippets above the starter. */
  earlier: Snippet[];
  starter: Snippet;
  exercise: Exercise;
}

/** Why an answer does not pass. */
export type Failure =
  | { kind: 'not-compiled'; stage: Stage; compiled: Compilation }
  /** It threw an exception, met a limit, or left before the last test had ended. */
  | { kind: 'not-ended'; stage: Stage; compiled: Compilation; run: Run }
  | { kind: 'differs'; difference: Difference };

export interface Verdict {
  /** What the answer printed. */
  output: string;
  /** Not set if the answer passes. */
  failure?: Failure;
}

/** Printed after the last test. An answer that returns or exits early would otherwise get past them all. */
const lastWords = 'The tests have ended.';

/** An answer passes if it prints the solution's output and its tests end normally. `code` is mostly one snippet. */
export async function judgeAnswer(code: Snippet[], question: Question, machine: Machine): Promise<Verdict> {
  const { earlier, starter, exercise } = question;
  const answered = [...earlier, ...asAnswer(code, starter)];
  const scope = lastScope(answered);
  const alone = await attempt(scope, 'answer', machine, ({ stdout }) => {
    const difference = exercise.expected && differenceOf(exercise.expected, unwrap(stdout));
    return difference && { kind: 'differs', difference };
  });
  if (alone.failure || exercise.tests.length === 0) return alone;

  // The answer runs once more, silently, so that nothing which a test prints counts as its output.
  const call = startingCall(scope);
  const start = call ? [continuation(`{ String[] args = {}; ${call} }`, starter)] : [];
  const end = continuation(`java.lang.System.out.println("${lastWords}");`, starter);
  const withTests = lastScope([...answered, ...start, ...asTests(exercise, starter), end]);
  const tested = await attempt(withTests, 'tests', machine, (run, compiled) =>
    run.stdout.includes(lastWords) ? undefined : { kind: 'not-ended', stage: 'tests', compiled, run },
  );
  return { output: alone.output, failure: tested.failure };
}

function lastScope(snippets: Snippet[]): Scope {
  return scopesOf(snippets).at(-1)!;
}

/** Compiles and runs one stage. `inspect` looks at a run that ended normally. */
async function attempt(
  scope: Scope,
  stage: Stage,
  machine: Machine,
  inspect: (run: Run, compiled: Compilation) => Failure | undefined,
): Promise<Verdict> {
  const compiled = await machine.compile(scope);
  if (!compiled.runnable) return { output: '', failure: { kind: 'not-compiled', stage, compiled } };
  if (!machine.run) return { output: '' };
  const verdictOf = (run: Run): Failure | undefined => {
    if (run.failure || run.thrown || run.mainIsTooNew) return { kind: 'not-ended', stage, compiled, run };
    return inspect(run, compiled);
  };
  const run = await machine.run(compiled, stage, verdictOf);
  return { output: unwrap(run.stdout), failure: verdictOf(run) };
}

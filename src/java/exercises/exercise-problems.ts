// What `check` tells the author of an exercise.
import type { Exercise, Snippet } from '../../model/snippet.ts';
import type { Location, Problem, Span } from '../../problems/problem.ts';
import { formatDiff } from '../../snippets/output.ts';
import { javaError } from '../compile-problems.ts';
import { spanOfError } from '../error-span.ts';
import { locate } from '../program/java-file.ts';
import { unwrap } from '../program/unwrap.ts';
import { placesOf, textOf } from '../run-problems.ts';
import type { Compilation, Failure, Question } from './judge.ts';

const sameContext =
  'An answer sees only the code above the starter, and has the options of the starter. Give the starter the same ' +
  '"continues" and "release" as the solution, and move the code that both need above it.';

/** The solution is known to compile and run at its own place. */
export function solutionProblem(failure: Failure, { starter, exercise }: Question): Problem {
  const solution = exercise.solution.at(-1) ?? starter;
  if (failure.kind === 'differs') {
    const diff = formatDiff(failure.difference.written, failure.difference.printed);
    const message = `In the starter's place, the solution prints something else (- expected, + printed):\n${diff}`;
    return javaError(solution.location, message, sameContext);
  }
  if (failure.stage === 'answer') {
    const isCompiled = failure.kind === 'not-ended';
    const { location, span, said } = describe(failure, exercise.solution, solution);
    const message = `In the starter's place, the solution does not ${isCompiled ? 'end normally' : 'compile'}: ${said}`;
    return { ...javaError(location, message, sameContext), span };
  }
  const { location, span, said } = describe(failure, exercise.tests, exercise.tests[0] ?? solution);
  if (failure.kind === 'not-compiled') {
    const fix = 'Fix the test. It sees the variables, methods and classes of the answer, and what the starter sees.';
    return { ...javaError(location, `This test does not compile with the solution: ${said}`, fix), span };
  }
  return {
    ...javaError(location, `The solution does not pass this test: ${said}`, 'Fix the solution, or the test.'),
    span,
  };
}

/** The tests need not compile with the starter: it may be the reader's task to declare what they use. */
export function starterProblem(failure: Failure | undefined, starter: Snippet): Problem | undefined {
  if (!failure) {
    const fix = 'Remove what the reader should write, or add a "java test" block that the starter fails.';
    return javaError(starter.location, 'The starter already passes, so the reader has nothing to do.', fix);
  }
  if (failure.kind !== 'not-compiled' || failure.stage === 'tests') return undefined;
  const { location, span, said } = describe(failure, [starter], starter);
  const fix = 'Make it a complete snippet, with a comment or a simple value where the reader should write.';
  return { ...javaError(location, `A starter must compile as it is, and this one does not: ${said}`, fix), span };
}

export function wrongAnswerProblem(
  failure: Failure | undefined,
  wrong: Snippet,
  exercise: Exercise,
): Problem | undefined {
  if (!failure) {
    const reasons = [];
    if (exercise.expected) reasons.push('it prints the expected output');
    if (exercise.tests.length > 0) reasons.push('the tests end normally');
    const fix = 'Add a "java test" that it fails, or choose data for which it prints something else.';
    return javaError(wrong.location, `This wrong answer passes: ${reasons.join(', and ')}.`, fix);
  }
  if (failure.kind !== 'not-compiled') return undefined;
  const { location, span, said } = describe(failure, [wrong], wrong);
  if (failure.stage === 'tests') {
    const message = `The tests do not compile with this wrong answer, so it proves nothing: ${said}`;
    return {
      ...javaError(location, message, 'Give it the names and types that the tests use, as the solution does.'),
      span,
    };
  }
  const fix = 'Make it compile, so that it fails because of its result. It can use the same code as the starter.';
  return { ...javaError(location, `This wrong answer does not compile, so it proves nothing: ${said}`, fix), span };
}

type Stopped = Exclude<Failure, { kind: 'differs' }>;

/** What went wrong, and where in the `suspects`. If it is in none of them, the place is that of `otherwise`. */
function describe(
  failure: Stopped,
  suspects: Snippet[],
  otherwise: Snippet,
): { location: Location; span?: Span; said: string } {
  // An answer is a copy of its snippet, with other options.
  const isSuspect = (snippet: Snippet): boolean => suspects.some(({ lines }) => lines === snippet.lines);
  if (failure.kind === 'not-compiled') {
    const [error] = failure.compiled.errors;
    const said = firstError(failure.compiled);
    if (!error?.origin || !isSuspect(error.origin.part.snippet)) return { location: otherwise.location, said };
    const location = locate(error.origin.part.snippet, error.origin.offset);
    return { location, span: spanOfError(error, error.origin), said };
  }
  const { run, compiled } = failure;
  const places = run.thrown ? placesOf(run.thrown, compiled.program.files) : [];
  const location = places.find(({ snippet }) => isSuspect(snippet))?.location ?? otherwise.location;
  if (run.thrown) return { location, said: textOf(run.thrown) };
  return { location, said: `it ${run.failure ?? 'did not run to its end'}.` };
}

/** What javac says first of a program that cannot be run. */
function firstError({ errors: [first] }: Compilation): string {
  return first ? unwrap(first.message).trimEnd() : 'a lambda without a type, or a module, cannot be run.';
}

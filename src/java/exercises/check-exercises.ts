// Proves each exercise: its solution passes, and its starter and its wrong answers do not.
import { isDeepStrictEqual } from 'node:util';
import type { JavaSettings } from '../../config/java.ts';
import type { Snippet } from '../../model/snippet.ts';
import type { Problem } from '../../problems/problem.ts';
import { hash } from '../../snippets/cache.ts';
import type { Findings } from '../../snippets/findings.ts';
import type { ClassPath } from '../class-path.ts';
import { compileStrictly } from '../compile-document.ts';
import { fillHoles } from '../lenient/holes.ts';
import { keyOf } from '../tools/compiler.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { solutionProblem, starterProblem, wrongAnswerProblem } from './exercise-problems.ts';
import { judgeAnswer, type Machine, type Question } from './judge.ts';

/** Runs after the document's snippets have been checked. `compiled` are those that javac was given. */
export async function checkExercises(
  { snippets, settings }: { snippets: Snippet[]; settings: JavaSettings },
  compiled: Snippet[],
  classPath: ClassPath,
  tools: Toolchain,
  findings: Findings,
  mayRun: boolean,
): Promise<void> {
  const compile: Machine['compile'] = (scope) => compileStrictly(scope, settings, classPath, tools);
  const machineFor = (mustPass: boolean): Machine => ({
    compile,
    run({ program: { files, entries }, target }, _, verdictOf) {
      // A run that met a limit may have been bad luck, and so may one that fails where it should pass.
      return tools.cache.passOrRun(
        hash('run', keyOf(files, target), entries),
        (known) => (mustPass ? !verdictOf(known) : !known.failure),
        () => tools.runner.run(files, entries, target),
      );
    },
  });
  const isSound = (snippet: Snippet): boolean =>
    compiled.some(({ location }) => isDeepStrictEqual(location, snippet.location)) &&
    !findings.problems.some((problem) => isErrorIn(problem, snippet));

  const checkOne = async (starter: Snippet, index: number): Promise<void> => {
    const { exercise } = starter;
    if (!exercise) return;
    const unshown = exercise.tests.length + exercise.wrong.length;
    findings.counts.total += unshown;
    // What is wrong with one of these has been reported, and nothing can be proved without them.
    if (![starter, ...exercise.solution].every(isSound)) {
      findings.counts.skipped += unshown;
      return;
    }
    const above = snippets.slice(0, index).filter((snippet) => compiled.includes(snippet));
    const earlier = settings.lenient ? above.map(fillHoles) : above;
    findings.counts.compiled += unshown;
    findings.counts.ran += unshown;
    const question = { earlier, starter, exercise };
    const problems = await (mayRun ? prove(question, machineFor, findings) : compileOnly(question, { compile }));
    findings.problems.push(...problems.filter((problem) => problem !== undefined));
  };
  await Promise.all(snippets.map(checkOne));
}

function isErrorIn({ file, line, severity }: Problem, { location, lines }: Snippet): boolean {
  return severity === 'error' && [location, ...lines].some((place) => place.file === file && place.line === line);
}

async function prove(
  stated: Question,
  machineFor: (mustPass: boolean) => Machine,
  findings: Findings,
): Promise<(Problem | undefined)[]> {
  const question = withCorrectedOutput(stated, findings);
  const { starter, exercise } = question;
  const { failure } = await judgeAnswer(exercise.solution, question, machineFor(true));
  if (failure) return [solutionProblem(failure, question)];

  const judge = async (answer: Snippet): Promise<Problem | undefined> => {
    const verdict = await judgeAnswer([answer], question, machineFor(false));
    if (answer === starter) return starterProblem(verdict.failure, starter);
    return wrongAnswerProblem(verdict.failure, answer, exercise);
  };
  return Promise.all([starter, ...exercise.wrong].map(judge));
}

/** The problems of the tests and the wrong answers that show without a run. */
async function compileOnly(question: Question, machine: Machine): Promise<(Problem | undefined)[]> {
  const { exercise } = question;
  const { failure } = await judgeAnswer(exercise.solution, question, machine);
  if (failure) return [solutionProblem(failure, question)];
  // A wrong answer that prints something else never meets the tests.
  const withoutTests = { ...question, exercise: { ...exercise, tests: [] } };
  const judge = async (answer: Snippet): Promise<Problem | undefined> => {
    const verdict = await judgeAnswer([answer], withoutTests, machine);
    return verdict.failure && wrongAnswerProblem(verdict.failure, answer, exercise);
  };
  return Promise.all(exercise.wrong.map(judge));
}

/** If the solution's `output` fence is out of date, answers are judged by the text that `--fix` writes into it. */
function withCorrectedOutput(question: Question, { rewrites }: Findings): Question {
  const { exercise } = question;
  const stated = exercise.solution.at(-1)?.output;
  for (const rewrite of rewrites) {
    if (!exercise.expected || !('fence' in rewrite) || !isDeepStrictEqual(rewrite.fence, stated)) continue;
    const expected = { ...exercise.expected, text: rewrite.lines.join('\n') };
    return { ...question, exercise: { ...exercise, expected } };
  }
  return question;
}

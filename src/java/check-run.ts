import type { Snippet } from '../model/snippet.ts';
import type { Problem } from '../problems/problem.ts';
import { hash } from '../snippets/cache.ts';
import type { Findings } from '../snippets/findings.ts';
import { compareOutput } from '../snippets/output.ts';
import { quizProblems } from '../snippets/quiz.ts';
import type { Rewrite } from '../snippets/rewrite.ts';
import { compareResults } from './compare-results.ts';
import { javaError } from './compile-problems.ts';
import type { Program } from './program/program.ts';
import { unwrap } from './program/unwrap.ts';
import { type Result } from './results.ts';
import { endingProblem, isNamed, threadWarnings } from './run-problems.ts';
import { keyOf, type Target } from './tools/compiler.ts';
import type { Run } from './tools/runner.ts';
import type { Toolchain } from './tools/toolchain.ts';
import { checkTrace } from './trace/check-trace.ts';

/** Runs a snippet that compiles, and compares what it does with all that the document states. */
export async function checkRun(
  { snippet, results }: { snippet: Snippet; results: Result[] },
  program: Program,
  target: Target,
  tools: Toolchain,
  findings: Findings,
): Promise<void> {
  findings.counts.ran++;
  if (snippet.trace) {
    const finding = await checkTrace(snippet, program, target, tools);
    if (finding && 'rule' in finding) findings.problems.push(finding);
    else if (finding) findings.rewrites.push(finding);
    if (!snippet.output && !snippet.quiz && results.length === 0) return;
  }
  const { files, entries } = program;
  const judge = (run: Run): Pick<Findings, 'problems' | 'rewrites'> => {
    const ending = endingProblem(snippet, files, run);
    const warnings = threadWarnings(snippet, files, run);
    if (ending) return { problems: [ending, ...warnings], rewrites: [] };
    const { problems, rewrites } = compareResults(results, run.results ?? {});
    problems.push(...wrongAnswers(snippet, run));
    return { problems: [...problems, ...warnings], rewrites: [...rewrites, ...outputRewrites(snippet, run)] };
  };
  const run = await tools.cache.passOrRun<Run>(
    hash('run', keyOf(files, target), entries),
    (known) => Object.values(judge(known)).flat().length === 0,
    () => tools.runner.run(files, entries, target),
  );
  const { problems, rewrites } = judge(run);
  findings.problems.push(...problems);
  findings.rewrites.push(...rewrites);
}

function wrongAnswers(snippet: Snippet, { stdout, thrown }: Run): Problem[] {
  const threw = thrown && ((name: string): boolean => isNamed(thrown, name));
  return quizProblems(snippet, { stdout: unwrap(stdout), threw }, javaError);
}

function outputRewrites(snippet: Snippet, { stdout, stderr }: Run): Rewrite[] {
  const ifSilent = stderr
    ? 'It wrote only to System.err, which is not compared.'
    : 'It printed nothing: to show a value, print it with System.out.';
  const rewrite = compareOutput(snippet, unwrap(stdout), javaError, ifSilent);
  return rewrite ? [rewrite] : [];
}

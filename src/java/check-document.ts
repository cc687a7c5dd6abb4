import { basename } from 'node:path';
import type { JavaSettings } from '../config/java.ts';
import { readSource } from '../files/unsaved.ts';
import { decode } from '../input/decode.ts';
import type { Snippet } from '../model/snippet.ts';
import type { Location, Problem } from '../problems/problem.ts';
import { asWarning, isSkipped, type Findings } from '../snippets/findings.ts';
import { checkRun } from './check-run.ts';
import { blockingMistake, type ClassPath } from './class-path.ts';
import { compileDocument, sortOut, type Outcome } from './compile-document.ts';
import { compileProblems, javaError } from './compile-problems.ts';
import { checkExercises } from './exercises/check-exercises.ts';
import { withImports } from './missing-imports.ts';
import { buildFileNear } from './project/build-files.ts';
import type { Toolchain } from './tools/toolchain.ts';
import { inferTypes } from './types/infer.ts';
import { checkQueries, queriesIn } from './types/queries.ts';

export interface JavaDocument {
  file: string;
  settings: JavaSettings;
  snippets: Snippet[];
}

/**
 * Compiles a document's snippets and runs those that ask for it, adding to `findings`. With `runOnly`, no
 * other snippets than those are run, and exercises are only compiled.
 */
export async function checkDocument(
  document: JavaDocument,
  classPath: ClassPath,
  tools: Toolchain,
  findings: Findings,
  finished: () => void,
  runOnly?: Snippet[],
): Promise<void> {
  const { file, settings, snippets } = document;
  const checked = snippets.filter((snippet) => !isSkipped(snippet));
  for (const { value, message, fix, severity = 'error' } of classPath.mistakes)
    findings.problems.push({ ...javaError(findSetting(file, value) ?? snippets[0]!.location, message, fix), severity });
  if (blockingMistake(classPath)) return checked.forEach(finished);

  const newest = tools.jdk.version;
  const { toCompile, excerpts, tooNew } = sortOut(snippets, settings, classPath.release, newest);
  findings.counts.compiled += excerpts.length;
  findings.counts.skipped += tooNew.length;
  findings.problems.push(
    ...tooNew.map((snippet) => notChecked(snippet, snippet.options.release ?? classPath.release, newest)),
  );
  [...excerpts, ...tooNew].forEach(finished);

  const outcomes = await compileDocument(toCompile, settings, classPath, tools);
  const asking = outcomes.filter(
    ({ scope: { snippet }, errors }) =>
      queriesIn(snippet).length > 0 && (errors.length === 0 || snippet.options.fails !== undefined),
  );
  for (const [index, names] of (await inferTypes(asking, tools)).entries())
    checkQueries(asking[index]!.scope.snippet, names ?? [], findings);
  for (const outcome of outcomes) {
    if (outcome.scope.snippet.options.fails !== undefined) continue;
    outcome.errors = await withImports(outcome.errors, outcome.target, classPath, tools.compiler);
  }
  const surroundings = {
    newest,
    unusedBuildFile: settings.project ? undefined : buildFileNear(file),
    brokenSnippets: new Set<Snippet>(),
    brokenClasses: classPath.broken,
  };
  await Promise.all(
    outcomes.map(async (outcome) => {
      const { scope, target, errors, isFragment, warnings = [] } = outcome;
      const problems = compileProblems(scope, errors, { ...surroundings, release: target.release });
      findings.problems.push(...problems, ...warnings);
      findings.counts[isFragment && problems.length === 0 ? 'partial' : 'compiled']++;
      if (errors.some(({ origin }) => origin?.part.snippet === scope.snippet))
        surroundings.brokenSnippets.add(scope.snippet);
      const mayRun = runOnly?.some(({ location }) => location === scope.snippet.location) ?? true;
      await runIfAsked(outcome, mayRun, tools, findings);
      finished();
    }),
  );
  await checkExercises(document, toCompile, classPath, tools, findings, !runOnly);
}

async function runIfAsked(outcome: Outcome, mayRun: boolean, tools: Toolchain, findings: Findings): Promise<void> {
  const { snippet } = outcome.scope;
  const { results } = outcome;
  const fence = snippet.output ?? snippet.trace;
  if (snippet.options.fails !== undefined) {
    const fix = 'Remove this block, or make it a "text" block.';
    if (fence) findings.problems.push(javaError(fence.location, 'A snippet that "fails" cannot be run.', fix));
    return;
  }
  const isAsked = fence || snippet.quiz || snippet.options.throws !== undefined || results.length > 0;
  if (!isAsked || outcome.errors.length > 0) return;
  if (outcome.runnable && !mayRun) return;
  if (outcome.runnable) return checkRun({ snippet, results }, outcome.program, outcome.target, tools, findings);
  const problem = outcome.isFragment
    ? asWarning(
        javaError(
          (fence ?? results[0] ?? snippet).location,
          'The snippet compiles only as a fragment, so it is not run and this is not checked.',
          'Import or declare everything that it uses, and replace each "..." with code. To see what is missing, check it without lenient mode.',
        ),
      )
    : javaError(
        snippet.location,
        'A lambda without a type, or a module, cannot be run.',
        'Assign the lambda to a variable and call it.',
      );
  findings.problems.push(problem);
}

function notChecked(snippet: Snippet, release: number, newest: number): Problem {
  const reason = release > newest ? `it needs JDK ${release}` : 'it uses a snippet that needs a later JDK';
  const message = `This snippet was not checked: ${reason}, and this is JDK ${newest}.`;
  return { ...asWarning(javaError(snippet.location, message)), aboutRun: true };
}

/** Where the front matter names a library or folder, unless it comes from the site's config. */
function findSetting(file: string, value: string): Location | undefined {
  const frontMatter = /^---[^]*?\n---/.exec(decode(readSource(file)).text)?.[0] ?? '';
  const lines = frontMatter.split('\n');
  const index = lines.findIndex((line) => line.includes(basename(value)));
  return index < 0 ? undefined : { file, line: index + 1, column: lines[index]!.indexOf(basename(value)) + 1 };
}

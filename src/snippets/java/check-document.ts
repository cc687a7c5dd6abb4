import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { JavaSettings } from '../../config/java.ts';
import { decode } from '../../input/decode.ts';
import { isInside } from '../../input/project-files.ts';
import type { Snippet } from '../../model/snippet.ts';
import type { Location, Problem } from '../../problems/problem.ts';
import { asWarning, isSkipped, type Findings } from '../findings.ts';
import { checkRun } from './check-run.ts';
import type { ClassPath } from './class-path.ts';
import { compileProblems, javaError, type Surroundings } from './compile-problems.ts';
import { compileFragment } from './lenient/compile-fragment.ts';
import { hasHole } from './lenient/excuses.ts';
import { fillHoles, type Fragment } from './lenient/holes.ts';
import { compileSnippet, type Compiled } from './program/repairs.ts';
import { scopesOf, type Scope } from './program/scope.ts';
import { buildFileNear } from './project/build-files.ts';
import { markResults, type Result } from './results.ts';
import type { Target } from './tools/compiler.ts';
import type { Toolchain } from './tools/toolchain.ts';

export interface JavaDocument {
  file: string;
  settings: JavaSettings;
  snippets: Snippet[];
}

/** A snippet and what javac said of it. */
interface Outcome extends Compiled {
  scope: Scope;
  target: Target;
  /** Whether it needed leniency. */
  isFragment: boolean;
  warnings?: Problem[];
}

/** Compiles a document's snippets and runs those that ask for it, adding to `findings`. */
export async function checkDocument(
  document: JavaDocument,
  classPath: ClassPath,
  tools: Toolchain,
  findings: Findings,
  finished: () => void,
): Promise<void> {
  const { file, settings, snippets } = document;
  const checked = snippets.filter((snippet) => !isSkipped(snippet));
  for (const { value, message, fix, severity = 'error' } of classPath.faults)
    findings.problems.push({ ...javaError(findSetting(file, value) ?? snippets[0]!.location, message, fix), severity });
  if (classPath.faults.some(({ severity }) => severity !== 'warning')) return checked.forEach(finished);

  const newest = tools.jdk.version;
  const releaseOf = (snippet: Snippet): number => snippet.options.release ?? classPath.release;
  const tooNew = new Set<Snippet>();
  const compiled: Snippet[] = [];
  for (const [index, snippet] of checked.entries()) {
    const needed = snippet.options.continues && tooNew.has(checked[index - 1]!) ? undefined : releaseOf(snippet);
    if (needed === undefined || needed > newest) {
      tooNew.add(snippet);
      findings.counts.skipped++;
      findings.problems.push(notChecked(snippet, needed, newest));
      finished();
    } else if (isExcerpt(snippet, settings)) {
      findings.counts.compiled++;
      finished();
    } else compiled.push(settings.lenient ? fillHoles(snippet) : snippet);
  }

  const scopes = scopesOf(compiled);
  const results = settings.results ? markResults(scopes) : undefined;
  const surroundings = {
    newest,
    unusedBuildFile: settings.project ? undefined : buildFileNear(file),
    brokenSnippets: new Set<Snippet>(),
    brokenClasses: classPath.broken,
  };
  const outcomes = await Promise.all(
    scopes.map((scope) => {
      const release = releaseOf(scope.snippet);
      const target = { ...classPath, release, preview: settings.preview && release === newest };
      return compile(scope, settings, target, tools, { ...surroundings, release });
    }),
  );
  await Promise.all(
    outcomes.map(async (outcome) => {
      const { scope, target, errors, isFragment, warnings = [] } = outcome;
      const problems = compileProblems(scope, errors, { ...surroundings, release: target.release });
      findings.problems.push(...problems, ...warnings);
      findings.counts[isFragment && problems.length === 0 ? 'partial' : 'compiled']++;
      if (errors.some(({ origin }) => origin?.part.snippet === scope.snippet))
        surroundings.brokenSnippets.add(scope.snippet);
      await runIfAsked(outcome, results?.get(scope) ?? [], tools, findings);
      finished();
    }),
  );
}

/** Compiles a snippet strictly, and only if that does not prove it, as a fragment. */
async function compile(
  scope: Scope,
  settings: JavaSettings,
  target: ClassPath & Target,
  { compiler }: Toolchain,
  surroundings: Surroundings,
): Promise<Outcome> {
  const imports = settings.imports.map((name) => name.replace(/^\s*import\s+|[\s;]+$/g, ''));
  const strict = await compileSnippet(scope, imports, (program) => compiler.check(program, target));
  const outcome = { ...strict, scope, target, isFragment: false };
  if (!settings.lenient) return outcome;
  const parts = strict.program.files.flatMap((file) => file.parts());
  const isWhole = !parts.some(hasHole) && (scope.snippet as Fragment).holes.length === 0;
  if (isWhole && compileProblems(scope, strict.errors, surroundings).length === 0) return outcome;
  const fragment = await compileFragment(scope, { imports, target, compiler, classes: await target.classes() });
  return { ...outcome, ...fragment, isFragment: true };
}

async function runIfAsked(outcome: Outcome, results: Result[], tools: Toolchain, findings: Findings): Promise<void> {
  const { snippet } = outcome.scope;
  const fence = snippet.output ?? snippet.trace;
  if (snippet.options.fails !== undefined) {
    const fix = 'Remove this fence, or make it a "text" fence.';
    if (fence) findings.problems.push(javaError(fence.location, 'A snippet that "fails" cannot be run.', fix));
    return;
  }
  const isAsked = fence || snippet.options.throws !== undefined || results.length > 0;
  if (!isAsked || outcome.errors.length > 0) return;
  if (outcome.runnable) return checkRun({ snippet, results }, outcome.program, outcome.target, tools, findings);
  const problem = outcome.isFragment
    ? asWarning(
        javaError(
          (fence ?? results[0] ?? snippet).location,
          'The snippet compiles only as a fragment, so it is not run and this is not checked.',
          'Import or declare all that it uses, and fill its holes. Without leniency, the errors name what it lacks.',
        ),
      )
    : javaError(
        snippet.location,
        'A lambda without a type, or a module, cannot be run.',
        'Assign the lambda to a variable and call it.',
      );
  findings.problems.push(problem);
}

function notChecked(snippet: Snippet, release: number | undefined, newest: number): Problem {
  const reason = release ? `it needs JDK ${release}` : 'it continues one that needs a later JDK';
  const message = `This snippet was not checked: ${reason}, and this is JDK ${newest}.`;
  return { ...asWarning(javaError(snippet.location, message)), aboutRun: true };
}

/** Lines of a shared class that claim nothing more are compiled with their file: alone, they may make no sense. */
function isExcerpt({ lines, options, output, trace }: Snippet, { sources }: JavaSettings): boolean {
  const file = lines[0]?.file;
  const claims = [output, trace, options.fails, options.throws, options.release];
  if (!file?.endsWith('.java') || claims.some((claim) => claim !== undefined)) return false;
  return sources.some((folder) => isInside(folder, file));
}

/** Where the front matter names a library or folder, unless it comes from the site's config. */
function findSetting(file: string, value: string): Location | undefined {
  const frontMatter = /^---[^]*?\n---/.exec(decode(readFileSync(file)).text)?.[0] ?? '';
  const lines = frontMatter.split('\n');
  const index = lines.findIndex((line) => line.includes(basename(value)));
  return index < 0 ? undefined : { file, line: index + 1, column: lines[index]!.indexOf(basename(value)) + 1 };
}

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Snippet } from '../../model/snippet.ts';
import type { JavaSettings } from '../../config/java.ts';
import type { Location, Problem } from '../../problems/problem.ts';
import { decode } from '../../input/decode.ts';
import { isInside } from '../../input/project-files.ts';
import type { ClassPath } from './class-path.ts';
import { compileProblems, javaError } from './compile-problems.ts';
import type { Program } from './program/program.ts';
import { compileSnippet } from './program/repairs.ts';
import { scopesOf } from './program/scope.ts';
import type { Rewrite } from './rewrite-fences.ts';
import { endingProblem, outputProblem, printedLines } from './run-problems.ts';
import { hash } from './tools/cache.ts';
import { keyOf, type Target } from './tools/compiler.ts';
import type { Run } from './tools/runner.ts';
import type { Toolchain } from './tools/toolchain.ts';
import { checkTrace } from './trace/check-trace.ts';

export interface JavaDocument {
  file: string;
  settings: JavaSettings;
  snippets: Snippet[];
}

export interface Findings {
  problems: Problem[];
  /** Problems that `--fix` can mend. */
  rewrites: Rewrite[];
  compiled: number;
  ran: number;
}

/** Compiles a document's snippets and runs those that ask for it, adding to `findings`. */
export async function checkDocument(
  { file, settings, snippets }: JavaDocument,
  classPath: ClassPath,
  tools: Toolchain,
  findings: Findings,
  finished: () => void,
): Promise<void> {
  const excerpts = snippets.filter((snippet) => isExcerpt(snippet, settings));
  const scopes = scopesOf(snippets.filter((snippet) => !excerpts.includes(snippet)));
  for (const { value, message, fix } of classPath.faults)
    findings.problems.push(javaError(findSetting(file, value) ?? snippets[0]!.location, message, fix));
  excerpts.forEach(finished);
  if (classPath.faults.length > 0) return scopes.forEach(finished);
  findings.compiled += excerpts.length;

  const imports = settings.imports.map((name) => name.replace(/^\s*import\s+|[\s;]+$/g, ''));
  const brokenSnippets = new Set<Snippet>();
  const results = await Promise.all(
    scopes.map(async (scope) => {
      const release = scope.snippet.options.release ?? settings.release ?? tools.jdk.version;
      const target = { ...classPath, release };
      return {
        scope,
        target,
        ...(await compileSnippet(scope, imports, (program) => tools.compiler.check(program, target))),
      };
    }),
  );
  await Promise.all(
    results.map(async ({ scope, target, program, errors, runnable }) => {
      const { snippet } = scope;
      const { release } = target;
      const surroundings = {
        release,
        restricted: release < tools.jdk.version,
        brokenSnippets,
        brokenClasses: classPath.broken,
      };
      findings.problems.push(...compileProblems(scope, errors, surroundings));
      findings.compiled++;
      if (errors.some(({ origin }) => origin?.part.snippet === snippet)) brokenSnippets.add(snippet);

      const fence = snippet.output ?? snippet.trace;
      if (snippet.options.fails !== undefined) {
        if (fence)
          findings.problems.push(
            javaError(
              fence.location,
              'A snippet that "fails" cannot be run.',
              'Remove this fence, or make it a "text" fence.',
            ),
          );
      } else if ((fence || snippet.options.throws !== undefined) && errors.length === 0) {
        if (runnable) await checkRun(snippet, program, target, tools, findings);
        else
          findings.problems.push(
            javaError(
              snippet.location,
              'A lambda without a type, or a module, cannot be run.',
              'Assign the lambda to a variable and call it.',
            ),
          );
      }
      finished();
    }),
  );
}

/** Lines of a shared class that claim nothing more are compiled with their file: alone, they may make no sense. */
function isExcerpt({ lines, options, output, trace }: Snippet, { sources }: JavaSettings): boolean {
  const file = lines[0]?.file;
  const claims = [output, trace, options.fails, options.throws, options.release, options.skip];
  if (!file?.endsWith('.java') || claims.some((claim) => claim !== undefined)) return false;
  return sources.some((folder) => isInside(folder, file));
}

async function checkRun(
  snippet: Snippet,
  program: Program,
  target: Target,
  tools: Toolchain,
  findings: Findings,
): Promise<void> {
  findings.ran++;
  if (snippet.trace) {
    const finding = await checkTrace(snippet, program, target, tools);
    if (finding && 'rule' in finding) findings.problems.push(finding);
    else if (finding) findings.rewrites.push(finding);
    if (!snippet.output) return;
  }
  const { files, entries } = program;
  const key = hash('run', keyOf(files, target), entries);
  // Only a pass comes from the cache: a failure may have been bad luck, and `--fix` writes from a real run.
  let run = tools.cache.read<Run>(key);
  if (!run || endingProblem(snippet, files, run) || outputProblem(snippet, run) || isUnfilled(snippet, run)) {
    run = await tools.runner.run(files, entries, target);
    if (!run.failure) tools.cache.write(key, run);
  }
  const ending = endingProblem(snippet, files, run);
  if (ending) return void findings.problems.push(ending);
  const problem = outputProblem(snippet, run);
  if (problem || isUnfilled(snippet, run))
    findings.rewrites.push({ fence: snippet.output!, lines: printedLines(run), problem });
}

/** An empty `output varies` is no error, but `--fix` gives it a sample. */
function isUnfilled({ output }: Snippet, run: Run): boolean {
  return output?.mode === 'varies' && !output.text.trim() && run.stdout.trim() !== '';
}

/** Where the front matter names a library or folder, unless it comes from the site's config. */
function findSetting(file: string, value: string): Location | undefined {
  const frontMatter = /^---[^]*?\n---/.exec(decode(readFileSync(file)).text)?.[0] ?? '';
  const lines = frontMatter.split('\n');
  const index = lines.findIndex((line) => line.includes(basename(value)));
  return index < 0 ? undefined : { file, line: index + 1, column: lines[index]!.indexOf(basename(value)) + 1 };
}

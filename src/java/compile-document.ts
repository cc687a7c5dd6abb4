import type { JavaSettings } from '../config/java.ts';
import type { Snippet } from '../model/snippet.ts';
import type { Problem } from '../problems/problem.ts';
import { isSkipped } from '../snippets/findings.ts';
import { atRelease, type ClassPath } from './class-path.ts';
import { compileProblems } from './compile-problems.ts';
import { isExcerpt } from './excerpt.ts';
import { compileFragment } from './lenient/compile-fragment.ts';
import { hasHole } from './lenient/excuses.ts';
import type { Fragment } from './lenient/holes.ts';
import { nameInImport } from './program/class-names.ts';
import { compileSnippet, type Compiled } from './program/repairs.ts';
import { scopesOf, type Scope } from './program/scope.ts';
import type { Result } from './results.ts';
import { scopesWithResults } from './scopes-with-results.ts';
import type { Target } from './tools/compiler.ts';
import type { Toolchain } from './tools/toolchain.ts';

/** A snippet and what javac said of it. */
export interface Outcome extends Compiled {
  scope: Scope;
  target: Target;
  /** Whether it needed leniency. */
  isFragment: boolean;
  results: Result[];
  warnings?: Problem[];
}

/** Which of a document's snippets javac gets. `usual` is the release of those that name none, `newest` the JDK's. */
export function sortOut(
  snippets: Snippet[],
  settings: JavaSettings,
  usual: number,
  newest: number,
): Record<'toCompile' | 'excerpts' | 'tooNew', Snippet[]> {
  const checked = snippets.filter((snippet) => !isSkipped(snippet));
  const tooNew = needingLaterJdk(checked, usual, newest);
  const rest = checked.filter((snippet) => !tooNew.includes(snippet));
  const excerpts = rest.filter((snippet) => isExcerpt(snippet, settings));
  return { toCompile: rest.filter((snippet) => !excerpts.includes(snippet)), excerpts, tooNew };
}

/** The snippets above the JDK's release, and those that continue one or use what one declares. */
function needingLaterJdk(snippets: Snippet[], usual: number, newest: number): Snippet[] {
  const isAbove = ({ options }: Snippet): boolean => (options.release ?? usual) > newest;
  if (!snippets.some(isAbove)) return [];
  const found = new Set<Snippet>();
  for (const { snippet, parts, declarations, previous } of scopesOf(snippets)) {
    const missing = declarations.filter((part) => found.has(part.snippet)).flatMap(({ names }) => names);
    const usesMissing = parts.some(({ mentions }) => missing.some((name) => mentions.has(name)));
    if (isAbove(snippet) || usesMissing || (previous && found.has(previous.snippet))) found.add(snippet);
  }
  return [...found];
}

/** Compiles each snippet in the context of those before it, or just the `only` one. */
export function compileDocument(
  snippets: Snippet[],
  settings: JavaSettings,
  classPath: ClassPath,
  tools: Toolchain,
  only?: Snippet,
): Promise<Outcome[]> {
  const all = scopesWithResults(snippets, settings);
  // A snippet with filled holes is a copy, which shares its location with the original.
  const wanted = only ? all.filter(({ scope }) => scope.snippet.location === only.location) : all;
  return Promise.all(
    wanted.map(async ({ scope, results }) => {
      const target = targetOf(scope.snippet, settings, classPath, tools);
      return { ...(await compile(scope, settings, target, tools)), results };
    }),
  );
}

/** Compiles one snippet, without leniency. */
export function compileStrictly(
  scope: Scope,
  settings: JavaSettings,
  classPath: ClassPath,
  tools: Toolchain,
): Promise<Omit<Outcome, 'results'>> {
  return compile(scope, { ...settings, lenient: false }, targetOf(scope.snippet, settings, classPath, tools), tools);
}

function targetOf(snippet: Snippet, settings: JavaSettings, classPath: ClassPath, tools: Toolchain): ClassPath {
  const release = snippet.options.release ?? classPath.release;
  return atRelease(classPath, release, settings, tools.jdk);
}

/** Compiles a snippet strictly, and only if that does not prove it, as a fragment. */
async function compile(
  scope: Scope,
  settings: JavaSettings,
  target: ClassPath,
  { compiler, jdk }: Toolchain,
): Promise<Omit<Outcome, 'results'>> {
  const imports = settings.imports.map(nameInImport);
  const strict = await compileSnippet(scope, imports, (program) => compiler.check(program, target));
  const outcome = { ...strict, scope, target, isFragment: false };
  if (!settings.lenient) return outcome;
  const parts = strict.program.files.flatMap((file) => file.parts());
  const isWhole = !parts.some(hasHole) && (scope.snippet as Fragment).holes.length === 0;
  const surroundings = {
    release: target.release,
    newest: jdk.version,
    brokenSnippets: new Set<Snippet>(),
    brokenClasses: target.broken,
  };
  if (isWhole && compileProblems(scope, strict.errors, surroundings).length === 0) return outcome;
  const fragment = await compileFragment(scope, { imports, target, compiler, classes: await target.classes() });
  return { ...outcome, ...fragment, isFragment: true };
}

import type { Snippet } from '../model/snippet.ts';
import type { Problem } from '../problems/problem.ts';
import { errorsOf, placeName } from '../snippets/findings.ts';
import { adviceForAuthor, type Setup } from './advice/for-authors.ts';
import { misspellingOf } from './advice/spelling.ts';
import { caretOf, spanOfError } from './error-span.ts';
import { importsFor } from './missing-imports.ts';
import { locate } from './program/java-file.ts';
import { missingName, type CompileError } from './program/repairs.ts';
import type { Scope } from './program/scope.ts';
import { unwrap } from './program/unwrap.ts';

export const javaError = errorsOf('java');

export interface Surroundings extends Setup {
  /** Earlier snippets whose errors are reported already. */
  brokenSnippets: Set<Snippet>;
  /** Shared classes whose errors are reported already. */
  brokenClasses: string[];
}

/** What to tell the author about javac's errors, or about their absence from a snippet that `fails`. */
export function compileProblems(scope: Scope, all: CompileError[], surroundings: Surroundings): Problem[] {
  const { snippet } = scope;
  const errors = all.filter(
    (error) =>
      !(error.origin && surroundings.brokenSnippets.has(error.origin.part.snippet)) &&
      !surroundings.brokenClasses.includes(missingName(error) ?? ''),
  );
  if (errors.some(({ message }) => /release version \d+ not supported/.test(message))) {
    const { release, newest } = surroundings;
    const fix = 'Use release 8 or later, or check with an older JDK.';
    return [javaError(snippet.location, `JDK ${newest} cannot compile for Java ${release}.`, fix)];
  }
  const { fails } = snippet.options;
  if (fails !== undefined) {
    const squeeze = (text: string): string => text.replace(/\s+/g, ' ').trim();
    const wordings = errors.flatMap(({ message, qualified }) => [message, qualified, unwrap(message)]);
    if (wordings.some((text) => squeeze(text).includes(squeeze(fails)))) return [];
    if (errors.length === 0 && all.length > 0) return [];
    if (errors.length === 0)
      return [
        javaError(
          snippet.location,
          'This snippet is marked "fails", but it compiles.',
          'Remove "fails", or put back the error that the snippet should show.',
        ),
      ];
    const said = [...new Set(errors.map(({ message }) => unwrap(message).trimEnd()))].join('\n');
    const message = `This snippet should fail with "${fails}", but javac says:\n${said}`;
    return [javaError(snippet.location, message, 'Quote a part of that message in fails="…", or fix the other error.')];
  }

  return errorsToShow(errors, snippet).map((error) => {
    const message = unwrap(error.message).trimEnd();
    const { origin } = error;
    if (!origin) {
      const fix =
        error.code === 'crash'
          ? undefined
          : 'Check java.imports and java.libraries in the front matter and the config.';
      return javaError(snippet.location, message, fix);
    }
    const location = locate(origin.part.snippet, caretOf(origin));
    if (origin.part.snippet === snippet) {
      const problem = javaError(location, message, error.advice ?? adviceForAuthor(error, scope, surroundings));
      const span = spanOfError(error, origin);
      return { ...problem, span, misspelling: misspellingOf(error, scope), imports: importsFor(error, scope) };
    }
    return javaError(
      snippet.location,
      `This snippet uses the code at ${placeName(location, snippet)}, which does not compile together with it: ${message}`,
      'Declare that code again so that both compile together, in a "hidden" snippet if readers need not see it.',
    );
  });
}

/** The snippet's own errors if it has any, and else those in the code that it uses. */
export function errorsToShow(errors: CompileError[], snippet: Snippet): CompileError[] {
  const own = errors.filter(({ origin }) => origin?.exact && origin.part.snippet === snippet);
  // Once the parser has lost its way, what it says about the rest of the line is noise.
  const lineOf = ({ origin }: CompileError): unknown => origin && locate(origin.part.snippet, origin.offset).line;
  const isFirst = (error: CompileError, index: number, list: CompileError[]): boolean =>
    !error.syntax || list.findIndex((each) => lineOf(each) === lineOf(error)) === index;
  return (own.length > 0 ? own : errors).filter(isFirst);
}

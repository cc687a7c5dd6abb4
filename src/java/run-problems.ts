import type { Snippet } from '../model/snippet.ts';
import type { Location, Problem } from '../problems/problem.ts';
import { timeoutAdvice } from '../snippets/execute.ts';
import { asWarning, placeName } from '../snippets/findings.ts';
import { javaError } from './compile-problems.ts';
import { simpleName } from './program/class-names.ts';
import { type JavaFile, locate, type Origin } from './program/java-file.ts';
import { unwrap } from './program/unwrap.ts';
import type { Run, Thrown } from './tools/runner.ts';

/** What is wrong with the way a run ended. */
export function endingProblem(
  snippet: Snippet,
  files: JavaFile[],
  { failure, thrown, uncaught = [], stderr, mainIsTooNew }: Run,
): Problem | undefined {
  const expected = snippet.options.throws;
  if (failure) {
    const detail = failure.startsWith('exited') ? `\n${unwrap(stderr).slice(0, 1000)}`.trimEnd() : '';
    const fix = failure.startsWith('timed out')
      ? timeoutAdvice
      : 'Make it end normally, or remove the "output" or "trace" block after it so that it is only compiled.';
    return javaError(snippet.location, `The snippet ${failure}.${detail}`, fix);
  }
  if (mainIsTooNew)
    return javaError(
      locate(snippet, Math.max(0, snippet.code.search(/\bmain\s*\(/))),
      'Before Java 25, only a static main with a String[] parameter can be launched.',
      'Write "public static void main(String[] args)", or give the code block release=25.',
    );
  if (!thrown) {
    if (expected === undefined || uncaught.some((each) => isExpected(each, snippet))) return undefined;
    const message = `This snippet should throw ${expected}, but it ended normally.`;
    return javaError(snippet.location, message, 'Remove "throws", or put back the error that the snippet should show.');
  }

  const places = placesOf(thrown, files);
  const own = places.find((place) => place.snippet === snippet);
  const said = textOf(thrown);
  if (!own && places[0] && snippet.options.continues) {
    const message = `The code at ${placeName(places.at(-1)!.location, snippet)}, which this snippet continues, threw ${said}`;
    return javaError(snippet.location, message, 'Fix that code, or remove "continues".');
  }
  if (isExpected(thrown, snippet)) return undefined;
  const simple = simpleNameOf(thrown);
  return javaError(
    own?.location ?? snippet.location,
    expected === undefined
      ? `The snippet threw ${said}`
      : `This snippet should throw ${expected}, but it threw ${said}`,
    simple === 'OutOfMemoryError'
      ? 'Make it use less memory.'
      : `Fix the code, or put throws=${simple} on the code block if it is meant to throw.`,
  );
}

/** A warning for each line at which another thread ended with an exception that the page does not state. */
export function threadWarnings(snippet: Snippet, files: JavaFile[], { uncaught = [] }: Run): Problem[] {
  const warnings = new Map<number, Problem>();
  for (const thrown of uncaught) {
    const places = placesOf(thrown, files);
    // It may come from a snippet that this one continues.
    const writers = [snippet, ...places.map((place) => place.snippet)];
    if (writers.some((writer) => isExpected(thrown, writer))) continue;
    const location = places.find((place) => place.snippet === snippet)?.location ?? snippet.location;
    const message = `A thread of this snippet threw ${textOf(thrown)}`;
    const fix = `Fix the code, or put throws=${simpleNameOf(thrown)} on the code block if it is meant to throw.`;
    if (!warnings.has(location.line)) warnings.set(location.line, asWarning(javaError(location, message, fix)));
  }
  return [...warnings.values()];
}

/** Whether a snippet's `throws` names the exception's class or a superclass. */
function isExpected(thrown: Thrown, { options }: Snippet): boolean {
  if (options.throws === undefined) return false;
  return options.throws === '' || isNamed(thrown, options.throws);
}

/** Whether a name, with or without its package, is that of the exception's class or of a superclass. */
export function isNamed({ classes }: Thrown, written: string): boolean {
  const ending = `.${written.replaceAll('$', '.')}`;
  return classes.some((name) => `.${dottedName(name)}`.endsWith(ending));
}

const dottedName = (binaryName: string): string => unwrap(binaryName).replaceAll('$', '.');

function simpleNameOf({ classes: [name = ''] }: Thrown): string {
  return simpleName(dottedName(name));
}

/** An exception and its causes, as Java prints them. */
export const textOf = ({ messages }: Thrown): string => unwrap(messages.join('\nCaused by: ')).slice(0, 2000);

/** The start of each author's line in a stack trace, innermost first. */
export function originsOf({ frames }: Thrown, files: JavaFile[]): Origin[] {
  return frames.slice(0, 200).flatMap((frame) => {
    const file = files.find(({ name }) => name.endsWith(`/${frame.file}`));
    return file?.originOfLine(frame.line) ?? [];
  });
}

/** The same lines, as places in the authors' files. */
export function placesOf(thrown: Thrown, files: JavaFile[]): { snippet: Snippet; location: Location }[] {
  return originsOf(thrown, files).map(({ part: { snippet }, offset }) => ({
    snippet,
    location: locate(snippet, offset),
  }));
}

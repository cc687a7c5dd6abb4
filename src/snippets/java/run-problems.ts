import type { Snippet } from '../../model/snippet.ts';
import type { Location, Problem } from '../../problems/problem.ts';
import { timeoutAdvice } from '../execute.ts';
import { placeName } from '../findings.ts';
import { javaError } from './compile-problems.ts';
import { locate, type JavaFile } from './program/java-file.ts';
import { unwrap } from './program/wrapper.ts';
import type { Run, Thrown } from './tools/runner.ts';

/** What is wrong with the way a run ended. */
export function endingProblem(
  snippet: Snippet,
  files: JavaFile[],
  { failure, thrown, stderr, mainIsTooNew }: Run,
): Problem | undefined {
  const expected = snippet.options.throws;
  if (failure) {
    const detail = failure.startsWith('exited') ? `\n${unwrap(stderr).slice(0, 1000)}`.trimEnd() : '';
    const fix = failure.startsWith('timed out')
      ? timeoutAdvice
      : 'Make it end normally, or remove the fence after it so that it is only compiled.';
    return javaError(snippet.location, `The snippet ${failure}.${detail}`, fix);
  }
  if (mainIsTooNew)
    return javaError(
      locate(snippet, Math.max(0, snippet.code.search(/\bmain\s*\(/))),
      'Before Java 25, only a static main with a String[] parameter can be launched.',
      'Write "public static void main(String[] args)", or give the fence release=25.',
    );
  if (!thrown) {
    if (expected === undefined) return undefined;
    const message = `This snippet should throw ${expected}, but it ended normally.`;
    return javaError(snippet.location, message, 'Remove "throws", or restore the fault that it shows.');
  }

  const places = placesOf(thrown, files);
  const own = places.find((place) => place.snippet === snippet);
  const said = unwrap(thrown.messages.join('\nCaused by: ')).slice(0, 2000);
  if (!own && places[0] && snippet.options.continues) {
    const message = `The code at ${placeName(places.at(-1)!.location, snippet)}, which this snippet continues, threw ${said}`;
    return javaError(snippet.location, message, 'Mend that code, or remove "continues".');
  }
  const names = thrown.classes.map((name) => `.${unwrap(name).replaceAll('$', '.')}`);
  if (expected !== undefined && (!expected || names.some((name) => name.endsWith(`.${expected.replaceAll('$', '.')}`))))
    return undefined;
  const simple = names[0]!.split('.').at(-1);
  return javaError(
    own?.location ?? snippet.location,
    expected === undefined
      ? `The snippet threw ${said}`
      : `This snippet should throw ${expected}, but it threw ${said}`,
    simple === 'OutOfMemoryError'
      ? 'Make it use less memory.'
      : `Mend the code, or put throws=${simple} on the fence if that is what it shows.`,
  );
}

/** The authors' lines in a stack trace, innermost first. */
function placesOf({ frames }: Thrown, files: JavaFile[]): { snippet: Snippet; location: Location }[] {
  return frames.slice(0, 200).flatMap((frame) => {
    const origin = files.find(({ name }) => name.endsWith(`/${frame.file}`))?.originOfLine(frame.line);
    return origin ? [{ snippet: origin.part.snippet, location: locate(origin.part.snippet, origin.offset) }] : [];
  });
}

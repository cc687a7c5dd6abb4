// Problems as a reader of the page gets them.
import type { LiveProblem } from '../../model/live.ts';
import { adviceForReader } from '../advice/for-readers.ts';
import { errorsToShow } from '../compile-problems.ts';
import { caretOf } from '../error-span.ts';
import type { Compilation } from '../exercises/judge.ts';
import { type JavaFile, locate } from '../program/java-file.ts';
import { unwrap } from '../program/unwrap.ts';
import { placesOf, textOf } from '../run-problems.ts';
import type { Run } from '../tools/runner.ts';
import { type EditedDocument, lineRangeAt, rangeAt } from './edited-document.ts';

const mostErrors = 20;

/** javac's errors, each at its place in the edited text. `newest` is the JDK's own release. */
export function compileErrors(compiled: Compilation, document: EditedDocument, newest: number): LiveProblem[] {
  const errors = errorsToShow(compiled.errors, compiled.scope.snippet).slice(0, mostErrors);
  return errors.map((error) => {
    const { origin } = error;
    const place = origin && locate(origin.part.snippet, caretOf(origin));
    const range = place && rangeAt(place, document);
    const message = unwrap(error.message).trimEnd();
    if (!place) return { severity: 'error', message };
    if (range)
      return {
        severity: 'error',
        message,
        fix: adviceForReader(error, compiled.scope, compiled.target.release, newest),
        range,
      };
    return {
      severity: 'error',
      message: `Other code of this page does not compile together with yours: ${message}`,
      fix: 'Keep the names and types that the code had before your edit.',
    };
  });
}

/** Why code that has no error still cannot be run. */
export function notRunnable({ isFragment }: Compilation): LiveProblem {
  if (isFragment) {
    const fix = 'Import or declare everything that it uses, and replace each "..." with code.';
    return { severity: 'error', message: 'This code is only a fragment, so it cannot be run.', fix };
  }
  const message = 'A lambda without a type, or a module, cannot be run.';
  return { severity: 'error', message, fix: 'Assign the lambda to a variable and call it.' };
}

/** What ended a run that did not end normally. An exception is placed at the innermost line that the reader sees. */
export function failureOf(run: Run, files: JavaFile[], document: EditedDocument): LiveProblem | undefined {
  if (run.failure) return { severity: 'error', message: `The snippet ${run.failure}.` };
  if (run.thrown) {
    const ranges = placesOf(run.thrown, files).map(({ location }) => lineRangeAt(location, document));
    return { severity: 'error', message: textOf(run.thrown), range: ranges.find(Boolean) };
  }
  if (!run.mainIsTooNew) return undefined;
  const message = 'Before Java 25, only a static main with a String[] parameter can be launched.';
  return { severity: 'error', message, fix: 'Write "public static void main(String[] args)".' };
}

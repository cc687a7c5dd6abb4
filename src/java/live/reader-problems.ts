// Problems as a reader of the page gets them. The advice of `check` is about fences, which a reader cannot change.
import type { LiveProblem } from '../../model/live.ts';
import { errorsToShow, spellingAdvice, strayBraceFix } from '../compile-problems.ts';
import { caretOf } from '../error-span.ts';
import type { Compilation } from '../exercises/judge.ts';
import { type JavaFile, locate } from '../program/java-file.ts';
import { type CompileError, missingName } from '../program/repairs.ts';
import { unwrap } from '../program/wrapper.ts';
import { placesOf, textOf } from '../run-problems.ts';
import type { Run } from '../tools/runner.ts';
import { type EditedDocument, lineRangeAt, rangeAt } from './edited-document.ts';

const mostErrors = 20;

/** Matches javac's `';' expected`, and captures the sign with its quotation marks. */
const signExpected = /^('.') expected$/;

/** javac's errors, each at its place in the edited text. `newest` is the JDK's own release. */
export function compileErrors(compiled: Compilation, document: EditedDocument, newest: number): LiveProblem[] {
  const errors = errorsToShow(compiled.errors, compiled.scope.snippet).slice(0, mostErrors);
  return errors.map((error) => {
    const { origin } = error;
    const place = origin && locate(origin.part.snippet, caretOf(origin));
    const range = place && rangeAt(place, document);
    const message = unwrap(error.message).trimEnd();
    if (!place) return { severity: 'error', message };
    if (range) return { severity: 'error', message, fix: fixFor(error, compiled, newest), range };
    return {
      severity: 'error',
      message: `Other code of this page does not compile together with yours: ${message}`,
      fix: 'Keep the names and types that the code had before your edit.',
    };
  });
}

function fixFor(error: CompileError, { scope, target }: Compilation, newest: number): string | undefined {
  if (error.origin?.part.kind === 'stray') return strayBraceFix;
  if (error.code.endsWith('.premature.eof')) return 'Add the closing bracket that is missing.';
  const sign = signExpected.exec(error.message)?.[1];
  if (sign) return `Add ${sign} here.`;
  if (error.code.includes('not.supported.in.source')) return `Use only what Java ${target.release} has.`;
  const name = missingName(error);
  if (name === undefined) return undefined;

  const guess = spellingAdvice(name, error, scope);
  const imports = error.imports?.map((each) => `"import ${each};"`).join(' or ');
  if (imports) return guess ? `${guess} If not, add ${imports}.` : `Add ${imports}.`;
  if (error.owner === 'java.lang.Object')
    return 'This value has the type Object. If it is the parameter of a lambda, write its type, as in (String s) -> s.length().';
  if (guess) return guess;
  const advice = error.owner ? 'Check the spelling.' : `Declare or import "${name}".`;
  return target.release < newest ? `${advice} This code is compiled as Java ${target.release}.` : advice;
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

// Problems as a reader of the page gets them. The advice of `check` is about fences, which a reader cannot change.
import type { LiveProblem } from '../../model/live.ts';
import type { Location } from '../../problems/problem.ts';
import type { Outcome } from '../compile-document.ts';
import { errorsToShow, spellingAdvice } from '../compile-problems.ts';
import { type JavaFile, locate } from '../program/java-file.ts';
import { type CompileError, missingName } from '../program/repairs.ts';
import { unwrap } from '../program/wrapper.ts';
import { placesOf, textOf } from '../run-problems.ts';
import type { Thrown } from '../tools/runner.ts';
import { type EditedDocument, rangeAt } from './edited-document.ts';

const mostErrors = 20;

/** Matches javac's `';' expected`, and captures the sign with its quotation marks. */
const signExpected = /^('.') expected$/;

/** javac's errors, each at its place in the edited text. `newest` is the JDK's own release. */
export function compileErrors(outcome: Outcome, document: EditedDocument, newest: number): LiveProblem[] {
  const errors = errorsToShow(outcome.errors, outcome.scope.snippet).slice(0, mostErrors);
  return errors.map((error) => {
    const place = placeOf(error);
    const range = place && rangeAt(place, document);
    const message = unwrap(error.message).trimEnd();
    if (!place) return { severity: 'error', message };
    if (range) return { severity: 'error', message, fix: fixFor(error, outcome, newest), range };
    return {
      severity: 'error',
      message: `Other code of this page does not compile together with yours: ${message}`,
      fix: 'Keep the names and types that the code had before your edit.',
    };
  });
}

function placeOf({ origin }: CompileError): Location | undefined {
  if (!origin) return undefined;
  return locate(origin.part.snippet, origin.exact ? origin.offset : Math.max(0, origin.offset - 1));
}

function fixFor(error: CompileError, { scope, target }: Outcome, newest: number): string | undefined {
  if (error.origin?.part.kind === 'stray') return 'Remove this brace, which closes nothing.';
  const sign = signExpected.exec(error.message)?.[1];
  if (sign) return `Add ${sign} here.`;
  if (error.code.includes('not.supported.in.source')) return `Use only what Java ${target.release} has.`;
  const name = missingName(error);
  if (name === undefined) return undefined;

  const guess = spellingAdvice(name, error, scope);
  const imports = error.imports?.map((each) => `"import ${each};"`).join(' or ');
  if (imports) return guess ? `${guess} If not, add ${imports}.` : `Add ${imports}.`;
  if (guess) return guess;
  const advice = error.owner ? 'Check the spelling.' : `Declare or import "${name}".`;
  return target.release < newest ? `${advice} This code is compiled as Java ${target.release}.` : advice;
}

/** The exception that ended a run, at the innermost line that the reader can see. */
export function thrownError(thrown: Thrown, files: JavaFile[], document: EditedDocument): LiveProblem {
  const ranges = placesOf(thrown, files).map(({ location }) => rangeAt(location, document));
  return { severity: 'error', message: textOf(thrown), range: ranges.find(Boolean) };
}

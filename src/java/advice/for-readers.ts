// What a reader of the page can do about an error of javac. A reader can change the code, but not its options.
import type { CompileError } from '../program/repairs.ts';
import type { Scope } from '../program/scope.ts';
import { causeOf, type MissingName } from './cause.ts';

/** The code is compiled for `release`, and `newest` is the JDK's own release. */
export function adviceForReader(
  error: CompileError,
  scope: Scope,
  release: number,
  newest: number,
): string | undefined {
  const cause = causeOf(error, scope);
  switch (cause.kind) {
    case 'common-mistake':
      return cause.fix;
    case 'unclosed':
      return 'Add the closing bracket that is missing.';
    case 'missing-sign':
      return `Add ${cause.sign} here.`;
    case 'later-release':
      return `Use only what Java ${release} has.`;
    case 'missing-name':
      return missingNameAdvice(cause, error, release, newest);
    default:
      return undefined;
  }
}

function missingNameAdvice(
  { name, guess, addImport }: MissingName,
  { owner }: CompileError,
  release: number,
  newest: number,
): string {
  if (addImport) return `${addImport}.`;
  if (owner === 'java.lang.Object')
    return 'This value has the type Object. If it is the parameter of a lambda, write its type, as in (String s) -> s.length().';
  if (guess) return guess;
  const advice = owner ? 'Check the spelling.' : `Declare or import "${name}".`;
  return release < newest ? `${advice} This code is compiled as Java ${release}.` : advice;
}

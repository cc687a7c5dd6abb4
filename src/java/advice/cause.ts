// Sorts javac's errors by what would fix them. An author and a reader get different words for the same cause.
import { missingName, type CompileError } from '../program/repairs.ts';
import type { Scope } from '../program/scope.ts';
import { fixForCommonMistake } from './common-mistakes.ts';
import { spellingAdvice } from './spelling.ts';

export interface MissingName {
  kind: 'missing-name';
  name: string;
  /** Asks whether a similar name was meant. */
  guess?: string;
  /** The guess, and then the imports that would supply the name. It has no full stop. */
  addImport?: string;
}

export type Cause =
  | MissingName
  /** `sign` has its quotation marks. */
  | { kind: 'missing-sign'; sign: string }
  /** Its fix is the same for both. */
  | { kind: 'common-mistake'; fix: string }
  | { kind: 'unclosed' | 'preview' | 'later-release' | 'declared-twice' | 'other' };

/** Matches javac's `';' expected`, and captures the sign. */
const signExpected = /^('.') expected$/;

export function causeOf(error: CompileError, scope: Scope): Cause {
  const { code, message } = error;
  const partKind = error.origin?.part.kind;
  if (partKind === 'stray') return { kind: 'common-mistake', fix: 'Remove this brace. It has no opening brace.' };
  if (code.endsWith('.premature.eof')) return { kind: 'unclosed' };
  if (code.includes('preview')) return { kind: 'preview' };
  if (code.includes('not.supported.in.source')) return { kind: 'later-release' };
  if (code.endsWith('.already.defined') && partKind === 'variable') return { kind: 'declared-twice' };
  const fix = fixForCommonMistake(error);
  if (fix) return { kind: 'common-mistake', fix };
  const sign = signExpected.exec(message)?.[1];
  if (sign) return { kind: 'missing-sign', sign };

  const name = missingName(error);
  if (name === undefined) return { kind: 'other' };
  const guess = spellingAdvice(name, error, scope);
  return { kind: 'missing-name', name, guess, addImport: importAdvice(error, guess) };
}

function importAdvice({ imports = [] }: CompileError, guess: string | undefined): string | undefined {
  if (imports.length === 0) return undefined;
  const lines = imports.map((each) => `"import ${each};"`).join(' or ');
  return guess ? `${guess} If not, add ${lines}` : `Add ${lines}`;
}

// Guesses which name was meant, where javac finds none.
import { nearMatch } from '../../problems/near-match.ts';
import type { Misspelling } from '../../problems/problem.ts';
import { localNames } from '../program/declared-names.ts';
import type { PartKind } from '../program/parts.ts';
import { missingName, type CompileError } from '../program/repairs.ts';
import type { Scope } from '../program/scope.ts';
import { tokenize } from '../program/tokens.ts';

/** Whether a missing name stands by itself, and is no member of something or part of an import. */
export function isUndeclared(name: string, { origin, members }: CompileError): boolean {
  return origin !== undefined && origin.part.mentions.has(name) && origin.part.kind !== 'import' && !members.length;
}

/** Asks whether a name that is like the missing one was meant, or a constructor, if that is likely. */
export function spellingAdvice(name: string, error: CompileError, scope: Scope): string | undefined {
  const meant = nameMeant(name, error, scope);
  return meant && `Did you mean "${meant}"?`;
}

export function misspellingOf(error: CompileError, scope: Scope): Misspelling | undefined {
  const typed = missingName(error);
  const meant = typed && !error.advice && nameMeant(typed, error, scope);
  return typed && meant ? { typed, meant } : undefined;
}

function nameMeant(name: string, error: CompileError, scope: Scope): string | undefined {
  if (isUndeclared(name, error)) {
    const declared = declaredLike(name, error, [...scope.document.values()]);
    const isCallOfClass = hasCapital(name) && /symbol: +method /.test(error.message);
    return nameLike(name, declared) ?? (isCallOfClass ? `new ${name}` : undefined);
  }
  const isMethod = /symbol: +method [\p{Ll}<]/u.test(error.message);
  return nameLike(name, isMethod ? error.members.filter((each) => !hasCapital(each)) : error.members);
}

const hasCapital = (word: string): boolean => /^\p{Lu}/u.test(word);

function nameLike(name: string, known: string[]): string | undefined {
  // Any two short names are alike.
  if (name.length <= 3) return undefined;
  const others = known.filter((each) => each !== name);
  return nearMatch(name, others) ?? withOneMoreWord(name, others);
}

/** The only name that has all the words of this one and one more, as `getLastResult` has for `getResult`. */
function withOneMoreWord(name: string, known: string[]): string | undefined {
  const wordsOf = (each: string): string[] => each.split(/(?=\p{Lu}\p{Ll})/u);
  const words = wordsOf(name);
  const matches = known.filter((each) => {
    const others = wordsOf(each);
    return others.length === words.length + 1 && words.every((word) => others.includes(word));
  });
  return words.length > 1 && matches.length === 1 ? matches[0] : undefined;
}

const kindsOfSymbol: Record<string, PartKind[]> = {
  class: ['type'],
  method: ['method'],
  variable: ['variable', 'field'],
};

/** The document's names of the kind that is missing. javac calls the `A` of `A::b` a variable, so its capital counts too. */
function declaredLike(name: string, { message, origin }: CompileError, scopes: Scope[]): string[] {
  const kinds = kindsOfSymbol[/symbol: +(\w+)/.exec(message)?.[1] ?? ''] ?? [];
  const parts = scopes.flatMap((scope) => scope.parts).filter(({ kind }) => kinds.includes(kind));
  const declared = parts.flatMap(({ names }) => names);
  if (origin && kinds.includes('variable')) {
    const codeBefore = origin.part.snippet.code.slice(0, origin.offset);
    declared.push(...localNames(tokenize(codeBefore)));
  }
  return declared.filter((each) => hasCapital(each) === hasCapital(name));
}

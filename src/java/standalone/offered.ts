// Which snippets get "Copy as program". No compiler is asked, so it is those that `check` vouches for.
import type { JavaSettings } from '../../config/java.ts';
import type { Snippet } from '../../model/snippet.ts';
import type { Part } from '../program/parts.ts';
import { isCode, type Scope } from '../program/scope.ts';
import { statedIn } from '../results.ts';

const statesRun = ({ options, output, trace }: Snippet): boolean => (output ?? trace ?? options.throws) !== undefined;

/** Whether a document shows that it is written for `check`. Other people's fences are mostly fragments. */
export function isWrittenForCheck(snippets: Snippet[], { types, results }: JavaSettings): boolean {
  const isMarked = (each: Snippet): boolean =>
    statesRun(each) || Boolean(each.exercise ?? each.options.hidden ?? each.options.continues);
  return Boolean(types) || Boolean(results) || snippets.some(isMarked);
}

/** A snippet that `check` runs, or one that it compiles strictly and that has something to show. */
export function isOffered({ snippet, parts, host }: Scope, { results, lenient }: JavaSettings): boolean {
  // Loose constructors and default methods belong to a class that the text does not show.
  if (snippet.options.fails !== undefined || host) return false;
  if (snippet.exercise) return true;
  if (statesRun(snippet) || (results && parts.some((part) => statedIn(part).length > 0))) return true;
  return !lenient && !parts.some(needsSurroundings) && parts.some((part) => prints(part) || declaresMain(part));
}

const prints = (part: Part): boolean => isCode(part) && part.tokens.some(({ text }) => /^print(?:ln|f)?$/.test(text));

export const declaresMain = ({ tokens }: Part): boolean =>
  tokens.some(({ text }, at) => text === 'main' && tokens[at - 1]?.text === 'void');

/** `check` also accepts a lambda without its type, and the body of a method that returns a value. */
function needsSurroundings({ kind, tokens }: Part): boolean {
  const has = (pattern: RegExp): boolean => tokens.some(({ text }) => pattern.test(text));
  if (kind === 'expression') return has(/^(?:->|::)$/);
  return kind === 'statement' && has(/^return$/) && !has(/^(?:->|new)$/);
}

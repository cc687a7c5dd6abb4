import type { Span } from '../problems/problem.ts';
import { locate, type Origin } from './program/java-file.ts';
import { type CompileError, missingName } from './program/repairs.ts';
import { endOf, type Token } from './program/tokens.ts';

/** The code that an error of javac is about, as far as it is in the error's line. */
export function spanOfError(error: CompileError, origin: Origin): Span | undefined {
  const { snippet } = origin.part;
  const { code } = snippet;
  const caret = caretOf(origin);
  const lineStart = code.slice(0, caret).lastIndexOf('\n') + 1;
  const lineEnd = `${code}\n`.indexOf('\n', caret);
  const inLine = origin.part.tokens.filter((token) => endOf(token) > lineStart && token.start < lineEnd);
  const tokens = wrongTokens(error, origin, inLine);
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last) return undefined;
  const columnOf = (offset: number): number => locate(snippet, offset).column;
  return { from: columnOf(Math.max(first.start, lineStart)), to: columnOf(Math.min(endOf(last), lineEnd)) };
}

function wrongTokens(error: CompileError, { offset, exact }: Origin, inLine: Token[]): Token[] {
  const atCaret = inLine.findLast((token) => token.start <= offset) ?? inLine[0];
  if (!atCaret) return [];
  const { start = -1, end = -1, position } = error;
  if (error.syntax || !exact || start < 0 || end <= start) return [atCaret];

  const whole = inLine.filter(
    (token) => token.start >= offset + start - position && token.start < offset + end - position,
  );
  // javac means the whole of `list.sise`, and points at its dot.
  const name = error.code.endsWith('.doesnt.exist') ? undefined : missingName(error);
  const missing = whole.find((token) => token.text === name && token.start >= offset);
  if (missing) return [missing];
  // It also means the whole of a declaration, and points at its name.
  const isDeclaration = /^[;{}]$/.test(whole.at(-1)?.text ?? '') && whole[0] !== atCaret;
  return isDeclaration || whole.length === 0 ? [atCaret] : whole;
}

/** The offset at which an error is shown. One that is not in the author's own text goes on the character before. */
export function caretOf({ offset, exact }: Origin): number {
  return exact ? offset : Math.max(0, offset - 1);
}

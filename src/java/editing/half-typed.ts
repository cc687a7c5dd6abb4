// Code at a cursor seldom parses, and javac knows little about code that does not. So its likely ending is added.
import { endOf, missingClosers, tokenize } from '../program/tokens.ts';

/** Stands for the name that is being typed. */
export const marker = '$cursor';

const nameBefore = /[\p{L}\p{N}\p{Sc}_]*$/u;
const nameAfter = /^[\p{L}\p{N}\p{Sc}_]*/u;

export interface HalfTyped {
  /** The part of the name that is before the cursor. */
  typed: string;
  /** Whether the name follows a `.` or a `::`. */
  isMember: boolean;
  /** Whether it is in an `import`. */
  isImported: boolean;
  /** The code with the marker for the name, ended in several ways, the likeliest first. */
  readings: string[];
}

/** There is nothing to complete in a comment, a string or a number. */
export function halfTypedAt(code: string, offset: number): HalfTyped | undefined {
  const lineStart = code.slice(0, offset).lastIndexOf('\n') + 1;
  const typed = nameBefore.exec(code.slice(lineStart, offset))?.[0] ?? '';
  const before = code.slice(0, offset - typed.length);
  const after = code.slice(offset).replace(nameAfter, '');
  const tokens = tokenize(before + marker);
  const last = tokens.at(-1);
  const isCode = last?.text === marker && endOf(last) === before.length + marker.length;
  const previous = tokens.at(-2)?.text;
  const isNumber = /^\d/.test(previous === '.' ? (tokens.at(-3)?.text ?? '') : typed);
  // An editor asks after each colon, since it may be the second of two.
  const isAfterOneColon = previous === ':' && code[offset - 1] === ':';
  if (!isCode || isNumber || isAfterOneColon) return undefined;

  const lineEnd = `${after}\n`.indexOf('\n');
  const restOfLine = after.slice(0, lineEnd);
  const isImported = /^\s*import\s/.test(before.slice(lineStart));
  // A call can be a statement as well as an expression.
  const isCall = !isImported && previous !== '::' && !/^\s*[(<\w]/.test(restOfLine);
  const head = before + (isCall ? `${marker}()` : marker);

  const asItIs = head + after;
  const withLineEnded = endLine(head + restOfLine, lineStart) + after.slice(lineEnd);
  const withLineCut = endLine(head, lineStart) + after.slice(lineEnd);
  const withRestCut = head + ending(head);
  const isEnded = /[;{,]\s*$/.test(restOfLine);
  const likeliest = isEnded ? [asItIs, withLineEnded] : [withLineEnded, asItIs];
  const readings = [...new Set([...likeliest, withLineCut, withRestCut])];
  return { typed, isMember: previous === '.' || previous === '::', isImported, readings };
}

/** Closes what the last line of some code has opened. */
function endLine(code: string, lineStart: number): string {
  return code + ending(code.slice(lineStart));
}

/** The brackets and semicolons that some code lacks at its end. */
function ending(code: string): string {
  return `${missingClosers(tokenize(code)).replaceAll('}', ';}')};`;
}

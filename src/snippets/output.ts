import { diffArrays } from 'diff';
import type { ExpectedOutput, Snippet } from '../model/snippet.ts';
import type { Problem } from '../problems/problem.ts';
import type { ErrorMaker } from './findings.ts';
import type { Rewrite } from './rewrite.ts';

const longestDiff = 40;

/** Lines as they are compared: editors and formatters do not keep trailing white space. */
export function linesOf(text: string): string[] {
  const trimmed = text.trimEnd();
  return trimmed ? trimmed.split(/\r\n?|\n/).map((line) => line.trimEnd()) : [];
}

/** Markdown turns a NUL into the replacement character. */
const printedLines = (stdout: string): string[] => linesOf(stdout.replaceAll('\0', '\uFFFD'));

/** The lines of both sides, in the order in which they are compared. */
export interface Difference {
  written: string[];
  printed: string[];
}

/** Compares what was printed with what an `output` fence states. There is no difference if they match. */
export function differenceOf({ text, mode }: ExpectedOutput, stdout: string): Difference | undefined {
  const order = (list: string[]): string[] => (mode === 'unordered' ? list.toSorted() : list);
  const written = order(linesOf(text));
  const printed = order(printedLines(stdout));
  if (written.join('\n') === printed.join('\n')) return undefined;
  return { written, printed };
}

/**
 * New text for a snippet's `output` fence, unless it holds what was printed. `ifSilent` is the advice for a snippet
 * that printed nothing.
 */
export function compareOutput(
  { output }: Snippet,
  stdout: string,
  error: ErrorMaker,
  ifSilent: string,
): Rewrite | undefined {
  if (!output) return undefined;
  const lines = printedLines(stdout);
  if (output.mode === 'varies') {
    if (output.text.trim() || lines.length === 0) return undefined;
    const problem: Problem = { ...error(output.location, 'This "output" block is empty.'), severity: 'warning' };
    return { fence: output, lines, problem, optional: true };
  }
  const difference = differenceOf(output, stdout);
  if (!difference) return undefined;
  const { written, printed } = difference;
  const problem = error(
    output.location,
    `The output differs from what the snippet prints (- written here, + printed):\n${formatDiff(written, printed)}`,
    printed.length === 0 ? ifSilent : 'Fix the code, or run "lectern check --fix" to write what it prints.',
  );
  return { fence: output, lines, problem };
}

/** The changed lines with two of context on each side. */
export function formatDiff(before: string[], after: string[]): string {
  const changes = diffArrays(before, after, { maxEditLength: 2000 }) ?? [
    { removed: true, added: false, value: before.slice(0, longestDiff / 2) },
    { removed: false, added: true, value: after },
  ];
  const lines = changes.flatMap(({ added, removed, value }) => {
    if (!added && !removed) return value.map((line) => `  ${shorten(line)}`);
    return value.map((line) => `${added ? '+' : '-'} ${nameUnseen(shorten(line))}`);
  });
  const near = (index: number): boolean =>
    lines.slice(Math.max(0, index - 2), index + 3).some((line) => line[0] !== ' ');
  const shown = lines.flatMap((line, index) => {
    if (near(index)) return [line];
    return index > 0 && near(index - 1) ? ['  …'] : [];
  });
  const rest = shown.length - longestDiff;
  return [...shown.slice(0, longestDiff), ...(rest > 0 ? [`  … and ${rest} more lines`] : [])].join('\n');
}

const shorten = (line: string): string => (line.length > 400 ? `${line.slice(0, 400)}…` : line);

/** Matches what looks like a space or like nothing, such as the narrow no-break space in `9:30 AM`. */
const unseen = /(?! )[\p{Zs}\p{Cf}]/gu;

/** Spells out the characters by which two lines can differ and still look alike. */
export function nameUnseen(line: string): string {
  return line.replace(unseen, (character) => {
    const code = character.codePointAt(0) ?? 0;
    return `<U+${code.toString(16).toUpperCase().padStart(4, '0')}>`;
  });
}

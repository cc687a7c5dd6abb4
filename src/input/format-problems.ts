// Problems as the terminal shows them, each beside its line of the author's file.
import { styleText } from 'node:util';
import { hidePasswords } from '../problems/passwords.ts';
import { displayPath, sortProblems } from '../problems/print.ts';
import { type Problem, withoutPasswords } from '../problems/problem.ts';
import { readLines } from './load.ts';

/** Each problem as `file:line:column`, what was found, a source excerpt and the fix. */
export function formatProblems(problems: Problem[], stream: NodeJS.WritableStream = process.stderr): string {
  const files = new Map<string, string[]>();
  const paint = (style: Parameters<typeof styleText>[0], text: string): string => styleText(style, text, { stream });
  return sortProblems(problems)
    .map(withoutPasswords)
    .map((problem) => {
      if (!files.has(problem.file)) files.set(problem.file, readLines(problem.file));
      const label = problem.severity === 'error' ? paint('red', 'error') : paint('yellow', 'warning');
      const place = paint('bold', printable(`${displayPath(problem.file)}:${problem.line}:${problem.column}`));
      return [
        `${place} ${label} [${problem.rule}] ${printable(problem.message).replaceAll('\n', '\n    ')}`,
        ...excerpt(files.get(problem.file)?.[problem.line - 1], problem).map((line) => paint('dim', line)),
        ...(problem.fix ? [`  ${paint('green', 'Fix:')} ${printable(problem.fix)}`] : []),
        '',
      ].join('\n');
    })
    .join('\n');
}

/** An author's text must not steer the terminal, nor start a line with a GitHub workflow command. */
function printable(text: string): string {
  return text
    .replace(/[^\P{Cc}\n\t]/gu, '\uFFFD')
    .replace(/^(\s*):(?=:)/gm, '$1\u200B:')
    .replaceAll('##[', '##\u200B[');
}

function excerpt(written: string | undefined, problem: Problem): string[] {
  if (!written?.trim()) return [];
  const { line } = problem;
  const text = hidePasswords(written);
  const column = text === written ? problem.column : hidePasswords(written.slice(0, problem.column - 1)).length + 1;
  const start = Math.max(0, column - 80);
  const shown = text.replaceAll('\t', ' ').slice(start, start + 120);
  const gutter = ' '.repeat(String(line).length);
  return [printable(`  ${line} | ${shown}`), `  ${gutter} | ${' '.repeat(Math.max(0, column - 1 - start))}^`];
}

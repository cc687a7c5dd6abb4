// A problem as an editor shows it: over its range, and with the edits that fix it.
import { type Diagnostic, DiagnosticSeverity, type Range, type TextEdit } from 'vscode-languageserver/node';
import { withFix } from '../check/report.ts';
import { indexOfWord } from '../model/line.ts';
import { type Problem, withoutPasswords } from '../problems/problem.ts';
import { positionOf, rangeAt } from './positions.ts';
import { indentLike } from './text-edits.ts';

/** An edit in the problem's own file. A new line in it is `\n`. */
export interface QuickFix {
  title: string;
  edit: TextEdit;
}

/** `lines` are those of the problem's file. */
export function toDiagnostic(problem: Problem, lines: string[]): Diagnostic {
  return {
    range: rangeOf(problem, lines),
    severity: problem.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: 'lectern',
    code: problem.rule,
    message: withFix(withoutPasswords(problem)),
  };
}

export function quickFixesOf(problem: Problem, lines: string[]): QuickFix[] {
  return [...spellingFixes(problem, lines), ...importFixes(problem, lines)];
}

/** A problem without a span is about the rest of its line, unless it names the word at its place. */
function rangeOf(problem: Problem, lines: string[]): Range {
  const { line, column, span, misspelling } = problem;
  const text = (lines[line - 1] ?? '').trimEnd();
  if (span) return rangeAt({ line, column: span.from }, Math.max(0, Math.min(span.to, text.length + 1) - span.from));
  if (misspelling && text.startsWith(misspelling.typed, column - 1)) return rangeAt(problem, misspelling.typed.length);
  const start = Math.max(1, Math.min(column, text.length));
  return rangeAt({ line, column: start }, text.length + 1 - start);
}

function spellingFixes(problem: Problem, lines: string[]): QuickFix[] {
  if (!problem.misspelling) return [];
  const { typed, meant } = problem.misspelling;
  const range = findInRange(typed, problem, lines) ?? findOnlyOne(typed, lines);
  return range ? [{ title: `Change to "${meant}"`, edit: { range, newText: meant } }] : [];
}

function findInRange(typed: string, problem: Problem, lines: string[]): Range | undefined {
  const { start, end } = rangeOf(problem, lines);
  const text = (lines[start.line] ?? '').slice(0, end.character);
  // The text of a link may be the same as its address, which comes last.
  const index = problem.rule === 'link' ? text.lastIndexOf(typed) : indexOfWord(text, typed, start.character);
  if (index < start.character) return undefined;
  return rangeAt({ line: problem.line, column: index + 1 }, typed.length);
}

/** The address of a link may stand in another line, such as that of its definition. */
function findOnlyOne(typed: string, lines: string[]): Range | undefined {
  const [before = '', ...after] = lines.join('\n').split(typed);
  if (after.length !== 1) return undefined;
  const above = before.split('\n');
  return rangeAt({ line: above.length, column: (above.at(-1)?.length ?? 0) + 1 }, typed.length);
}

function importFixes({ imports }: Problem, lines: string[]): QuickFix[] {
  if (!imports) return [];
  const start = positionOf(imports.before);
  const indent = indentLike((lines[start.line] ?? '').slice(0, start.character));
  return imports.names.map((name) => ({
    title: `Add "import ${name};"`,
    edit: { range: { start, end: start }, newText: `import ${name};\n${indent}` },
  }));
}

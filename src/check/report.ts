import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { formatProblems } from '../input/format-problems.ts';
import { count, displayPath, sortProblems } from '../problems/print.ts';
import type { Problem } from '../problems/problem.ts';
import { type Counts, noCounts } from '../snippets/findings.ts';
import { addToJobSummary } from './job-summary.ts';

export type Format = 'text' | 'json' | 'github';

export interface Report {
  problems: Problem[];
  snippets: Counts;
  /** What was done, a line for each rule. */
  done: Partial<Record<Problem['rule'], string>>;
  /** The files that `--fix` changed. */
  fixedFiles?: string[];
  /** What a pass would otherwise hide: that no snippet was checked, or that some need a later JDK. */
  notice?: string;
  /** Names a tool for lack of which some snippets were not checked. The command prints it and exits with 2. */
  missingTool?: string;
  /** How many problems the baseline accounts for, and how many of its entries no longer occur. */
  baseline?: { known: number; mended: number };
  /** How long it took, if that is not the whole time of the process. */
  seconds?: number;
}

/** The report of a run that could not begin. */
export function stoppedBy(problems: Problem[]): Report {
  return { problems, snippets: noCounts(), done: {} };
}

/** The text for standard output. The format `github` also writes the summary of the job that it runs in. */
export function formatReport(report: Report, format: Format): string {
  const problems = sortProblems(report.problems);
  if (format === 'json') {
    const listed = problems.map((problem) => {
      const { file, line, column, rule, severity } = problem;
      return { file: displayPath(file), line, column, rule, severity, message: withFix(problem) };
    });
    return JSON.stringify({ problems: listed, snippets: report.snippets, baseline: report.baseline }, null, 2);
  }
  if (format === 'github') addToJobSummary(problems, summary(problems, report));
  // GitHub's log shows an annotation without its place, so the text comes too.
  const annotations = format === 'github' ? problems.map(annotation).join('\n') : '';
  return [formatProblems(problems, process.stdout), annotations, summary(problems, report)].filter(Boolean).join('\n');
}

export const withFix = ({ message, fix }: Problem): string => (fix ? `${message}\n${fix}` : message);

function summary(problems: Problem[], report: Report): string {
  const { done, fixedFiles = [], notice, baseline, seconds = process.uptime() } = report;
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const warnings = problems.length - errors;
  const found = [errors && count(errors, 'error'), warnings && count(warnings, 'warning')].filter(Boolean);
  return [
    ...Object.entries(done).map(([rule, work]) => `  ${rule.padEnd(7)} ${work}`),
    ...fixedFiles.map((file) => `Updated ${displayPath(file)}.`),
    ...(notice ? [notice] : []),
    ...(baseline ? [`The baseline covers ${count(baseline.known, 'known problem')}.`] : []),
    `${errors ? 'Failed' : 'Passed'} with ${found.join(' and ') || 'no problems'} in ${seconds.toFixed(1)} s.`,
  ].join('\n');
}

function annotation(problem: Problem): string {
  const { file, line, column, rule, severity } = problem;
  const escape = (text: string, marks: RegExp): string => text.replace(marks, encodeURIComponent);
  const path = escape(relative(repositoryRoot(file), file).replaceAll(sep, '/'), /[%\r\n:,]/g);
  const message = escape(withFix(problem), /[%\r\n]/g).replace(/[^\P{Cc}\t]/gu, '\uFFFD');
  return `::${severity} file=${path},line=${line},col=${column},title=Lectern ${rule}::${message}`;
}

/** GitHub reads a path from the root of the repository, wherever the command ran. */
function repositoryRoot(path: string): string {
  if (existsSync(join(path, '.git'))) return path;
  return dirname(path) === path ? process.env.GITHUB_WORKSPACE || process.cwd() : repositoryRoot(dirname(path));
}

import type { Snippet } from '../model/snippet.ts';
import { displayPath } from '../problems/print.ts';
import type { Location, Problem } from '../problems/problem.ts';
import type { Rewrite } from './rewrite.ts';

/** Each snippet counts as one of `compiled`, `partial` and `skipped`. Results from the cache count too. */
export interface Counts {
  total: number;
  /** Given to a compiler or an interpreter, whatever it said. */
  compiled: number;
  /** Passed only by leniency. */
  partial: number;
  ran: number;
  skipped: number;
}

/** What checking some snippets has found so far. */
export interface Findings {
  problems: Problem[];
  /** Problems that `--fix` can solve. */
  rewrites: Rewrite[];
  counts: Counts;
  /** Names a tool for lack of which some snippets were not checked. */
  missingTool?: string;
}

export const noCounts = (total = 0): Counts => ({ total, compiled: 0, partial: 0, ran: 0, skipped: 0 });

export function addCounts(a: Counts, b: Counts): Counts {
  return {
    total: a.total + b.total,
    compiled: a.compiled + b.compiled,
    partial: a.partial + b.partial,
    ran: a.ran + b.ran,
    skipped: a.skipped + b.skipped,
  };
}

export const isSkipped = (snippet: Snippet): boolean => snippet.options.skip !== undefined;

/** The findings before any work: only the snippets that say `skip` are counted. */
export function startFindings(snippets: Snippet[]): Findings {
  const skipped = snippets.filter(isSkipped).length;
  return { problems: [], rewrites: [], counts: { ...noCounts(snippets.length), skipped } };
}

/** Makes an error of one rule. */
export type ErrorMaker = (location: Location, message: string, fix?: string) => Problem;

export function errorsOf(rule: 'java' | 'snippet'): ErrorMaker {
  return ({ file, line, column }, message, fix) => ({
    file,
    line,
    column,
    rule,
    severity: 'error',
    message,
    ...(fix && { fix }),
  });
}

export const asWarning = (problem: Problem): Problem => ({ ...problem, severity: 'warning' });

/** "line 12", or the file and line if that is another file than the snippet's. */
export function placeName({ file, line }: Location, snippet: Snippet): string {
  return file === snippet.location.file ? `line ${line}` : `${displayPath(file)}:${line}`;
}

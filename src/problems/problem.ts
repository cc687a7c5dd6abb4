import { hidePasswords } from './passwords.ts';

/** A place in an author's file. The path is absolute; lines and columns count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

export type Rule = 'source' | 'java' | 'snippet' | 'link' | 'layout' | 'a11y';

/** Some columns of a line. `to` is the first one after them. */
export interface Span {
  from: number;
  to: number;
}

/** A text that the author wrote, and the near match that was probably meant. */
export interface Misspelling {
  typed: string;
  meant: string;
}

/** A fix in words, with what an editor needs to make it. */
export interface Advice {
  fix: string;
  misspelling?: Misspelling;
}

/** What every stage reports. */
export interface Problem extends Location {
  rule: Rule;
  /** `check` is a warning in `build` and an error in `check`. */
  severity: 'error' | 'warning' | 'check';
  /** What was found. Lines after the first hold detail, such as a diff. */
  message: string;
  /** What to do about it. */
  fix?: string;
  /** The wrong text in its line, if that is known. */
  span?: Span;
  misspelling?: Misspelling;
  /** Java imports of which one would fix it, as in `static java.lang.Math.max`, and the place for that one. */
  imports?: { names: string[]; before: Location };
  /** It tells what this run left unchecked, and is not a problem that a baseline could record. */
  aboutRun?: boolean;
  /** It is about a block that is never closed, and that takes in the text after it. */
  takesInRest?: boolean;
}

/** Wrong usage or a missing tool: the command prints the message and exits with 2. */
export class UsageError extends Error {}

/** Problems that stop the work: the command prints them and exits with 1. */
export class ContentError extends Error {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(
      problems
        .map(({ file, line, column, message }) => `${file}:${line}:${column} ${hidePasswords(message)}`)
        .join('\n'),
    );
    this.problems = problems;
  }
}

export function withoutPasswords(problem: Problem): Problem {
  return { ...problem, message: hidePasswords(problem.message), fix: problem.fix && hidePasswords(problem.fix) };
}

export const asAdvice = (fix: string | Advice): Advice => (typeof fix === 'string' ? { fix } : fix);

/** A problem with the severity that it has in `check`. */
export function asChecked(problem: Problem): Problem {
  return problem.severity === 'check' ? { ...problem, severity: 'error' } : problem;
}

export function hasErrors(problems: Problem[]): boolean {
  return problems.some((problem) => problem.severity === 'error');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The first line of an error's message. A library often adds its log or a piece of the source. */
export const firstLineOf = (error: unknown): string => messageOf(error).split('\n')[0] ?? '';

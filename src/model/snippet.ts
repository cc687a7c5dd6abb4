import type { Location } from '../problems/problem.ts';
import type { QuizAnswer } from './quiz.ts';

/** An `output` or `trace` fence that follows a snippet. */
export interface AttachedFence {
  /** The opening fence's first backtick or tilde. Its lines of text follow directly. */
  location: Location;
  /** The line of the closing fence, in the same file. */
  endLine: number;
  /** Without the indentation or `>` of the blocks around it, and without a last newline. */
  text: string;
}

export interface SnippetOptions {
  /** Must not compile, and the compiler's message must hold this text, which may be empty. */
  fails?: string;
  /** Must throw this when run. */
  throws?: string;
  continues?: boolean;
  hidden?: boolean;
  /** Whether readers can edit and run it, whatever `java.live` says. */
  live?: boolean;
  release?: number;
  /** The reason for not compiling it. */
  skip?: string;
}

/** A fence, as `lectern check` needs it. */
export interface Snippet {
  /** In lower case, as the fence names it. */
  language: string;
  /** The opening fence. */
  location: Location;
  /** The line of the closing fence, if it has one. */
  endLine?: number;
  /** With imports resolved, and without marker comments or lines marked as deleted. */
  code: string;
  /** Where each line of `code` starts: in the document, or in the imported file. */
  lines: Location[];
  options: SnippetOptions;
  /** Set if it stands in speaker notes or on a hidden slide. */
  isPrivate?: boolean;
  output?: AttachedFence & { mode: 'exact' | 'unordered' | 'varies' };
  trace?: AttachedFence;
  /** The answers of the quiz that asks what it does. */
  quiz?: QuizAnswer[];
  /** Set on the starter of an exercise. Later snippets see nothing of a starter. */
  exercise?: Exercise;
}

/** What an answer must print. */
export type ExpectedOutput = Pick<NonNullable<Snippet['output']>, 'text' | 'mode'>;

/**
 * What an answer is judged by. The tests and the wrong answers are only here, and not among the document's snippets, so
 * that nothing which publishes snippets comes across them.
 */
export interface Exercise {
  /** Names it within its document, wherever it stands there. */
  id: string;
  /** The code blocks of the solution, up to the one that states its output. */
  solution: Snippet[];
  /** Not set if the solution states no output, or one that varies. */
  expected?: ExpectedOutput;
  tests: Snippet[];
  wrong: Snippet[];
}

import { ContentError, messageOf, type Problem } from '../problems/problem.ts';

/** Why `dev` could not follow a change. An error that names no place is put at `file`. */
export function problemsOfFailure(error: unknown, file: string): Problem[] {
  if (error instanceof ContentError) return error.problems;
  const fix = 'The preview continues when you fix this error.';
  return [{ file, line: 1, column: 1, rule: 'source', severity: 'error', message: messageOf(error), fix }];
}

// The limit on work that can run away. docs/limits.md states it.
import { count } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';

const usualSeconds = 10;
const mostSeconds = 86_400;

/** The seconds of processor time that one piece of work may take. Unlike the clock, they do not depend on other load. */
export function timeLimit(): number {
  const setting = process.env.LECTERN_WORK_TIMEOUT;
  if (!setting) return usualSeconds;
  const seconds = Number(setting);
  if (seconds > 0 && seconds <= mostSeconds) return seconds;
  throw new UsageError(`LECTERN_WORK_TIMEOUT is "${setting}". Set it to a number of seconds, such as 60.`);
}

export const tookTooLong = (seconds: number): string => `took more than ${count(seconds, 'second')} of processor time`;

export const moreTimeAdvice = 'If it only needs longer, allow more seconds with LECTERN_WORK_TIMEOUT.';

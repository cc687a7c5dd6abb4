// Compares each `// ==>` comment with the value of a run.
import type { Findings } from '../snippets/findings.ts';
import { nameUnseen } from '../snippets/output.ts';
import { javaError } from './compile-problems.ts';
import { unwrap } from './program/unwrap.ts';
import type { Result, Values } from './results.ts';

const lineBreakOrEscape = /[\r\n]|\\u/;
const openingQuote = /^["']/;

/** What is wrong with a snippet's comments, given the values of a run. */
export function compareResults(results: Result[], values: Values): Pick<Findings, 'problems' | 'rewrites'> {
  const found: Pick<Findings, 'problems' | 'rewrites'> = { problems: [], rewrites: [] };
  for (const { id, location, comment, written } of results) {
    const report = (message: string, fix: string): void => {
      found.problems.push(javaError(location, message, fix));
    };
    if (id === undefined) {
      report(
        'There is no value before this result.',
        'Put it after an expression or a local variable, or remove the "==>".',
      );
      continue;
    }
    const [value, other] = values[id] ?? [];
    if (!value) {
      report('This line never ran, so its result is not known.', 'Call it, or remove the "==>".');
      continue;
    }
    if (other) {
      report(
        `This line runs more than once, and gives both ${value.literal} and ${other.literal}.`,
        'Print the values, and state them in an "output" block.',
      );
      continue;
    }

    const right = correctionOf(written, unwrap(value.text), unwrap(value.literal));
    if (right === undefined) continue;
    const stated = written ? `not ${nameUnseen(written)}` : 'which is not stated yet';
    const problem = javaError(
      location,
      `The value is ${nameUnseen(right)}, ${stated}.`,
      'Fix the code, or run "lectern check --fix" to write the value.',
    );
    found.rewrites.push({ location, old: comment, text: `// ==> ${right}`, problem });
  }
  return found;
}

/** What a comment should say, or undefined if it is right. It may give the value as text or as a Java literal. */
function correctionOf(written: string, text: string, literal: string): string | undefined {
  if (written === literal) return undefined;
  if (written === text && written !== '') return undefined;
  const needsQuotes = text === '' || text !== text.trim() || lineBreakOrEscape.test(text);
  return needsQuotes || openingQuote.test(written) ? literal : text;
}

// Mistakes that learners often make with lambdas and streams, and for which javac's own words give no hint.
import type { CompileError } from '../program/repairs.ts';
import { tokenize } from '../program/tokens.ts';

const addReturn = 'A lambda with braces needs "return". Add it, or remove the braces and any ";" in them.';

/** The fix for such a mistake, if the error comes from one. */
export function fixForCommonMistake({ code, message, origin, syntax }: CompileError): string | undefined {
  if (message.includes('bad return type in lambda') && message.includes('missing return value')) return addReturn;
  if (!origin || !syntax) return undefined;

  const tokens = tokenize(origin.part.snippet.code);
  const before = tokens.filter(({ start }) => start < origin.offset).map(({ text }) => text);
  const isAtDot = tokens[before.length]?.text === '.';
  if (isAtDot && before.at(-1) === ';') return 'Remove the ";" before this dot. It ends the statement too early.';

  const statementStart = before.findLastIndex((text) => text === '{' || text === ';');
  const isFirstInLambda = before[statementStart] === '{' && before[statementStart - 1] === '->';
  const next = tokens.slice(before.length).find(({ text }) => text === 'return' || text === '}');
  const lacksReturn = isFirstInLambda && next?.text === '}';
  return lacksReturn && code.endsWith('.not.stmt') ? addReturn : undefined;
}

// Java computes the message of an `assert` only if the condition is false. If the condition throws an exception, the
// message has to be read from the code.
import { skipGroup, textAt, tokenize, type Token } from '../program/tokens.ts';

/** The message of the `assert` at an offset of some code, if it is made only of string literals. */
export function assertMessageAt(code: string, offset: number): string | undefined {
  const tokens = tokenize(code);
  const first = tokens.findLastIndex(({ text, start }) => text === 'assert' && start <= offset);
  if (first < 0) return undefined;

  const outsideBrackets: string[] = [];
  let last = first;
  while (last < tokens.length && textAt(tokens, last) !== ';') {
    outsideBrackets.push(textAt(tokens, last));
    last = skipGroup(tokens, last);
  }
  const semicolon = tokens[last];
  if (!semicolon || semicolon.start < offset) return undefined;
  // A stack trace names only a line, so another statement on it may be the one that threw.
  if (sharesLine(semicolon, tokens[last + 1], code)) return undefined;

  // After a question mark, a colon may belong to that operator.
  const colon = outsideBrackets.indexOf(':');
  if (colon < 0 || outsideBrackets.includes('?')) return undefined;
  const operands = outsideBrackets.slice(colon + 1).filter((text) => text !== '+');
  const texts = operands.map(valueOfLiteral);
  return texts.includes(undefined) ? undefined : texts.join('');
}

function sharesLine(token: Token, next: Token | undefined, code: string): boolean {
  return next !== undefined && !code.slice(token.start, next.start).includes('\n');
}

function valueOfLiteral(text: string): string | undefined {
  if (!text.startsWith('"')) return undefined;
  try {
    return JSON.parse(text) as string;
  } catch {
    // It is a text block, or has an escape that only Java knows.
    return undefined;
  }
}

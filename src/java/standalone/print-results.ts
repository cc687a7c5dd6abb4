// In a program, each value that a `// ==>` comment states is printed.
import type { Part } from '../program/parts.ts';
import type { Token } from '../program/tokens.ts';
import { statedIn } from '../results.ts';

export const showValue = `/** Prints a value, and an array by its elements. */
static <T> T showValue(T value) {
    String text = java.util.Arrays.deepToString(new Object[] {value});
    System.out.println(text.substring(1, text.length() - 1));
    return value;
}`;

export const hasSilentResult = (part: Part): boolean =>
  statedIn(part).some(({ value }) => value && value.kind !== 'printed');

/** Adds the calls of `showValue` to a part's edits. */
export function printResults(part: Part, edits: Map<Token, string>): void {
  const written = (token: Token): string => edits.get(token) ?? token.text;
  for (const { end, value } of statedIn(part)) {
    if (!value || value.kind === 'printed') continue;
    const [first, last] = [value.tokens[0]!, value.tokens.at(-1)!];
    if (value.kind === 'variable') edits.set(end, `; showValue(${written(first)});`);
    else {
      edits.set(first, `showValue(${written(first)}`);
      edits.set(last, `${written(last)})`);
    }
  }
}

import type { Snippet } from '../../model/snippet.ts';
import type { Part } from '../program/parts.ts';
import { chainOf, isCode, type Scope } from '../program/scope.ts';
import { memberModifiers, replacedVariables, without } from '../program/wrapper.ts';
import { hiddenStatements } from './hide-output.ts';
import { indent, textOf, type Edits } from './part-text.ts';
import { printResults } from './print-results.ts';
import type { Printing } from './printing.ts';

/** The statements of `main`: those of the snippets that this one continues, then its own. */
export function writeStatements(scope: Scope, body: Part[], edits: Edits, printing: Printing): string[] {
  const renamed = replacedVariables(body, (name, index) => `${name}${index}`);
  const partsOf = (snippet: Snippet): Part[] => body.filter((part) => part.snippet === snippet);
  const write = (part: Part): string => {
    const renames = renamed.get(part) ?? [];
    const partEdits = new Map([...edits, ...renames, ...without(part, memberModifiers)]);
    if (printing.results && part.snippet === scope.snippet) printResults(part, partEdits);
    if (part.kind === 'expression') return asStatement(part, partEdits, `value${body.indexOf(part)}`);
    return textOf(part, partEdits);
  };

  let earlier: string[] = [];
  for (const { snippet } of chainOf(scope).slice(0, -1)) {
    const parts = partsOf(snippet);
    if (snippet.options.throws === undefined) earlier.push(...parts.map(write));
    else earlier.push(...withCatch(parts, write));
  }
  if (printing.hidesStatements) earlier = hiddenStatements(earlier);
  const own = partsOf(scope.snippet).map(write);
  return [...earlier, ...own];
}

/** Makes a bare expression a statement. Java allows a call by itself, and any other value goes into `variable`. */
function asStatement(part: Part, edits: Edits, variable: string): string {
  const last = part.tokens.at(-1);
  if (!last) return textOf(part, edits);
  const endOfValue = part.tokens.findLast(({ text }) => text !== ';') ?? last;
  const isCall = (edits.get(endOfValue) ?? endOfValue.text).endsWith(')');
  if (last.text !== ';') edits.set(last, `${edits.get(last) ?? last.text};`);
  if (isCall) return textOf(part, edits);
  return textOf(part, edits, `Object ${variable} = `);
}

/** Writes a snippet that ends by throwing, so that the next one still runs. Its variables stay outside the `try`. */
function withCatch(parts: Part[], write: (part: Part) => string): string[] {
  const afterDeclarations = parts.findLastIndex((part) => !isCode(part)) + 1;
  const before = parts.slice(0, afterDeclarations).map(write);
  const tried = parts.slice(afterDeclarations).map(write);
  return [...before, `try {\n${indent(tried.join('\n'))}\n} catch (Throwable expected) {}`];
}

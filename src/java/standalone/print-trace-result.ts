// Where a trace is all that the page shows of a run, the program prints the trace's result.
import type { Part } from '../program/parts.ts';
import type { Scope } from '../program/scope.ts';
import { isName, openerBefore, skipGenerics, skipGroup, textAt, type Token } from '../program/tokens.ts';
import { statedIn, valueBefore } from '../results.ts';

/** The tokens of a part that make up a pipeline's last chain of calls. */
interface Chain {
  part: Part;
  first: number;
  last: number;
}

/**
 * Adds the edits that print the result, and tells whether they call `showValue`. `body` are the statements of `main`,
 * and `outside` the classes that cannot reach that method.
 */
export function printTraceResult(scope: Scope, body: Part[], outside: Part[], edits: Map<Token, string>): boolean {
  const terminal = terminalOf(scope.snippet.trace?.text ?? '');
  if (!terminal || printsByItself(scope)) return false;
  const chain = findChain(scope.parts, terminal.name);
  if (!chain) return false;

  const { part, first, last } = chain;
  const canCallHelper = !outside.includes(part);
  const needsHelper = terminal.givesArray && canCallHelper;
  const printer = needsHelper ? 'showValue' : 'System.out.println';
  const next = part.tokens[last + 1];
  const semicolon = next?.text === ';' ? next : undefined;
  const endOfStatement = semicolon ? last + 1 : last;
  const isField = part.kind === 'variable' && !body.includes(part);
  const value = isField ? undefined : valueBefore(part, endOfStatement);
  const valueStart = value?.tokens[0];

  // The pipeline is a variable's value, so a new statement prints the variable.
  const isAssigned = value?.kind === 'variable' && textAt(part.tokens, first - 1) === '=';
  if (isAssigned && valueStart && semicolon) {
    const separator = part.kind === 'variable' ? '\n' : ' ';
    edits.set(semicolon, `;${separator}${printer}(${valueStart.text});`);
    return needsHelper;
  }
  // The pipeline starts a statement.
  if (value?.kind === 'expression' && valueStart === part.tokens[first]) {
    wrapInCall(chain, printer, edits);
    return needsHelper;
  }
  // Other code uses the pipeline's value, and only `showValue` passes it on.
  if (canCallHelper) wrapInCall(chain, 'showValue', edits);
  return canCallHelper;
}

/** Adds the edits that make a chain the argument of a method. */
function wrapInCall({ part, first, last }: Chain, method: string, edits: Map<Token, string>): void {
  const written = (token: Token): string => edits.get(token) ?? token.text;
  const start = part.tokens[first];
  const end = part.tokens[last];
  if (start) edits.set(start, `${method}(${written(start)}`);
  if (end) edits.set(end, `${written(end)})`);
}

const resultLine = /^result:/m;
const emptyLine = /\n\s*\n/;
/** Captures the type and the method of a stage. */
const stageLine = /^(.*?) +\.(?:<.*?>)?(\w+)\(/;
const printMethod = /^print(?:ln|f)?$/;

/** The last stage of a trace that has a result, from a line such as `List<String>  .collect(toList())`. */
function terminalOf(trace: string): { name: string; givesArray: boolean } | undefined {
  if (!resultLine.test(trace)) return undefined;
  const [stages = ''] = trace.trim().split(emptyLine);
  const lastStage = stages.slice(stages.lastIndexOf('\n') + 1);
  const [, type, name] = stageLine.exec(lastStage) ?? [];
  if (!type || !name) return undefined;
  return { name, givesArray: type.endsWith('[]') };
}

/** Whether the page shows something else that the snippet prints, or the snippet prints its result already. */
function printsByItself({ snippet, parts }: Scope): boolean {
  if (snippet.output !== undefined) return true;
  const prints = ({ tokens }: Part): boolean =>
    tokens.some(({ text }, at) => printMethod.test(text) && !isInLambda(tokens, at));
  return parts.some((part) => prints(part) || statedIn(part).length > 0);
}

/** Whether a token is in a lambda or a method reference that is an argument, as in `peek(System.out::println)`. */
function isInLambda(tokens: Token[], at: number): boolean {
  if (tokens[at - 1]?.text === '::') return true;
  for (let open = openerBefore(tokens, at); open >= 0; open = openerBefore(tokens, open)) {
    const isArgument = tokens[open]?.text === '(';
    if (isArgument && tokens.slice(open, at).some(({ text }) => text === '->')) return true;
  }
  return false;
}

/** The call of a method that ends last. One inside the arguments of another ends before that one. */
function findChain(parts: Part[], method: string): Chain | undefined {
  const calls: Chain[] = [];
  for (const part of parts) {
    const { tokens } = part;
    for (const [dot, token] of tokens.entries()) {
      if (token.text !== '.') continue;
      const name = skipGenerics(tokens, dot + 1);
      if (textAt(tokens, name) !== method || textAt(tokens, name + 1) !== '(') continue;
      calls.push({ part, first: chainStart(tokens, dot), last: skipGroup(tokens, name + 1) - 1 });
    }
  }
  const endOfCall = ({ part, last }: Chain): number => part.tokens[last]?.start ?? 0;
  return calls.toSorted((a, b) => endOfCall(a) - endOfCall(b)).at(-1);
}

/** The index of the first token of the expression before a dot, as that of `new` in `new Random(1).ints().sum()`. */
function chainStart(tokens: Token[], dot: number): number {
  let start = dot;
  while (textAt(tokens, start) === '.') {
    start = linkStart(tokens, start - 1);
    let before = start - 1;
    // Type arguments can stand between a dot and a method: `List.<String>of()`.
    if (textAt(tokens, before) === '>') before = typeArgumentsStart(tokens, before) - 1;
    if (textAt(tokens, before) === '.') start = before;
  }
  return textAt(tokens, start - 1) === 'new' ? start - 1 : start;
}

/** The index at which the link of a chain that ends at `end` starts. A link is like `pots`, `pots[0]` or `get(0)`. */
function linkStart(tokens: Token[], end: number): number {
  let start = end;
  while (textAt(tokens, start) === ']') start = openerBefore(tokens, start) - 1;
  if (textAt(tokens, start) !== ')') return start;

  start = openerBefore(tokens, start);
  if (textAt(tokens, start - 1) === '>') {
    const typeArguments = typeArgumentsStart(tokens, start - 1);
    if (typeArguments > 0) start = typeArguments;
  }
  return isName(tokens[start - 1]) ? start - 1 : start;
}

/** The index of the `<` whose type arguments end at `close`, or -1. */
function typeArgumentsStart(tokens: Token[], close: number): number {
  return tokens.findLastIndex((_, at) => at < close && skipGenerics(tokens, at) === close + 1);
}

// Where a trace is all that the page shows of a run, the program prints the trace's result.
import type { Part } from '../program/parts.ts';
import type { Scope } from '../program/scope.ts';
import { isName, openerBefore, skipGenerics, skipGroup, type Token } from '../program/tokens.ts';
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
  const chain = terminal && !printsByItself(scope) ? findChain(scope.parts, terminal.name) : undefined;
  if (!terminal || !chain) return false;
  const { part, first, last } = chain;
  const written = (token: Token): string => edits.get(token) ?? token.text;
  const wrap = (method: string): void => {
    const [start, end] = [part.tokens[first], part.tokens[last]];
    if (start) edits.set(start, `${method}(${written(start)}`);
    if (end) edits.set(end, `${written(end)})`);
  };

  const canCallHelper = !outside.includes(part);
  const printer = terminal.givesArray && canCallHelper ? 'showValue' : 'System.out.println';
  const semicolon = part.tokens[last + 1]?.text === ';' ? part.tokens[last + 1] : undefined;
  const isField = part.kind === 'variable' && !body.includes(part);
  const value = isField ? undefined : valueBefore(part, semicolon ? last + 1 : last);
  if (value?.kind === 'variable' && value.tokens[0] && semicolon && part.tokens[first - 1]?.text === '=') {
    const call = `${printer}(${value.tokens[0].text});`;
    edits.set(semicolon, part.kind === 'variable' ? `;\n${call}` : `; ${call}`);
    return printer === 'showValue';
  }
  if (value?.kind === 'expression' && value.tokens[0] === part.tokens[first]) {
    wrap(printer);
    return printer === 'showValue';
  }
  if (canCallHelper) wrap('showValue');
  return canCallHelper;
}

/** The last stage of a trace that has a result, from a line such as `List<String>  .collect(toList())`. */
function terminalOf(trace: string): { name: string; givesArray: boolean } | undefined {
  if (!/^result:/m.test(trace)) return undefined;
  const [stages = ''] = trace.trim().split(/\n\s*\n/);
  const lastStage = stages.slice(stages.lastIndexOf('\n') + 1);
  const [, type, name] = /^(.*?) +\.(?:<.*?>)?(\w+)\(/.exec(lastStage) ?? [];
  return type && name ? { name, givesArray: type.endsWith('[]') } : undefined;
}

/** Whether the page shows something else that the snippet prints, or the snippet prints its result already. */
function printsByItself({ snippet, parts }: Scope): boolean {
  const prints = (part: Part): boolean =>
    part.tokens.some(({ text }, at) => /^print(?:ln|f)?$/.test(text) && !isInLambda(part.tokens, at));
  return snippet.output !== undefined || parts.some((part) => prints(part) || statedIn(part).length > 0);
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
  const calls = parts.flatMap((part) =>
    part.tokens.flatMap((token, dot) => {
      const name = skipGenerics(part.tokens, dot + 1);
      if (token.text !== '.' || part.tokens[name]?.text !== method || part.tokens[name + 1]?.text !== '(') return [];
      return [{ part, first: chainStart(part.tokens, dot), last: skipGroup(part.tokens, name + 1) - 1 }];
    }),
  );
  const endOfCall = ({ part, last }: Chain): number => part.tokens[last]?.start ?? 0;
  return calls.toSorted((a, b) => endOfCall(a) - endOfCall(b)).at(-1);
}

/** The index of the first token of the expression before a dot, as that of `new` in `new Random(1).ints().sum()`. */
function chainStart(tokens: Token[], dot: number): number {
  const text = (at: number): string => tokens[at]?.text ?? '';
  let start = dot;
  while (text(start) === '.') {
    start--;
    while (text(start) === ']') start = openerBefore(tokens, start) - 1;
    if (text(start) === ')') {
      start = openerBefore(tokens, start);
      if (text(start - 1) === '>' && typeArgumentsStart(tokens, start - 1) > 0)
        start = typeArgumentsStart(tokens, start - 1);
      if (isName(tokens[start - 1])) start--;
    }
    const before = text(start - 1) === '>' ? typeArgumentsStart(tokens, start - 1) - 1 : start - 1;
    if (text(before) === '.') start = before;
  }
  return text(start - 1) === 'new' ? start - 1 : start;
}

/** The index of the `<` whose type arguments end at `close`, or -1. */
function typeArgumentsStart(tokens: Token[], close: number): number {
  return tokens.findLastIndex((_, at) => at < close && skipGenerics(tokens, at) === close + 1);
}

// `expression; // ==> value`, with `java.results`.
import type { Location } from '../problems/problem.ts';
import type { Findings } from '../snippets/findings.ts';
import { nameUnseen } from '../snippets/output.ts';
import { javaError } from './compile-problems.ts';
import { locate } from './program/java-file.ts';
import type { Part } from './program/parts.ts';
import type { Scope } from './program/scope.ts';
import { closers, endOf, isName, skipGroup, skipType, type Token } from './program/tokens.ts';
import { unwrap } from './program/wrapper.ts';

/** A comment that states a value. */
export interface Result {
  /** Its number in the document, or undefined if no value stands before it. */
  id?: number;
  location: Location;
  /** The whole comment, from its slashes on. */
  comment: string;
  written: string;
}

/** What jvm/Results.java saw at each comment: the different values, as text and as a Java literal. */
export type Values = Record<number, { text: string; literal: string }[]>;

/** Matches ` // ==> 3` up to the end of its line, and captures the comment and the value. */
const resultComment = /[ \t]*(\/\/ ?==>[ \t]*(.*?))[ \t]*$/my;
const statementWord = /^(?:if|else|for|while|do|return|throw|break|continue|assert|case|default|yield|import|package)$/;
const memberWord = /^(?:public|protected|private|static)$/;

/** A `// ==>` comment in a part, and the value before it. */
export interface Stated extends Omit<Result, 'id'> {
  /** The token that the comment follows. */
  end: Token;
  /** An expression, or the name of a variable that is being declared. */
  value?: { tokens: Token[]; kind: 'expression' | 'printed' | 'variable' };
}

export function statedIn(part: Part): Stated[] {
  return part.tokens.flatMap((end, index) => {
    resultComment.lastIndex = endOf(end);
    const [whole, comment, written = ''] = resultComment.exec(part.snippet.code) ?? [];
    if (!whole || !comment) return [];
    const location = locate(part.snippet, endOf(end) + whole.indexOf('//'));
    return [{ location, comment, written, end, value: valueBefore(part, index) }];
  });
}

/** Finds each snippet's comments, and makes the statements before them hand their values to jvm/Results.java. */
export function markResults(scopes: Scope[]): Map<Scope, Result[]> {
  let next = 0;
  const inPart = (part: Part): Result[] =>
    statedIn(part).map(({ end, value, ...result }) => {
      if (!value) return result;
      const id = next++;
      const call = `$lectern.Results.record(${id}, `;
      const [first, last] = [value.tokens[0]!, value.tokens.at(-1)!];
      // As a declaration, it is also valid among fields.
      if (value.kind === 'variable')
        part.insertions.push({ offset: endOf(end), text: ` java.lang.Object $result${id} = ${call}${first.text});` });
      else part.insertions.push({ offset: first.start, text: call }, { offset: endOf(last), text: ')' });
      return { ...result, id };
    });
  const expectsValues = ({ snippet }: Scope): boolean => snippet.options.fails === undefined;
  return new Map(scopes.filter(expectsValues).map((scope) => [scope, scope.parts.flatMap(inPart)]));
}

/** The value of the statement that ends at a token, if it has one. */
export function valueBefore(part: Part, last: number): Stated['value'] {
  const hasSemicolon = part.tokens[last]?.text === ';';
  if (!hasSemicolon && (part.kind !== 'expression' || last < part.tokens.length - 1)) return undefined;
  const to = hasSemicolon ? last : last + 1;
  const tokens = part.tokens.slice(statementStart(part.tokens, to), to);
  const first = tokens[0];
  if (!first || statementWord.test(first.text) || memberWord.test(first.text)) return undefined;

  const type = first.text === 'final' ? 1 : 0;
  const afterType = skipType(tokens, type);
  const variable = tokens[afterType];
  if (afterType > type && isName(variable))
    return tokens[afterType + 1]?.text === '=' ? { tokens: [variable], kind: 'variable' } : undefined;
  const opening = tokens.slice(0, 6).map((token) => token.text);
  const prints = /^System\.out\.print(?:ln)?\($/.test(opening.join('')) && skipGroup(tokens, 5) === tokens.length;
  if (!prints) return { tokens, kind: 'expression' };
  return tokens.length > 7 ? { tokens: tokens.slice(6, -1), kind: 'printed' } : undefined;
}

/** The index of the first token of the statement that ends before `to`. */
function statementStart(tokens: Token[], to: number): number {
  const starts = [0];
  for (let at = 0; at < to; at++) {
    const { text } = tokens[at]!;
    if (closers.has(text)) starts.push(at + 1);
    else if (/^[)\]}]$/.test(text) && starts.length > 1) starts.pop();
    const endsBlock = text === '}' && at + 1 < to && !/^[.;,)[]$/.test(tokens[at + 1]?.text ?? '');
    if (text === ';' || endsBlock) starts[starts.length - 1] = at + 1;
  }
  return starts.at(-1) ?? 0;
}

/** What is wrong with a snippet's comments, given the values of a run. */
export function compareResults(results: Result[], values: Values): Pick<Findings, 'problems' | 'rewrites'> {
  const found: Pick<Findings, 'problems' | 'rewrites'> = { problems: [], rewrites: [] };
  for (const { id, location, comment, written } of results) {
    const refuse = (message: string, fix: string): void => void found.problems.push(javaError(location, message, fix));
    const [value, other] = id === undefined ? [] : (values[id] ?? []);
    if (id === undefined)
      refuse('This result follows no value.', 'Put it after an expression or a local variable, or remove the "==>".');
    else if (!value) refuse('This line never ran, so its result is not known.', 'Call it, or remove the "==>".');
    else if (other)
      refuse(
        `This line runs more than once, and gives both ${value.literal} and ${other.literal}.`,
        'Print the values, and state them in an output fence.',
      );
    else {
      const text = unwrap(value.text);
      const literal = unwrap(value.literal);
      if (written === literal || (written === text && written !== '')) continue;
      const needsQuotes = text === '' || text !== text.trim() || /[\r\n]|\\u/.test(text);
      const right = needsQuotes || /^["']/.test(written) ? literal : text;
      const problem = javaError(
        location,
        `The value is ${nameUnseen(right)}, ${written ? `not ${nameUnseen(written)}` : 'which is not stated yet'}.`,
        'Mend the code, or run "lectern check --fix" to write the value.',
      );
      found.rewrites.push({ location, old: comment, text: `// ==> ${right}`, problem });
    }
  }
  return found;
}

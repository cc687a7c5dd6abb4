// `expression; // ==> value`, with `java.results`.
import type { Location } from '../problems/problem.ts';
import { locate } from './program/java-file.ts';
import type { Part } from './program/parts.ts';
import type { Scope } from './program/scope.ts';
import { closers, endOf, isName, skipGroup, skipType, textAt, type Token } from './program/tokens.ts';
import { memberModifiers } from './program/wrapper.ts';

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
const printCall = /^System\.out\.print(?:ln)?\($/;
/** The number of tokens in `System.out.println(`. */
const printCallLength = 6;
const closingBracket = /^[)\]}]$/;
/** After a `}`, one of these shows that the braces were part of an expression. */
const continuesExpression = /^[.;,)[]$/;

/** A `// ==>` comment in a part, and the value before it. */
export interface Stated extends Omit<Result, 'id'> {
  /** The token that the comment follows. */
  end: Token;
  /** An expression, or the name of a variable that is being declared. */
  value?: { tokens: Token[]; kind: 'expression' | 'printed' | 'variable' };
}

/** The `// ==>` comments of a part. */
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
  const results = new Map<Scope, Result[]>();
  let nextId = 0;
  for (const scope of scopes) {
    if (scope.snippet.options.fails !== undefined) continue;
    const found: Result[] = [];
    for (const part of scope.parts) {
      for (const { end, value, ...result } of statedIn(part)) {
        if (!value) {
          found.push(result);
          continue;
        }
        const id = nextId++;
        part.insertions.push(...recordingCall(id, value, end));
        found.push({ ...result, id });
      }
    }
    results.set(scope, found);
  }
  return results;
}

/** The text to insert so that a value is recorded. `end` is the last token of its statement. */
function recordingCall(id: number, value: NonNullable<Stated['value']>, end: Token): Part['insertions'] {
  const call = `$lectern.Results.record(${id}, `;
  const first = value.tokens.at(0);
  const last = value.tokens.at(-1);
  if (!first || !last) return [];
  if (value.kind === 'variable') {
    // As a declaration, it is also valid among fields.
    return [{ offset: endOf(end), text: ` java.lang.Object $result${id} = ${call}${first.text});` }];
  }
  return [
    { offset: first.start, text: call },
    { offset: endOf(last), text: ')' },
  ];
}

/** The value of the statement that ends at a token, if it has one. */
export function valueBefore(part: Part, last: number): Stated['value'] {
  const hasSemicolon = textAt(part.tokens, last) === ';';
  const endsBareExpression = part.kind === 'expression' && last >= part.tokens.length - 1;
  if (!hasSemicolon && !endsBareExpression) return undefined;
  const to = hasSemicolon ? last : last + 1;
  const tokens = part.tokens.slice(statementStart(part.tokens, to), to);
  const [first] = tokens;
  if (!first || statementWord.test(first.text) || memberModifiers.test(first.text)) return undefined;

  const type = first.text === 'final' ? 1 : 0;
  const afterType = skipType(tokens, type);
  const variable = tokens[afterType];
  if (afterType > type && isName(variable)) {
    const hasValue = textAt(tokens, afterType + 1) === '=';
    return hasValue ? { tokens: [variable], kind: 'variable' } : undefined;
  }
  if (!isPrintCall(tokens)) return { tokens, kind: 'expression' };
  const argument = tokens.slice(printCallLength, -1);
  return argument.length > 0 ? { tokens: argument, kind: 'printed' } : undefined;
}

/** Whether the tokens are one call of `System.out.print` or `println`, and nothing more. */
function isPrintCall(tokens: Token[]): boolean {
  const opening = tokens.slice(0, printCallLength).map((token) => token.text);
  if (!printCall.test(opening.join(''))) return false;
  return skipGroup(tokens, printCallLength - 1) === tokens.length;
}

/** The index of the first token of the statement that ends before `to`. */
function statementStart(tokens: Token[], to: number): number {
  // The start of the current statement in each bracket that is open.
  const starts = [0];
  for (let at = 0; at < to; at++) {
    const text = textAt(tokens, at);
    if (closers.has(text)) starts.push(at + 1);
    else if (closingBracket.test(text) && starts.length > 1) starts.pop();
    const endsBlock = text === '}' && at + 1 < to && !continuesExpression.test(textAt(tokens, at + 1));
    if (text === ';' || endsBlock) starts[starts.length - 1] = at + 1;
  }
  return starts.at(-1) ?? 0;
}

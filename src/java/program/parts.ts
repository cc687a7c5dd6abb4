// No javac parser accepts imports, members and statements side by side, so a snippet is first cut at its top level.
// The first tokens of a part tell its kind. Whether it is valid Java is left to javac.
import type { Snippet } from '../../model/snippet.ts';
import { declaredNames, signatureOf } from './declared-names.ts';
import {
  endOf,
  freeNames,
  isName,
  skipAnnotations,
  skipGenerics,
  skipGroup,
  skipNested,
  skipType,
  textAt,
  tokenize,
  type Token,
} from './tokens.ts';

export type PartKind =
  | 'package'
  | 'import'
  | 'module'
  | 'type'
  | 'method'
  | 'constructor'
  | 'field'
  | 'initializer'
  | 'variable'
  | 'statement'
  | 'expression'
  | 'stray';

/** One top-level piece of a snippet. */
export interface Part {
  kind: PartKind;
  snippet: Snippet;
  tokens: Token[];
  /** Offsets in the snippet's code. Comments belong to the part after them. */
  start: number;
  end: number;
  /** Its modifiers and annotations. */
  modifiers: Token[];
  /** What it declares. For an import that is the simple name or `*`. */
  names: string[];
  /** A method's name and erased parameter types. */
  signature?: string;
  mentions: Set<string>;
  /** Lectern's own text, to go in at offsets of the snippet's code. */
  insertions: { offset: number; text: string }[];
}

const modifier =
  /^(?:public|protected|private|static|final|abstract|default|synchronized|native|strictfp|transient|volatile|sealed|non-sealed)$/;
const blockStatement = /^(?:\{|if|else|for|while|do|try|catch|finally|switch|synchronized)$/;
const simpleStatement = /^(?:return|throw|break|continue|assert|case|default)$/;
const typeKeyword = /^(?:class|interface|enum)$/;
/** After one of these, a word is no modifier: `synchronized (lock)`, `default:`, or a variable named `sealed`. */
const neverAfterModifier = /^(?:[(:=.]|->)$/;
const operator = /^(?:->|[-+*/%?=!&|^])$/;
const capitalized = /^\p{Lu}/u;

/** Cuts a snippet into its top-level parts. */
export function splitSnippet(snippet: Snippet): Part[] {
  const tokens = tokenize(snippet.code);
  const parts: Part[] = [];
  let from = 0;
  while (from < tokens.length) {
    const previous = parts.at(-1);
    const part = readPart(snippet, tokens, from, previous?.end ?? 0);
    // The semicolon that some put after a class or a method is no statement.
    if (textAt(tokens, from) !== ';' || previous?.kind === 'statement') parts.push(part);
    from += part.tokens.length;
  }
  markExpression(parts);
  return parts;
}

/** The part whose first token has the index `from`, and whose text begins at the offset `start`. */
function readPart(snippet: Snippet, all: Token[], from: number, start: number): Part {
  const head = skipModifiers(all, from);
  const { kind, name } = classify(all, from, head);
  const tokens = all.slice(from, findEnd(all, from, head, kind));
  const last = tokens.at(-1);
  const nameAt = name === undefined ? undefined : name - from;
  const part: Part = {
    kind,
    snippet,
    tokens,
    start,
    end: last ? endOf(last) : start,
    modifiers: all.slice(from, head),
    names: declaredNames(tokens, kind, nameAt),
    mentions: new Set(freeNames(tokens).map((token) => token.text)),
    insertions: [],
  };
  if (kind === 'method' && nameAt !== undefined) part.signature = signatureOf(tokens, head - from, nameAt);
  return part;
}

export function hasModifier(part: Part, word: string): boolean {
  return part.modifiers.some((token) => token.text === word);
}

/** The names that a type extends or implements, without their type arguments. */
export function supertypesOf({ kind, tokens, modifiers }: Part): string[] {
  if (kind !== 'type') return [];
  const names: string[] = [];
  let inList = false;
  for (let at = modifiers.length; at < tokens.length; at = skipNested(tokens, at)) {
    const token = tokens[at];
    if (token?.text === '{' || token?.text === 'permits') break;
    if (token?.text === 'extends' || token?.text === 'implements') inList = true;
    else if (inList && isName(token)) names.push(token.text);
  }
  return names;
}

/** The name after `package` or `import`, such as `static java.lang.Math.*`. */
export function qualifiedName(part: Part): string {
  const words = part.tokens.slice(part.modifiers.length + 1).filter((token) => token.text !== ';');
  return words
    .map((token) => token.text)
    .join(' ')
    .replaceAll(' . ', '.');
}

/** The index after the modifiers and annotations at `from`. */
function skipModifiers(tokens: Token[], from: number): number {
  let at = skipAnnotations(tokens, from);
  while (modifier.test(textAt(tokens, at)) && !neverAfterModifier.test(textAt(tokens, at + 1))) {
    at = skipAnnotations(tokens, at + 1);
  }
  return at;
}

interface Classified {
  kind: PartKind;
  /** The index of the name that the part declares. */
  name?: number;
}

/** Tells the kind of the part at `from`. `head` is the index after its modifiers. */
function classify(tokens: Token[], from: number, head: number): Classified {
  const word = textAt(tokens, head);
  if (word === '}' && head === from) return { kind: 'stray' };
  if (word === 'package' || word === 'import') return { kind: word };
  if (typeKeyword.test(word) || startsRecord(tokens, head)) return { kind: 'type', name: head + 1 };
  if (word === '@' && textAt(tokens, head + 1) === 'interface') return { kind: 'type', name: head + 2 };
  if (startsModule(tokens, head)) return { kind: 'module' };
  if (word === '{' && textAt(tokens, from) === 'static') return { kind: 'initializer' };

  const type = skipGenerics(tokens, head);
  if (startsConstructor(tokens, type)) return { kind: 'constructor', name: type };
  const name = skipType(tokens, skipAnnotations(tokens, type));
  const modifiers = tokens.slice(from, head);
  const declaresName = name > type && isName(tokens[name]);
  if (!declaresName) return { kind: modifiers.length > 0 ? 'field' : 'statement' };
  if (textAt(tokens, name + 1) === '(') return { kind: 'method', name };
  // `final` is the only modifier that a local variable can have.
  const isField = modifiers.some(({ text }) => text !== 'final' && modifier.test(text));
  return { kind: isField ? 'field' : 'variable', name };
}

/** `record Name(` or `record Name<`. Anywhere else, `record` is an ordinary name. */
function startsRecord(tokens: Token[], at: number): boolean {
  if (textAt(tokens, at) !== 'record' || !isName(tokens[at + 1])) return false;
  const afterName = textAt(tokens, at + 2);
  return afterName === '(' || afterName === '<';
}

/** `module a.b {` or `open module a.b {`. */
function startsModule(tokens: Token[], at: number): boolean {
  const keyword = textAt(tokens, at) === 'open' ? at + 1 : at;
  if (textAt(tokens, keyword) !== 'module') return false;
  return textAt(tokens, skipType(tokens, keyword + 1)) === '{';
}

/** `Name(…) {` or `Name(…) throws`. */
function startsConstructor(tokens: Token[], at: number): boolean {
  if (!capitalized.test(textAt(tokens, at)) || textAt(tokens, at + 1) !== '(') return false;
  const afterParameters = textAt(tokens, skipGroup(tokens, at + 1));
  return afterParameters === '{' || afterParameters === 'throws';
}

/** The index after the last token of the part at `from`. */
function findEnd(tokens: Token[], from: number, head: number, kind: PartKind): number {
  if (kind === 'stray') return from + 1;
  let endsWithBlock = kind !== 'variable' && kind !== 'field';
  if (kind === 'statement') endsWithBlock = startsBlockStatement(tokens, from);

  let at = head;
  while (at < tokens.length) {
    const text = textAt(tokens, at);
    if (text === '}' && at > from) return at;
    at = skipGroup(tokens, at);
    if (text === ';' || (text === '{' && endsWithBlock)) return at;
  }
  return tokens.length;
}

/** Whether a statement that can end with a block starts at an index. One with a label can. */
function startsBlockStatement(tokens: Token[], at: number): boolean {
  const isLabel = isName(tokens[at]) && textAt(tokens, at + 1) === ':';
  return isLabel || blockStatement.test(textAt(tokens, at));
}

/** A bare expression is a last statement without its semicolon, or a snippet's only statement. */
function markExpression(parts: Part[]): void {
  const last = parts.at(-1);
  if (last?.kind !== 'statement') return;
  const { tokens, snippet } = last;
  const firstWord = textAt(tokens, 0);
  if (firstWord === ';' || simpleStatement.test(firstWord) || startsBlockStatement(tokens, 0)) return;

  const lacksSemicolon = tokens.at(-1)?.text !== ';';
  const isAlone = parts.every((part) => part === last || part.kind === 'import');
  const isCall = tokens.at(-2)?.text === ')' && !hasOperator(tokens);
  const mustCompile = snippet.options.fails === undefined;
  if (lacksSemicolon || (isAlone && !isCall && mustCompile)) last.kind = 'expression';
}

/** Whether an operator stands outside all brackets. */
function hasOperator(tokens: Token[]): boolean {
  for (let at = 0; at < tokens.length; at = skipNested(tokens, at)) {
    if (operator.test(textAt(tokens, at))) return true;
  }
  return false;
}

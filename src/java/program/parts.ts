// No javac parser accepts imports, members and statements side by side, so a snippet is first cut at its top level.
// The first tokens of a part tell its kind. Whether it is valid Java is left to javac.
import type { Snippet } from '../../model/snippet.ts';
import { endOf, freeNames, isName, skipAnnotations, skipGenerics, skipGroup, skipType, tokenize } from './tokens.ts';
import type { Token } from './tokens.ts';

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

export function splitSnippet(snippet: Snippet): Part[] {
  const all = tokenize(snippet.code);
  const parts: Part[] = [];
  for (let from = 0; from < all.length;) {
    const head = skipModifiers(all, from);
    const { kind, name } = classify(all, from, head);
    const to = kind === 'stray' ? from + 1 : findEnd(all, from, head, kind);
    const tokens = all.slice(from, to);
    const part: Part = {
      kind,
      snippet,
      tokens,
      start: parts.at(-1)?.end ?? 0,
      end: endOf(tokens.at(-1)!),
      modifiers: all.slice(from, head),
      names: declaredNames(tokens, kind, name === undefined ? undefined : name - from),
      mentions: new Set(freeNames(tokens).map((token) => token.text)),
      insertions: [],
    };
    if (kind === 'method') part.signature = signatureOf(tokens, head - from, name! - from);
    // The semicolon that some put after a class or a method is no statement.
    if (tokens[0]!.text !== ';' || parts.at(-1)?.kind === 'statement') parts.push(part);
    from = to;
  }
  markExpression(parts);
  return parts;
}

export function hasModifier(part: Part, word: string): boolean {
  return part.modifiers.some((token) => token.text === word);
}

/** The names that a type extends or implements, without their type arguments. */
export function supertypesOf({ kind, tokens, modifiers }: Part): string[] {
  if (kind !== 'type') return [];
  const names: string[] = [];
  let inList = false;
  for (let at = modifiers.length; at < tokens.length; at = Math.max(skipGroup(tokens, at), skipGenerics(tokens, at))) {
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

function skipModifiers(tokens: Token[], index: number): number {
  for (; ; index++) {
    index = skipAnnotations(tokens, index);
    // `synchronized (lock)`, `default:` and a variable named `sealed` begin statements.
    if (!modifier.test(tokens[index]?.text ?? '') || /^(?:[(:=.]|->)$/.test(tokens[index + 1]?.text ?? ''))
      return index;
  }
}

/** A part's kind, and the index of the name that it declares. */
function classify(tokens: Token[], from: number, head: number): { kind: PartKind; name?: number } {
  const text = (index: number): string => tokens[index]?.text ?? '';
  const word = text(head);
  if (word === '}' && head === from) return { kind: 'stray' };
  if (word === 'package' || word === 'import') return { kind: word };
  if (/^(?:class|interface|enum)$/.test(word)) return { kind: 'type', name: head + 1 };
  if (word === '@' && text(head + 1) === 'interface') return { kind: 'type', name: head + 2 };
  if (word === 'record' && isName(tokens[head + 1]) && /^[(<]$/.test(text(head + 2)))
    return { kind: 'type', name: head + 1 };
  const module = word === 'open' ? head + 1 : head;
  if (text(module) === 'module' && text(skipType(tokens, module + 1)) === '{') return { kind: 'module' };
  if (word === '{' && text(from) === 'static') return { kind: 'initializer' };

  const type = skipGenerics(tokens, head);
  if (
    /^\p{Lu}/u.test(text(type)) &&
    text(type + 1) === '(' &&
    /^(?:\{|throws)$/.test(text(skipGroup(tokens, type + 1)))
  )
    return { kind: 'constructor', name: type };
  const name = skipType(tokens, skipAnnotations(tokens, type));
  const modifiers = tokens.slice(from, head).map((token) => token.text);
  if (name > type && isName(tokens[name])) {
    if (text(name + 1) === '(') return { kind: 'method', name };
    const local = !modifiers.some((each) => each !== 'final' && modifier.test(each));
    return { kind: local ? 'variable' : 'field', name };
  }
  return { kind: modifiers.length > 0 ? 'field' : 'statement' };
}

function findEnd(tokens: Token[], from: number, head: number, kind: PartKind): number {
  const endsWithBlock =
    kind === 'statement' ? isControl(tokens, from, blockStatement) : !/^(?:variable|field)$/.test(kind);
  for (let at = head; at < tokens.length;) {
    const { text } = tokens[at]!;
    if (text === '}' && at > from) return at;
    at = skipGroup(tokens, at);
    if (text === ';' || (text === '{' && endsWithBlock)) return at;
  }
  return tokens.length;
}

function isControl(tokens: Token[], index: number, keyword: RegExp): boolean {
  return keyword.test(tokens[index]!.text) || (isName(tokens[index]) && tokens[index + 1]?.text === ':');
}

function declaredNames(tokens: Token[], kind: PartKind, name: number | undefined): string[] {
  if (kind === 'import') {
    const last = tokens.findLast((token) => token.text !== ';')!.text;
    return [tokens[1]?.text === 'module' && isName(tokens[2]) ? '*' : last];
  }
  if (name === undefined || !isName(tokens[name])) return [];
  const names = [tokens[name].text];
  if (kind !== 'variable' && kind !== 'field') return names;
  for (let at = name + 1; at < tokens.length; at = Math.max(skipGroup(tokens, at), skipGenerics(tokens, at))) {
    const next = tokens[at + 1];
    if (tokens[at]!.text === ',' && isName(next)) names.push(next.text);
  }
  return names;
}

function signatureOf(tokens: Token[], head: number, name: number): string {
  const generics = tokens.slice(head, skipGenerics(tokens, head));
  const erase = (type: string): string => {
    const at = generics.findIndex((token, index) => token.text === type && /^[<,]$/.test(generics[index - 1]!.text));
    return at < 0 ? type : generics[at + 1]?.text === 'extends' ? (generics[at + 2]?.text ?? '') : 'Object';
  };
  const list = tokens.slice(name + 2, skipGroup(tokens, name + 1) - 1);
  const parameters: string[][] = [[]];
  for (let at = 0; at < list.length;) {
    const next = Math.max(skipAnnotations(list, at), skipGenerics(list, at));
    const { text } = list[at]!;
    if (text === ',') parameters.push([]);
    else if (text === '.') parameters.at(-1)!.pop();
    else if (next === at && text !== 'final') parameters.at(-1)!.push(text === '...' ? '[]' : text);
    at = Math.max(next, at + 1);
  }
  const types = parameters.map((words) => erase(words[0] ?? '') + words.join('').replace(/[^[\]]/g, ''));
  return `${tokens[name]!.text}(${types.join()})`;
}

/** A bare expression is a last statement without its semicolon, or a snippet's only statement. */
function markExpression(parts: Part[]): void {
  const last = parts.at(-1);
  if (last?.kind !== 'statement' || last.tokens[0]!.text === ';') return;
  if (isControl(last.tokens, 0, blockStatement) || simpleStatement.test(last.tokens[0]!.text)) return;
  const alone = parts.every((part) => part === last || part.kind === 'import');
  const call = last.tokens.at(-2)?.text === ')' && !hasOperator(last.tokens);
  if (last.tokens.at(-1)!.text !== ';' || (alone && !call && last.snippet.options.fails === undefined))
    last.kind = 'expression';
}

function hasOperator(tokens: Token[]): boolean {
  for (let at = 0; at < tokens.length; at = Math.max(skipGroup(tokens, at), skipGenerics(tokens, at)))
    if (/^(?:->|[-+*/%?=!&|^])$/.test(tokens[at]!.text)) return true;
  return false;
}

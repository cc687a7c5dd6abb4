export interface Token {
  text: string;
  /** Its offset in the code. */
  start: number;
}

// A literal that is never closed ends with its line, and a comment with the code: javac reports the error.
const lexeme = new RegExp(
  [
    /(?<skipped>\s+|\/\/.*|\/\*[^]*?\*\/)/,
    /\/\*[^]*/,
    /"""(?:\\[^]|[^\\])*?(?:"""|$)/,
    /"(?:\\.|[^"\\\n])*"?/,
    /'(?:\\.|[^'\\\n])*'?/,
    /non-sealed\b|[\p{L}\p{N}\p{M}\p{Sc}_]+|->|::|\.\.\.|[^]/u,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'gu',
);

const keywords = new Set(
  `abstract assert break case catch class continue default do else enum extends false final finally for if implements
  import instanceof interface native new null package private protected public return static super switch synchronized
  this throw throws true try while`.split(/\s+/),
);

export const closers = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

export function tokenize(code: string): Token[] {
  return [...code.matchAll(lexeme)]
    .filter((match) => !match.groups?.skipped)
    .map((match) => ({ text: match[0], start: match.index }));
}

export function endOf(token: Token): number {
  return token.start + token.text.length;
}

/** The text of the token at an index, or the empty string if there is none. */
export function textAt(tokens: Token[], index: number): string {
  return tokens[index]?.text ?? '';
}

/** Whether a token is an identifier or a primitive type. */
export function isName(token: Token | undefined): token is Token {
  return token !== undefined && /^[\p{L}\p{Sc}_]/u.test(token.text) && !keywords.has(token.text);
}

/** The index after the token at `index`, or after the whole bracket that it opens. */
export function skipGroup(tokens: Token[], index: number): number {
  if (!closers.has(tokens[index]?.text ?? '')) return index + 1;
  const open = tokens[index]!.text;
  let depth = 0;
  do {
    const { text } = tokens[index++]!;
    if (text === open) depth++;
    else if (text === closers.get(open)) depth--;
  } while (depth > 0 && index < tokens.length);
  return index;
}

/** The index after the `<…>` at `index`, or `index` itself if no type arguments stand there. */
export function skipGenerics(tokens: Token[], index: number): number {
  if (tokens[index]?.text !== '<') return index;
  for (let depth = 0, at = index; at < tokens.length; at = skipAnnotations(tokens, at + 1)) {
    const { text } = tokens[at]!;
    if (text === '<') depth++;
    else if (text === '>' && --depth === 0) return at + 1;
    else if (!isName(tokens[at]) && !/^(?:[>?,.&[\]]|extends|super)$/.test(text)) break;
  }
  return index;
}

/** The index after the token at `index`, or after the whole bracket or `<…>` that it opens. */
export function skipNested(tokens: Token[], index: number): number {
  return Math.max(skipGroup(tokens, index), skipGenerics(tokens, index));
}

export function skipAnnotations(tokens: Token[], index: number): number {
  while (tokens[index]?.text === '@' && isName(tokens[index + 1])) {
    index += 2;
    while (tokens[index]?.text === '.') index += 2;
    if (tokens[index]?.text === '(') index = skipGroup(tokens, index);
  }
  return index;
}

/** The index after the type at `index`, or `index` itself if no type stands there. */
export function skipType(tokens: Token[], index: number): number {
  if (!isName(tokens[index])) return index;
  index = skipGenerics(tokens, index + 1);
  while (tokens[index]?.text === '.' && isName(tokens[index + 1])) index = skipGenerics(tokens, index + 2);
  while (tokens[index]?.text === '[' && tokens[index + 1]?.text === ']') index += 2;
  return index;
}

/** The identifiers that a scope has to resolve: not those selected from something else, as in `list.size`. */
export function freeNames(tokens: Token[]): Token[] {
  return tokens.filter(
    (token, at) =>
      isName(token) && (!/^(?:\.|::)$/.test(tokens[at - 1]?.text ?? '') || tokens[at - 2]?.text === 'this'),
  );
}

/** The brackets that would close what the tokens leave open. */
export function missingClosers(tokens: Token[]): string {
  const open: string[] = [];
  for (const { text } of tokens) {
    if (closers.has(text)) open.push(closers.get(text)!);
    else if (text === open.at(-1)) open.pop();
  }
  return open.reverse().join('');
}

/** The index of the bracket that is still open at a token, or -1. */
export function openerBefore(tokens: Token[], index: number): number {
  const open: number[] = [];
  for (const [at, { text }] of tokens.slice(0, index).entries()) {
    if (closers.has(text)) open.push(at);
    else if (/^[)\]}]$/.test(text)) open.pop();
  }
  return open.at(-1) ?? -1;
}

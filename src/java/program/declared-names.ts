import type { PartKind } from './parts.ts';
import { isName, skipAnnotations, skipGenerics, skipGroup, skipNested, textAt, type Token } from './tokens.ts';

const allButSquareBrackets = /[^[\]]/g;

/** The names that a part's tokens declare. `nameAt` is the index of the first name, if there is one. */
export function declaredNames(tokens: Token[], kind: PartKind, nameAt: number | undefined): string[] {
  if (kind === 'import') return [importedName(tokens)];
  if (nameAt === undefined) return [];
  const first = tokens[nameAt];
  if (!isName(first)) return [];
  const names = [first.text];
  if (kind !== 'variable' && kind !== 'field') return names;

  // One declaration can hold several variables: `int a = 1, b = 2;`
  for (let at = nameAt + 1; at < tokens.length; at = skipNested(tokens, at)) {
    const next = tokens[at + 1];
    if (textAt(tokens, at) === ',' && isName(next)) names.push(next.text);
  }
  return names;
}

const afterDeclaredName = new Set(['=', ';', ',', ')', ':']);

/** The names that look like local variables and parameters, at any depth. It is a guess, good enough for advice. */
export function localNames(tokens: Token[]): string[] {
  const isDeclared = (token: Token, index: number): boolean => {
    const [before, after] = [textAt(tokens, index - 1), textAt(tokens, index + 1)];
    if (!isName(token)) return false;
    const followsType = before === '>' || before === ']' || (isName(tokens[index - 1]) && before !== 'return');
    return after === '->' || (followsType && afterDeclaredName.has(after));
  };
  return tokens.filter(isDeclared).map(({ text }) => text);
}

/** The simple name that an import gives, or `*` if it gives many. */
function importedName(tokens: Token[]): string {
  const importsModule = textAt(tokens, 1) === 'module' && isName(tokens[2]);
  if (importsModule) return '*';
  const last = tokens.findLastIndex((token) => token.text !== ';');
  return textAt(tokens, last);
}

/** A method's name and erased parameter types, as in `sum(List,int[])`. `head` is the index after its modifiers. */
export function signatureOf(tokens: Token[], head: number, nameAt: number): string {
  const typeParameters = tokens.slice(head, skipGenerics(tokens, head));
  const closingBracket = skipGroup(tokens, nameAt + 1) - 1;
  const parameters = splitParameters(tokens.slice(nameAt + 2, closingBracket));
  const types = parameters.map((words) => {
    const dimensions = words.join('').replace(allButSquareBrackets, '');
    return erase(words[0] ?? '', typeParameters) + dimensions;
  });
  return `${textAt(tokens, nameAt)}(${types.join()})`;
}

/** The words of each parameter, without annotations, type arguments, packages and `final`. */
function splitParameters(tokens: Token[]): string[][] {
  let words: string[] = [];
  const parameters = [words];
  let at = 0;
  while (at < tokens.length) {
    const afterSkipped = Math.max(skipAnnotations(tokens, at), skipGenerics(tokens, at));
    if (afterSkipped > at) {
      at = afterSkipped;
      continue;
    }
    const text = textAt(tokens, at);
    if (text === ',') {
      words = [];
      parameters.push(words);
    } else if (text === '.') words.pop();
    else if (text === '...') words.push('[]');
    else if (text !== 'final') words.push(text);
    at++;
  }
  return parameters;
}

/** A type parameter erases to its bound, or to `Object`. Any other type stays as it is. */
function erase(type: string, typeParameters: Token[]): string {
  const at = typeParameters.findIndex((token, index) => {
    const before = textAt(typeParameters, index - 1);
    return token.text === type && (before === '<' || before === ',');
  });
  if (at < 0) return type;
  if (textAt(typeParameters, at + 1) === 'extends') return textAt(typeParameters, at + 2);
  return 'Object';
}

// Tells by tokens alone whether a name is declared or used.
import type { Part } from '../program/parts.ts';
import { freeNames, isName, openerBefore, skipGroup, textAt, type Token } from '../program/tokens.ts';

/** A name after one of these is being declared: `class Pot`, `int[] cups`, `String... names`. */
const beforeDeclaredName = /^(?:class|interface|enum|\]|\.\.\.)$/;
const afterDeclaredName = /^[=;,:()]$/;
/** The last token of a type argument, as in `List<Pot>`, `List<?>` or `List<int[]>`. */
const endOfTypeArgument = /^[\p{Lu}>?\]]/u;
const enumOrBoundary = /^(?:[;{}]|enum)$/;
const lowerCase = /^\p{Ll}/u;

/** Whether the name at an index is being declared, as a variable, a parameter, a method, a class or a constant. */
export function isDeclaration(tokens: Token[], at: number): boolean {
  const before = textAt(tokens, at - 1);
  const after = textAt(tokens, at + 1);
  if (after === '->' && before !== 'case') return true;
  if (beforeDeclaredName.test(before)) return true;
  // `List<Pot> pots = …` declares a name, and `cups > limit` does not.
  if (before === '>') return afterDeclaredName.test(after) && endOfTypeArgument.test(textAt(tokens, at - 2));
  if (isName(tokens[at - 1])) return before !== 'yield' && !isAnnotationName(tokens, at - 1);
  return isEnumConstant(tokens, at) || isInLambdaParameters(tokens, at);
}

/** Whether the name at an index ends that of an annotation, as in `@Inject` or `@javax.inject.Inject`. */
function isAnnotationName(tokens: Token[], at: number): boolean {
  let first = at;
  while (textAt(tokens, first - 1) === '.') first -= 2;
  return textAt(tokens, first - 1) === '@';
}

/** Whether the name at an index is in the list of an enum, as in `enum Size { SMALL, LARGE }`. */
function isEnumConstant(tokens: Token[], at: number): boolean {
  const before = textAt(tokens, at - 1);
  if (before !== '{' && before !== ',') return false;
  const open = openerBefore(tokens, at);
  if (textAt(tokens, open) !== '{') return false;
  const keyword = tokens.slice(0, open).findLast(({ text }) => enumOrBoundary.test(text));
  return keyword?.text === 'enum';
}

/** Whether the name at an index is in the brackets of `(a, b) -> …`. */
function isInLambdaParameters(tokens: Token[], at: number): boolean {
  let open = at - 1;
  while (textAt(tokens, open) === ',' && isName(tokens[open - 1])) open -= 2;
  return textAt(tokens, open) === '(' && textAt(tokens, skipGroup(tokens, open)) === '->';
}

/** The names that a part uses and does not declare itself. A method's name ends in a bracket, as it has its own scope. */
export function usesOf({ tokens }: Part): Set<string> {
  const free = new Set(freeNames(tokens));
  const used = new Set<string>();
  const declared = new Set<string>();
  for (const [at, token] of tokens.entries()) {
    if (!free.has(token)) continue;
    const name = token.text;
    const isCallable = textAt(tokens, at + 1) === '(' || textAt(tokens, at - 1) === '::';
    const isMethod = isCallable && lowerCase.test(name);
    if (!isDeclaration(tokens, at)) used.add(isMethod ? `${name}(` : name);
    else if (!isMethod) declared.add(name);
  }
  return used.difference(declared);
}

/** The names that a part declares, in the form that `usesOf` gives. */
export function namesOf({ kind, names }: Part): string[] {
  if (kind !== 'method') return names;
  return names.map((name) => (lowerCase.test(name) ? `${name}(` : name));
}

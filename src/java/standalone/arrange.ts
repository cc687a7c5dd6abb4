// A site builds without a JDK, so unlike program/repairs.ts this decides by tokens alone what a snippet needs.
import { hasModifier, type Part } from '../program/parts.ts';
import { chainOf, isCode, isMember, type Scope } from '../program/scope.ts';
import { freeNames, isName, openerBefore, skipGroup, type Token } from '../program/tokens.ts';

/** Where a snippet's parts, and those that it needs of earlier snippets, go in one file. */
export interface Arrangement {
  /** The statements of `main`. */
  body: Part[];
  /** The methods and fields of `Main`, and the classes that use them. */
  members: Part[];
  /** The classes beside `Main`. */
  types: Part[];
}

/** Whether the name at an index is being declared, as a variable, a parameter, a method, a class or a constant. */
export function isDeclaration(tokens: Token[], at: number): boolean {
  const text = (index: number): string => tokens[index]?.text ?? '';
  if (text(at + 1) === '->' && text(at - 1) !== 'case') return true;
  if (/^(?:class|interface|enum|\]|\.\.\.)$/.test(text(at - 1))) return true;
  if (text(at - 1) === '>') return /^[=;,:()]$/.test(text(at + 1)) && /^[\p{Lu}>?\]]/u.test(text(at - 2));
  if (isName(tokens[at - 1])) return text(at - 1) !== 'yield' && !isAnnotationName(tokens, at - 1);
  if (/^[{,]$/.test(text(at - 1)) && opensEnum(tokens, openerBefore(tokens, at))) return true;
  let open = at - 1;
  while (text(open) === ',' && isName(tokens[open - 1])) open -= 2;
  return text(open) === '(' && text(skipGroup(tokens, open)) === '->';
}

/** Whether the name at an index ends that of an annotation, as in `@Inject` or `@javax.inject.Inject`. */
function isAnnotationName(tokens: Token[], at: number): boolean {
  let first = at;
  while (tokens[first - 1]?.text === '.') first -= 2;
  return tokens[first - 1]?.text === '@';
}

function opensEnum(tokens: Token[], open: number): boolean {
  const start = tokens.findLastIndex(({ text }, at) => at < open && /^(?:[;{}]|enum)$/.test(text));
  return tokens[open]?.text === '{' && tokens[start]?.text === 'enum';
}

/** The names that a part uses and does not declare itself. A method's name ends in a bracket, as it has its own scope. */
export function usesOf({ tokens }: Part): Set<string> {
  const free = new Set(freeNames(tokens));
  const used = new Set<string>();
  const declared = new Set<string>();
  for (const [at, token] of tokens.entries()) {
    const isMethod = tokens[at + 1]?.text === '(' || tokens[at - 1]?.text === '::';
    if (!free.has(token) || (isMethod && isDeclaration(tokens, at) && /^\p{Ll}/u.test(token.text))) continue;
    if (isMethod && /^\p{Ll}/u.test(token.text)) used.add(`${token.text}(`);
    else (isDeclaration(tokens, at) ? declared : used).add(token.text);
  }
  return used.difference(declared);
}

const namesOf = (part: Part): string[] =>
  part.names.map((name) => (part.kind === 'method' && /^\p{Ll}/u.test(name) ? `${name}(` : name));

export function arrange(scope: Scope): Arrangement {
  const running = chainOf(scope).flatMap(({ parts }) =>
    parts.filter((part) => isCode(part) || part.kind === 'variable'),
  );
  const uses = new Map([...running, ...scope.declarations].map((part) => [part, usesOf(part)]));
  const needs = (user: Part, part: Part): boolean => namesOf(part).some((name) => uses.get(user)?.has(name));
  const isLocal = (user: Part, part: Part): boolean =>
    running.includes(user) &&
    running.some((each) => each !== part && each.names.some((name) => part.names.includes(name)));

  const used = new Set([...running, ...scope.declarations.filter((part) => part.snippet === scope.snippet)]);
  for (const user of used) {
    for (const part of scope.declarations) {
      const isSubtype = part.kind === 'type' && hasModifier(user, 'sealed') && needs(part, user);
      const initialises = part.kind === 'initializer' && user.kind === 'field' && user.snippet === part.snippet;
      if (isSubtype || initialises || (needs(user, part) && (part.kind === 'method' || !isLocal(user, part))))
        used.add(part);
    }
  }

  const declarations = scope.declarations.filter((part) => used.has(part));
  const inMain = new Set(running);
  const members = new Set(declarations.filter(isMember));
  // A variable becomes a field if a member uses it, and a class goes wherever what it uses is.
  for (let changed = true; changed;) {
    const before = members.size + inMain.size;
    for (const part of declarations.filter((each) => !members.has(each))) {
      const others = declarations.filter((each) => members.has(each) || each.kind === 'type');
      if (part.kind === 'variable' && others.some((user) => needs(user, part))) members.add(part);
      if (part.kind !== 'type') continue;
      if ([...members].some((member) => needs(part, member))) members.add(part);
      else if (
        [...inMain].some((local) => local.snippet === part.snippet && local.start < part.start && needs(part, local))
      )
        inMain.add(part);
    }
    changed = members.size + inMain.size > before;
  }
  return {
    body: chainOf(scope).flatMap(({ parts }) => parts.filter((part) => inMain.has(part) && !members.has(part))),
    members: declarations.filter((part) => members.has(part)),
    types: declarations.filter((part) => part.kind === 'type' && !members.has(part) && !inMain.has(part)),
  };
}

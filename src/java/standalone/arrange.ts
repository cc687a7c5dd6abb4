// A site builds without a JDK, so unlike program/repairs.ts this decides by tokens alone what a snippet needs.
import { hasModifier, type Part } from '../program/parts.ts';
import { chainOf, isCode, isMember, type Scope } from '../program/scope.ts';
import { namesOf, usesOf } from './names.ts';

/** Where a snippet's parts, and those that it needs of earlier snippets, go in one file. */
export interface Arrangement {
  /** The statements of `main`. */
  body: Part[];
  /** The methods and fields of `Main`, and the classes that use them. */
  members: Part[];
  /** The classes beside `Main`. */
  types: Part[];
}

/** Whether `user` uses a name that `part` declares. */
type Needs = (user: Part, part: Part) => boolean;

/** Decides what a snippet's program holds, and where each part goes. It also gets the declarations that `others` need. */
export function arrange(scope: Scope, others: Part[] = []): Arrangement {
  const chain = chainOf(scope).flatMap(({ parts }) => parts);
  const running = chain.filter((part) => isCode(part) || part.kind === 'variable');
  const uses = new Map([...running, ...others, ...scope.declarations].map((part) => [part, usesOf(part)]));
  const needs: Needs = (user, part) => namesOf(part).some((name) => uses.get(user)?.has(name));

  const declarations = neededDeclarations(scope, running, others, needs);
  const { members, inMain } = place(declarations, running, needs);
  return {
    body: chain.filter((part) => inMain.has(part) && !members.has(part)),
    members: declarations.filter((part) => members.has(part)),
    types: declarations.filter((part) => part.kind === 'type' && !members.has(part) && !inMain.has(part)),
  };
}

/** The snippet's own declarations, and the earlier ones that the code needs, directly or through others. */
function neededDeclarations(scope: Scope, running: Part[], others: Part[], needs: Needs): Part[] {
  // In `main`, a local variable hides a declaration of the same name.
  const isHidden = (user: Part, part: Part): boolean => {
    if (part.kind === 'method' || !running.includes(user)) return false;
    return running.some((local) => local !== part && local.names.some((name) => part.names.includes(name)));
  };
  const own = scope.declarations.filter((part) => part.snippet === scope.snippet);
  const used = new Set([...running, ...own, ...others]);
  // The loop also visits the parts that it adds.
  for (const user of used) {
    for (const part of scope.declarations) {
      const isSubtype = part.kind === 'type' && hasModifier(user, 'sealed') && needs(part, user);
      const initialises = part.kind === 'initializer' && user.kind === 'field' && user.snippet === part.snippet;
      const isNamed = needs(user, part) && !isHidden(user, part);
      if (isSubtype || initialises || isNamed) used.add(part);
    }
  }
  return scope.declarations.filter((part) => used.has(part));
}

/** A variable becomes a field if a member or a class uses it, and a class goes wherever what it uses is. */
function place(declarations: Part[], running: Part[], needs: Needs): { members: Set<Part>; inMain: Set<Part> } {
  const inMain = new Set(running);
  const members = new Set(declarations.filter(isMember));
  const isUsedOutsideMain = (variable: Part): boolean =>
    declarations.some((user) => (members.has(user) || user.kind === 'type') && needs(user, variable));
  const usesMember = (type: Part): boolean => [...members].some((member) => needs(type, member));
  const usesLocal = (type: Part): boolean =>
    [...inMain].some((local) => local.snippet === type.snippet && local.start < type.start && needs(type, local));

  // One move can call for another, so this repeats until nothing moves.
  let placedBefore: number;
  do {
    placedBefore = members.size + inMain.size;
    for (const part of declarations) {
      if (members.has(part)) continue;
      if (part.kind === 'variable' && isUsedOutsideMain(part)) members.add(part);
      if (part.kind !== 'type') continue;
      if (usesMember(part)) members.add(part);
      else if (usesLocal(part)) inMain.add(part);
    }
  } while (members.size + inMain.size > placedBefore);
  return { members, inMain };
}

import { hasModifier, type Part } from './parts.ts';
import type { Plan } from './program.ts';
import { chainOf, isCode, scopeOfPart, type Scope } from './scope.ts';

/** The snippet's own declarations, and the earlier ones that it names, directly or through others. */
export function usedDeclarations(scope: Scope, plan: Plan): Part[] {
  const candidates = scope.declarations.filter((part) => isCandidate(part, scope, plan));
  const chain = chainOf(scope).flatMap((link) => link.parts);
  const running = chain.filter((part) => isCode(part) || part.kind === 'variable');
  const borrowed = [...plan.borrowed.values()];

  const used = new Set([...scope.parts, ...running, ...borrowed]);
  // The loop also visits the parts that it adds.
  for (const user of used) {
    const code = user.tokens.map((token) => token.text).join('');
    for (const part of candidates) {
      if (needs(user, code, part, scope)) used.add(part);
    }
  }
  const borrowedFields = borrowed.filter((part) => part.kind === 'field');
  return [...borrowedFields, ...candidates.filter((part) => used.has(part))];
}

/** Whether a declaration can go into the program as a member or as a class. */
function isCandidate(part: Part, scope: Scope, plan: Plan): boolean {
  if (plan.dropped.has(part)) return false;
  if (part.kind === 'variable') return plan.fields.has(part);
  const isEarlierType = part.kind === 'type' && part.snippet !== scope.snippet;
  const isReplacedByHost = isEarlierType && part.names[0] === scope.host?.name;
  return !isReplacedByHost;
}

/** Whether `user` needs the declaration `part`. `code` is the text of `user` without spaces and comments. */
function needs(user: Part, code: string, part: Part, scope: Scope): boolean {
  if (part.names.some((name) => user.mentions.has(name))) return true;
  if (part.kind === 'initializer') return user.kind === 'field' && user.snippet === part.snippet;
  if (part.kind !== 'type') return false;
  // A sealed type without `permits` is nothing without its subtypes.
  if (hasModifier(user, 'sealed') && part.mentions.has(user.names[0] ?? '')) return true;

  // A package's classes can be reached by their full names, or by scanning it, as Spring does.
  const { packageName } = scopeOfPart(scope, part);
  if (packageName === '') return false;
  if (code.includes(packageName)) return true;
  return user.kind === 'type' && scopeOfPart(scope, user).packageName === packageName;
}

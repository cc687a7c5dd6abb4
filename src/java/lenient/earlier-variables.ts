import type { Part } from '../program/parts.ts';
import type { Plan } from '../program/program.ts';
import { missingName, type CompileError } from '../program/repairs.ts';
import type { Scope } from '../program/scope.ts';
import { endOf, freeNames, skipType } from '../program/tokens.ts';

/** If an error is about a variable that an earlier snippet declares, brings that into the plan and tells so. */
export function borrowVariable(error: CompileError, scope: Scope, plan: Plan): boolean {
  const user = error.origin?.part;
  const name = missingName(error);
  if (!user || !name || error.owner || user.kind === 'type' || plan.borrowed.has(name)) return false;
  if (/symbol: +(?:class|method)/.test(error.message)) return false;
  const scopes = [...scope.document.values()];
  const declaration = scopes
    .slice(
      0,
      scopes.findIndex(({ snippet }) => snippet === user.snippet),
    )
    .filter(({ snippet }) => snippet.options.fails === undefined)
    .flatMap(({ parts }) => parts)
    .findLast((part) => part.kind === 'variable' && part.names.includes(name));
  if (!declaration) return false;
  const field = fieldFor(declaration, name);
  plan.borrowed.set(name, field ?? declaration);
  if (field) plan.statics.add(field);
  return true;
}

/** A field of the variable's type, which needs nothing else of its snippet. `var` needs its initialiser. */
function fieldFor(declaration: Part, name: string): Part | undefined {
  const { tokens, modifiers } = declaration;
  const type = tokens.slice(modifiers.length, skipType(tokens, modifiers.length));
  const [first, last] = [type[0], type.at(-1)];
  const afterName = tokens[modifiers.length + type.length + 1];
  if (!first || !last || first.text === 'var' || afterName?.text === '[') return undefined;
  return {
    kind: 'field',
    snippet: declaration.snippet,
    tokens: type,
    start: first.start,
    end: endOf(last),
    modifiers: [],
    names: [name],
    mentions: new Set(freeNames(type).map((token) => token.text)),
    insertions: [{ offset: endOf(last), text: ` ${name}` }],
  };
}

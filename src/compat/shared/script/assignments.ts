// Declaring variables, and changing variables and members.
import type * as Syntax from 'acorn';
import { CannotFollow, isData, newData } from '../../../parse/javascript/values.ts';
import { noteChange } from './finite.ts';
import type { Interpreter } from './interpreter.ts';
import { keyOf, memberOf } from './members.ts';
import { calculate, needsRightSide } from './operators.ts';
import { isEnvironmentVariable } from './values.ts';

/** Matches an index that cannot make a list very long. */
const smallIndex = /^\d{1,4}$/;

/** Declares the names of a pattern like `{ a, b: [c] = [] }`. */
export function declare(pattern: Syntax.Pattern, value: unknown, scope: Interpreter): void {
  if (pattern.type === 'Identifier') scope.variables.set(pattern.name, value);
  else if (pattern.type === 'ArrayPattern') declareItems(pattern.elements, value, scope);
  else if (pattern.type === 'ObjectPattern') declareMembers(pattern, value, scope);
  else if (pattern.type === 'AssignmentPattern') {
    const isMissing = value === undefined || isEnvironmentVariable(value);
    declare(pattern.left, isMissing ? scope.value(pattern.right) : value, scope);
  }
}

/** Declares the items of a list's pattern, or the parameters of a function. */
export function declareItems(patterns: (Syntax.Pattern | null)[], list: unknown, scope: Interpreter): void {
  for (const [index, pattern] of patterns.entries()) {
    if (!pattern) continue;
    if (pattern.type !== 'RestElement') declare(pattern, memberOf(list, String(index), pattern, scope), scope);
    else declare(pattern.argument, Array.isArray(list) ? list.slice(index) : list, scope);
  }
}

function declareMembers({ properties }: Syntax.ObjectPattern, value: unknown, scope: Interpreter): void {
  const rest = new Map(isData(value) ? Object.entries(value) : []);
  for (const property of properties) {
    if (property.type === 'RestElement') {
      declare(property.argument, isData(value) ? newData(rest) : value, scope);
      continue;
    }
    const key = keyOf(property, scope);
    rest.delete(key);
    declare(property.value, memberOf(value, key, property, scope), scope);
  }
}

/** `a = b`, `a += b` and `a ??= b`. */
export function assignment(node: Syntax.AssignmentExpression, scope: Interpreter): unknown {
  const operator = node.operator.slice(0, -1);
  if (operator === '') return assign(node.left, scope.value(node.right), scope);
  if (!['&&', '||', '??'].includes(operator)) {
    const result = calculate(operator, scope.value(node.left), scope.value(node.right));
    return assign(node.left, result, scope);
  }
  const current = scope.known(node.left);
  return needsRightSide(operator, current) ? assign(node.left, scope.value(node.right), scope) : current;
}

/** `a++` and `--a`. */
export function update({ operator, argument, prefix }: Syntax.UpdateExpression, scope: Interpreter): number {
  const before = Number(scope.primitive(argument));
  const after = operator === '++' ? before + 1 : before - 1;
  assign(argument, after, scope);
  return prefix ? after : before;
}

/** Sets a variable or a member, and returns its new value. */
function assign(target: Syntax.AnyNode, value: unknown, scope: Interpreter): unknown {
  if (target.type === 'Identifier') {
    const owner = scope.declaring(target.name);
    if (!owner) throw new CannotFollow();
    owner.variables.set(target.name, value);
    return value;
  }
  if (target.type !== 'MemberExpression') throw new CannotFollow();
  const holder = scope.value(target.object);
  const key = keyOf(target, scope);
  const canHold = isData(holder) || (Array.isArray(holder) && smallIndex.test(key));
  if (!canHold) throw new CannotFollow();
  noteChange(holder, scope.unknown(target));
  Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
  return value;
}

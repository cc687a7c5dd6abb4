// Reading the members of objects, lists and texts.
import type * as Syntax from 'acorn';
import { CannotFollow, type Data, isData, Unknown, unreadPart } from '../../../parse/javascript/values.ts';
import type { Interpreter } from './interpreter.ts';
import { Closure } from './values.ts';

/** The name in `a.name`, `a[name]` or the pattern `{ name }`, which must be known. */
export function keyOf(node: Syntax.MemberExpression | Syntax.AssignmentProperty, scope: Interpreter): string {
  const written = node.type === 'MemberExpression' ? node.property : node.key;
  const key = scope.key(written, node.computed);
  if (key === undefined) throw new CannotFollow();
  return key;
}

/** A value's own member. Nothing is ever read from a prototype. */
export function memberOf(holder: unknown, key: string, node: Syntax.Node, scope: Interpreter): unknown {
  if (holder instanceof Unknown) {
    const origin = holder.origin && [...holder.origin, key];
    // The site is read as it would be published.
    if (origin?.join('.') === 'process.env.NODE_ENV') return 'production';
    return scope.unknown(node, origin);
  }
  if (holder === undefined || holder === null || holder instanceof Closure) return undefined;
  if (Object.hasOwn(Object(holder) as object, key)) return (holder as Data)[key];
  if (key === scope.script.selfKey) return holder;
  return isData(holder) ? holder[unreadPart] : undefined;
}

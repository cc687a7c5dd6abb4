// Code that cannot be followed may have changed something, and that must not pass in silence. A list or an object that
// it may have changed gets an unknown part, which is reported if a reader needs that value. Where no value can show
// the doubt, the host is told at once.
import type * as Syntax from 'acorn';
import { isData, Unknown, unreadPart } from '../../../parse/javascript/values.ts';
import { effectsOf, type Target } from './effects.ts';
import type { Interpreter } from './interpreter.ts';
import { Closure } from './values.ts';

/** Looking at this many nodes costs one step. */
const nodesPerStep = 10;

/** Marks what a skipped expression, and the functions that it names, may have changed. */
export function markSkipped(node: Syntax.AnyNode, scope: Interpreter): void {
  markTargets(node, scope, scope.unknown(node), new Set());
}

/** Marks what a skipped statement may have changed. */
export function markSkippedStatement(node: Syntax.AnyNode, scope: Interpreter): void {
  const skipped = scope.unknown(node);
  const { names, mayJump } = effectsOf(node);
  const changesIndirectly = markTargets(node, scope, skipped, new Set());
  if (changesIndirectly) for (const name of names) markData(scope.get(name), skipped);
  // After `if (unknown) continue`, it is not known which turns of the loop count.
  if (mayJump && node.type === 'IfStatement') scope.script.onSkipped?.(skipped);
}

/** A package's function that is called only for its effect, as in `addPages(sidebar)`, may change its arguments. */
export function markArguments(result: unknown): void {
  if (!(result instanceof Unknown) || !result.call) return;
  const [owner] = result.call.callee.origin ?? [];
  if (owner === undefined || owner === 'console') return;
  for (const argument of result.call.args) markData(argument, result);
}

/** Returns whether the code also changes data that cannot be told by name. `seen` are the functions looked at so far. */
function markTargets(node: Syntax.Node, scope: Interpreter, skipped: Unknown, seen: Set<Closure>): boolean {
  const { script } = scope;
  if (script.budget.steps < 0) {
    script.onSkipped?.(skipped);
    return false;
  }
  const effects = effectsOf(node);
  script.budget.steps -= effects.size / nodesPerStep;
  for (const target of effects.targets) {
    if (!markTarget(target, scope, skipped)) script.onSkipped?.(skipped);
  }

  let { changesIndirectly } = effects;
  for (const name of effects.names) {
    const value = scope.get(name);
    if (!(value instanceof Closure) || !value.written || seen.has(value)) continue;
    seen.add(value);
    if (markTargets(value.written.node, value.written.scope, skipped, seen)) changesIndirectly = true;
  }
  return changesIndirectly;
}

/** Returns false if the target cannot show the doubt. A text or a number keeps its value, as the best guess. */
function markTarget({ name, keys, isReplaced }: Target, scope: Interpreter, skipped: Unknown): boolean {
  const owner = scope.declaring(name);
  // A name that the script does not declare is unknown anyway.
  if (!owner) return true;

  let value = owner.variables.get(name);
  if (value === undefined && isReplaced) {
    owner.variables.set(name, skipped);
    return true;
  }
  for (const key of keys) {
    if (!isData(value) && !Array.isArray(value)) break;
    if (Object.hasOwn(value, key) && key !== 'length') {
      value = Reflect.get(value, key);
      continue;
    }
    if (Array.isArray(value)) break;
    Object.defineProperty(value, key, { value: skipped, writable: true, enumerable: true, configurable: true });
    return true;
  }
  // A reader looks inside a call like `withPlugin({ … })`, so a change to its result matters.
  if (value instanceof Unknown) return !value.call?.args.some(isData);
  return markData(value, skipped);
}

/** Gives a list or an object an unknown part. Returns false for any other value. */
function markData(value: unknown, skipped: Unknown): boolean {
  if (isData(value)) {
    value[unreadPart] ??= skipped;
    return true;
  }
  if (!Array.isArray(value)) return false;
  if (!(value.at(-1) instanceof Unknown)) value.push(skipped);
  return true;
}

// The operators that change nothing.
import type * as Syntax from 'acorn';
import { bounded, CannotFollow, isPrimitive, Unknown } from '../../../parse/javascript/values.ts';
import type { Interpreter } from './interpreter.ts';
import { markSkipped } from './skipped.ts';
import { Closure, isEnvironmentVariable } from './values.ts';

/** Each also takes texts, and then does what it does in JavaScript. */
const onPrimitives = new Map<string, (a: number, b: number) => unknown>([
  ['+', (a, b) => bounded(a + b)],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['<', (a, b) => a < b],
  ['>', (a, b) => a > b],
  ['<=', (a, b) => a <= b],
  ['>=', (a, b) => a >= b],
]);

/** `==`, except that a list or an object is never turned into a text. */
const isLooselyEqual = (a: unknown, b: unknown): boolean => (isPrimitive(a) && isPrimitive(b) ? a == b : a === b);

const equalities = new Map<string, (a: unknown, b: unknown) => boolean>([
  ['===', (a, b) => a === b],
  ['!==', (a, b) => a !== b],
  ['==', isLooselyEqual],
  ['!=', (a, b) => !isLooselyEqual(a, b)],
]);

/** Applies an operator such as `+` or `<`. */
export function calculate(operator: string, left: unknown, right: unknown): unknown {
  const apply = onPrimitives.get(operator);
  if (!apply || !isPrimitive(left) || !isPrimitive(right)) throw new CannotFollow();
  return apply(left as number, right as number);
}

export function binary({ operator, left, right }: Syntax.BinaryExpression, scope: Interpreter): unknown {
  const compare = equalities.get(operator);
  if (compare) return compare(scope.known(left), scope.known(right));
  return calculate(operator, scope.primitive(left), scope.primitive(right));
}

export function unary({ operator, argument }: Syntax.UnaryExpression, scope: Interpreter): unknown {
  if (operator === '-') return -Number(scope.primitive(argument));
  if (operator === '+') return Number(scope.primitive(argument));
  if (operator === '!') return !scope.known(argument);
  if (operator !== 'typeof') throw new CannotFollow();
  const value = scope.known(argument);
  return value instanceof Closure ? 'function' : typeof value;
}

/** Whether `&&`, `||` or `??` goes on to its right side. */
export function needsRightSide(operator: string, left: unknown): boolean {
  if (operator === '&&') return Boolean(left);
  if (operator === '||') return !left;
  return left === undefined || left === null;
}

export function logical(node: Syntax.LogicalExpression, scope: Interpreter): unknown {
  const left = scope.value(node.left);
  if (isEnvironmentVariable(left)) {
    if (node.operator === '&&') return undefined;
    // `process.env.BASE ?? '/'` says what holds by default. An empty default says nothing.
    return scope.value(node.right) || left;
  }
  if (left instanceof Unknown) {
    markSkipped(node.right, scope);
    return left;
  }
  return needsRightSide(node.operator, left) ? scope.value(node.right) : left;
}

// Works out the simple expressions of a Vue template. Nothing of the author's is run.
import { type AnyNode, parseExpressionAt } from 'acorn';

/** Gives the value of a name. */
export type Scope = (name: string) => unknown;

/** Thrown for what only Vue could work out. */
export class NeedsVue extends Error {}

/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-return -- JavaScript's own coercions are meant. */
const operators: Record<string, (left: any, right: any) => unknown> = {
  '===': (left, right) => left === right,
  '!==': (left, right) => left !== right,
  '==': (left, right) => left == right,
  '!=': (left, right) => left != right,
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
};
/* eslint-enable */

/** Methods of texts and lists that only read. */
const methods = new Set(
  'includes startsWith endsWith toUpperCase toLowerCase trim split join slice toString'.split(' '),
);

function member(owner: unknown, key: unknown): unknown {
  if (owner === undefined || owner === null) return undefined;
  const fields = Object(owner) as Record<string, unknown>;
  if (Object.hasOwn(fields, String(key))) return fields[String(key)];
  // `ref` and `computed` give their value itself.
  return key === 'value' ? owner : undefined;
}

function valueOf(node: AnyNode | null | undefined, scope: Scope): unknown {
  const value = (inner: AnyNode | null | undefined): unknown => valueOf(inner, scope);
  const keyOf = (key: AnyNode, computed: boolean): unknown =>
    key.type === 'Identifier' && !computed ? key.name : value(key);
  switch (node?.type) {
    case 'Literal':
      return node.value;
    case 'Identifier':
      return node.name === 'undefined' ? undefined : scope(node.name);
    case 'TemplateLiteral':
      return node.quasis
        .map((part, index) => part.value.cooked + (part.tail ? '' : String(value(node.expressions[index]))))
        .join('');
    case 'ArrayExpression':
      return node.elements.flatMap((each) => (each?.type === 'SpreadElement' ? value(each.argument) : [value(each)]));
    case 'ObjectExpression':
      return Object.fromEntries(
        node.properties.flatMap((each) =>
          each.type === 'Property'
            ? [[String(keyOf(each.key, each.computed)), value(each.value)]]
            : Object.entries(value(each.argument) ?? {}),
        ),
      );
    case 'ChainExpression':
      return value(node.expression);
    case 'MemberExpression':
      return member(value(node.object), keyOf(node.property, node.computed));
    case 'UnaryExpression':
      if (node.operator === '!') return !value(node.argument);
      if (node.operator === 'typeof') return typeof value(node.argument);
      return (node.operator === '-' ? -1 : 1) * Number(value(node.argument));
    case 'LogicalExpression':
      if (node.operator === '??') return value(node.left) ?? value(node.right);
      return node.operator === '&&' ? value(node.left) && value(node.right) : value(node.left) || value(node.right);
    case 'ConditionalExpression':
      return value(value(node.test) ? node.consequent : node.alternate);
    case 'BinaryExpression':
      if (!operators[node.operator]) break;
      return operators[node.operator]?.(value(node.left), value(node.right));
    // Only `computed` and a prop's default take a function, and both want its result.
    case 'ArrowFunctionExpression':
      if (node.params.length) break;
      return value(node.body);
    case 'BlockStatement':
      if (node.body[0]?.type !== 'ReturnStatement') break;
      return value(node.body[0].argument);
    case 'CallExpression': {
      const { callee } = node;
      const owner = callee.type === 'MemberExpression' ? value(callee.object) : undefined;
      const name = callee.type === 'MemberExpression' ? String(keyOf(callee.property, callee.computed)) : '';
      if (callee.type === 'MemberExpression' && callee.optional && (owner ?? null) === null) return undefined;
      const isMethod =
        methods.has(name) && (typeof owner === 'string' || typeof owner === 'number' || Array.isArray(owner));
      const called: unknown = isMethod ? Reflect.get(Object(owner) as object, name) : value(callee);
      if (typeof called !== 'function') break;
      return Reflect.apply(called, owner, node.arguments.map(value));
    }
  }
  throw new NeedsVue();
}

/** The value of the expression that starts at an offset of some code. */
export function evaluate(code: string, scope: Scope, offset = 0): unknown {
  try {
    return valueOf(parseExpressionAt(code, offset, { ecmaVersion: 'latest' }), scope);
  } catch {
    throw new NeedsVue(); // It may also be TypeScript, or a constant that depends on itself.
  }
}

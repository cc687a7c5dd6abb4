import { createRequire } from 'node:module';
import type * as Acorn from 'acorn';

/** Gives the value of a call such as `require('./a.png')`, if it knows the function. */
export type Calls = (name: string, argument: string) => string | undefined;

/** The value of a JavaScript expression that is known without running it: a literal, or a list or object of such. */
export function constantOf(code: string, calls?: Calls): unknown {
  const { parseExpressionAt } = createRequire(import.meta.url)('acorn') as typeof Acorn;
  try {
    const node = parseExpressionAt(code, 0, { ecmaVersion: 'latest' });
    return /[^\s;]/.test(code.slice(node.end)) ? undefined : valueOf(node, calls);
  } catch {
    return undefined; // It holds JSX, or is no JavaScript.
  }
}

/** Like `constantOf`, for a value that can stand as text. */
export function constantText(code: string, calls?: Calls): string | undefined {
  const value = constantOf(code, calls);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

function valueOf(node: Acorn.AnyNode | null | undefined, calls: Calls | undefined): unknown {
  switch (node?.type) {
    case 'Literal':
      return node.value;
    case 'TemplateLiteral':
      return node.expressions.length ? undefined : node.quasis[0]?.value.cooked;
    case 'ArrayExpression':
      return node.elements.map((each) => valueOf(each, calls));
    case 'ObjectExpression': {
      const properties = node.properties.filter((property) => property.type === 'Property');
      const keyOf = ({ key }: Acorn.Property): unknown => (key.type === 'Identifier' ? key.name : valueOf(key, calls));
      return Object.fromEntries(
        properties.map((property) => [String(keyOf(property)), valueOf(property.value, calls)]),
      );
    }
    case 'MemberExpression': {
      const isDefault = node.property.type === 'Identifier' && node.property.name === 'default';
      return isDefault && node.object.type === 'CallExpression' ? valueOf(node.object, calls) : undefined;
    }
    case 'CallExpression': {
      const argument = valueOf(node.arguments[0], calls);
      if (node.callee.type !== 'Identifier' || typeof argument !== 'string') return undefined;
      return calls?.(node.callee.name, argument);
    }
    default:
      return undefined;
  }
}

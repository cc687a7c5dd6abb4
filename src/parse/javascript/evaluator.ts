// Works out the value of JavaScript from its syntax tree. The code is never run.
import type * as Syntax from 'acorn';
import { bounded, CannotFollow, type Data, isData, isPrimitive, newData, Unknown, unreadPart } from './values.ts';

/** The text that a syntax tree was read from, and how much work it may still take. */
export interface Script {
  file: string;
  source: string;
  /** Several scripts may share one. */
  budget: { steps: number };
}

/** docs/limits.md states it. The largest script that was seen takes a few thousand. */
export const mostSteps = 500_000;

/** Work on a list or a text grows with its length, so this many items or characters cost one step. */
const itemsPerStep = 100;

/** How much of its code an `Unknown` keeps, for a message. */
const longestQuote = 200;

/** Knows literals: texts, numbers, templates, lists and objects. A subclass may add more in `evaluate`. */
export class Evaluator<Own extends Script = Script> {
  readonly script: Own;

  constructor(script: Own) {
    this.script = script;
  }

  /** The value of an expression. Each part of it that cannot be followed is `Unknown`. */
  value(node: Syntax.AnyNode): unknown {
    try {
      this.spendStep();
      const value = this.evaluate(node);
      if (typeof value === 'string' || Array.isArray(value)) this.script.budget.steps -= value.length / itemsPerStep;
      return value;
    } catch (error) {
      // A built-in function throws its own errors when it gets what it cannot use.
      const isExpected = error instanceof CannotFollow || error instanceof TypeError || error instanceof RangeError;
      if (!isExpected) throw error;
      return this.giveUp(node);
    }
  }

  /** The value of a piece of code that is not followed. */
  unknown(node: Syntax.Node): Unknown {
    const { file, source } = this.script;
    const { line = 1, column = 0 } = node.loc?.start ?? {};
    const code = source.slice(node.start, Math.min(node.end, node.start + longestQuote));
    return new Unknown({ file, line, column: column + 1 }, code);
  }

  /** Counts one step, so that every loop and recursion ends. */
  spendStep(): void {
    this.script.budget.steps -= 1;
    if (this.script.budget.steps < 0) throw new CannotFollow();
  }

  /** The items of a list, or the arguments of a call. A spread that cannot be read becomes one unknown item. */
  list(items: (Syntax.Expression | Syntax.SpreadElement | null)[]): unknown[] {
    const values = items.flatMap((item): unknown[] => {
      if (!item) return [undefined];
      if (item.type !== 'SpreadElement') return [this.value(item)];
      const spread = this.value(item.argument);
      return Array.isArray(spread) ? spread : [this.unknown(item)];
    });
    return bounded(values);
  }

  /** The name in `a.name`, `a[name]` or `{ name: 1 }`, if it is known. */
  key(node: Syntax.AnyNode, isComputed: boolean): string | undefined {
    if (!isComputed && node.type === 'Identifier') return node.name;
    const value = this.value(node);
    return isPrimitive(value) ? String(value) : undefined;
  }

  /** Gives the value of one kind of expression, or throws `CannotFollow`. */
  protected evaluate(node: Syntax.AnyNode): unknown {
    switch (node.type) {
      case 'Literal':
        if (node.regex || node.bigint) throw new CannotFollow();
        return node.value;
      case 'TemplateLiteral':
        return this.template(node);
      case 'ArrayExpression':
        return this.list(node.elements);
      case 'ObjectExpression':
        return this.object(node);
      case 'ParenthesizedExpression':
        return this.value(node.expression);
      default:
        throw new CannotFollow();
    }
  }

  /** Gives the value of an expression that `evaluate` could not follow. */
  protected giveUp(node: Syntax.AnyNode): Unknown {
    return this.unknown(node);
  }

  private template(node: Syntax.TemplateLiteral): unknown {
    const written = node.quasis.map(({ value }) => value.cooked ?? '');
    if (!node.expressions.length) return written.join('');

    const values = node.expressions.map((expression) => this.value(expression));
    const filled = values.map((value) => (isPrimitive(value) ? String(value) : ''));
    const text = bounded(written.map((part, index) => part + (filled[index] ?? '')).join(''));
    if (values.every(isPrimitive)) return text;
    return Object.assign(this.unknown(node), { knownText: text });
  }

  private object({ properties }: Syntax.ObjectExpression): Data {
    const data = newData();
    for (const property of properties) {
      if (property.type === 'SpreadElement') {
        const spread = this.value(property.argument);
        if (spread instanceof Unknown) data[unreadPart] = this.unknown(property);
        else if (isData(spread)) Object.assign(data, spread);
        continue;
      }
      const key = this.key(property.key, property.computed);
      if (key === undefined) data[unreadPart] = this.unknown(property);
      else data[key] = this.value(property.value);
    }
    return data;
  }
}

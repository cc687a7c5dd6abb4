// Works out the data that a config describes, from its syntax tree. No code of the config is run: it can reach
// nothing but its own values and builtins.ts, and what else it names is `Unknown`.
import type * as Syntax from 'acorn';
import { callMethod, functions, operators } from './builtins.ts';
import { lastChanges } from './finite.ts';
import { Scope } from './scope.ts';
import {
  bounded,
  CannotFollow,
  Closure,
  type Data,
  isData,
  isPrimitive,
  newData,
  Unknown,
  unreadPart,
} from './values.ts';

/** What the interpreter of one file needs from around it. */
export interface Surroundings {
  file: string;
  source: string;
  /** The exports of the module with that name. `unknown` is for one that cannot be read. */
  load(name: string, unknown: Unknown): unknown;
  /** Shared by all the files of a config, so that a loop or a recursion ends. */
  budget: { steps: number; depth: number };
}

/** How a statement ended, if it did not simply run to its end. */
type Jump = { kind: 'return'; value: unknown } | { kind: 'break' | 'continue' } | undefined;

const deepestCall = 40;

/** Work on a list or a text grows with its length, so this many items or characters cost as much as an expression. */
const itemsPerStep = 100;

/** The methods that put something into their list. */
const addingMethods = new Set(['push', 'unshift', 'splice']);

/** A variable of the environment, like `process.env.PREVIEW`. Where the config asks whether it is set, it is not. */
const isVariable = (value: unknown): boolean =>
  value instanceof Unknown && value.origin?.length === 3 && value.origin[1] === 'env';

export class Interpreter {
  private readonly around: Surroundings;

  constructor(around: Surroundings) {
    this.around = around;
  }

  unknown(node: Syntax.Node, origin?: string[]): Unknown {
    const { file, source } = this.around;
    const { line = 1, column = 0 } = node.loc?.start ?? {};
    const code = source.slice(node.start, Math.min(node.end, node.start + 200));
    return Object.assign(new Unknown({ file, line, column: column + 1 }, code), { origin });
  }

  value(node: Syntax.AnyNode, scope: Scope): unknown {
    try {
      if (--this.around.budget.steps < 0) throw new CannotFollow();
      const value = this.evaluate(node, scope);
      if (typeof value === 'string' || Array.isArray(value)) this.around.budget.steps -= value.length / itemsPerStep;
      return value;
    } catch (error) {
      // A built-in function throws its own errors, when it is given what it cannot use.
      if (!(error instanceof CannotFollow || error instanceof TypeError || error instanceof RangeError)) throw error;
      this.spoil(node, scope);
      return this.unknown(node);
    }
  }

  private evaluate(node: Syntax.AnyNode, scope: Scope): unknown {
    switch (node.type) {
      case 'Literal':
        if (node.regex || node.bigint) throw new CannotFollow();
        return node.value;
      case 'Identifier':
        if (scope.holderOf(node.name) || node.name === 'undefined') return scope.get(node.name);
        return this.unknown(node, [node.name]);
      case 'TemplateLiteral':
        return this.template(node, scope);
      case 'ArrayExpression':
        return this.list(node.elements, scope);
      case 'ObjectExpression':
        return this.object(node, scope);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return this.closure(node, scope);
      case 'ChainExpression':
        return this.value(node.expression, scope);
      case 'AwaitExpression':
        return this.value(node.argument, scope);
      case 'MemberExpression':
        return this.member(this.value(node.object, scope), this.key(node.property, node.computed, scope), node);
      case 'CallExpression':
        return this.call(node, scope);
      case 'ImportExpression':
        return this.around.load(String(this.plain(node.source, scope)), this.unknown(node));
      case 'ConditionalExpression':
        return this.value(this.known(node.test, scope) ? node.consequent : node.alternate, scope);
      case 'LogicalExpression':
        return this.logical(node, scope);
      case 'UnaryExpression':
        return this.unary(node, scope);
      case 'BinaryExpression':
        return this.binary(node, scope);
      case 'UpdateExpression': {
        const before = this.plain(node.argument, scope);
        this.assign(node.argument, this.operate(node.operator.slice(1), before, 1), scope);
        return node.prefix ? this.value(node.argument, scope) : before;
      }
      case 'AssignmentExpression': {
        const operator = node.operator.slice(0, -1);
        const right = this.value(node.right, scope);
        const value = operator ? this.operate(operator, this.plain(node.left, scope), right) : right;
        this.assign(node.left, value, scope);
        return value;
      }
      default:
        throw new CannotFollow();
    }
  }

  private known(node: Syntax.AnyNode, scope: Scope): unknown {
    const value = this.value(node, scope);
    if (isVariable(value)) return undefined;
    if (value instanceof Unknown) throw new CannotFollow();
    return value;
  }

  private plain(node: Syntax.AnyNode, scope: Scope): string | number | boolean | null | undefined {
    const value = this.value(node, scope);
    if (!isPrimitive(value)) throw new CannotFollow();
    return value;
  }

  private key(node: Syntax.AnyNode, computed: boolean, scope: Scope): string {
    return !computed && node.type === 'Identifier' ? node.name : String(this.plain(node, scope));
  }

  private operate(name: string, left: unknown, right: unknown): unknown {
    const operator = operators.get(name);
    if (!operator || !isPrimitive(right)) throw new CannotFollow();
    return operator(left as never, right as never);
  }

  private binary({ operator, left, right }: Syntax.BinaryExpression, scope: Scope): unknown {
    const operand = (node: Syntax.AnyNode): unknown =>
      operator.includes('=') ? this.known(node, scope) : this.plain(node, scope);
    const first = operand(left);
    if (!isPrimitive(first)) throw new CannotFollow();
    return this.operate(operator, first, operand(right));
  }

  private unary({ operator, argument }: Syntax.UnaryExpression, scope: Scope): unknown {
    const value = this.known(argument, scope);
    if (operator === '!') return !value;
    if (operator === 'typeof') return value instanceof Closure ? 'function' : typeof value;
    return this.operate(operator, 0, Number(this.plain(argument, scope)));
  }

  private logical({ operator, left, right }: Syntax.LogicalExpression, scope: Scope): unknown {
    const first = this.value(left, scope);
    if (first instanceof Unknown) {
      // `process.env.BASE ?? '/'` says what holds by default. An empty default says nothing.
      if (!isVariable(first)) return first;
      return operator === '&&' ? undefined : this.value(right, scope) || first;
    }
    const needsRight = { '&&': Boolean(first), '||': !first, '??': first === undefined || first === null }[operator];
    return needsRight ? this.value(right, scope) : first;
  }

  private template(node: Syntax.TemplateLiteral, scope: Scope): unknown {
    const values = node.expressions.map((expression) => this.value(expression, scope));
    const filled = values.map((value) => (isPrimitive(value) ? String(value) : ''));
    const text = bounded(node.quasis.map(({ value }, index) => (value.cooked ?? '') + (filled[index] ?? '')).join(''));
    return values.every(isPrimitive) ? text : Object.assign(this.unknown(node), { knownText: text });
  }

  /** A spread that cannot be read becomes one unknown item. */
  private list(items: (Syntax.Expression | Syntax.SpreadElement | null)[], scope: Scope): unknown[] {
    return bounded(
      items.flatMap((item) => {
        if (item?.type !== 'SpreadElement') return [item ? this.value(item, scope) : undefined];
        const spread = this.value(item.argument, scope);
        return Array.isArray(spread) ? (spread as unknown[]) : [this.unknown(item)];
      }),
    );
  }

  private object({ properties }: Syntax.ObjectExpression, scope: Scope): Data {
    const data = newData();
    for (const property of properties) {
      if (property.type === 'SpreadElement') {
        const spread = this.value(property.argument, scope);
        if (spread instanceof Unknown) data[unreadPart] = this.unknown(property);
        else if (isData(spread)) Object.assign(data, spread);
      } else if (property.computed && !isPrimitive(this.value(property.key, scope)))
        data[unreadPart] = this.unknown(property);
      else data[this.key(property.key, property.computed, scope)] = this.value(property.value, scope);
    }
    return data;
  }

  member(holder: unknown, key: string, node: Syntax.Node): unknown {
    if (holder instanceof Unknown) {
      const origin = holder.origin && [...holder.origin, key];
      // The site is read as it would be published.
      return origin?.join('.') === 'process.env.NODE_ENV' ? 'production' : this.unknown(node, origin);
    }
    if (holder === undefined || holder === null || holder instanceof Closure) return undefined;
    if (Object.hasOwn(Object(holder) as object, key)) return (holder as Data)[key];
    return isData(holder) ? holder[unreadPart] : undefined;
  }

  private call(node: Syntax.CallExpression, scope: Scope): unknown {
    const args = this.list(node.arguments, scope);
    let callee: unknown;
    if (node.callee.type === 'MemberExpression') {
      const receiver = this.value(node.callee.object, scope);
      const name = this.key(node.callee.property, node.callee.computed, scope);
      if (Array.isArray(receiver) && addingMethods.has(name)) lastChanges.set(receiver, this.unknown(node));
      if (typeof receiver === 'string' || Array.isArray(receiver)) return callMethod(receiver, name, args);
      callee = this.member(receiver, name, node.callee);
    } else callee = this.value(node.callee, scope);
    if (callee instanceof Closure) return callee.call(args);
    if (!(callee instanceof Unknown)) throw new CannotFollow();

    const name = callee.origin?.filter((part) => part !== 'default').join('.') ?? '';
    const isRequire = name === 'require' || callee.call?.callee.origin?.at(-1) === 'createRequire';
    if (isRequire && typeof args[0] === 'string') return this.around.load(args[0], this.unknown(node));
    // By convention, `defineConfig` and its like only give their argument a type.
    if (/\.define\w*(Config|Sidebar)\w*$/.test(name)) return args[0];
    const builtin = functions.get(callee.code === 'require.resolve' ? callee.code : name);
    if (name === 'Object.assign' && isData(args[0])) lastChanges.set(args[0], this.unknown(node));
    if (builtin) return builtin(args);
    if (args.some((each) => each instanceof Closure)) this.spoil(node, scope);
    return Object.assign(this.unknown(node), { call: { callee, args } });
  }

  private closure(node: Syntax.Function, outer: Scope): Closure {
    const { budget } = this.around;
    return new Closure((args) => {
      if (--budget.steps < 0 || budget.depth > deepestCall) return this.unknown(node);
      const scope = new Scope(outer);
      budget.depth++;
      try {
        this.bindItems(node.params, args, scope);
        if (node.body.type !== 'BlockStatement') return this.value(node.body, scope);
        const jump = this.run(node.body.body, scope);
        return jump?.kind === 'return' ? jump.value : undefined;
      } finally {
        budget.depth--;
      }
    });
  }

  private bindItems(patterns: (Syntax.Pattern | null)[], list: unknown, scope: Scope): void {
    for (const [index, pattern] of patterns.entries()) {
      if (pattern?.type === 'RestElement')
        this.bind(pattern.argument, Array.isArray(list) ? list.slice(index) : list, scope);
      else if (pattern) this.bind(pattern, this.member(list, String(index), pattern), scope);
    }
  }

  /** Declares the names of a pattern like `{ a, b: [c] = [] }`. */
  private bind(pattern: Syntax.Pattern, value: unknown, scope: Scope): void {
    if (pattern.type === 'Identifier') scope.declare(pattern.name, value);
    else if (pattern.type === 'ArrayPattern') this.bindItems(pattern.elements, value, scope);
    else if (pattern.type === 'AssignmentPattern') {
      const isMissing = value === undefined || isVariable(value);
      this.bind(pattern.left, isMissing ? this.value(pattern.right, scope) : value, scope);
    } else if (pattern.type === 'ObjectPattern') {
      const rest = new Map(Object.entries(isData(value) ? value : {}));
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') this.bind(property.argument, isData(value) ? newData(rest) : value, scope);
        else {
          const key = this.key(property.key, property.computed, scope);
          rest.delete(key);
          this.bind(property.value, this.member(value, key, property), scope);
        }
      }
    }
  }

  private assign(target: Syntax.AnyNode, value: unknown, scope: Scope): void {
    if (target.type === 'Identifier') return scope.holderOf(target.name)?.declare(target.name, value);
    if (target.type !== 'MemberExpression') throw new CannotFollow();
    const [holder, key] = [this.value(target.object, scope), this.key(target.property, target.computed, scope)];
    if (isData(holder) || (Array.isArray(holder) && /^\d{1,4}$/.test(key))) {
      Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
      lastChanges.set(holder, this.unknown(target));
    }
  }

  /** Code that was not followed may have added to a list, as in `items.push(a)`. That list then has an unknown item. */
  private spoil(node: Syntax.AnyNode, scope: Scope): void {
    const code = this.around.source.slice(node.start, node.end);
    for (const [, name = ''] of this.around.budget.steps > 0 ? code.matchAll(/\b(\w+)\.(?:push|unshift)\(/g) : []) {
      const list = scope.get(name);
      if (Array.isArray(list) && !(list.at(-1) instanceof Unknown)) list.push(this.unknown(node));
    }
  }

  /** Follows statements, whose functions are declared first. */
  run(statements: Syntax.AnyNode[], scope: Scope): Jump {
    for (const each of statements)
      if (each.type === 'FunctionDeclaration' && each.id) scope.declare(each.id.name, this.closure(each, scope));
    for (const statement of statements) {
      try {
        const jump = this.step(statement, scope);
        if (jump) return jump;
      } catch (error) {
        if (!(error instanceof CannotFollow)) throw error;
        this.spoil(statement, scope);
        const mayReturn =
          this.around.budget.depth > 0 && /\breturn\b/.test(this.around.source.slice(statement.start, statement.end));
        if (mayReturn) return { kind: 'return', value: this.unknown(statement) };
      }
    }
    return undefined;
  }

  private step(node: Syntax.AnyNode, scope: Scope): Jump {
    switch (node.type) {
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) this.bind(id, init ? this.value(init, scope) : undefined, scope);
        return undefined;
      case 'ExpressionStatement':
        return void this.value(node.expression, scope);
      case 'ReturnStatement':
        return { kind: 'return', value: node.argument ? this.value(node.argument, scope) : undefined };
      case 'BreakStatement':
        return { kind: 'break' };
      case 'ContinueStatement':
        return { kind: 'continue' };
      case 'BlockStatement':
        return this.run(node.body, new Scope(scope));
      case 'IfStatement': {
        const branch = this.known(node.test, scope) ? node.consequent : node.alternate;
        return branch ? this.step(branch, scope) : undefined;
      }
      case 'ForOfStatement':
        return this.loop(node, scope);
      case 'FunctionDeclaration':
      case 'EmptyStatement':
        return undefined;
      default:
        throw new CannotFollow();
    }
  }

  private loop({ left, right, body }: Syntax.ForOfStatement, outer: Scope): Jump {
    const items = this.value(right, outer);
    const pattern = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : undefined;
    if (!Array.isArray(items) || !pattern) throw new CannotFollow();
    for (const item of items.slice()) {
      if (--this.around.budget.steps < 0) throw new CannotFollow();
      const scope = new Scope(outer);
      this.bind(pattern, item, scope);
      const jump = this.step(body, scope);
      if (jump?.kind === 'return') return jump;
      if (jump?.kind === 'break') break;
    }
    return undefined;
  }
}

// Adds variables, operators and functions to the core's evaluator. No code is run: a script can reach nothing but its
// own values, what its host gives it, and builtins.ts. Anything else that it names is `Unknown`.
import type * as Syntax from 'acorn';
import { Evaluator, type Script } from '../../../parse/javascript/evaluator.ts';
import { CannotFollow, isPrimitive, type Primitive, Unknown } from '../../../parse/javascript/values.ts';
import { assignment, update } from './assignments.ts';
import { call, closureOf } from './calls.ts';
import { keyOf, memberOf } from './members.ts';
import { binary, logical, unary } from './operators.ts';
import { markSkipped } from './skipped.ts';
import { isEnvironmentVariable } from './values.ts';

/** A script, with what its host gives it: a config file, a Vue component or the prop of a tag. */
export interface HostedScript extends Script {
  /** `depth` counts the calls that have not returned yet. */
  budget: { steps: number; depth?: number };
  /** The exports of the module with that name. `unknown` is for one that cannot be read. */
  load?(name: string, unknown: Unknown): unknown;
  /** The value of a name that the script does not declare. */
  global?(name: string): unknown;
  /** A member that gives the value itself, for a host that leaves out a wrapper such as Vue's `ref`. */
  selfKey?: string;
  /** Is told of skipped code whose effect no value can show. */
  onSkipped?(code: Unknown): void;
  /** For a host that needs all or nothing. It is called at the first unknown value, and before any change to data. */
  refuse?(): never;
}

/** Evaluates code in one scope: that of a module, a function or a block. */
export class Interpreter extends Evaluator<HostedScript> {
  /** The variables that this scope declares. */
  readonly variables = new Map<string, unknown>();
  private outer: Interpreter | undefined;

  /** A new scope inside this one. */
  inner(): Interpreter {
    const scope = new Interpreter(this.script);
    scope.outer = this;
    return scope;
  }

  /** The nearest scope that declares a name. */
  declaring(name: string): Interpreter | undefined {
    return this.variables.has(name) ? this : this.outer?.declaring(name);
  }

  /** The value of a declared variable. */
  get(name: string): unknown {
    return this.declaring(name)?.variables.get(name);
  }

  /** The value of an expression that decides what happens next, and so must be known. */
  known(node: Syntax.AnyNode): unknown {
    const value = this.value(node);
    if (isEnvironmentVariable(value)) return undefined;
    if (value instanceof Unknown) throw new CannotFollow();
    return value;
  }

  /** The value of an expression that must be a text, a number or the like. */
  primitive(node: Syntax.AnyNode): Primitive {
    const value = this.value(node);
    if (!isPrimitive(value)) throw new CannotFollow();
    return value;
  }

  /** The exports of the module that `node` imports. */
  load(name: string, node: Syntax.Node): unknown {
    const unknown = this.unknown(node);
    return this.script.load ? this.script.load(name, unknown) : unknown;
  }

  override unknown(node: Syntax.Node, origin?: string[]): Unknown {
    this.script.refuse?.();
    return Object.assign(super.unknown(node), { origin });
  }

  protected override giveUp(node: Syntax.AnyNode): Unknown {
    markSkipped(node, this);
    return this.unknown(node);
  }

  protected override evaluate(node: Syntax.AnyNode): unknown {
    switch (node.type) {
      case 'Identifier':
        return this.variable(node);
      case 'MemberExpression':
        return memberOf(this.value(node.object), keyOf(node, this), node, this);
      case 'ChainExpression':
        return this.value(node.expression);
      case 'AwaitExpression':
        return this.value(node.argument);
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return closureOf(node, this);
      case 'CallExpression':
        return call(node, this);
      case 'ImportExpression':
        return this.load(String(this.primitive(node.source)), node);
      case 'ConditionalExpression':
        return this.value(this.known(node.test) ? node.consequent : node.alternate);
      case 'SequenceExpression':
        return this.list(node.expressions).at(-1);
      case 'LogicalExpression':
        return logical(node, this);
      case 'UnaryExpression':
        return unary(node, this);
      case 'BinaryExpression':
        return binary(node, this);
      case 'UpdateExpression':
        return update(node, this);
      case 'AssignmentExpression':
        return assignment(node, this);
      default:
        return super.evaluate(node);
    }
  }

  private variable(node: Syntax.Identifier): unknown {
    const { name } = node;
    if (name === 'undefined' || this.declaring(name)) return this.get(name);
    return this.script.global ? this.script.global(name) : this.unknown(node, [name]);
  }
}

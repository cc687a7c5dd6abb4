// Following statements: declarations, branches and loops.
import type * as Syntax from 'acorn';
import { CannotFollow, isData, unreadPart } from '../../../parse/javascript/values.ts';
import { declare } from './assignments.ts';
import { effectsOf } from './effects.ts';
import type { Interpreter } from './interpreter.ts';
import { markArguments, markSkippedStatement } from './skipped.ts';

/** How a statement ended, if it did not simply run to its end. */
type Jump = { kind: 'return'; value: unknown } | { kind: 'break' | 'continue' } | undefined;

/** Follows statements, whose functions are declared first. One that cannot be followed is skipped, and marked so. */
export function run(statements: Syntax.AnyNode[], scope: Interpreter): Jump {
  for (const each of statements) {
    if (each.type === 'FunctionDeclaration' && each.id) scope.variables.set(each.id.name, scope.value(each));
  }
  for (const statement of statements) {
    try {
      const jump = follow(statement, scope);
      if (jump) return jump;
    } catch (error) {
      if (!(error instanceof CannotFollow)) throw error;
      markSkippedStatement(statement, scope);
      const isInFunction = Boolean(scope.script.budget.depth);
      if (isInFunction && effectsOf(statement).mayReturn) return { kind: 'return', value: scope.unknown(statement) };
    }
  }
  return undefined;
}

function follow(node: Syntax.AnyNode, scope: Interpreter): Jump {
  switch (node.type) {
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) declare(id, init ? scope.value(init) : undefined, scope);
      return undefined;
    case 'ExpressionStatement':
      markArguments(scope.value(node.expression));
      return undefined;
    case 'ReturnStatement':
      return { kind: 'return', value: node.argument ? scope.value(node.argument) : undefined };
    case 'BreakStatement':
    case 'ContinueStatement':
      return { kind: node.type === 'BreakStatement' ? 'break' : 'continue' };
    case 'BlockStatement':
      return run(node.body, scope.inner());
    case 'IfStatement': {
      const branch = scope.known(node.test) ? node.consequent : node.alternate;
      return branch ? follow(branch, scope) : undefined;
    }
    case 'ForOfStatement':
    case 'ForInStatement':
      return repeat(node.body, turnsOverItems(node, scope));
    case 'ForStatement':
    case 'WhileStatement':
      return repeat(node.body, turnsWhileTrue(node, scope));
    case 'FunctionDeclaration':
    case 'EmptyStatement':
      return undefined;
    default:
      throw new CannotFollow();
  }
}

/** Follows the body of a loop once in each of the scopes. */
function repeat(body: Syntax.Statement, turns: Iterable<Interpreter>): Jump {
  for (const scope of turns) {
    scope.spendStep();
    const jump = follow(body, scope);
    if (jump?.kind === 'return') return jump;
    if (jump?.kind === 'break') break;
  }
  return undefined;
}

type LoopOverItems = Syntax.ForOfStatement | Syntax.ForInStatement;

/** A scope for each turn of `for (const a of b)` or `for (const a in b)`. */
function* turnsOverItems(loop: LoopOverItems, outer: Interpreter): Iterable<Interpreter> {
  const pattern = loop.left.type === 'VariableDeclaration' ? loop.left.declarations[0]?.id : undefined;
  if (!pattern) throw new CannotFollow();
  for (const item of itemsOf(loop, outer)) {
    const scope = outer.inner();
    declare(pattern, item, scope);
    yield scope;
  }
}

function itemsOf({ type, right }: LoopOverItems, scope: Interpreter): unknown[] {
  const value = scope.value(right);
  if (type === 'ForOfStatement' && Array.isArray(value)) return value.slice();
  if (type === 'ForInStatement' && isData(value) && !value[unreadPart]) return Object.keys(value);
  throw new CannotFollow();
}

/** A scope for each turn of `for (a; b; c)` or `while (b)`. */
function* turnsWhileTrue(loop: Syntax.ForStatement | Syntax.WhileStatement, outer: Interpreter): Iterable<Interpreter> {
  const { init, update }: Partial<Syntax.ForStatement> = loop.type === 'ForStatement' ? loop : {};
  let scope = outer.inner();
  if (init?.type === 'VariableDeclaration') follow(init, scope);
  else if (init) scope.known(init);

  while (!loop.test || scope.known(loop.test)) {
    yield scope;
    // A function that was made in one turn keeps that turn's counter.
    const { variables } = scope;
    scope = outer.inner();
    for (const [name, value] of variables) scope.variables.set(name, value);
    if (update) scope.known(update);
  }
}

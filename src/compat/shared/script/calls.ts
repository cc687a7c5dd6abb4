// Making functions and calling them.
import type * as Syntax from 'acorn';
import { CannotFollow, isData, Unknown } from '../../../parse/javascript/values.ts';
import { declareItems } from './assignments.ts';
import { callMethod, changingMethods, functions } from './builtins.ts';
import { noteChange } from './finite.ts';
import type { Interpreter } from './interpreter.ts';
import { keyOf, memberOf } from './members.ts';
import { markSkipped } from './skipped.ts';
import { run } from './statements.ts';
import { Closure } from './values.ts';

const deepestCall = 40;

/** Matches `vitepress.defineConfig` and its like, which by convention only give their argument a type. */
const typingFunction = /\.define\w*(Config|Sidebar)\w*$/;

/** A function of the script. Calling it has the interpreter read its body. */
export function closureOf(node: Syntax.Function, outer: Interpreter): Closure {
  const { budget } = outer.script;
  const callWith = (args: unknown[]): unknown => {
    const { depth = 0 } = budget;
    budget.steps -= 1;
    if (budget.steps < 0 || depth > deepestCall) {
      markSkipped(node as Syntax.AnyNode, outer);
      return outer.unknown(node);
    }
    budget.depth = depth + 1;
    try {
      return resultOf(node, args, outer.inner());
    } finally {
      budget.depth = depth;
    }
  };
  return new Closure(callWith, { node, scope: outer });
}

function resultOf({ params, body }: Syntax.Function, args: unknown[], scope: Interpreter): unknown {
  declareItems(params, args, scope);
  if (body.type !== 'BlockStatement') return scope.value(body);
  const jump = run(body.body, scope);
  return jump?.kind === 'return' ? jump.value : undefined;
}

export function call(node: Syntax.CallExpression, scope: Interpreter): unknown {
  const { callee } = node;
  if (callee.type !== 'MemberExpression') return callFunction(scope.value(callee), node, scope);

  const receiver = scope.value(callee.object);
  if (callee.optional && (receiver === undefined || receiver === null)) return undefined;
  const name = keyOf(callee, scope);
  const hasMethods = typeof receiver === 'string' || typeof receiver === 'number' || Array.isArray(receiver);
  if (!hasMethods) return callFunction(memberOf(receiver, name, callee, scope), node, scope);

  if (Array.isArray(receiver) && changingMethods.has(name)) noteChange(receiver, scope.unknown(node));
  return callMethod(receiver, name, scope.list(node.arguments));
}

function callFunction(callee: unknown, node: Syntax.CallExpression, scope: Interpreter): unknown {
  const args = scope.list(node.arguments);
  if (callee instanceof Closure) return callee.call(args);
  if (callee instanceof Unknown) return callOutside(callee, args, node, scope);
  throw new CannotFollow();
}

/** Calls a function of JavaScript, of Node or of a package. The result is known for only a few of them. */
function callOutside(callee: Unknown, args: unknown[], node: Syntax.CallExpression, scope: Interpreter): unknown {
  const [first] = args;
  const name = callee.origin?.filter((part) => part !== 'default').join('.') ?? '';
  const isRequire = name === 'require' || callee.call?.callee.origin?.at(-1) === 'createRequire';
  if (isRequire && typeof first === 'string') return scope.load(first, node);
  if (typingFunction.test(name)) return first;
  if (name === 'Object.assign' && isData(first)) noteChange(first, scope.unknown(node));

  const builtin = functions.get(callee.code === 'require.resolve' ? callee.code : name);
  if (builtin) return builtin(args);
  const mayCallBack = args.some((each) => each instanceof Closure);
  if (mayCallBack) markSkipped(node, scope);
  return Object.assign(scope.unknown(node), { call: { callee, args } });
}

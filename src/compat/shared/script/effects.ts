// What a piece of code could do, judged from its syntax alone.
import type * as Syntax from 'acorn';
import { variablesIn, visitScript } from '../../../parse/mdx/script.ts';
import { changingMethods } from './builtins.ts';

/** A variable or member that code may change. `a.b[c].d = 1` has the name `a` and the keys `['b']`. */
export interface Target {
  name: string;
  keys: string[];
  /** Whether it gets a new value. If not, something inside it changes. */
  isReplaced: boolean;
}

export interface Effects {
  /** What it may change, among the variables around it. */
  targets: Target[];
  /** The variables around it that it names. */
  names: Set<string>;
  /** Whether it changes data through a name of its own, such as a parameter. That may be any data that it names. */
  changesIndirectly: boolean;
  mayReturn: boolean;
  /** Whether it holds a `break` or a `continue`. */
  mayJump: boolean;
  /** How many nodes it has. */
  size: number;
}

const remembered = new WeakMap<Syntax.Node, Effects>();

export function effectsOf(code: Syntax.Node): Effects {
  const effects = remembered.get(code) ?? findEffects(code);
  remembered.set(code, effects);
  return effects;
}

function findEffects(code: Syntax.Node): Effects {
  const nodes: Syntax.AnyNode[] = [];
  let names: string[] = [];
  try {
    visitScript(code, (node) => nodes.push(node as unknown as Syntax.AnyNode));
    names = namesIn(code);
  } catch (error) {
    // Of code that is nested too deeply, the outer part has to do.
    if (!(error instanceof RangeError)) throw error;
  }
  const ownNames = new Set(nodes.flatMap(namesDeclaredBy));
  const newData = new Set(nodes.flatMap(nameOfNewData));
  const targets = nodes.flatMap(targetsOf);
  const isIndirect = ({ name, keys, isReplaced }: Target): boolean =>
    ownNames.has(name) && !newData.has(name) && (keys.length > 0 || !isReplaced);
  return {
    targets: targets.filter(({ name }) => !ownNames.has(name)),
    names: new Set(names.filter((name) => !ownNames.has(name))),
    changesIndirectly: targets.some(isIndirect),
    mayReturn: nodes.some(({ type }) => type === 'ReturnStatement'),
    mayJump: nodes.some(({ type }) => type === 'BreakStatement' || type === 'ContinueStatement'),
    size: nodes.length,
  };
}

const namesIn = (node: Syntax.Node): string[] => variablesIn(node).map(({ name }) => name);

function namesDeclaredBy(node: Syntax.AnyNode): string[] {
  if (node.type === 'VariableDeclarator') return namesIn(node.id);
  return 'params' in node ? node.params.flatMap(namesIn) : [];
}

/** The name in `const a = []` or `const a = {}`. */
function nameOfNewData(node: Syntax.AnyNode): string[] {
  if (node.type !== 'VariableDeclarator') return [];
  const isNew = node.init?.type === 'ArrayExpression' || node.init?.type === 'ObjectExpression';
  return isNew ? namesIn(node.id) : [];
}

/** What one node changes. */
function targetsOf(node: Syntax.AnyNode): Target[] {
  if (node.type === 'AssignmentExpression') return targetsAt(node.left, true);
  if (node.type === 'UpdateExpression') return targetsAt(node.argument, true);
  if (node.type === 'UnaryExpression' && node.operator === 'delete') return targetsAt(node.argument, true);
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return [];

  const { object } = node.callee;
  const method = writtenKey(node.callee) ?? '';
  if (changingMethods.has(method)) return targetsAt(object, false);
  const [first] = node.arguments;
  const isObjectAssign = object.type === 'Identifier' && object.name === 'Object' && method === 'assign';
  return isObjectAssign && first ? targetsAt(first, false) : [];
}

function targetsAt(node: Syntax.AnyNode, isReplaced: boolean, keys: string[] = []): Target[] {
  switch (node.type) {
    case 'Identifier':
      return [{ name: node.name, keys, isReplaced }];
    case 'ArrayPattern':
    case 'ObjectPattern':
      return namesIn(node).map((name) => ({ name, keys: [], isReplaced: true }));
    case 'MemberExpression': {
      const key = writtenKey(node);
      if (key === undefined) return targetsAt(node.object, false);
      return targetsAt(node.object, isReplaced, [key, ...keys]);
    }
    case 'CallExpression': {
      // `groups.find(…).items.push(a)` changes something inside `groups`.
      const isInsideResult = keys.length > 0 && node.callee.type === 'MemberExpression';
      return isInsideResult ? targetsAt((node.callee as Syntax.MemberExpression).object, false) : [];
    }
    default:
      return [];
  }
}

/** The key in `a.b`, `a['b']` or `a[0]`. */
function writtenKey({ property, computed }: Syntax.MemberExpression): string | undefined {
  if (property.type === 'Literal') return String(property.value);
  return property.type === 'Identifier' && !computed ? property.name : undefined;
}

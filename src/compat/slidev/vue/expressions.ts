// Works out the expressions of a Vue template. Nothing of the author's is run.
import type { AnyNode } from 'acorn';
import { parseExpression } from '../../../parse/mdx/script.ts';
import { Interpreter } from '../../shared/script/interpreter.ts';

/** Gives the value of a name. */
export type Scope = (name: string) => unknown;

/** Thrown for what only Vue could work out. */
export class NeedsVue extends Error {}

/** A template has many expressions, and is drawn on many slides, so each gets fewer steps than a config. */
const stepsPerExpression = 10_000;

function refuse(): never {
  throw new NeedsVue();
}

/** The value of the expression that some code starts with. */
export function evaluate(code: string, scope: Scope): unknown {
  // It may be TypeScript, which the parser does not know.
  const node = parseExpression(code) ?? refuse();
  const budget = { steps: stepsPerExpression };
  const interpreter = new Interpreter({ file: '', source: code, budget, global: scope, selfKey: 'value', refuse });
  return interpreter.value(node as unknown as AnyNode);
}

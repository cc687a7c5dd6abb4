// The expressions of MDX whose values are known without running them.
import type { AnyNode } from 'acorn';
import { Evaluator, mostSteps, type Script } from '../javascript/evaluator.ts';
import { isData, isPrimitive } from '../javascript/values.ts';
import { parseExpression } from './script.ts';

/** Makes the evaluator for one expression. */
export type Evaluating = (script: Script) => Evaluator;

const literalsOnly: Evaluating = (script) => new Evaluator(script);

/** The value of a literal, or of a list or object of literals. Each part that is something else is `undefined`. */
export function constantOf(code: string, evaluating = literalsOnly): unknown {
  const node = parseExpression(code);
  if (!node) return undefined;
  const rest = code.slice(node.end).replaceAll(';', '');
  if (rest.trim()) return undefined;
  const evaluator = evaluating({ file: '', source: code, budget: { steps: mostSteps } });
  const value = evaluator.value(node as unknown as AnyNode);
  try {
    return knownPartsOf(value, evaluator);
  } catch {
    return undefined; // It holds itself, or is too large.
  }
}

/** Like `constantOf`, for a value that can stand as text. */
export function constantText(code: string, evaluating = literalsOnly): string | undefined {
  const value = constantOf(code, evaluating);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

function knownPartsOf(value: unknown, evaluator: Evaluator): unknown {
  if (isPrimitive(value)) return value;
  evaluator.spendStep();
  if (Array.isArray(value)) return value.map((item) => knownPartsOf(item, evaluator));
  if (!isData(value)) return undefined;
  const entries = Object.entries(value).map(([key, each]) => [key, knownPartsOf(each, evaluator)]);
  return Object.fromEntries(entries);
}

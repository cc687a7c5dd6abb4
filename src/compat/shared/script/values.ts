// What the interpreter adds to the core's values.
import type { Function as FunctionNode } from 'acorn';
import { Unknown } from '../../../parse/javascript/values.ts';
import type { Interpreter } from './interpreter.ts';

/** A function that a script can call: one of its own, or one that Lectern gives it. */
export class Closure {
  readonly call: (args: unknown[]) => unknown;
  /** For a function of the script: its code, and the scope that it was written in. */
  readonly written: { node: FunctionNode; scope: Interpreter } | undefined;

  constructor(call: Closure['call'], written?: Closure['written']) {
    this.call = call;
    this.written = written;
  }
}

/** Whether a value is one like `process.env.PREVIEW`. Where a script asks whether it is set, it is not. */
export function isEnvironmentVariable(value: unknown): boolean {
  return value instanceof Unknown && value.origin?.length === 3 && value.origin[1] === 'env';
}

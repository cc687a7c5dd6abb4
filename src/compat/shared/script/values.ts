import type { Location } from '../../../problems/problem.ts';

/** The value of code that could be known only by running it. */
export class Unknown {
  readonly location: Location;
  /** The code, as it was written. */
  readonly code: string;
  /** If it is a name that a package exports, or a part of one: `node:path` and `join`, or `process` and `env`. */
  origin?: string[];
  /** If it is the result of a call: the function, and what it was given. */
  call?: { callee: Unknown; args: unknown[] };
  /** If it is a template: the parts of its text that are known. */
  knownText?: string;

  constructor(location: Location, code: string) {
    this.location = location;
    this.code = code;
  }
}

/** A function of the config. Calling it has the interpreter read its body. */
export class Closure {
  readonly call: (args: unknown[]) => unknown;

  constructor(call: (args: unknown[]) => unknown) {
    this.call = call;
  }
}

/** The key under which an object keeps a spread that could not be read. */
export const unreadPart = Symbol('unread part');

export type Data = Record<string, unknown> & { [unreadPart]?: Unknown };

/** An object without a prototype, so that no key that a config writes or reads has a meaning to JavaScript. */
export const newData = (entries: Iterable<readonly [string, unknown]> = []): Data =>
  Object.assign(Object.create(null) as Data, Object.fromEntries(entries));

export const isData = (value: unknown): value is Data =>
  typeof value === 'object' &&
  value !== null &&
  (Object.getPrototypeOf(value) === null || Object.getPrototypeOf(value) === Object.prototype);

export const isPrimitive = (value: unknown): value is string | number | boolean | null | undefined =>
  value === null || typeof value !== 'object';

/** Thrown where code cannot be followed. The innermost expression around it becomes `Unknown`. */
export class CannotFollow extends Error {}

/** The most characters of a text, or items of a list, that a config may compute. */
export const largest = 200_000;

export function bounded<Value>(value: Value): Value {
  if ((typeof value === 'string' || Array.isArray(value)) && value.length > largest) throw new CannotFollow();
  return value;
}

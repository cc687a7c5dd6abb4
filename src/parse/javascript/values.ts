// The values that JavaScript has when it is read and not run.
import type { Location } from '../../problems/problem.ts';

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

/** The key under which an object keeps a part that could not be read, such as a spread. */
export const unreadPart = Symbol('unread part');

export type Data = Record<string, unknown> & { [unreadPart]?: Unknown };

export type Primitive = string | number | boolean | null | undefined;

/** An object without a prototype, so that no key that the code writes or reads has a meaning to JavaScript. */
export function newData(entries: Iterable<readonly [string, unknown]> = []): Data {
  return Object.assign(Object.create(null) as Data, Object.fromEntries(entries));
}

/** Whether a value is a plain object. */
export function isData(value: unknown): value is Data {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

export const isPrimitive = (value: unknown): value is Primitive => value === null || typeof value !== 'object';

/** Thrown where code cannot be followed. The innermost expression around it becomes `Unknown`. */
export class CannotFollow extends Error {}

/** The most characters of a text, or items of a list, that code may compute. */
export const largest = 200_000;

/** The value itself, unless it is too large. */
export function bounded<Value>(value: Value): Value {
  const hasLength = typeof value === 'string' || Array.isArray(value);
  if (hasLength && value.length > largest) throw new CannotFollow();
  return value;
}

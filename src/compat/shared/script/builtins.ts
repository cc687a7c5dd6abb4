// The functions of JavaScript and Node that a config may use. None of them reaches outside the values that it is given.
import { posix } from 'node:path';
import {
  bounded,
  CannotFollow,
  Closure,
  type Data,
  isData,
  isPrimitive,
  largest,
  newData,
  Unknown,
  unreadPart,
} from './values.ts';

const words = (text: string): Set<string> => new Set(text.split(' '));

const textMethods = words(
  'at charAt concat endsWith includes indexOf localeCompare replace replaceAll slice split startsWith substring toLowerCase toString toUpperCase trim',
);
const listMethods = words('at pop push reverse shift slice splice toReversed unshift');
/** These look at the items, so each has to be known. */
const plainListMethods = words('includes indexOf join sort toSorted');
const callbackMethods = words('every filter find findIndex flatMap forEach map reduce some sort toSorted');
/** These ask only for a new value from their callback, which may be unknown. */
const mappingMethods = words('flatMap forEach map reduce');

const invoke = (receiver: object | string, name: string, args: unknown[]): unknown =>
  bounded((receiver as unknown as Record<string, (...given: unknown[]) => unknown>)[name]?.(...args));

/** Calls a method of a text or a list. */
export function callMethod(receiver: unknown, name: string, args: unknown[]): unknown {
  if (typeof receiver === 'string' && textMethods.has(name) && args.every(isPrimitive))
    return invoke(receiver, name, args);
  if (!Array.isArray(receiver)) throw new CannotFollow();
  const [callback, ...others] = args;
  if (callback instanceof Closure && callbackMethods.has(name)) {
    const call = (...given: unknown[]): unknown => {
      const result = callback.call(given);
      if (result instanceof Unknown && !mappingMethods.has(name)) throw new CannotFollow();
      return result;
    };
    return invoke(receiver, name, [call, ...others]);
  }
  if (name === 'filter' && callback instanceof Unknown && callback.code === 'Boolean') return receiver.filter(Boolean);
  if (plainListMethods.has(name) && receiver.every(isPrimitive) && args.every(isPrimitive))
    return invoke(receiver, name, args);
  if (name === 'flat') return flatten(receiver, Math.min(Number(callback ?? 1), 3));
  if (name === 'concat') return flatten([receiver, ...args], 1);
  if (!listMethods.has(name)) throw new CannotFollow();
  const result = invoke(receiver, name, args);
  bounded(receiver);
  return result;
}

/** As `flat`, but refuses a result that is too long before it is made. */
function flatten(list: unknown[], depth: number): unknown[] {
  if (!(depth >= 1)) return list.slice();
  const lengths = list.map((item) => (Array.isArray(item) ? item.length : 1));
  if (lengths.reduce((sum, length) => sum + length, 0) > largest) throw new CannotFollow();
  return flatten(list.flat(), depth - 1);
}

function whole(value: unknown): Data {
  if (!isData(value) || value[unreadPart]) throw new CannotFollow();
  return value;
}

function texts(args: unknown[]): string[] {
  if (!args.every((each) => typeof each === 'string')) throw new CannotFollow();
  return args.map((each) => each.replaceAll('\\', '/'));
}

function entryOf(value: unknown): [string, unknown] {
  if (!Array.isArray(value) || typeof value[0] !== 'string') throw new CannotFollow();
  return [value[0], value[1]];
}

const joinPaths = (args: unknown[]): string => posix.join(...texts(args));

/** By their origins, joined with dots. A path stays relative if its parts are, as the tool's root is not known here. */
export const functions = new Map<string, (args: unknown[]) => unknown>([
  ['Object.keys', ([value]) => Object.keys(whole(value))],
  ['Object.values', ([value]) => Object.values(whole(value))],
  ['Object.entries', ([value]) => Object.entries(whole(value))],
  ['Object.fromEntries', ([value]) => newData([value].flat().map(entryOf))],
  [
    'Object.assign',
    ([target, ...others]) =>
      Object.assign(whole(target), newData(others.flatMap((each) => Object.entries(whole(each))))),
  ],
  ['Object.freeze', ([value]) => value],
  ['Array.isArray', ([value]) => (value instanceof Unknown ? value : Array.isArray(value))],
  ['String', ([value]) => (isPrimitive(value) ? String(value) : whole(undefined))],
  ['require.resolve', (args) => texts(args)[0]],
  ['path.join', joinPaths],
  ['path.resolve', joinPaths],
  ['path.dirname', (args) => posix.dirname(texts(args)[0] ?? '')],
]);

/** Each also takes texts, and then does what it does in JavaScript. */
export const operators = new Map<string, (a: number, b: number) => unknown>([
  ['+', (a, b) => bounded(a + b)],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['<', (a, b) => a < b],
  ['>', (a, b) => a > b],
  ['<=', (a, b) => a <= b],
  ['>=', (a, b) => a >= b],
  ['===', (a, b) => a === b],
  ['!==', (a, b) => a !== b],
  ['==', (a, b) => (a ?? null) === (b ?? null)],
  ['!=', (a, b) => (a ?? null) !== (b ?? null)],
]);
